// Real and complex numbers of about 32 digits, each part the sum of two doubles. Needs -ffp-contract=off.
#pragma once

#include <cmath>
#include <complex>

namespace hesstri::testing {

struct Doubled {
    double high = 0;
    double low = 0;

    Doubled(double x = 0) : high(x) {}
    // |small| is at most about an ulp of `large`.
    Doubled(double large, double small) : high(large + small), low(small - (high - large)) {}

    [[nodiscard]] double rounded() const { return high; }
    [[nodiscard]] double size() const { return std::abs(high); }
};

[[gnu::always_inline]] inline Doubled operator-(Doubled x) {
    x.high = -x.high;
    x.low = -x.low;
    return x;
}

// The error is small beside the operands, which is all that backward stability needs.
[[gnu::always_inline]] inline Doubled operator+(Doubled x, Doubled y) {
    const double sum = x.high + y.high;
    const double from_y = sum - x.high;
    return {sum, (x.high - (sum - from_y)) + (y.high - from_y) + (x.low + y.low)};
}

[[gnu::always_inline]] inline Doubled operator*(Doubled x, Doubled y) {
    const double product = x.high * y.high;
    return {product, std::fma(x.high, y.high, -product) + (x.high * y.low + x.low * y.high)};
}

inline Doubled inverse(Doubled x) {
    const double guess = 1 / x.high;
    return {guess, guess * (Doubled(1) + -x * guess).high};
}

struct DoubledComplex {
    Doubled re;
    Doubled im;

    DoubledComplex(Doubled real = {}, Doubled imaginary = {}) : re(real), im(imaginary) {}
    DoubledComplex(std::complex<double> x) : re(x.real()), im(x.imag()) {}

    [[nodiscard]] std::complex<double> rounded() const { return {re.high, im.high}; }
    [[nodiscard]] double size() const { return re.size() + im.size(); }
};

[[gnu::always_inline]] inline DoubledComplex operator-(const DoubledComplex& x) { return {-x.re, -x.im}; }

[[gnu::always_inline]] inline DoubledComplex operator+(const DoubledComplex& x, const DoubledComplex& y) {
    return {x.re + y.re, x.im + y.im};
}

[[gnu::always_inline]] inline DoubledComplex operator*(Doubled x, const DoubledComplex& y) {
    return {x * y.re, x * y.im};
}

[[gnu::always_inline]] inline DoubledComplex operator*(const DoubledComplex& x, const DoubledComplex& y) {
    return {x.re * y.re + -x.im * y.im, x.re * y.im + x.im * y.re};
}

inline DoubledComplex inverse(const DoubledComplex& x) {
    return inverse(x.re * x.re + x.im * x.im) * DoubledComplex(x.re, -x.im);
}

}  // namespace hesstri::testing
