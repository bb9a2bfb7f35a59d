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

// Whether QZ may return worse eigenvalues after reflectors than after rotations. Both are backward
// stable, but a rotation mixes only two neighbours, and none where the entry is zero already, so
// it keeps small entries and exact zeros apart from large ones for longer. docs/accuracy.md has
// the rule and the measurements behind it. B is upper triangular.
template <class T>
bool is_delicate(MatrixView<T> a, MatrixView<T> b);

}  // namespace hesstri
