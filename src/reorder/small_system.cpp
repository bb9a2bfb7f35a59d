#include "reorder/small_system.hpp"

namespace hesstri {

template <class W>
SmallSystem<W>::SmallSystem(const Blocks& first, const Blocks& second, double least_share, double least)
    : order_(2 * first.a.rows * second.a.rows) {
    const Index m = first.a.rows;
    const Index half = order_ / 2;
    for (Index j = 0; j < second.a.rows; ++j) {
        for (Index i = 0; i < m; ++i) {
            Vector& for_c = rows_[i + m * j];
            Vector& for_f = rows_[half + i + m * j];
            for (Index k = 0; k < m; ++k) {
                for_c[k + m * j] = first.a(i, k);
                for_f[k + m * j] = first.b(i, k);
            }
            for (Index k = 0; k < second.a.rows; ++k) {
                for_c[half + i + m * k] = -second.a(k, j);
                for_f[half + i + m * k] = -second.b(k, j);
            }
        }
    }
    if (order_ == 2) factor<2>(least_share, least);
    if constexpr (most > 2) {
        if (order_ == 4) factor<4>(least_share, least);
        if (order_ == 8) factor<8>(least_share, least);
    }
}

template <class W>
template <Index Order>
void SmallSystem<W>::factor(double least_share, double least) {
#pragma GCC unroll 8
    for (Index k = 0; k < Order; ++k) {
        Index row = k;
        double largest = 0;
        for (Index i = k; i < Order; ++i) {
            double in_row = 0;
            for (Index j = k; j < Order; ++j) in_row = std::max(in_row, magnitude(rows_[i][j]));
            row = in_row > largest ? i : row;
            largest = std::max(largest, in_row);
        }
        Index column = k;
        for (Index j = k; j < Order; ++j) column = magnitude(rows_[row][j]) == largest ? j : column;
        row_pivot_[k] = row;
        column_pivot_[k] = column;
        for (Index j = 0; j < Order; ++j) std::swap(rows_[k][j], rows_[row][j]);
        for (Index i = 0; i < Order; ++i) std::swap(rows_[i][k], rows_[i][column]);

        if (k == 0) least = std::max(least, least_share * largest);
        rows_[k][k] = quotient(W{1}, largest < least ? W{least} : rows_[k][k]);
        for (Index i = k + 1; i < Order; ++i) {
            const W multiple = rows_[i][k] = times(rows_[i][k], rows_[k][k]);
            for (Index j = k + 1; j < Order; ++j) rows_[i][j] -= times(multiple, rows_[k][j]);
        }
    }
}

template <class W>
void SmallSystem<W>::substitute_back(Vector& x) const {
    for (Index k = order_ - 1; k >= 0; --k) {
        W sum = x[k];
        for (Index j = order_ - 1; j > k; --j) sum -= times(rows_[k][j], x[j]);
        x[k] = times(sum, rows_[k][k]);
    }
}

template <class W>
void SmallSystem<W>::restore_order(Vector& x) const {
    for (Index k = order_ - 1; k >= 0; --k) std::swap(x[k], x[column_pivot_[k]]);
}

template <class W>
void SmallSystem<W>::solve(Vector& x) const {
    for (Index k = 0; k < order_; ++k) {
        W sum = std::exchange(x[row_pivot_[k]], x[k]);
        for (Index j = 0; j < k; ++j) sum -= times(rows_[k][j], x[j]);
        x[k] = sum;
    }
    substitute_back(x);
    restore_order(x);
}

template <class W>
void SmallSystem<W>::solve_adjoint(Vector& x) const {
    for (Index k = 0; k < order_; ++k) {
        W sum = std::exchange(x[column_pivot_[k]], x[k]);
        for (Index i = 0; i < k; ++i) sum -= times(conjugate(rows_[i][k]), x[i]);
        x[k] = times(sum, conjugate(rows_[k][k]));
    }
    for (Index k = order_ - 1; k >= 0; --k) {
        for (Index i = k + 1; i < order_; ++i) x[k] -= times(conjugate(rows_[i][k]), x[i]);
    }
    for (Index k = order_ - 1; k >= 0; --k) std::swap(x[k], x[row_pivot_[k]]);
}

// The sign is the one that makes the rest of the right side larger, in the 2-norm: the local look-ahead of
// Kagstrom and Westin. The last one is chosen by the solution itself.
template <class W>
void SmallSystem<W>::solve_for_growth(Vector& x) const {
    const Index last = order_ - 1;
    for (Index k = 0; k < order_; ++k) std::swap(x[k], x[row_pivot_[k]]);
    bool has_tied = false;
    for (Index k = 0; k < last; ++k) {
        double gain = std::real(x[k]);
        for (Index i = k + 1; i < order_; ++i)
            gain +=
                abs_squared(rows_[i][k]) * std::real(x[k]) - std::real(times(conjugate(rows_[i][k]), x[i]));
        x[k] += gain > 0 || (gain == 0 && std::exchange(has_tied, true)) ? 1.0 : -1.0;
        for (Index i = k + 1; i < order_; ++i) x[i] -= times(rows_[i][k], x[k]);
    }
    Vector other = x;
    other[last] += 1;
    x[last] -= 1;
    substitute_back(x);
    substitute_back(other);
    double advantage = 0;
    for (Index k = 0; k < order_; ++k) advantage += modulus(other[k]) - modulus(x[k]);
    if (advantage > 0) x = other;
    restore_order(x);
}

template class SmallSystem<double>;
template class SmallSystem<std::complex<double>>;

}  // namespace hesstri
