// The steps of balancing, for the files that instantiate it.
#pragma once

#include <numbers>
#include <span>

#include "core/columns.hpp"
#include "core/exponent.hpp"
#include "core/norms.hpp"
#include "solve/balance.hpp"

namespace hesstri {
namespace balancing {

// The iteration is stopped early. Its limit can spread the entries of an eigenvector so far that digits are
// lost.
constexpr int sweeps = 3;

// A pencil is left alone if the lengths of its rows, and of its columns, are within this factor.
constexpr double widest_spread = 3;

// A row or column whose squares have a smaller sum keeps its scale.
constexpr double least_sum = 0x1p-900;

inline double factor_for(double squares) { return squares >= least_sum ? 1 / std::sqrt(squares) : 1; }

inline double nearest_power(double x) { return 1 / normalizer(x * std::numbers::sqrt2); }

template <class T>
double square_of(T x, double unit, double first, double second) {
    return abs_squared(Wide<T>(x) * unit * first * second);
}

// Of the greatest power of two that leaves both scaled norms under the given ones.
inline int common_exponent(const PencilSizes& sizes, std::array<double, 2> norms) {
    return exponent_of(std::min(sizes.norms[0] / norms[0], sizes.norms[1] / norms[1]));
}

}  // namespace balancing

template <class T, template <class> class View>
PencilSizes sizes_of(const Pencil<T, View>& pencil, Real<T> largest_a, Real<T> largest_b) {
    const double unit_a = normalizer(largest_a);
    const double unit_b = normalizer(largest_b);
    return {
        {unit_a, unit_b},
        {frobenius_norm(pencil.a, pencil.order(), unit_a), frobenius_norm(pencil.b, pencil.order(), unit_b)}};
}

template <class T, template <class> class View>
bool needs_balancing(const Pencil<T, View>& pencil, const PencilSizes& sizes, T* spare) {
    using R = Real<T>;
    const Index n = pencil.order();
    if (n < 2 || sizes.norms[0] == 0 || sizes.norms[1] == 0) return false;
    const auto unit_a = static_cast<R>(sizes.units[0]);
    const auto unit_b = static_cast<R>(sizes.units[1]);
    const auto weight = static_cast<R>(abs_squared(sizes.norms[0] / sizes.norms[1]));
    const std::span<R> rows(reinterpret_cast<R*>(spare), n);
    R* terms = rows.data() + n;
    std::ranges::fill(rows, 0);
    R least = std::numeric_limits<R>::max();
    R most = 0;
    for_each_column(pencil.a, [&](Index j) {
        const T* a = pencil.a.column(j);
        const T* b = pencil.b.column(j);
        for (Index i = 0; i < n; ++i)
            rows[i] += terms[i] = abs_squared(a[i] * unit_a) + weight * abs_squared(b[i] * unit_b);
        const R sum = sum_over_parts(terms, n, [](R x) { return x; });
        least = std::min(least, sum);
        most = std::max(most, sum);
    });
    add_up(pencil.a, rows);
    const auto [least_row, greatest_row] = std::ranges::minmax(rows);
    const auto limit = static_cast<R>(abs_squared(balancing::widest_spread));
    return greatest(pencil.a, most) > limit * -greatest(pencil.a, -least) || greatest_row > limit * least_row;
}

template <class T, template <class> class View>
Balance<T, View>::Balance(Arena& arena, Index order)
    : order_(order),
      rows_(arena.take<double>(order)),
      columns_(arena.take<double>(order)),
      sums_(arena.take<double>(order)) {}

// Without the weights.
template <class T, template <class> class View>
std::array<double, 2> Balance<T, View>::scaled_norms(const Pencil<T, View>& pencil) const {
    std::array<double, 2> norms{};
    for (const int k : {0, 1}) {
        const View<T> m = k == 0 ? pencil.a : pencil.b;
        std::fill_n(sums_, order_, 0);
        for_each_column(m, [&](Index j) {
            const T* x = m.column(j);
            for (Index i = 0; i < order_; ++i)
                sums_[i] += balancing::square_of(x[i], units_[k], rows_[i], columns_[j]);
        });
        norms[k] = std::sqrt(total(m, sum_over_parts(sums_, order_, [](double x) { return x; })));
    }
    return norms;
}

template <class T, template <class> class View>
void Balance<T, View>::sweep(const Pencil<T, View>& pencil) {
    const auto add_column = [&](Index j) {
        const T* a = pencil.a.column(j);
        const T* b = pencil.b.column(j);
        const double in_a = weights_[0] * columns_[j];
        const double in_b = weights_[1] * columns_[j];
        for (Index i = 0; i < order_; ++i) {
            sums_[i] += balancing::square_of(a[i], units_[0], rows_[i], in_a) +
                        balancing::square_of(b[i], units_[1], rows_[i], in_b);
        }
    };
    std::fill_n(sums_, order_, 0);
    for_each_column(pencil.a, add_column);
    add_up(pencil.a, std::span(sums_, order_));
    for (Index i = 0; i < order_; ++i) rows_[i] *= balancing::factor_for(sums_[i]);
    for_each_column(pencil.a, [&](Index j) {
        std::fill_n(sums_, order_, 0);
        add_column(j);
        columns_[j] *= balancing::factor_for(sum_over_parts(sums_, order_, [](double x) { return x; }));
    });
    share_by_column(pencil.a, columns_);
}

template <class T, template <class> class View>
std::array<double, 2> Balance<T, View>::iterate(const Pencil<T, View>& pencil, const PencilSizes& sizes) {
    units_ = sizes.units;
    std::fill_n(rows_, order_, 1);
    std::fill_n(columns_, order_, 1);
    std::array<double, 2> norms = sizes.norms;
    for (int k = 0; k < balancing::sweeps; ++k) {
        weights_ = {1 / norms[0], 1 / norms[1]};
        sweep(pencil);
        if (k + 1 == balancing::sweeps) {
            std::transform(rows_, rows_ + order_, rows_, balancing::nearest_power);
            std::transform(columns_, columns_ + order_, columns_, balancing::nearest_power);
        }
        norms = scaled_norms(pencil);
    }
    return norms;
}

template <class T, template <class> class View>
bool Balance<T, View>::find_factors(const Pencil<T, View>& pencil, const PencilSizes& sizes, Real<T>* rows,
                                    Real<T>* columns) {
    constexpr int widest = std::min(std::numeric_limits<Real<T>>::max_exponent - 2, 500);
    const int common = balancing::common_exponent(sizes, iterate(pencil, sizes));
    const auto [least, most] = std::ranges::minmax(std::span(rows_, order_));
    const int middle = (exponent_of(least) + exponent_of(most)) / 2;
    for (Index i = 0; i < order_; ++i) {
        const int of_row = exponent_of(rows_[i]) - middle;
        const int of_column = exponent_of(columns_[i]) + middle + common;
        if (std::max(std::abs(of_row), std::abs(of_column)) > widest) return false;
        rows[i] = static_cast<Real<T>>(std::ldexp(1.0, of_row));
        columns[i] = static_cast<Real<T>>(std::ldexp(1.0, of_column));
    }
    return true;
}

template <class T, template <class> class View>
void Balance<T, View>::apply(const Pencil<T, View>& pencil, const PencilSizes& sizes) {
    const std::array<double, 2> norms = iterate(pencil, sizes);
    for (const int k : {0, 1}) {
        const View<T> m = k == 0 ? pencil.a : pencil.b;
        weights_[k] = normalizer(norms[k]);
        for_each_column(m, [&](Index j) {
            T* x = m.column(j);
            const double factor = weights_[k] * columns_[j];
            for (Index i = 0; i < order_; ++i)
                x[i] = static_cast<T>(Wide<T>(x[i]) * units_[k] * rows_[i] * factor);
        });
    }
    // Neither alpha nor beta is to exceed the norm of its matrix.
    const int common = balancing::common_exponent(sizes, norms);
    for (const int k : {0, 1}) shifts_[k] = common - exponent_of(units_[k]) - exponent_of(weights_[k]);
}

template <class T, template <class> class View>
void Balance<T, View>::undo(const Eigenvalues<T>& values) const {
    using R = Real<T>;
    constexpr int lowest = std::numeric_limits<R>::min_exponent;
    constexpr int highest = std::numeric_limits<R>::max_exponent - 2;
    for (Index j = 0; j < order_; ++j) {
        const std::complex<double> alpha = values.alpha_at(j);
        const double beta = std::real(values.beta[j]);
        if (is_nan(beta)) continue;
        const int of_alpha = shifts_[0] + exponent_of(magnitude(alpha));
        const int of_beta = shifts_[1] + exponent_of(beta);
        const auto [smaller, larger] =
            std::minmax({alpha != 0.0 ? of_alpha : of_beta, beta != 0 ? of_beta : of_alpha});
        const int more = std::min(std::max(0, lowest - smaller), highest - larger);
        values.set(j, times_power(alpha, shifts_[0] + more), std::ldexp(beta, shifts_[1] + more));
        if constexpr (!is_complex<T>) {
            if (alpha.imag() != 0)
                values.imaginary[j] = values.visible(std::copysign(values.imaginary[j], alpha.imag()));
        }
    }
}

template <class T, template <class> class View>
void Balance<T, View>::undo(const Pencil<T>& pencil, const Eigenvalues<T>& values) const {
    scale_vectors(pencil.q, rows_, values);
    scale_vectors(pencil.z, columns_, values);
}

}  // namespace hesstri
