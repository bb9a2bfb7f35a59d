// Whether right eigenvectors keep the promise on their residuals.
#pragma once

#include "core/exponent.hpp"
#include "eigenvectors/vectors.hpp"
#include "reorder/eigenvalues.hpp"
#include "schedule/phase.hpp"

namespace hesstri {

// Right eigenvectors of (A, B). Left ones are those of the adjoint pencil, for the conjugate eigenvalues.
template <class T>
struct Eigenpairs {
    MatrixView<T> a;
    MatrixView<T> b;
    std::array<double, 2> units;  // powers of two that bring the largest entries of A and B near 1
    Eigenvalues<T> values;
    bool conjugates;
    MatrixView<T> vectors;

    // Alpha and beta for the matrices times their units. The larger is near 1.
    [[nodiscard]] std::pair<std::complex<double>, double> value_at(Index j) const {
        const std::complex<double> alpha = conjugates ? conjugate(values.alpha_at(j)) : values.alpha_at(j);
        const double beta = std::real(values.beta[j]);
        const int of_alpha = exponent_of(units[0]) + exponent_of(magnitude(alpha));
        const int of_beta = exponent_of(units[1]) + exponent_of(beta);
        const int larger = beta == 0 || (alpha != 0.0 && of_alpha > of_beta) ? of_alpha : of_beta;
        return {times_power(alpha, exponent_of(units[0]) - larger),
                std::ldexp(beta, exponent_of(units[1]) - larger)};
    }

    // Of the vector that begins in column j, given its products with the matrices times their units.
    // `allowed` is per unit of its length, for A and for B.
    [[nodiscard]] bool has_small_residual(Index j, MatrixView<T> ax, MatrixView<T> bx,
                                          std::array<double, 2> allowed) const {
        using Complex = std::complex<double>;
        const MatrixView<T> x = vectors.column_slice({j, j + ax.cols});
        const auto [alpha, beta] = value_at(j);
        double residual = 0;
        double length = 0;
        for (Index i = 0; i < x.rows; ++i) {
            residual += modulus(beta * Complex(entry_of(ax, i)) - times(alpha, Complex(entry_of(bx, i))));
            length += modulus(entry_of(x, i));
        }
        return residual <= length * std::max(beta * allowed[0], modulus(alpha) * allowed[1]);
    }
};

// Flags the first column of each vector for which, in 1-norms,
//
//     |(beta A - alpha B) x| > limit ulp max(|beta| |A|, |alpha| |B|) |x|.
//
// Returns how many they are. Without memory that is all.
template <class T>
Index find_large_residuals(const Eigenpairs<T>& pairs, double limit, std::int32_t* flags,
                           Resources& resources);

}  // namespace hesstri
