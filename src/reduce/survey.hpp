// What can be learnt about a pencil in O(n^2).
#pragma once

#include "core/matrix.hpp"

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

}  // namespace hesstri
