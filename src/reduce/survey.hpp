// What can be learnt about a pencil in O(n^2).
#pragma once

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri {

// The subdiagonals of a square matrix that hold anything but zeros.
template <class T>
Index lower_bandwidth(MatrixView<T> m) {
    Index band = 0;
    for (Index j = 0; j + band + 1 < m.rows; ++j) {
        Index i = m.rows - 1;
        while (i > j + band && m(i, j) == T{}) --i;
        band = i - j;
    }
    return band;
}

// Every method is backward stable, but QZ may return better eigenvalues after some than after others.
// docs/eigenvalues.md has the rules, and the measurements behind them.
struct Findings {
    // Infinite eigenvalues of index 2 or more. QZ finds them by exact zeros, which only one stage keeps.
    bool may_have_jordan_chains = false;
    // Two stages mix each row and column with a whole band of others, and small ones take on the errors of
    // large ones.
    bool is_badly_scaled = false;
    // B is graded, or singular by rows and columns of zeros with index 1. Reflectors would mix those with the
    // rest.
    bool has_small_lines = false;

    [[nodiscard]] bool need_one_stage() const { return may_have_jordan_chains || is_badly_scaled; }
};

struct Questions {
    bool jordan_chains = false;
    bool scaling = false;
    bool grading = false;  // of B
};

// What is not asked is false, and so is all else of a badly scaled pencil. B is upper triangular, and no
// entry of it is larger than `largest_in_b`. Its zeros may serve as workspace meanwhile.
template <class T>
Findings survey(MatrixView<T> a, MatrixView<T> b, Real<T> largest_in_b, Questions questions);

}  // namespace hesstri
