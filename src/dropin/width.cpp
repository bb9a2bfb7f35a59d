#include "dropin/width.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "api/entry.hpp"
#include "dropin/fingerprint.hpp"
#include "host/callers_lapack.hpp"

namespace hesstri {
namespace {

using Width = std::optional<bool>;

// Of a library that defines the caller's routine.
Width width_of_owner(const Library& owner, const Caller& caller) {
    if (owner.is_named("libhesstri_lapack.so.0")) return false;
    if (owner.is_named("libhesstri64_lapack.so.0")) return true;
    // Any library may have a function that it calls dggev, and other LAPACKEs come back to us through DGGEV.
    const bool is_plain = std::strcmp(caller.naming.spell(caller.routine).data(), caller.symbol) == 0;
    if (!is_plain && !owner.defines("MKL_Get_Max_Threads")) return {};
    return caller.naming.suffix[0] != '\0' ? true : integer_width_of(owner, caller.naming);
}

// The width that they all have. There is at least one.
template <class WidthOf>
Width common_width(const Libraries& libraries, WidthOf width_of) {
    const Width first = width_of(*libraries.begin());
    const bool agree =
        std::ranges::all_of(libraries, [&](const Library& other) { return width_of(other) == first; });
    return agree && libraries.is_complete() ? first : Width{};
}

Width width_of_user(const Library& user, const Caller& caller) {
    const auto of_owner = [&](const Library& owner) { return width_of_owner(owner, caller); };
    void* meant = user.links(caller.symbol);
    if (meant == nullptr) meant = Library::program().links(caller.symbol);
    if (meant != nullptr) return of_owner(Library::containing(meant));
    // It has left LAPACK to its host, which has loaded one by hand.
    const Libraries owners = Library::all_defining(caller.symbol);
    return owners.empty() ? Width{is_wide_build} : common_width(owners, of_owner);
}

// One who has looked the routine up by name may have meant ours, or the program's that we stand in for.
Width width_by_lookup(const Caller& caller) {
    const Library program = Library::program();
    void* theirs = program.would_call(caller.symbol);
    const bool is_stand_in = theirs != nullptr && theirs != program.offers(caller.symbol);
    const bool own = is_wide_build || caller.naming.suffix[0] != '\0';
    return !is_stand_in || width_of_owner(Library::containing(theirs), caller) == own ? own : Width{};
}

Width look_up_width(const Caller& caller) {
    const Libraries users = calling_libraries(caller);
    if (users.empty()) return width_by_lookup(caller);
    return common_width(users, [&](const Library& user) { return width_of_user(user, caller); });
}

}  // namespace

Width callers_width(const Caller& caller) {
    enum Code : std::uint64_t { unknown, narrow, wide };
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};  // a fingerprint plus a Code
    const std::uint64_t key = fingerprint(caller);
    std::atomic<std::uint64_t>& entry = known[key >> 56U];
    std::uint64_t code = entry.load(std::memory_order_relaxed) ^ key;
    if (code > wide) {
        const Width found = look_up_width(caller);
        code = found ? (*found ? wide : narrow) : unknown;
        entry.store(key ^ code, std::memory_order_relaxed);
    }
    return code == unknown ? Width{} : code == wide;
}

}  // namespace hesstri
