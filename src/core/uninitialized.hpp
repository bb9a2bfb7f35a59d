// An array on the stack whose entries are not constructed. std::complex's constructor would cost a small
// pencil a tenth of its time.
#pragma once

#include <cstddef>
#include <span>

#include "core/range.hpp"

namespace hesstri {

template <class Entry, Index Count>
struct Uninitialized {
    alignas(Entry) std::byte bytes[Count * sizeof(Entry)];

    [[gnu::always_inline]] Entry& operator[](Index i) { return reinterpret_cast<Entry*>(bytes)[i]; }
    [[gnu::always_inline]] std::span<Entry> first(Index count) {
        return {&(*this)[0], static_cast<std::size_t>(count)};
    }
};

}  // namespace hesstri
