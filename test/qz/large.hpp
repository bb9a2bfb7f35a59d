// For tests of QZ at orders where a reduction, or the whole residual, would take far longer than QZ.
#pragma once

#include "support/peers.hpp"
#include "support/pencils.hpp"
#include "support/schur.hpp"

namespace hesstri::testing {

using namespace support;

// In a typical_form() of this order, some sweeps start while early deflation goes on.
constexpr Index order_that_looks_ahead = 900;

// It converges like the Hessenberg-triangular form of a random pencil, whose diagonals are norms of columns.
template <class T>
Pair<T> typical_form(Index n) {
    Pair<T> pencil{Matrix<T>(n), Matrix<T>(n)};
    Random random(1);
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i <= j; ++i)
            std::tie(pencil.a(i, j), pencil.b(i, j)) = std::pair{random.normal<T>(), random.normal<T>()};
        pencil.b(j, j) = std::sqrt(static_cast<Real<T>>(n - j));
        if (j > 0) pencil.a(j, j - 1) = pencil.b(j, j);
    }
    return pencil;
}

// |M Z x - Q S x| / (|M Z x| n ulp) for a random x.
template <class T>
double sampled_ratio(const Matrix<T>& m, const Matrix<T>& s, const Decomposition<T>& factors) {
    const Index n = m.order();
    const auto product = [=](const Matrix<T>& left, std::vector<T> x) {
        std::vector<T> y(n);
        gemm<T>('N', 'N', 1, left.view(), {x.data(), n, 1, n}, 0, {y.data(), n, 1, n});
        return y;
    };
    Random random(2);
    std::vector<T> x(n);
    for (T& entry : x) entry = random.normal<T>();
    const std::vector<T> wanted = product(m, product(factors.z, x));
    const std::vector<T> got = product(factors.q, product(s, x));
    double error = 0;
    double size = 0;
    for (Index i = 0; i < n; ++i) {
        error += std::abs(got[i] - wanted[i]);
        size += std::abs(wanted[i]);
    }
    return error / (size * static_cast<double>(n) * ulp<T>);
}

template <class T>
double sampled_ratio(const Pair<T>& pencil, const Schur<T>& s) {
    return std::max(sampled_ratio(pencil.a, s.a, s), sampled_ratio(pencil.b, s.b, s));
}

}  // namespace hesstri::testing
