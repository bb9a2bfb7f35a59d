#include "dropin/fingerprint.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <string_view>

#include "host/elf.hpp"
#include "host/library.hpp"

namespace hesstri {
namespace {

std::uint64_t mixed(std::uint64_t hash, std::uint64_t word) {
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
    return (std::rotl(hash, 29) ^ word) * odd;
}

std::uint64_t hash_of_place(const Caller& caller) {
    std::uint64_t hash = mixed(mixed(0, reinterpret_cast<std::uintptr_t>(caller.code)),
                               reinterpret_cast<std::uintptr_t>(caller.symbol));
#ifdef DLFO_STRUCT_HAS_EH_DBASE  // else finding the object takes longer than a small call
    const link_map* object = object_at(caller.code);
    for (std::string_view name = object != nullptr ? object->l_name : ""; !name.empty();) {
        std::uint64_t word = 0;
        const std::size_t length = std::min(name.size(), sizeof word);
        length == sizeof word ? std::memcpy(&word, name.data(), sizeof word)
                              : std::memcpy(&word, name.data(), length);
        hash = mixed(hash, word);
        name.remove_prefix(length);
    }
#endif
    return hash;
}

}  // namespace

std::uint64_t fingerprint(const Caller& caller) {
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};  // a hash, plus 1 if it is indirect
    const std::uint64_t hash = hash_of_place(caller);
    std::atomic<std::uint64_t>& entry = known[hash >> 56U];
    std::uint64_t is_indirect = entry.load(std::memory_order_relaxed) ^ hash;
    if (is_indirect > 1) {
        is_indirect = Library::containing(caller.code).refers_to(caller.symbol) ? 0 : 1;
        entry.store(hash ^ is_indirect, std::memory_order_relaxed);
    }
    return is_indirect != 0 ? mixed(hash, Library::generation()) : hash;
}

}  // namespace hesstri
