// Sizes of vectors, and of matrices with a few subdiagonals.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

// The sum of term(x) over the real and imaginary parts of `length` entries.
template <class T, class Term>
auto sum_over_parts(const T* x, Index length, Term term) {
    constexpr Index ways = 8;  // independent sums hide their latency
    const auto* reals = reinterpret_cast<const Real<T>*>(x);
    const Index count = length * parts<T>;
    decltype(term(Real<T>{})) total = 0;
    Index i = 0;
    if (count >= 2 * ways) {
        std::array<decltype(total), ways> sums{};
        for (; i + ways <= count; i += ways) {
            for (Index way = 0; way < ways; ++way) sums[way] += term(reals[i + way]);
        }
        for (const auto sum : sums) total += sum;
    }
    for (; i < count; ++i) total += term(reals[i]);
    return total;
}

template <class T>
double sum_of_squares(const T* x, Index length, double scale) {
    return sum_over_parts(x, length, [scale](Real<T> part) { return abs_squared(part * scale); });
}

// The rows of column j down to subdiagonal `band`.
template <class T>
Index rows_in_band(MatrixView<T> m, Index j, Index band) {
    return std::min(m.rows, j + band + 1);
}

// Whether all entries are meant, and lie in one run.
template <class T>
bool is_one_run(MatrixView<T> m, Index band) {
    return m.ld == m.rows && band >= m.rows;
}

template <class T>
bool is_finite(MatrixView<T> m, Index band) {
    const auto times_zero = [](Real<T> x) { return x * 0; };
    if (is_one_run(m, band)) return sum_over_parts(m.data, m.rows * m.cols, times_zero) == 0;
    for (Index j = 0; j < m.cols; ++j) {
        if (sum_over_parts(m.column(j), rows_in_band(m, j, band), times_zero) != 0) return false;
    }
    return true;
}

// Passes over NaN.
template <class T>
Real<T> largest_entry(MatrixView<T> m, Index band) {
    if (is_one_run(m, band)) return largest_magnitude(m.data, m.rows * m.cols);
    Real<T> largest = 0;
    for (Index j = 0; j < m.cols; ++j)
        largest = std::max(largest, largest_magnitude(m.column(j), rows_in_band(m, j, band)));
    return largest;
}

// Of the matrix times `scale`, which must bring its largest entry into the safe range.
template <class T>
double frobenius_norm(MatrixView<T> m, Index band, double scale) {
    double squares = 0;
    for (Index j = 0; j < m.cols; ++j)
        squares += sum_of_squares(m.column(j), rows_in_band(m, j, band), scale);
    return std::sqrt(squares);
}

template <class T>
double frobenius_norm(MatrixView<T> m, Index band) {
    const double scale = normalizer(double{largest_entry(m, band)});
    return frobenius_norm(m, band, scale) / scale;
}

// Of the matrix times its unit.
template <class T>
double one_norm(MatrixView<T> m, double unit) {
    double norm = 0;
    for (Index j = 0; j < m.cols; ++j) {
        double sum = 0;
        for (Index i = 0; i < m.rows; ++i) sum += modulus(Wide<T>(m(i, j)) * unit);
        norm = std::max(norm, sum);
    }
    return norm;
}

}  // namespace hesstri
