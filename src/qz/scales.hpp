// How QZ measures the active block of a pencil, once that is rescaled.
#pragma once

#include "qz/deflation.hpp"
#include "qz/qz.hpp"
#include "update/rescale.hpp"

namespace hesstri {

// Beside the largest entry of B. Shifts are made in double precision, and divide by two such entries.
template <class T>
constexpr double least_beta_to_shift = sizeof(Real<T>) == sizeof(float) ? 0x1p-100 : 0x1p-250;

// From the largest entries of A and B, and the diagonal of B, which has been multiplied by `factor_b`.
// norm_of_b(unit) is the Frobenius norm of B times the unit.
template <class T, class Norm>
Scales<T> scales_for(std::array<Real<T>, 2> largest, MatrixView<T> b, Real<T> factor_b, Norm norm_of_b,
                     QzHints hints) {
    Scales<T> scales{normalizer(largest[0]), normalizer(largest[1])};
    scales.is_balanced = hints.is_balanced;
    scales.set_limits(b, norm_of_b(scales.b), largest[1]);
    const double ceiling = std::max<double>(hints.finite_beta * factor_b, least_beta_to_shift<T> / scales.b);
    for (Real<T>* least : {&scales.least_beta, &scales.least_hidden})
        *least = std::max(least_normal<T>, static_cast<Real<T>>(std::min<double>(*least, ceiling)));
    return scales;
}

// For its fast Givens rotations, in a pencil of this order.
template <class T>
Real<T> least_scale_for(const Scales<T>& scales, Index order) {
    return least_scale_for(std::max({Real<T>{1}, 2 / scales.a, 2 / scales.b}), order);
}

}  // namespace hesstri
