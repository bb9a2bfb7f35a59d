// The loader of Linux and macOS. It stands apart, since a static program must not be linked with dlopen.
#include <dlfcn.h>

#include "host/system.hpp"

namespace hesstri::os {
namespace {

// A failure must leave no message for the host's next dlerror().
void* quietly(void* result) {
    if (result == nullptr) dlerror();
    return result;
}

}  // namespace

void* load_library(const char* file) { return quietly(dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE)); }

void* find_symbol(void* library, const char* name) {
    return quietly(dlsym(library != nullptr ? library : RTLD_DEFAULT, name));
}

}  // namespace hesstri::os
