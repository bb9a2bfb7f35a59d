// Making reflectors and gathering them in blocks.
#pragma once

#include <algorithm>

#include "kernels/kernels.hpp"

namespace hesstri {

// A reflector is preceded by a swap of its largest entry to the front if the first is smaller than
// this share of it. Without the swap it would be close to an exchange of two rows or columns, done
// by adding and subtracting them, and the smaller one would drown in the rounding of the larger.
constexpr double pivot_threshold = 0.01;

// P H, where P swaps the indices 0 and `pivot`.
template <class T>
struct PivotedReflector {
    Index pivot;
    Reflector<T> h;
};

// c = (P H)^H c
template <class T>
void reflect_left(const Kernels<T>& kernels, const PivotedReflector<T>& u, const MatrixView<T>& c) {
    if (u.pivot != 0) swap_rows(c, 0, u.pivot);
    kernels.reflect_left(u.h, c);
}

// c = c P H
template <class T>
void reflect_right(const Kernels<T>& kernels, const PivotedReflector<T>& u, const MatrixView<T>& c) {
    if (u.pivot != 0) swap_columns(c, 0, u.pivot);
    kernels.reflect_right(u.h, c);
}

// One sequence of a grid, filled with reflectors 0, 1, 2, ..., each starting one index further on.
template <class T>
class ReflectorWriter {
public:
    ReflectorWriter(const Kernels<T>& kernels, const BlockGrid<T>& grid, Index sequence)
        : kernels_(kernels), blocks_(&grid.at(sequence, 0)), width_(grid.width) {}

    // Makes reflector i, for the indices in `window`, which turns x into a multiple of the first
    // unit vector. The result stays valid until reflector i + 1 is made. It joins its block by
    //
    //     (I - V Y^H) P H = P (I - [P V, v] [H^H P Y, conj(tau) v]^H)
    PivotedReflector<T> eliminate(Index i, Range window, T* x) const {
        Block<T>& block = blocks_[i / width_];
        const Index t = i % width_;
        if (t == 0) open(block, window.begin);
        block.length = window.end - block.first;
        const Range rows{t, block.length};

        const Index pivot = choose_pivot(x, window.size());
        block.pivot[t] = static_cast<int>(t + pivot);
        if (pivot != 0) {
            block.has_swaps = true;
            std::swap(x[0], x[pivot]);
            swap_rows(block.v_matrix(), t, t + pivot);
        }
        T* v = block.v + t * (block.ld + 1);
        const PivotedReflector<T> u{pivot, {v, kernels_.make_reflector(x, window.size(), v)}};
        if (t > 0) reflect_left(kernels_, u, block.y_matrix().row_slice(rows));
        T* y = block.y + t * (block.ld + 1);
        for (Index j = 0; j < window.size(); ++j) y[j] = times(conjugate(u.h.tau), v[j]);
        block.count = t + 1;
        return u;
    }

    // Reflector i, if it is the newest.
    [[nodiscard]] PivotedReflector<T> newest(Index i) const {
        const Block<T>& block = blocks_[i / width_];
        const Index t = i % width_;
        return {block.pivot[t] - t, {block.v + t * (block.ld + 1), block.tau(t)}};
    }

    // Applies the adjoint of reflectors 0 to i, as far as they exist, to a column.
    void update_column(Index i, T* column) const {
        kernels_.blocks.apply_to_column(blocks_, i / width_ + 1, column, 0);
    }

private:
    void open(Block<T>& block, Index first) const {
        block.first = first;
        block.has_swaps = false;
        std::fill_n(block.v, 2 * width_ * block.ld, T{});  // Y follows V
    }

    static Index choose_pivot(const T* x, Index length) {
        const Real<T> largest = largest_magnitude(x, length);
        if (!(magnitude(x[0]) < largest * Real<T>(pivot_threshold))) return 0;
        return std::find_if(x, x + length, [=](T entry) { return magnitude(entry) == largest; }) - x;
    }

    const Kernels<T>& kernels_;
    Block<T>* blocks_;
    Index width_;
};

}  // namespace hesstri
