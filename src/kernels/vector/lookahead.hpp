// Fetches a block of a matrix into the cache, a little at each turn of a kernel's inner loop. In one
// burst, the requests would fill the queue and stall the arithmetic that is meant to hide them.
#pragma once

#include "kernels/vector/simd.hpp"

namespace hesstri {
namespace {

// A turn takes one cache line or two. All of these count bytes.
template <int Lines>
struct Fetch {
    std::uintptr_t address;
    std::uintptr_t stride;
    std::uintptr_t second;

    HESSTRI_INLINE void turn() {
        prefetch_from_afar(address);
        if constexpr (Lines > 1) prefetch_from_afar(address + second);
        address += stride;
    }
};

template <int Lines>
class Lookahead {
public:
    // Across the columns, so many lines of each at a time.
    template <class T>
    HESSTRI_INLINE explicit Lookahead(MatrixView<T> block)
        : start_(reinterpret_cast<std::uintptr_t>(block.data)),
          stride_(block.ld * Index{sizeof(T)}),
          second_(line_bytes),
          end_(block.empty()
                   ? 0
                   : block.rows * Index{sizeof(T)} +
                         static_cast<Index>((start_ | static_cast<std::uintptr_t>(stride_)) % line_bytes)),
          turns_(block.cols) {}

    // Down the columns, so many at a time.
    template <class T>
    HESSTRI_INLINE static Lookahead down(MatrixView<T> block) {
        Lookahead ahead(block);
        ahead.second_ = std::exchange(ahead.stride_, line_bytes);
        ahead.turns_ = ceil_div(std::exchange(ahead.end_, block.cols * ahead.second_), line_bytes);
        return ahead;
    }

    // Before the fetches have to start at another place.
    [[nodiscard]] HESSTRI_INLINE Index turns_left() const { return offset_ < end_ ? turns_ - turn_ : 0; }

    // The share of a loop of so many turns. Once the block is through, that is one place over and over.
    HESSTRI_INLINE Fetch<Lines> next(Index turns) {
        if (offset_ >= end_) return {reinterpret_cast<std::uintptr_t>(this), 0, 0};
        const Fetch<Lines> fetch = from(turn_);
        turn_ += turns;
        if (turn_ + 2 >= turns_) {
            // One line that is missed would stall the kernel for as long as all others.
            for (Fetch<Lines> rest = from(turn_); turn_ < turns_; ++turn_) rest.turn();
            turn_ = 0;
            offset_ += Lines * second_;
        }
        return fetch;
    }

    // What the turns have left, in a burst.
    HESSTRI_INLINE void finish() {
        for (Index turns = turns_left(); turns > 0; turns = turns_left()) {
            for (Fetch<Lines> fetch = next(turns); turns > 0; --turns) fetch.turn();
        }
    }

private:
    [[nodiscard]] HESSTRI_INLINE Fetch<Lines> from(Index turn) const {
        return {start_ + turn * stride_ + offset_, static_cast<std::uintptr_t>(stride_),
                static_cast<std::uintptr_t>(second_)};
    }

    std::uintptr_t start_;
    Index stride_;  // these four count bytes
    Index second_;
    Index end_;
    Index offset_ = 0;
    Index turns_;
    Index turn_ = 0;
};

}  // namespace
}  // namespace hesstri
