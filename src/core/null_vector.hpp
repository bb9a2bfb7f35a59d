// How near a triangular matrix is to a singular one. Its diagonal need not show that: two entries of 1e-8 may
// stand for one singular value of 1e-16.
#pragma once

#include "core/norms.hpp"

namespace hesstri {

// One step of inverse iteration, in O(n^2). Stores in x a vector of length 1 that the upper triangle of r
// nearly annihilates, and returns |r x| times `unit`, which must bring r's largest entry near 1 or under it.
template <class T>
double find_null_vector(MatrixView<T> r, Real<T> unit, T* x) {
    using R = Real<T>;
    const Index n = r.cols;
    const MatrixView<T> all{x, n, 1, n};
    double right_side = 1;  // its length; it shrinks whenever x is scaled down
    const auto divide = [&](Index j, T numerator, T diagonal) {
        x[j] = quotient(numerator, magnitude(diagonal) > ulp<T> * ulp<T> ? diagonal : T{ulp<T> * ulp<T>});
        if (magnitude(x[j]) < safe_large<R>) return;
        const R factor = normalizer(magnitude(x[j]));
        scale_matrix(all, T{factor});
        right_side *= factor;
    };
    const auto normalize = [&] {
        const double length = frobenius_norm(all, n);
        scale_matrix(all, T{static_cast<R>(1 / length)});
        return length;
    };

    // r^H x = e, where each phase of e is the one that makes x grow.
    std::fill_n(x, n, T{});
    for (Index j = 0; j < n; ++j) {
        T sum = 0;
        for (Index i = 0; i < j; ++i) sum -= times(conjugate(r(i, j) * unit), x[i]);
        divide(j, sum + phase_of(sum) * static_cast<R>(right_side), conjugate(r(j, j) * unit));
    }
    normalize();
    right_side = 1;
    for (Index j = n - 1; j >= 0; --j) {
        divide(j, x[j], r(j, j) * unit);
        const T factor = x[j];
        for (Index i = 0; i < j; ++i) x[i] -= times(r(i, j) * unit, factor);
    }
    return right_side / normalize();
}

// Whether the diagonal gives reason to look for one: a few of its entries could multiply to an ulp.
template <class T>
bool may_hide_null_vector(MatrixView<T> r, Real<T> unit) {
    const Real<T> small = std::sqrt(std::sqrt(ulp<T>));
    for (Index j = 0; j < r.cols; ++j) {
        if (magnitude(r(j, j)) * unit < small) return true;
    }
    return false;
}

}  // namespace hesstri
