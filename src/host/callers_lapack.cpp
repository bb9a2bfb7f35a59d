#include "host/callers_lapack.hpp"

namespace hesstri {
namespace {

// Those that pass the test, unless none does.
template <class Test>
Libraries preferring(const Libraries& libraries, Test test) {
    if (libraries.size() < 2 || !libraries.is_complete()) return libraries;
    Libraries passed;
    for (const Library& library : libraries) {
        if (test(library)) passed.add(library);
    }
    return passed.empty() ? libraries : passed;
}

// ILAVER fills all of an integer, or half of it.
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
bool is_wide_by_ilaver(void* ilaver) {
    alignas(std::int64_t) std::array<std::int32_t, 6> version{-1, -1, -1, -1, -1, -1};
    reinterpret_cast<void (*)(void*, void*, void*)>(ilaver)(&version[0], &version[2], &version[4]);
    return version[1] != -1;
}

// xSCAL gets a length of which the first half is positive, and the whole is not. In any precision, it then
// negates the first number only if it has 32 bits.
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
bool is_wide_by_scal(void* scal, bool is_single) {
    alignas(std::int64_t) std::array<std::int32_t, 2> length{1, INT32_MIN};
    std::int64_t step = 1;
    std::array<float, 4> singles{-1, 0, 1, 0};
    std::array<double, 4> doubles{-1, 0, 1, 0};
    const auto call = reinterpret_cast<void (*)(void*, void*, void*, void*)>(scal);
    is_single ? call(length.data(), &singles[0], &singles[2], &step)
              : call(length.data(), &doubles[0], &doubles[2], &step);
    return singles[2] > 0 && doubles[2] > 0;
}

}  // namespace

Libraries calling_libraries(const Caller& caller) {
    const Library direct = Library::containing(caller.code);
    if (caller.symbol == nullptr || direct.refers_to(caller.symbol)) {
        Libraries only;
        only.add(direct);
        return only;
    }
    const Libraries jumping = preferring(Library::calling_us(caller.symbol),
                                         [&](const Library& other) { return other.jumps_to(caller.symbol); });
    return preferring(jumping, [&](const Library& other) { return direct.depends_on(other); });
}

// If in doubt, one with 32 bits: its LAPACK writes beyond no caller's integers.
Library calling_library(const Caller& caller) {
    const Libraries likely = preferring(calling_libraries(caller), [&](const Library& user) {
        return integer_width_of(Library::containing(user.links(caller.symbol)), caller.naming) == false;
    });
    return likely.empty() ? Library::containing(caller.code) : *likely.begin();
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

// A routine that it merely could reach may belong to another LAPACK, of another width.
std::optional<bool> integer_width_of(const Library& lapack, Naming naming) {
    const auto find = [&](const char* name) {
        const Naming::Symbol symbol = naming.spell(name);
        return lapack.defines(symbol.data()) || lapack.refers_to(symbol.data()) ? lapack.links(symbol.data())
                                                                                : nullptr;
    };
    if (void* ilaver = find("ilaver_")) return is_wide_by_ilaver(ilaver);
    if (std::endian::native != std::endian::little) return {};
    for (const char* name : {"dscal_", "zscal_", "sscal_", "cscal_"}) {
        if (void* scal = find(name)) return is_wide_by_scal(scal, name[0] == 's' || name[0] == 'c');
    }
    return {};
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
    // The OpenBLAS of newer wheels hides its XERBLA, but has this way to it.
    const Naming::Symbol own = caller.naming.spell("xerbla_");
    const Naming::Symbol by_array = caller.naming.spell("xerbla_array_");
    if (!owner.defines(own.data()) && !owner.refers_to(own.data()) && owner.defines(by_array.data())) {
        void (*report)(const char*, const std::int64_t&, const std::int64_t&, std::size_t) = nullptr;
        assign(report, owner.links(by_array.data()));
        return report(routine.data(), fortran_integer(std::ssize(routine), caller.wide),
                      fortran_integer(position, caller.wide), 1);
    }
    assign(xerbla, owner.calls(caller.naming.spell("xerbla_").data()));
    if (xerbla == nullptr) assign(xerbla, owner.calls("xerbla_"));
    if (xerbla != nullptr)
        return xerbla(routine.data(), fortran_integer(position, caller.wide), routine.size());
    std::printf(" ** On entry to %6s parameter number %2d had an illegal value\n", routine.data(), position);
}

}  // namespace hesstri
