// A view of a column-major matrix.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "core/range.hpp"
#include "core/scalar.hpp"

namespace hesstri {

template <class T>
struct MatrixView {
    T* data = nullptr;
    Index rows = 0;
    Index cols = 0;
    Index ld = 1;

    T& operator()(Index i, Index j) const { return data[i + j * ld]; }
    [[nodiscard]] T* column(Index j) const { return data + j * ld; }
    [[nodiscard]] bool empty() const { return rows == 0 || cols == 0; }

    [[nodiscard]] MatrixView block(Range i, Range j) const {
        if (i.empty() || j.empty()) return {data, i.size(), j.size(), ld};
        return {&(*this)(i.begin, j.begin), i.size(), j.size(), ld};
    }
    [[nodiscard]] MatrixView row_slice(Range i) const { return block(i, {0, cols}); }
    [[nodiscard]] MatrixView column_slice(Range j) const { return block({0, rows}, j); }
};

// A part of a matrix, by the indices of the whole.
template <class T>
struct Submatrix {
    MatrixView<T> held;
    Index first_row = 0;
    Index first_column = 0;

    Submatrix(MatrixView<T> part = {}, Index row = 0, Index column = 0)
        : held(part), first_row(row), first_column(column) {}

    T& operator()(Index i, Index j) const { return held(i - first_row, j - first_column); }
    [[nodiscard]] MatrixView<T> block(Range i, Range j) const {
        return held.block(i.shifted(-first_row), j.shifted(-first_column));
    }
    // These begin at first_column, and at first_row.
    [[nodiscard]] MatrixView<T> row_slice(Range i) const { return held.row_slice(i.shifted(-first_row)); }
    [[nodiscard]] MatrixView<T> column_slice(Range j) const {
        return held.column_slice(j.shifted(-first_column));
    }
};

// The largest magnitude() among `length` entries. Passes over NaN.
template <class T>
Real<T> largest_magnitude(const T* x, Index length) {
    using R = Real<T>;
    using Vector [[gnu::vector_size(16)]] = R;  // a compiler would not choose one, for the sake of NaN
    constexpr Index width = sizeof(Vector) / sizeof(R);
    constexpr Index ways = 4;  // independent maxima hide their latency
    const auto* reals = reinterpret_cast<const R*>(x);
    const Index count = length * parts<T>;
    const Index whole = count < 2 * ways * width ? 0 : round_down(count, ways * width);
    R result = 0;
    if (whole > 0) {
        Vector largest[ways]{};
        for (Index i = 0; i < whole; i += ways * width) {
            for (Index way = 0; way < ways; ++way) {
                Vector some;
                std::memcpy(&some, reals + i + way * width, sizeof some);
                some = -some > some ? -some : some;
                largest[way] = some > largest[way] ? some : largest[way];
            }
        }
        for (Index i = 0; i < ways * width; ++i) result = std::max<R>(result, largest[i / width][i % width]);
    }
    for (Index i = whole; i < count; ++i) result = std::max(result, std::abs(reals[i]));
    return result;
}

template <class T>
void copy_matrix(MatrixView<T> from, MatrixView<T> to) {
    for (Index j = 0; j < from.cols; ++j) std::copy_n(from.column(j), from.rows, to.column(j));
}

template <class T>
void fill_matrix(MatrixView<T> m, T value) {
    for (Index j = 0; j < m.cols; ++j) std::fill_n(m.column(j), m.rows, value);
}

template <class T>
void scale_matrix(MatrixView<T> m, T factor) {
    for (Index j = 0; j < m.cols; ++j) {
        for (Index i = 0; i < m.rows; ++i) m(i, j) = times(m(i, j), factor);
    }
}

// Zeroes what lies under subdiagonal `band`.
template <class T>
void clear_under_band(MatrixView<T> m, Index band) {
    for (Index j = 0; j < std::min(m.cols, m.rows - band - 1); ++j) {
        std::fill(m.column(j) + j + band + 1, m.column(j) + m.rows, T{});
    }
}

// For the rows of a square matrix from `first_row` on.
template <class T>
void set_identity(MatrixView<T> m, Index first_row = 0) {
    for (Index j = 0; j < m.cols; ++j) std::fill_n(m.column(j), m.rows, T{});
    for (Index i = 0; i < std::min(m.rows, m.cols - first_row); ++i) m(i, first_row + i) = 1;
}

template <class T>
void swap_rows(MatrixView<T> m, Index first, Index second) {
    for (Index j = 0; j < m.cols; ++j) std::swap(m(first, j), m(second, j));
}

template <class T>
void swap_columns(MatrixView<T> m, Index first, Index second) {
    std::swap_ranges(m.column(first), m.column(first) + m.rows, m.column(second));
}

// For a square matrix.
template <class T>
void transpose_in_place(MatrixView<T> m) {
    constexpr Index tile = 16;
    for_each_slice({0, m.cols}, tile, [&](Range columns) {
        for_each_slice({0, columns.end}, tile, [&](Range rows) {
            for (Index j = columns.begin; j < columns.end; ++j) {
                for (Index i = rows.begin; i < std::min(rows.end, j); ++i) std::swap(m(i, j), m(j, i));
            }
        });
    });
}

}  // namespace hesstri
