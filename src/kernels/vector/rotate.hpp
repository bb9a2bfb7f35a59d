// Applying a sequence of rotations. The row or column that two rotations share stays in registers.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// Rotates the pair (x, carry): returns the new second member, and carries the new first one on.
template <class T>
HESSTRI_INLINE Pack<T> rotate_and_carry(const Rotation<T>& g, const Pack<T>& x, Pack<T>& carry) {
    const Pack<T> s = broadcast(g.s);
    Pack<T> second = scaled(carry, g.c);
    subtract_product_conj(second, x, s);
    Pack<T> first = scaled(x, g.c);
    add_product(first, carry, s);
    carry = first;
    return second;
}

template <class T, int Packs>
HESSTRI_INLINE void rotate_columns_of_some_rows(const Rotation<T>* g, MatrixView<T> c) {
    if constexpr (Packs > 1) {
        if (c.rows <= (Packs - 1) * lanes<T>) return rotate_columns_of_some_rows<T, Packs - 1>(g, c);
    }
    int count[Packs];
    Pack<T> carry[Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) {
        count[i] = i + 1 < Packs ? lanes<T> : static_cast<int>(c.rows) - i * lanes<T>;
        carry[i] = load(c.column(c.cols - 1) + i * lanes<T>, count[i]);
    }
    for (Index j = c.cols - 2; j >= 0; --j) {
        const Rotation<T> g_j = g[j];
        // All loads first: in a small matrix a partial one overlaps the next column, and would wait for its
        // store.
        Pack<T> x[Packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) x[i] = load(c.column(j) + i * lanes<T>, count[i]);
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) {
            store(c.column(j + 1) + i * lanes<T>, rotate_and_carry(g_j, x[i], carry[i]), count[i]);
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) store(c.data + i * lanes<T>, carry[i], count[i]);
}

template <class T>
void rotate_columns(const Rotation<T>* g, const MatrixView<T>& c) {
    constexpr int packs = 4 / parts<T>;
    constexpr Index height = Index{packs} * lanes<T>;
    if (c.cols < 2) return;
    const Index first = rows_before_alignment(c);
    if (first > 0) rotate_columns_of_some_rows<T, 1>(g, c.row_slice({0, first}));
    for (Index i = first; i < c.rows; i += height) {
        rotate_columns_of_some_rows<T, packs>(g, c.row_slice({i, std::min(c.rows, i + height)}));
    }
}

// Takes in `rows` rows from p on, and writes as many finished ones, from one row further down.
template <class T>
HESSTRI_INLINE void rotate_tile(const Rotation<T>* g, T* p, Index ld, int rows, int cols, Pack<T>& carry) {
    Pack<T> tile[tile_rows<T>];
    load_rows(p, ld, rows, cols, tile);
    HESSTRI_UNROLL
    for (int i = tile_rows<T> - 1; i >= 0; --i) {
        if (i < rows) tile[i] = rotate_and_carry(g[i], tile[i], carry);
    }
    store_rows(p + 1, ld, rows, cols, tile);
}

template <class T>
void rotate_rows(const Rotation<T>* g, const MatrixView<T>& view) {
    const MatrixView<T> c{view.data, view.rows, view.cols, view.ld};  // in registers
    for (Index j = 0; c.rows > 1 && j < c.cols; j += lanes<T>) {
        const int cols = lanes_in_use<T>(c.cols - j);
        Pack<T> carry{};
        HESSTRI_UNROLL
        for (int l = 0; l < lanes<T>; ++l) {
            const Real<T>* x = as_reals(&c(c.rows - 1, j + std::min(l, cols - 1)));
            for (int part = 0; part < parts<T>; ++part) carry.part[part][l] = x[part];
        }
        Index i = c.rows - 1;
        for (; cols == lanes<T> && i >= tile_rows<T>; i -= tile_rows<T>) {
            // Waves move from right to left, and this loop leaves the memory system idle.
            HESSTRI_UNROLL
            for (int l = 0; l < lanes<T>; ++l) prefetch_to_write(&c(i - tile_rows<T>, j + l), -c.cols * c.ld);
            rotate_tile(g + i - tile_rows<T>, &c(i - tile_rows<T>, j), c.ld, tile_rows<T>, lanes<T>, carry);
        }
        while (i > 0) {
            const auto rows = static_cast<int>(std::min<Index>(i, tile_rows<T>));
            i -= rows;
            rotate_tile(g + i, &c(i, j), c.ld, rows, cols, carry);
        }
        for (int l = 0; l < cols; ++l) c(0, j + l) = entry(&carry, l);
    }
}

}  // namespace
}  // namespace hesstri
