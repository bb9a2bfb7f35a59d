#include "dropin/width.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "host/callers_lapack.hpp"
#include "host/relocations.hpp"

namespace hesstri {
namespace {

bool look_up_width(const void* code, bool own_width) {
    constexpr const char* replaced = "dgghrd_";
    const Caller plain{.code = code, .wide = own_width};
    const Library caller = Library::containing(code);
    const Library program = Library::program();
    const Library lapack = lapack_of(plain);
    if (!caller || !lapack) return own_width;
    if (caller == lapack) return has_wide_integers(lapack, plain);
    const bool is_preloaded =
        object_at(program.offers(replaced)) == object_at(reinterpret_cast<void*>(look_up_width));
    const bool meant_lapack = caller != program && Library::containing(caller.offers(replaced)) == lapack;
    return is_preloaded && meant_lapack ? has_wide_integers(lapack, plain) : own_width;
}

// Tells one place of call from all others, also from one that a library since unloaded had at that
// address. The lowest bit is zero.
std::uint64_t fingerprint(const void* code) {
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
    std::uint64_t hash = reinterpret_cast<std::uintptr_t>(code);
#ifdef DLFO_STRUCT_HAS_EH_DBASE  // else finding the object takes longer than a small call
    const link_map* object = object_at(code);
    for (std::string_view name = object != nullptr ? object->l_name : ""; !name.empty();) {
        std::uint64_t word = 0;
        const std::size_t length = std::min(name.size(), sizeof word);
        length == sizeof word ? std::memcpy(&word, name.data(), sizeof word)
                              : std::memcpy(&word, name.data(), length);
        hash = std::rotl((hash ^ word) * odd, 29);
        name.remove_prefix(length);
    }
#endif
    return hash * odd << 1U;
}

}  // namespace

bool passes_wide_integers(const void* return_address, bool own_width) {
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};  // a fingerprint, plus 1 if wide
    const std::uint64_t key = fingerprint(return_address);
    std::atomic<std::uint64_t>& entry = known[key >> 56U];
    std::uint64_t value = entry.load(std::memory_order_relaxed);
    if ((value ^ key) > 1) {
        value = key + (look_up_width(return_address, own_width) ? 1 : 0);
        entry.store(value, std::memory_order_relaxed);
    }
    return value != key;
}

}  // namespace hesstri
