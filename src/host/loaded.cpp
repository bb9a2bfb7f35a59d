// Library, by way of the dynamic loader.
#include <dlfcn.h>
#include <sched.h>

#include <cerrno>
#include <climits>

#include "host/library.hpp"
#include "host/relocations.hpp"
#include "host/signals.hpp"

// A program exports its own XERBLA only if some library that it links refers to one.
extern "C" [[gnu::weak]] void xerbla_();

namespace hesstri {
namespace {

[[gnu::used, gnu::retain]] void (*const exported_xerbla)() = xerbla_;

// A search that fails is ours alone: the host must not find it in dlerror() or errno.
template <class Search>
void* discreetly(Search search) {
    const int hosts_errno = errno;
    void* found = search();
    if (found == nullptr) {
        // The first call hands out the message, and the second frees it.
        dlerror();
        dlerror();
    }
    errno = hosts_errno;
    return found;
}

using Path = std::array<char, PATH_MAX>;

// The objects are numbered in the order of their loading. Returns false beyond the last.
bool path_of_object(int number, Path& path) {
    struct Search {
        int remaining;
        Path& path;
    } search{number, path};
    const auto visit = [](dl_phdr_info* object, std::size_t /*size*/, void* argument) {
        auto& [remaining, result] = *static_cast<Search*>(argument);
        if (remaining-- > 0) return 0;
        std::snprintf(result.data(), result.size(), "%s", object->dlpi_name);
        return 1;
    };
    return dl_iterate_phdr(visit, &search) != 0;
}

// What a reference would be bound to now. A privately loaded library looks in the program, and then
// in the plugin that brought it in: the first object to have the landmark in reach.
void* lazy_binding(const Library& library, const char* name, const char* landmark) {
    if (void* global = Library::program().offers(name)) return global;
    void* own = landmark != nullptr ? library.offers(landmark) : nullptr;
    Path path{};
    for (int number = 1; own != nullptr && path_of_object(number, path); ++number) {
        const Library plugin = Library::named(path.data());
        if (plugin.offers(landmark) == own) return plugin.offers(name);
    }
    return library.offers(name);
}

}  // namespace

Library Library::program() { return Library(dlopen(nullptr, RTLD_LAZY)); }

Library Library::containing(const void* address) {
    const link_map* object = object_at(address);
    if (object == nullptr) return {};
    return object->l_name[0] == '\0' ? program() : named(object->l_name);
}

Library Library::named(const char* file) {
    return Library(discreetly([=] { return dlopen(file, RTLD_LAZY | RTLD_NOLOAD); }));
}

// A BLAS may start threads as it loads, and its OpenMP runtime may bind this one to a processor.
Library Library::load(const char* file) {
    const BlockedSignals blocked;
    cpu_set_t processors;
    const bool has_processors = sched_getaffinity(0, sizeof processors, &processors) == 0;
    void* handle = discreetly([=] { return dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE); });
    if (has_processors) sched_setaffinity(0, sizeof processors, &processors);
    return Library(handle);
}

void Library::close() { dlclose(handle_); }

void* Library::offers(const char* name) const {
    return handle_ == nullptr ? nullptr : discreetly([&] { return dlsym(handle_, name); });
}

void* Library::calls(const char* name, const char* landmark) const {
    link_map* object = nullptr;
    if (handle_ == nullptr || dlinfo(handle_, RTLD_DI_LINKMAP, &object) != 0) return nullptr;
    const Reference reference = reference_to(name, *object);
    if (reference.target != nullptr) return reference.target;
    void* own = offers(name);
    const bool is_bound_inside = !reference.exists && own != nullptr && object_at(own) == object;
    return is_bound_inside ? own : lazy_binding(*this, name, landmark);
}

}  // namespace hesstri
