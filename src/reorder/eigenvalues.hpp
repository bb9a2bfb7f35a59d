// Reading the eigenvalues off a Schur form.
#pragma once

#include "reorder/pair.hpp"

namespace hesstri {

// LAPACK's arrays for them.
template <class T>
struct Eigenvalues {
    T* alpha;      // ALPHA, or ALPHAR
    T* imaginary;  // ALPHAI; null for a complex pencil
    T* beta;

    void set(Index j, std::complex<double> numerator, double denominator) const {
        if constexpr (is_complex<T>) {
            alpha[j] = static_cast<T>(numerator);
        } else {
            alpha[j] = static_cast<T>(numerator.real());
            imaginary[j] = static_cast<T>(numerator.imag());
        }
        beta[j] = static_cast<Real<T>>(denominator);
    }
};

// The two models scale a complex pair differently.
enum class PairScaling {
    as_in_complex_form,  // the diagonal of the block's complex Schur form
    exact_conjugates,
};

// For these rows, in which B's diagonal is real. A and B are to be multiplied by their factors.
template <class T>
void read_eigenvalues(MatrixView<T> a, MatrixView<T> b, Range rows, PairScaling scaling,
                      const Eigenvalues<T>& values, double a_factor = 1, double b_factor = 1) {
    const auto set = [&](Index j, std::complex<double> alpha, double beta) {
        values.set(j, alpha * a_factor, beta * b_factor);
    };
    for (Index j = rows.begin; j < rows.end; ++j) {
        if constexpr (!is_complex<T>) {
            if (block_size_at(a, j, rows.end) == 2) {
                auto corner = Corner<double>::of(a, b, j, 2, 0);
                std::optional<PairEigenvalue> pair =
                    corner.b(0, 1) == 0 ? pair_eigenvalue(corner, ulp<T>) : std::nullopt;
                if (!pair) {  // it is not in standard form
                    standardize_pair(corner, 0, 0);
                    pair = pair_eigenvalue(corner, ulp<T>);
                }
                const double skew = pair && scaling == PairScaling::as_in_complex_form ? pair->skew : 1;
                pair ? set(j, pair->alpha * skew, pair->beta * skew)
                     : set(j, corner.a(0, 0) / corner.a_scale, corner.b(0, 0) / corner.b_scale);
                ++j;
                pair ? set(j, conjugate(pair->alpha) / skew, pair->beta / skew)
                     : set(j, corner.a(1, 1) / corner.a_scale, corner.b(1, 1) / corner.b_scale);
                continue;
            }
        }
        set(j, a(j, j), std::real(b(j, j)));
    }
}

}  // namespace hesstri
