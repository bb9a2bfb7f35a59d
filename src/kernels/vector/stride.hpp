// A stride is a few steps of a bulge. They are made within 8 rows, and then applied to all else in one pass:
//
//            | from the right |
//            +----------------+----------------
//     p + 1  | x x x x x x x x|
//            | + x x x x x x x|  from the left
//            | + + x x x x x x|
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

constexpr int stride_rows = 8;

// The rotations of one side, for a bulge that mixes Size neighbours. In each step the last one acts first.
template <class T, int Size>
struct Stride {
    static constexpr int most = stride_rows + 1 - Size;

    Rotation<T> steps[most][Size - 1];
};

// x is the one that the step before has changed, so it comes last.
template <class T>
HESSTRI_INLINE void rotate_pair(const Rotation<T>& g, Pack<T>& x, Pack<T>& y) {
    const Pack<T> s = broadcast(g.s);
    const Vector<T> c = g.c - Vector<T>{};
    Pack<T> first = product(y, s);
    y = scaled_lanes(y, c);
    subtract_product_conj(y, x, s);
    HESSTRI_UNROLL
    for (int i = 0; i < parts<T>; ++i) multiply_add<1>(first.part[i], x.part[i], c);
    x = first;
}

template <int Size, class T>
HESSTRI_INLINE void stride_on_tile(const Stride<T, Size>& stride, Index steps, T* p, Index ld, int cols) {
    constexpr int height = std::min(stride_rows, tile_rows<T>);
    Pack<T> rows[std::max(stride_rows, tile_rows<T>)];
    HESSTRI_UNROLL
    for (int i = 0; i < stride_rows; i += height) load_rows(p + i, ld, height, cols, rows + i);
    HESSTRI_UNROLL
    for (int s = 0; s < Stride<T, Size>::most; ++s) {
        HESSTRI_UNROLL
        for (int i = Size - 2; i >= 0; --i) {
            if (s < steps) rotate_pair(stride.steps[s][i], rows[s + i], rows[s + i + 1]);
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < stride_rows; i += height) store_rows(p + i, ld, height, cols, rows + i);
}

// c has stride_rows rows, however few the steps.
template <int Size, class T>
void stride_on_rows(const Stride<T, Size>& stride, Index steps, const MatrixView<T>& view) {
    const MatrixView<T> c = view;  // in registers
    Index j = 0;
    for (; j + lanes<T> <= c.cols; j += lanes<T>) stride_on_tile(stride, steps, c.column(j), c.ld, lanes<T>);
    if (j < c.cols) stride_on_tile(stride, steps, c.column(j), c.ld, static_cast<int>(c.cols - j));
}

// On all rows of c, in so many packs. The last may overlap the one before.
template <int Packs, int Size, class T>
HESSTRI_INLINE void stride_on_packs(const Stride<T, Size>& stride, MatrixView<T> c, int count = lanes<T>) {
    const auto at = [&](Index j, int p) {
        return c.column(j) + (p + 1 < Packs ? p * lanes<T> : c.rows - count);
    };
    Pack<T> x[Size][Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < (Size - 1) * Packs; ++i)
        x[i / Packs][i % Packs] = load(at(i / Packs, i % Packs), count);
    const Index steps = c.cols + 1 - Size;
    for (Index s = 0; s < steps; ++s) {
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) x[Size - 1][p] = load(at(s + Size - 1, p), count);
        HESSTRI_UNROLL
        for (int i = Size - 2; i >= 0; --i) {
            const Rotation<T> g = stride.steps[s][i];
            HESSTRI_UNROLL
            for (int p = 0; p < Packs; ++p) rotate_pair(g, x[i][p], x[i + 1][p]);
        }
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) store(at(s, p), x[0][p], count);
        HESSTRI_UNROLL
        for (int i = 0; i < (Size - 1) * Packs; ++i) x[i / Packs][i % Packs] = x[i / Packs + 1][i % Packs];
    }
    HESSTRI_UNROLL
    for (int i = 0; i < (Size - 1) * Packs; ++i)
        store(at(steps + i / Packs, i % Packs), x[i / Packs][i % Packs], count);
}

// As many steps as c has columns for.
template <int Size, class T>
void stride_on_columns(const Stride<T, Size>& stride, const MatrixView<T>& view) {
    constexpr Index height = Index{2} * lanes<T>;
    const MatrixView<T> c = view;  // in registers
    if (c.rows == 0) return;
    if (c.rows <= lanes<T>) return stride_on_packs<1>(stride, c, static_cast<int>(c.rows));
    Index i = 0;
    for (; c.rows - i > height + lanes<T>; i += height)
        stride_on_packs<2>(stride, MatrixView<T>{c.data + i, height, c.cols, c.ld});
    const MatrixView<T> rest{c.data + i, c.rows - i, c.cols, c.ld};
    rest.rows > height ? stride_on_packs<3>(stride, rest) : stride_on_packs<2>(stride, rest);
}

// What a stride from p leaves to be done from the left, in the columns from `from` on and in Q.
template <int Size, class T>
HESSTRI_INLINE void finish_left(const Bulge<T>& x, Stride<T, Size>& left, Index p, Index steps, Index from) {
    for (const MatrixView<T>* m : {&x.a, &x.b})
        stride_on_rows(left, steps, m->block({p + 1, p + 1 + stride_rows}, {from, x.extent.end}));
    if (x.q.u.rows == 0) return;
    for (Index s = 0; is_complex<T> && s < steps; ++s) left.steps[s][0] = adjoint(left.steps[s][0]);
    stride_on_columns(left, x.q.open_sliding({p + 1, p + steps + Size}, Size));
}

// And from the right, down to row p and in Z.
template <int Size, class T>
HESSTRI_INLINE void finish_right(const Bulge<T>& x, const Stride<T, Size>& right, Index p, Index steps) {
    const Range columns{p, p + steps + Size - 1};
    for (const MatrixView<T>* m : {&x.a, &x.b})
        stride_on_columns(right, m->block({x.extent.begin, p + 1}, columns));
    if (x.z.u.rows > 0) stride_on_columns(right, x.z.open_sliding(columns, Size));
}

}  // namespace
}  // namespace hesstri
