// Making reflectors and gathering them in blocks: the steps that both stages share.
#pragma once

#include <algorithm>

#include "kernels/kernels.hpp"

namespace hesstri {

// A right reflector swaps its largest entry to the front if the first is smaller than this share
// of it. Without that it would mix a small column of B with a large one, and lose the small one.
constexpr double pivot_threshold = 0.01;

// One chain of a grid, filled with reflectors 0, 1, 2, ..., each starting one index further on.
template <class T>
class ChainWriter {
public:
    ChainWriter(const Kernels<T>& kernels, const BlockGrid<T>& grid, Index chain)
        : kernels_(kernels), blocks_(&grid.at(chain, 0)), width_(grid.width) {}

    // Makes reflector i, for the indices in `window`, so that H^H x is zero after its first entry.
    // The result stays valid until reflector i + 1 is made.
    Reflector<T> eliminate(Index i, Range window, T* x) const { return append(i, window, x, 0); }

    // The same with a swap in front: x[pivot] changes places with x[0].
    Reflector<T> eliminate_pivoted(Index i, Range window, T* x, Index pivot) const {
        std::swap(x[0], x[pivot]);
        return append(i, window, x, pivot);
    }

    // Reflector i, if it is the newest.
    [[nodiscard]] Reflector<T> newest(Index i) const {
        const Block<T>& block = blocks_[i / width_];
        const Index diagonal = i % width_ * (block.ld + 1);
        return {block.v + diagonal, conjugate(block.y[diagonal])};
    }

    // Applies the adjoint of reflectors 0 to i, as far as they exist, to a column.
    void update_column(Index i, T* column) const {
        for (Index slot = 0; slot <= i / width_; ++slot) {
            if (blocks_[slot].count > 0) kernels_.apply_to_column(blocks_[slot], column);
        }
    }

private:
    // (I - V Y^H) P H = P (I - [PV, v] [H^H P Y, conj(tau) v]^H)
    Reflector<T> append(Index i, Range window, T* x, Index pivot) const {
        Block<T>& block = blocks_[i / width_];
        const Index t = i % width_;
        if (t == 0) {
            block.first = window.begin;
            block.has_swaps = false;
            std::fill_n(block.v, 2 * width_ * block.ld, T{});  // Y follows V
        }
        block.length = window.end - block.first;
        block.pivot[t] = static_cast<int>(t + pivot);
        if (pivot != 0) {
            block.has_swaps = true;
            swap_rows(block.v_matrix(), t, t + pivot);
            swap_rows(block.y_matrix(), t, t + pivot);
        }
        T* v = block.v + t * (block.ld + 1);
        const Reflector<T> h{v, kernels_.make_reflector(x, window.size(), v)};
        if (t > 0) kernels_.reflect_left(h, block.y_matrix().row_slice({t, block.length}));
        T* y = block.y + t * (block.ld + 1);
        for (Index j = 0; j < window.size(); ++j) y[j] = times(conjugate(h.tau), v[j]);
        block.count = t + 1;
        return h;
    }

    const Kernels<T>& kernels_;
    Block<T>* blocks_;
    Index width_;
};

// The entry of a unit vector to swap to the front, or 0.
template <class T>
Index choose_pivot(const T* x, Index length) {
    const Real<T> bound = magnitude(x[0]) * Real<T>(1 / pivot_threshold);
    if (bound >= 1) return 0;
    const T* largest = std::max_element(x, x + length, [](T a, T b) { return magnitude(a) < magnitude(b); });
    return magnitude(*largest) > bound ? largest - x : 0;
}

}  // namespace hesstri
