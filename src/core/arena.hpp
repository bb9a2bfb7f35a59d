// Workspace: one buffer, obtained before the first write to the pencil, then handed out in pieces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>

#include "core/range.hpp"

namespace hesstri {

// An arena without a buffer only counts, and hands out null pointers. Running the same constructors on it
// first gives the size to allocate.
class Arena {
public:
    static constexpr Index alignment = 64;

    Arena() = default;
    // `buffer` holds at least the bytes() of a counting arena; it may have any alignment, or be null.
    explicit Arena(void* buffer) : base_(static_cast<std::byte*>(buffer)) {
        if (base_ != nullptr) base_ += -reinterpret_cast<std::uintptr_t>(buffer) % std::uintptr_t{alignment};
    }

    // Entries without a value. The buffer may be the caller's WORK, of another type: making an array of bytes
    // there ends the life of that, and begins the life of these, at no cost.
    template <class U>
    U* take(Index count) {
        static_assert(std::is_trivially_destructible_v<U> && alignof(U) <= alignment);
        // NOLINTNEXTLINE(bugprone-sizeof-expression): U may well be a pointer
        const Index bytes = round_up(count * Index{sizeof(U)}, alignment);
        used_ += bytes;
        if (base_ == nullptr) return nullptr;
        if (count == 0) return reinterpret_cast<U*>(base_ + used_);
        return std::launder(reinterpret_cast<U*>(new (base_ + used_ - bytes) std::byte[bytes]));
    }

    // Entries with their default value.
    template <class U>
    U* make(Index count) {
        U* entries = take<U>(count);
        if (entries != nullptr) std::uninitialized_value_construct_n(entries, count);
        return entries;
    }

    [[nodiscard]] Index bytes() const { return used_ + alignment; }

private:
    std::byte* base_ = nullptr;
    Index used_ = 0;
};

}  // namespace hesstri
