#include "host/callers_lapack.hpp"

namespace hesstri {

Library calling_library(const Caller& caller) {
    const Library direct = Library::containing(caller.code);
    if (caller.symbol == nullptr || direct.refers_to(caller.symbol)) return direct;
    const Library wrapper = Library::calling_us(caller.symbol);
    return wrapper ? wrapper : direct;
}

// Every whole LAPACK has ILAVER, and no host or drop-in has a reason to replace it. A library may also
// carry just the routines that it needs.
Library lapack_of(const Caller& caller) {
    const Naming::Symbol landmark = caller.naming.spell("ilaver_");
    const Library own = calling_library(caller);
    if (void* found = own.offers(landmark.data())) return Library::containing(found);
    if (own.offers(caller.naming.spell("dgemm_").data()) != nullptr) return own;
    void* global = Library::program().offers(landmark.data());
    // The host may have loaded it globally later on; a reference that was left to the host then tells.
    if (global == nullptr && caller.symbol != nullptr && own.refers_to(caller.symbol) &&
        own.links(caller.symbol) == nullptr)
        return Library::defining(landmark.data());
    return global != nullptr ? Library::containing(global) : Library{};
}

void* replaced_routine(const Caller& caller) {
    if (void* found = calling_library(caller).would_call(caller.symbol)) return found;
    return lapack_of(caller).would_call(caller.symbol);
}

// ILAVER fills all of an integer, or half of it.
bool has_wide_integers(const Library& lapack, const Caller& caller) {
    void (*ilaver)(void*, void*, void*) = nullptr;
    assign(ilaver, lapack.offers(caller.naming.spell("ilaver_").data()));
    if (ilaver == nullptr) return caller.wide;
    alignas(std::int64_t) std::array<std::int32_t, 6> version{-1, -1, -1, -1, -1, -1};
    ilaver(&version[0], &version[2], &version[4]);
    return version[1] != -1;
}

// The host's XERBLA declares its integer in its own width.
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
void report_bad_argument(const Caller& caller, std::string_view routine, int position) {
    void (*xerbla)(const char*, const std::int64_t&, std::size_t) = nullptr;
    Library owner = lapack_of(caller);
    if (!owner) owner = calling_library(caller);
    if (!owner) owner = Library::program();
    assign(xerbla, owner.calls(caller.naming.spell("xerbla_").data()));
    if (xerbla == nullptr) assign(xerbla, owner.calls("xerbla_"));
    if (xerbla != nullptr)
        return xerbla(routine.data(), fortran_integer(position, caller.wide), routine.size());
    std::printf(" ** On entry to %6s parameter number %2d had an illegal value\n", routine.data(), position);
}

}  // namespace hesstri
