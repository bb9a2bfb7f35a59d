// Powers of two by their exponents, for products that need not be in range on their way.
#pragma once

#include <cmath>
#include <complex>

namespace hesstri {

// Of the greatest power of two that is not above |x|.
inline int exponent_of(double x) {
    int exponent = 0;
    static_cast<void>(std::frexp(x, &exponent));
    return exponent - 1;
}

inline std::complex<double> times_power(std::complex<double> x, int exponent) {
    return {std::ldexp(x.real(), exponent), std::ldexp(x.imag(), exponent)};
}

}  // namespace hesstri
