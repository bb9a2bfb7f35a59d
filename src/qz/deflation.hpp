// What QZ may neglect.
#pragma once

#include "core/norms.hpp"

namespace hesstri {

// The sizes of the part of the pencil that is being solved.
template <class T>
struct Scales {
    using R = Real<T>;

    R a;  // powers of two that bring A and B near 1; shifts are eigenvalues of the pencil so scaled
    R b;
    R least_beta = 0;    // a diagonal entry of B that is no larger counts as zero
    R least_hidden = 0;  // and so does a singular value, after an infinite eigenvalue
    bool is_balanced = false;

    // The first is xHGEQZ's. Hidden null vectors are orthogonal, so the second adds at most 8 to a test
    // ratio. But a B with more entries just above the first than under it is graded, and its small values are
    // meant. Only B's diagonal is read; `norm` is its Frobenius norm times b.
    void set_limits(MatrixView<T> triangle, double norm, R largest) {
        least_beta = static_cast<R>(ulp<T> * norm / b);
        least_hidden = least_beta * std::min<R>(8, 2 * std::sqrt(static_cast<R>(triangle.cols)));
        Index excess = 0;
        for (Index j = 0; j < triangle.cols; ++j) {
            const R size = magnitude(triangle(j, j));
            if (size / 1024 <= least_beta) excess += size <= least_beta ? -1 : 1;
        }
        if (excess > 0) least_beta = least_hidden = ulp<T> * largest;
    }

    [[nodiscard]] bool is_infinite(T beta) const {
        return magnitude(beta) <= least_beta && modulus(beta) <= least_beta;
    }
};

// Whether A(i, i - 1) is small beside its neighbours on the diagonal, or under `least`. An undamped
// vibration keeps those at zero; the next entry of the subdiagonal then stands in.
template <class T>
bool is_negligible(MatrixView<T> a, Index i, Index end, Real<T> least) {
    Real<T> size = sum_of_parts(a(i, i)) + sum_of_parts(a(i - 1, i - 1));
    if (size == 0 && i + 1 < end) size = sum_of_parts(a(i + 1, i));
    return sum_of_parts(a(i, i - 1)) <= std::max(least, ulp<T> * size);
}

// The last of the blocks into which these rows fall. Zeroes the entry that cuts it off.
template <class T>
Range last_unreduced_block(MatrixView<T> a, Range rows, Real<T> least = least_normal<T>) {
    Index first = rows.end - 1;
    while (first > rows.begin && !is_negligible(a, first, rows.end, least)) --first;
    if (first > rows.begin) a(first, first - 1) = 0;
    return {first, rows.end};
}

}  // namespace hesstri
