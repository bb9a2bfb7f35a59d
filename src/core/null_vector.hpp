// How near a triangular matrix is to a singular one. Its diagonal need not show that: two entries of 1e-8 may
// stand for one singular value of 1e-16.
#pragma once

#include "core/columns.hpp"
#include "core/norms.hpp"

namespace hesstri {

// Inverse iteration towards the least singular vectors of an upper triangle, in O(n^2) a step. Each step
// leaves x with length 1, and returns the length of its image, for the matrix times `unit`.
template <class T, template <class> class View = MatrixView>
class NullVector {
    using R = Real<T>;

public:
    // `unit` must bring r's largest entry near 1, or under it.
    NullVector(View<T> r, R unit, T* x) : r_(r), unit_(unit), x_(x) {}

    // From no start: the phases of the right side are chosen to make x grow.
    double find_right() {
        std::fill_n(x_, r_.cols, T{});
        solve_adjoint(true);
        return left_to_right();
    }

    double right_to_left() { return solve_adjoint(false); }

    double left_to_right() {
        right_side_ = 1;
        in_turn(r_, Turn::from_last, {bytes_at(x_, r_.cols), bytes_at(&right_side_)}, [&](Index j) {
            const T* column = r_.column(j);
            divide(j, x_[j], column[j] * unit_);
            const T factor = x_[j];
            for (Index i = 0; i < j; ++i) x_[i] -= times(column[i] * unit_, factor);
        });
        return normalize();
    }

private:
    double solve_adjoint(bool chooses) {
        right_side_ = 1;
        in_turn(r_, Turn::from_first, {bytes_at(x_, r_.cols), bytes_at(&right_side_)}, [&](Index j) {
            const T* column = r_.column(j);
            T sum = x_[j];
            for (Index i = 0; i < j; ++i) sum -= times(conjugate(column[i] * unit_), x_[i]);
            if (chooses) sum += phase_of(sum) * static_cast<R>(right_side_);
            divide(j, sum, conjugate(column[j] * unit_));
        });
        return normalize();
    }

    void divide(Index j, T numerator, T diagonal) {
        x_[j] = quotient(numerator, magnitude(diagonal) > ulp<T> * ulp<T> ? diagonal : T{ulp<T> * ulp<T>});
        if (magnitude(x_[j]) < safe_large<R>) return;
        const R factor = normalizer(magnitude(x_[j]));
        scale_matrix(all(), T{factor});
        right_side_ *= factor;
    }

    double normalize() {
        const double length = frobenius_norm(all(), r_.cols);
        scale_matrix(all(), T{static_cast<R>(1 / length)});
        return right_side_ / length;
    }

    [[nodiscard]] MatrixView<T> all() const { return {x_, r_.cols, 1, r_.cols}; }

    View<T> r_;
    R unit_;
    T* x_;
    double right_side_ = 1;  // its length; it shrinks whenever x is scaled down
};

// Whether the diagonal gives reason to look for one: a few of its entries could multiply to an ulp.
template <class T, template <class> class View>
bool may_hide_null_vector(View<T> r, Real<T> unit) {
    const Real<T> small = std::sqrt(std::sqrt(ulp<T>));
    const auto diagonal = diagonal_of(r);
    for (Index j = 0; j < r.cols; ++j) {
        if (magnitude(diagonal(j)) * unit < small) return true;
    }
    return false;
}

}  // namespace hesstri
