// The test ratios of a decomposition, in the manner of LAPACK's tests: 1-norms, in units of n ulp.
#pragma once

#include "support/dense.hpp"

namespace hesstri::support {

constexpr double ratio_limit = 10;

struct Ratios {
    double a = 0;  // |A - Q H Z^H| / (n |A| ulp)
    double b = 0;
    double q = 0;  // |I - Q Q^H| / (n ulp)
    double z = 0;

    [[nodiscard]] double worst() const { return std::max({a, b, q, z}); }
};

// A ratio is infinite if the result is not finite. As in LAPACK, a norm under the smallest normal
// number counts as that number.
template <class T>
Ratios test_ratios(const Pair<T>& original, const Decomposition<T>& result);

// By elimination in double precision.
template <class T>
Wide<T> determinant(const Matrix<T>& m);

}  // namespace hesstri::support
