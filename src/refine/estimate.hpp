// What is known of the error of one eigenvalue.
//
// For a computed (alpha, beta), let M = beta A - alpha B and N = conj(alpha) A + beta B. The true eigenvalue
// is
//
//     (alpha + delta beta, beta - delta conj(alpha)),
//
// where delta is the eigenvalue of (M, N) next to zero. All errors here are in terms of delta, so that large
// and infinite eigenvalues are like any other.
#pragma once

#include "eigenvectors/vectors.hpp"
#include "reorder/eigenvalues.hpp"

namespace hesstri {

constexpr double no_bound = std::numeric_limits<double>::infinity();

// part / whole, but no more than 1.
inline double share_of(double part, double whole) { return part < whole ? part / whole : (part > 0 ? 1 : 0); }

struct Estimate {
    // For the pencil times its units. The larger is near 1.
    Number alpha{};
    double beta = 0;
    // Of the vectors as they were computed.
    double x_length = 0;
    Number slope{};                 // y^H N x
    double first_order = no_bound;  // |y|^T |M x| / |slope|
    // What Newton's method has made of it.
    Number delta{};
    double radius = no_bound;  // about delta
    bool is_better = false;    // than zero, beyond doubt

    [[nodiscard]] double length() const { return std::sqrt(abs_squared(alpha) + beta * beta); }

    // That of the conjugate eigenvalue, if the sign is -1.
    [[nodiscard]] Number alpha_with(double sign) const { return {alpha.real(), sign * alpha.imag()}; }

    // A change of delta by this much, from there, changes the eigenvalue by its own size.
    [[nodiscard]] double scale_at(Number there) const {
        return modulus(alpha + there * beta) * modulus(beta - times(there, conjugate(alpha))) /
               abs_squared(length());
    }
};

// Replaces the eigenvalue in row j by the better one, and a pair by exact conjugates. `exponent` is that of
// B's unit over A's.
template <class T>
void improve_value(const Estimate& estimate, int exponent, const Eigenvalues<T>& values, Index j);

// The radius of the eigenvalue in row j, as it is stored, or of its reciprocal if it is infinite. It is
// 2^exponent times that of the estimate.
template <class T>
Real<T> radius_of(const Estimate& estimate, bool is_improved, int exponent, const Eigenvalues<T>& values,
                  Index j);

}  // namespace hesstri
