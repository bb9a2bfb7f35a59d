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
            imaginary[j] = numerator.imag() != 0 ? visible(numerator.imag()) : 0;
        }
        beta[j] = static_cast<Real<T>>(denominator);
    }

    [[nodiscard]] std::complex<double> alpha_at(Index j) const {
        if constexpr (is_complex<T>) {
            return alpha[j];
        } else {
            return {alpha[j], imaginary[j]};
        }
    }

    // The columns of the eigenvector that begins at column j.
    [[nodiscard]] Index width_at(Index j) const { return !is_complex<T> && alpha_at(j).imag() != 0 ? 2 : 1; }

    void set_unknown(Index count) const {
        constexpr double nan = std::numeric_limits<double>::quiet_NaN();
        for (Index j = 0; j < count; ++j) set(j, {nan, nan}, nan);
    }

    // Multiplies them. Callers know a pair by its ALPHAI, so that must not underflow to zero.
    void scale(Range rows, Real<T> alpha_factor, Real<T> beta_factor) const {
        for (Index j = rows.begin; (alpha_factor != 1 || beta_factor != 1) && j < rows.end; ++j) {
            alpha[j] *= alpha_factor;
            beta[j] *= beta_factor;
            if constexpr (!is_complex<T>)
                imaginary[j] = imaginary[j] != 0 ? visible(double{imaginary[j]} * alpha_factor) : 0;
        }
    }

    static Real<T> visible(double x) {
        const auto rounded = static_cast<Real<T>>(x);
        return rounded != 0 ? rounded : std::copysign(std::numeric_limits<Real<T>>::denorm_min(), rounded);
    }
};

// xHGEQZ and xTGSEN scale a complex pair differently.
enum class PairScaling {
    as_in_complex_form,  // the diagonal of the block's complex Schur form
    exact_conjugates,
};

// For these rows, in which B's diagonal is real.
template <class T>
void read_eigenvalues(MatrixView<T> a, MatrixView<T> b, Range rows, PairScaling scaling,
                      const Eigenvalues<T>& values) {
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
                pair ? values.set(j, pair->alpha * skew, pair->beta * skew)
                     : values.set(j, corner.a(0, 0) / corner.a_scale, corner.b(0, 0) / corner.b_scale);
                ++j;
                pair ? values.set(j, conjugate(pair->alpha) / skew, pair->beta / skew)
                     : values.set(j, corner.a(1, 1) / corner.a_scale, corner.b(1, 1) / corner.b_scale);
                continue;
            }
        }
        values.set(j, a(j, j), std::real(b(j, j)));
    }
}

}  // namespace hesstri
