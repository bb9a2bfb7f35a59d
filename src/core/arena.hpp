// Workspace: one buffer, obtained before the first write to the pencil, then handed out in pieces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "core/range.hpp"

namespace hesstri {

// An arena without a buffer only counts. Running the same constructors on it first gives the size
// to allocate, so a constructor that takes from an arena must not write to what it takes.
class Arena {
public:
    static constexpr Index alignment = 64;

    Arena() = default;
    // `buffer` holds at least the bytes() of a counting arena; it may have any alignment.
    explicit Arena(void* buffer)
        : base_(static_cast<std::byte*>(buffer) + (-reinterpret_cast<std::uintptr_t>(buffer) % alignment)) {}

    template <class U>
    U* take(Index count) {
        static_assert(std::is_trivially_destructible_v<U>);
        U* piece = base_ != nullptr ? reinterpret_cast<U*>(base_ + used_) : nullptr;
        // NOLINTNEXTLINE(bugprone-sizeof-expression): U may well be a pointer
        used_ += round_up(count * Index{sizeof(U)}, alignment);
        return piece;
    }

    [[nodiscard]] Index bytes() const { return used_ + alignment; }

private:
    std::byte* base_ = nullptr;
    Index used_ = 0;
};

}  // namespace hesstri
