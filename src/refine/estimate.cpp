#include "refine/estimate.hpp"

#include "core/exponent.hpp"
#include "refine/doubled.hpp"

namespace hesstri {
namespace {

// A disc that takes in so much of the sphere says nothing.
constexpr double widest_radius = 0.25;

// x / divisor + more, rounded once.
double quotient_plus(double x, double divisor, double more) {
    const double rounded = x / divisor;
    Doubled remainder{x};
    remainder.add_product(-divisor, {rounded});
    return rounded + (remainder.rounded() + more) / divisor;
}

// x 2^exponent / divisor, or infinity if that is near the end of R's range.
template <class R>
double scaled_quotient(double x, int exponent, double divisor) {
    if (x == 0) return 0;
    const int of_result = exponent + exponent_of(x) - exponent_of(divisor);
    if (of_result > std::numeric_limits<R>::max_exponent - 4) return no_bound;
    return std::ldexp(std::ldexp(x, -exponent_of(x)) / std::ldexp(divisor, -exponent_of(divisor)), of_result);
}

}  // namespace

// Beta becomes a power of two, so that the caller's quotient is exact.
template <class T>
void improve_value(const Estimate& estimate, int exponent, const Eigenvalues<T>& values, Index j) {
    const bool is_pair = values.width_at(j) == 2;
    Number alpha = values.alpha_at(j);
    double beta = std::real(values.beta[j]);
    if (estimate.is_better) {
        const int of_beta = exponent_of(beta);
        const double digits = std::ldexp(beta, -of_beta);
        const Number more = quotient(estimate.delta * abs_squared(estimate.length()),
                                     estimate.beta - times(estimate.delta, conjugate(estimate.alpha)));
        const Number better = times_power({quotient_plus(estimate.alpha.real(), digits, more.real()),
                                           quotient_plus(estimate.alpha.imag(), digits, more.imag())},
                                          of_beta - exponent_of(estimate.beta) + exponent);
        alpha = is_pair ? Number{better.real(), std::max(std::abs(better.imag()), 0x1p-1074)} : better;
        beta = std::ldexp(1.0, of_beta);
    }
    values.set(j, alpha, beta);
    if (is_pair) values.set(j + 1, conjugate(alpha), beta);
}

template <class T>
Real<T> radius_of(const Estimate& estimate, bool is_improved, int exponent, const Eigenvalues<T>& values,
                  Index j) {
    using R = Real<T>;
    constexpr R infinity = std::numeric_limits<R>::infinity();
    constexpr double grain = std::numeric_limits<R>::denorm_min();
    const bool has_moved = is_improved && estimate.is_better;
    const double radius = estimate.radius + (has_moved ? 0 : 1.0625 * modulus(estimate.delta));
    if (!(radius < widest_radius)) return infinity;
    const double beta = std::real(values.beta[j]);
    if (beta == 0) return static_cast<R>(scaled_quotient<R>(radius * (1 + ulp<T>), -exponent, 1) + grain);

    const double denominator =
        modulus(estimate.beta - (has_moved ? times(estimate.delta, conjugate(estimate.alpha)) : 0));
    const double nearest = denominator - radius * modulus(estimate.alpha);
    if (nearest <= denominator / 2) return infinity;
    // The rounding of alpha, of the caller's quotient, and of whatever that is compared with. QZ rounds the
    // two values of a pair differently.
    const double size = modulus(values.alpha_at(j));
    const double rounding = (values.width_at(j) == 2 && !is_improved ? 4 : 2) * ulp<T> + grain / beta;
    return static_cast<R>(
        (scaled_quotient<R>(radius * abs_squared(estimate.length()) / nearest, exponent, denominator) +
         scaled_quotient<R>(size * rounding + grain, 0, beta)) *
        (1 + ulp<T>)+grain);
}

#define INSTANTIATE(T)                                                                  \
    template void improve_value<T>(const Estimate&, int, const Eigenvalues<T>&, Index); \
    template Real<T> radius_of<T>(const Estimate&, bool, int, const Eigenvalues<T>&, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
