// Applying a sequence of rotations. The row or column that two rotations share stays in registers.
#pragma once

#include "kernels/vector/entries.hpp"

namespace hesstri {
namespace {

// As that of Entries.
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

// x = G^H x. Only one operation in each rotation waits for the one before.
template <class T>
HESSTRI_INLINE void rotate_column(const Rotation<T>* g, Index rotations, T* x) {
    T carry = x[rotations];
    for (Index i = rotations - 1; i >= 0; --i) {
        const T upper = x[i];
        x[i + 1] = plus_product_conj(g[i].c * carry, upper, -conjugate(g[i].s));
        carry = plus_product_conj(g[i].c * upper, carry, g[i].s);
    }
    x[0] = carry;
}

// On packs of rows that begin at these offsets. They may overlap, since each column is read before it is
// written.
template <bool Prefetches, int Packs, class T>
HESSTRI_INLINE void rotate_packs_of_columns(const Rotation<T>* g, MatrixView<T> c,
                                            const std::array<Index, Packs>& offsets, int count = lanes<T>) {
    T* column = c.column(c.cols - 1);
    Entries<T> carry[Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) carry[i] = Entries<T>::load(column + offsets[i], count);
    for (Index j = c.cols - 2; j >= 0; --j) {
        const Rotation<T> g_j = g[j];
        T* finished = std::exchange(column, column - c.ld);
        // All loads first: in a small matrix a partial one overlaps the next column, and would wait for its
        // store.
        Entries<T> x[Packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) {
            x[i] = Entries<T>::load(column + offsets[i], count);
            keep_in_registers(x[i].room);
        }
        HESSTRI_UNROLL
        for (Index i = 0; Prefetches && i < Packs * lanes<T>; i += line_bytes / sizeof(T))
            prefetch_to_write(column, Packs * lanes<T> + i);
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i)
            store(finished + offsets[i], rotate_and_carry(g_j, x[i], carry[i]), count);
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) store(column + offsets[i], carry[i], count);
}

// All packs but the first and the last begin `skew` rows before a multiple of their size.
template <int Packs, class T>
HESSTRI_INLINE void rotate_some_rows(const Rotation<T>* g, MatrixView<T> c, Index skew) {
    if constexpr (Packs > 1) {
        if (c.rows + skew <= (Packs - 1) * lanes<T>) return rotate_some_rows<Packs - 1>(g, c, skew);
    }
    std::array<Index, Packs> offsets{};
    HESSTRI_UNROLL
    for (int i = 1; i < Packs; ++i) offsets[i] = i + 1 < Packs ? i * lanes<T> - skew : c.rows - lanes<T>;
    rotate_packs_of_columns<false, Packs>(g, c, offsets);
}

// The last few rotations, down whole packs of rows. All loads of a pack come before its stores.
template <int Count, class T>
HESSTRI_INLINE void rotate_down(const Rotation<T>* wave, MatrixView<T>& c) {
    c.cols -= Count;
    Rotation<T> g[Count];
    HESSTRI_UNROLL
    for (int j = 0; j < Count; ++j) g[j] = wave[c.cols - 1 + j];
    for (Index i = 0; i < c.rows; i += lanes<T>) {
        T* first = &c(i, c.cols - 1);
        Entries<T> x[Count + 1];
        HESSTRI_UNROLL
        for (int j = Count; j >= 0; --j) {
            x[j] = Entries<T>::load(first + j * c.ld);
            keep_in_registers(x[j].room);
        }
        HESSTRI_UNROLL
        for (int j = Count - 1; j >= 0; --j)
            store(first + (j + 1) * c.ld, rotate_and_carry(g[j], x[j], x[Count]));
        store(first, x[Count]);
    }
}

// Columns that lie whole pages apart, to within a line, share their sets of the cache, and a load from one
// waits for a store to the one before.
HESSTRI_INLINE bool is_aliased(std::size_t column_bytes) {
    constexpr std::size_t page_bytes = 4096;
    return (column_bytes + line_bytes - 1) % page_bytes < 2 * line_bytes - 1;
}

template <class T>
void rotate_aliased_columns(const Rotation<T>* g, MatrixView<T> c) {
    constexpr int together = std::min(4, vector_registers / 4 / parts<T>);
    const Index first = rows_before_alignment(c);
    const Range rows{first, first + round_down(c.rows - first, lanes<T>)};
    MatrixView<T> rest = c.row_slice(rows);
    while (rest.cols > together) rotate_down<together>(g, rest);
    while (rest.cols > 1) rotate_down<1>(g, rest);
    for (const Range odd : {Range{0, first}, Range{rows.end, c.rows}}) {
        if (!odd.empty()) rotate_packs_of_columns<false, 1>(g, c, {odd.begin}, static_cast<int>(odd.size()));
    }
}

template <class T>
void rotate_columns(const Rotation<T>* g, const MatrixView<T>& view) {
    constexpr int packs = 4 / parts<T>;
    constexpr Index height = Index{packs} * lanes<T>;
    const MatrixView<T> c{view.data, view.rows, view.cols, view.ld};  // in registers
    if (c.cols < 2 || c.rows == 0) return;
    if (c.rows < lanes<T>) return rotate_packs_of_columns<false, 1>(g, c, {0}, static_cast<int>(c.rows));
    if (is_aliased(c.ld * sizeof(T)) && c.rows >= 2 * height) return rotate_aliased_columns(g, c);
    Index skew = c.rows < 2 * height ? 0 : (lanes<T> - rows_before_alignment(c)) % lanes<T>;
    for (Index i = 0, end = 0; i < c.rows; i = end, skew = 0) {
        // The last rows are a whole pack or more.
        end = c.rows - i + skew < height + lanes<T> ? c.rows : i + height - skew;
        if (skew > 0 || end == c.rows) {
            rotate_some_rows<packs + 1>(g, c.row_slice({i, end}), skew);
            continue;
        }
        std::array<Index, packs> offsets{};
        HESSTRI_UNROLL
        for (int p = 0; p < packs; ++p) offsets[p] = p * lanes<T>;
        rotate_packs_of_columns<true, packs>(g, c.row_slice({i, end}), offsets);
    }
}

// Takes in `rows` rows from p on, and writes as many finished ones, from one row further down. With a right
// wave, the column before p takes part in that first, and in nothing else.
template <bool WithRight, class T>
HESSTRI_INLINE void rotate_tile(const Rotation<T>* left, const Rotation<T>* right, T* p, Index ld, int rows,
                                int cols, Pack<T>& carry) {
    // With a right wave, a tile is as high as a pack.
    constexpr int height = WithRight ? lanes<T> : tile_rows<T>;
    Pack<T> tile[height];
    if constexpr (WithRight) {
        T* column = p + (cols - 1) * ld;
        Pack<T> from_right = load(column, rows);
        HESSTRI_UNROLL
        for (int j = lanes<T> - 1; j >= 0; --j) {
            tile[j] = Pack<T>{};
            if (j >= cols) continue;
            column = step_by(column, -ld);
            Pack<T> x = load(column, rows);
            keep_in_registers(x);
            tile[j] = rotate_and_carry(right[j], x, from_right);
        }
        store(column, from_right, rows);
        transpose_packs(tile);
    } else {
        load_rows(p, ld, rows, cols, tile);
    }
    HESSTRI_UNROLL
    for (int i = height - 1; i >= 0; --i) {
        if (i < rows) tile[i] = rotate_and_carry(adjoint(left[i]), tile[i], carry);
    }
    HESSTRI_UNROLL
    for (int i = height - tile_rows<T>; i >= 0; i -= tile_rows<T>) {
        if (i < rows) store_rows(p + i + 1, ld, std::min(rows - i, tile_rows<T>), cols, tile + i);
    }
}

// rotate_rows on a pack's worth of columns. With a right wave, rotate_columns comes first, on all rows but
// the last, and on the column before these too.
template <bool WithRight, class T>
HESSTRI_INLINE void rotate_some_columns(const Rotation<T>* left, const Rotation<T>* right, MatrixView<T> c) {
    constexpr int height = WithRight ? lanes<T> : tile_rows<T>;
    const auto cols = static_cast<int>(c.cols);
    Pack<T> carry{};
    HESSTRI_UNROLL
    for (int l = 0; l < lanes<T>; ++l) {
        const Real<T>* x = as_reals(&c(c.rows - 1, std::min(l, cols - 1)));
        for (int part = 0; part < parts<T>; ++part) carry.part[part][l] = x[part];
    }
    // A first tile of another height lets the others store whole cache lines.
    const auto misalignment =
        static_cast<Index>(reinterpret_cast<std::uintptr_t>(c.data + c.rows) % vector_bytes / sizeof(T));
    Index odd_rows = c.rows > 8 * lanes<T> ? misalignment : 0;
    for (Index i = c.rows - 1; i > 0; odd_rows = 0) {
        for (; odd_rows == 0 && cols == lanes<T> && i >= height; i -= height) {
            T* p = c.data + i - height;
            // Waves move from right to left, and this loop leaves the memory system idle.
            auto later = reinterpret_cast<std::uintptr_t>(p) - c.ld * sizeof(T);
            HESSTRI_UNROLL
            for (int l = 0; l < lanes<T>; ++l) {
                asm("" : "+r"(later));
                later -= c.ld * sizeof(T);
                for (std::size_t line = 0; line < height * sizeof(T); line += line_bytes)
                    prefetch_from_afar(later + line);
            }
            rotate_tile<WithRight>(left + i - height, right, p, c.ld, height, lanes<T>, carry);
        }
        const auto rows = static_cast<int>(std::min<Index>(i, odd_rows > 0 ? odd_rows : height));
        i -= rows;
        if (rows > 0) rotate_tile<WithRight>(left + i, right, c.data + i, c.ld, rows, cols, carry);
    }
    for (int l = 0; l < cols; ++l) c(0, l) = entry(&carry, l);
}

template <class T>
void rotate_rows(const Rotation<T>* g, const MatrixView<T>& c) {
    for (Index end = c.cols; c.rows > 1 && end > 0; end -= lanes<T>)
        rotate_some_columns<false, T>(g, nullptr, c.column_slice({std::max<Index>(0, end - lanes<T>), end}));
}

// rotate_columns on all rows but the last, and then rotate_rows on all columns but the first, in one pass.
template <class T>
void rotate_both(const Rotation<T>* left, const Rotation<T>* right, MatrixView<T> c) {
    for (Index end = c.cols; end > 1; end -= lanes<T>) {
        const Index first = std::max<Index>(1, end - lanes<T>);
        rotate_some_columns<true>(left, right + first - 1, c.column_slice({first, end}));
    }
}

}  // namespace
}  // namespace hesstri
