// LAPACK's normalization of an eigenvector: the largest |re| + |im| of an entry is 1.
#pragma once

#include <tuple>

#include "core/matrix.hpp"

namespace hesstri {

// A vector is one column, or two of a real matrix.
template <class T>
void normalize_vector(MatrixView<T> x) {
    using R = Real<T>;
    const MatrixView<R> reals{reinterpret_cast<R*>(x.data), x.rows * parts<T>, x.cols, x.ld * parts<T>};
    const R* second = is_complex<T> ? reals.data + 1 : reals.column(x.cols - 1);
    const auto size_at = [&](Index i) {
        return std::abs(reals.data[i * parts<T>]) + std::abs(second[i * parts<T>]);
    };
    R even = size_at(x.rows - 1);
    R odd = 0;
    for (Index i = 0; i + 1 < x.rows; i += 2)
        std::tie(even, odd) = std::pair{std::max(even, size_at(i)), std::max(odd, size_at(i + 1))};
    const R size = std::max(even, odd) * (second == reals.data ? R(0.5) : 1);
    if (size > least_normal<T>) scale_matrix(reals, 1 / size);
}

}  // namespace hesstri
