// Fetches a block of a matrix into the cache, a little at each turn of a kernel's inner loop. In one
// burst, the requests would fill the queue and stall the arithmetic that is meant to hide them.
#pragma once

#include "kernels/vector/simd.hpp"

namespace hesstri {
namespace {

// A turn takes two cache lines of one column, and the next turn those of the next column.
struct Fetch {
    std::uintptr_t address;
    std::uintptr_t stride;

    HESSTRI_INLINE void turn() {
        prefetch_from_afar(address);
        prefetch_from_afar(address + line_bytes);
        address += stride;
    }
};

class Lookahead {
public:
    template <class T>
    HESSTRI_INLINE explicit Lookahead(MatrixView<T> block)
        : start_(reinterpret_cast<std::uintptr_t>(block.data)),
          stride_(block.ld * Index{sizeof(T)}),
          height_(block.empty() ? 0
                                : block.rows * Index{sizeof(T)} +
                                      static_cast<Index>(start_ % line_bytes | stride_ % line_bytes)),
          columns_(block.cols) {}

    // Before the fetches have to start at another place.
    [[nodiscard]] HESSTRI_INLINE Index turns_left() const { return row_ < height_ ? columns_ - column_ : 0; }

    // The share of a loop of so many turns. Once the block is through, that is one place over and over.
    HESSTRI_INLINE Fetch next(Index turns) {
        if (row_ >= height_) return {reinterpret_cast<std::uintptr_t>(this), 0};
        const Fetch fetch{start_ + column_ * stride_ + row_, static_cast<std::uintptr_t>(stride_)};
        column_ += turns;
        if (column_ + 1 >= columns_) {
            column_ = 0;
            row_ += 2 * line_bytes;
        }
        return fetch;
    }

private:
    std::uintptr_t start_;
    Index stride_;  // these count bytes
    Index height_;
    Index row_ = 0;
    Index columns_;
    Index column_ = 0;
};

}  // namespace
}  // namespace hesstri
