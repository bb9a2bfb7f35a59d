// Shifts, and the columns by which they enter a sweep.
#pragma once

#include <tuple>

#include "qz/deflation.hpp"

namespace hesstri {

// What one bulge carries. In a real pencil that is a conjugate pair, two real shifts, or one.
struct Shift {
    std::complex<double> first;
    std::complex<double> second;
    Index degree;
};

// The 2 x 2 block at row i, scaled. B's diagonal is kept from zero.
template <class T>
struct ScaledBlock {
    using W = Wide<T>;

    W a00, a01, a10, a11, b00, b01, b11;

    ScaledBlock(MatrixView<T> a, MatrixView<T> b, Index i, const Scales<T>& scales) {
        const auto of_a = [&](Index row, Index column) {
            return W{a(i + row, i + column)} * double{scales.a};
        };
        const auto of_b = [&](T x) { return W{x} * double{scales.b}; };
        const auto beta = [&](Index j) {
            return of_b(magnitude(b(j, j)) < scales.least_beta / 2 ? T{scales.least_beta} : b(j, j));
        };
        std::tie(a00, a01, a10, a11) = std::tuple{of_a(0, 0), of_a(0, 1), of_a(1, 0), of_a(1, 1)};
        std::tie(b00, b01, b11) = std::tuple{beta(i), of_b(b(i, i + 1)), beta(i + 1)};
    }

    // The one that is nearer to a11 / b11 comes first. They are found as offsets from the smaller ratio on
    // the diagonal, as Moler and Stewart do.
    [[nodiscard, gnu::flatten]] Shift eigenvalues() const {
        const W upper = quotient(a00, b00);
        const W lower = quotient(a11, b11);
        const W origin = magnitude(upper) < magnitude(lower) ? upper : lower;
        const W below = quotient(a10, b00);
        const W above = quotient(a01 - times(origin, b01), b11);
        const W mean = ((upper - origin) + (lower - origin) - times(below, quotient(b01, b11))) / 2.0;
        // Most blocks need no scaling, whose square roots and divisions would double the wait for a shift.
        if (!needs_scaling(magnitude(mean)) && !needs_scaling(magnitude(below)) &&
            !needs_scaling(magnitude(above)))
            return roots(origin, lower, mean, times(below, above), 1);
        const double size =
            std::max(magnitude(mean), std::sqrt(magnitude(below)) * std::sqrt(magnitude(above)));
        if (size < least_normal<double>) return {origin, origin, 1};
        return roots(origin, lower, mean, times(below / size, above), size);
    }

    // `product` has been divided by `size`.
    [[gnu::always_inline]] static Shift roots(W origin, W lower, W mean, W product, double size) {
        const W square = times(mean / size, mean / size) + product / size;
        W root;
        if constexpr (is_complex<T>) {
            root = square_root(square);
        } else {
            root = std::sqrt(std::abs(square));
            if (square < 0) return {{origin + mean, size * root}, {origin + mean, -size * root}, 2};
        }
        const W large = mean / size + (std::real(times(conjugate(root), mean)) < 0 ? -root : root);
        const W one = origin + size * large;
        const W other = origin - quotient(product, large);
        return magnitude(one - lower) < magnitude(other - lower) ? Shift{one, other, 1}
                                                                 : Shift{other, one, 1};
    }

    // A shift near the last eigenvalue, in a direction that shares no symmetry with the pencil.
    [[nodiscard]] Shift exceptional(Index number) const {
        const double tangent = 0.3 + 0.618034 * static_cast<double>(number % 7);
        const std::complex<double> direction =
            phase_of(std::complex<double>{1 - tangent * tangent, 2 * tangent});
        const std::complex<double> shift =
            quotient(a11, b11) + direction * (0.9 * modulus(quotient(a10, b00)));
        return {shift, conjugate(shift), is_complex<T> ? 1 : 2};
    }
};

// A power of two that brings a size near enough to 1.
[[gnu::always_inline]] inline double unit_for(double size) {
    if (size > 0x1p-12 && size < 0x1p12) [[likely]]
        return 1;
    return normalizer(size);
}

// A multiple of the first column of the product of (A / B - shift), for the unreduced block that begins at
// row i.
template <class T>
std::array<T, 3> first_column(MatrixView<T> a, MatrixView<T> b, Index i, const Shift& shift,
                              const Scales<T>& scales) {
    using W = Wide<T>;
    const ScaledBlock<T> x(a, b, i, scales);
    std::array<W, 3> column{};
    if constexpr (is_complex<T>) {
        column = {x.a00 - times(shift.first, x.b00), x.a10, 0};
    } else if (shift.degree == 1) {
        column = {x.a00 - shift.first.real() * x.b00, x.a10, 0};
    } else {
        // m is A / B.
        const double m00 = x.a00 / x.b00;
        const double m10 = x.a10 / x.b00;
        const double m01 = (x.a01 - m00 * x.b01) / x.b11;
        const double m11 = (x.a11 - m10 * x.b01) / x.b11;
        const double m21 = double{a(i + 2, i + 1)} * scales.a / x.b11;
        const double unit = unit_for(sum_of_parts(m00 - shift.second) + std::abs(m10));
        column = {times(m00 - shift.first, (m00 - shift.second) * unit).real() + m01 * (m10 * unit),
                  m10 * unit * ((m00 - shift.first.real()) + (m11 - shift.second.real())), m10 * unit * m21};
    }
    const double unit =
        unit_for(std::max({magnitude(column[0]), magnitude(column[1]), magnitude(column[2])}));
    return {static_cast<T>(column[0] * unit), static_cast<T>(column[1] * unit),
            static_cast<T>(column[2] * unit)};
}

}  // namespace hesstri
