// Library by the system's own search for symbols, where the loader's tables cannot be read. The whole process
// counts as one library, beside any that we load.
#include "host/library.hpp"
#include "host/system.hpp"

namespace hesstri {
namespace {

constexpr char whole_process = 0;

}  // namespace

Library Library::program() { return Library(&whole_process); }
Library Library::containing(const void* /*address*/) { return program(); }
Library Library::defining(const char* /*name*/) { return {}; }
Libraries Library::calling_us(const char* /*name*/) { return {}; }
Library Library::load(const char* file) { return Library(os::load_library(file)); }

bool Library::defines(const char* name) const { return links(name) != nullptr; }
bool Library::jumps_to(const char* /*name*/) const { return false; }
bool Library::depends_on(const Library& /*other*/) const { return false; }
bool Library::refers_to(const char* /*name*/) const { return object_ != nullptr; }

void* Library::links(const char* name) const {
    if (object_ == nullptr) return nullptr;
    return os::find_symbol(object_ == &whole_process ? nullptr : const_cast<void*>(object_), name);
}

void* Library::offers(const char* name) const { return links(name); }
void* Library::calls(const char* name) const { return links(name); }
void* Library::would_call(const char* /*name*/) const { return nullptr; }

}  // namespace hesstri
