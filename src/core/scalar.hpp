// What the four precisions have in common.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "core/precisions.hpp"

namespace hesstri {

template <class T>
using Real = decltype(std::real(T{}));

template <class T>
constexpr bool is_complex = !std::is_same_v<T, Real<T>>;

// Real numbers per scalar.
template <class T>
constexpr int parts = is_complex<T> ? 2 : 1;

// The double precision type of the same field.
template <class T>
using Wide = std::conditional_t<is_complex<T>, std::complex<double>, double>;

// The distance from 1 to the next number, and the smallest normal one.
template <class T>
constexpr Real<T> ulp = std::numeric_limits<Real<T>>::epsilon();
template <class T>
constexpr Real<T> least_normal = std::numeric_limits<Real<T>>::min();

// LAPACK's letter for the precision.
template <class T>
constexpr char precision_letter = sizeof(Real<T>) == sizeof(float) ? (is_complex<T> ? 'c' : 's')
                                                                   : (is_complex<T> ? 'z' : 'd');

template <class T>
T conjugate(T x) {
    if constexpr (is_complex<T>) {
        return {x.real(), -x.imag()};
    } else {
        return x;
    }
}

template <class T>
bool is_nan(T x) {
    return std::isnan(std::real(x)) || std::isnan(std::imag(x));
}

// a * b without std::complex's library call to recover infinities.
template <class T>
T times(T a, T b) {
    if constexpr (is_complex<T>) {
        return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
    } else {
        return a * b;
    }
}

template <class T>
Real<T> abs_squared(T x) {
    if constexpr (is_complex<T>) {
        return x.real() * x.real() + x.imag() * x.imag();
    } else {
        return x * x;
    }
}

// |x| within a factor of sqrt(2); it cannot overflow.
template <class T>
Real<T> magnitude(T x) {
    if constexpr (is_complex<T>) {
        return std::max(std::abs(x.real()), std::abs(x.imag()));
    } else {
        return std::abs(x);
    }
}

// |re| + |im|, by which LAPACK measures a complex number.
template <class T>
Real<T> sum_of_parts(T x) {
    if constexpr (is_complex<T>) {
        return std::abs(x.real()) + std::abs(x.imag());
    } else {
        return std::abs(x);
    }
}

// Between these bounds a fourth power is a normal number, so sums of squares need no scaling.
template <class R>
constexpr R safe_small = sizeof(R) == sizeof(float) ? R(0x1p-30) : R(0x1p-250);
template <class R>
constexpr R safe_large = 1 / safe_small<R>;

template <class R>
bool needs_scaling(R size) {
    return size < safe_small<R> || size > safe_large<R>;
}

// A normal power of two that brings `size` near 1; 1 if size is zero or not finite.
template <class R>
R normalizer(R size) {
    if (size == 0 || !std::isfinite(size)) return 1;
    using Bits = std::conditional_t<sizeof(R) == sizeof(float), std::int32_t, std::int64_t>;
    constexpr int shift = std::numeric_limits<R>::digits - 1;
    constexpr Bits bias = std::numeric_limits<R>::max_exponent - 1;
    const Bits exponent = (std::bit_cast<Bits>(std::abs(size)) >> shift) - bias;
    return std::bit_cast<R>((bias - std::clamp<Bits>(exponent, 1 - bias, bias - 1)) << shift);
}

// x / |x|; 1 if x is zero or not finite.
template <class T>
T phase_of(T x) {
    if (x == T{} || is_nan(x) || std::isinf(magnitude(x))) return 1;
    if (needs_scaling(magnitude(x))) x *= normalizer(magnitude(x));
    return x / std::sqrt(abs_squared(x));
}

// The next three stand in for libm's, which a host need not have.
template <class T>
Real<T> modulus(T x) {
    if (!is_complex<T> || std::isinf(magnitude(x))) return magnitude(x);
    if (!needs_scaling(magnitude(x))) return std::sqrt(abs_squared(x));
    const Real<T> scale = normalizer(magnitude(x));
    return std::sqrt(abs_squared(x * scale)) / scale;
}

template <class T>
T quotient(T a, T b) {
    if constexpr (is_complex<T>) {
        if (!needs_scaling(magnitude(b))) return times(a, conjugate(b) / abs_squared(b));
        const Real<T> scale = normalizer(magnitude(b));
        return times(a, conjugate(b * scale) / abs_squared(b * scale)) * scale;
    } else {
        return a / b;
    }
}

template <class R>
std::complex<R> square_root(std::complex<R> x) {
    const R larger = std::sqrt((modulus(x) + std::abs(x.real())) / 2);
    if (larger == 0) return 0;
    const R smaller = x.imag() / (2 * larger);
    return x.real() >= 0 ? std::complex<R>{larger, smaller} : std::complex<R>{smaller, larger};
}

}  // namespace hesstri
