// A key for what is known of a place of call.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "host/elf.hpp"

namespace hesstri {

// Tells one place of call from all others, also from one that a library since unloaded had at that
// address. The lowest bit is zero.
inline std::uint64_t fingerprint(const void* code) {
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

}  // namespace hesstri
