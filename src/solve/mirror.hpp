// The mirror image of a pencil: the adjoint, with rows and columns in reverse order. It exchanges left and
// right, and keeps a triangular matrix upper triangular.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

template <class T>
void reverse_rows(MatrixView<T> m) {
    for (Index j = 0; j < m.cols; ++j) std::reverse(m.column(j), m.column(j) + m.rows);
}

template <class T>
void reverse_columns(MatrixView<T> m) {
    for (Index j = 0; j < m.cols / 2; ++j) swap_columns(m, j, m.cols - 1 - j);
}

// For a square matrix, or one without rows.
template <class T>
void take_adjoint(MatrixView<T> m) {
    if (m.empty()) return;
    transpose_in_place(m);
    for (Index j = 0; is_complex<T> && j < m.cols; ++j)
        std::transform(m.column(j), m.column(j) + m.rows, m.column(j), conjugate<T>);
}

template <class T>
void mirror(MatrixView<T> m) {
    take_adjoint(m);
    reverse_rows(m);
    reverse_columns(m);
}

}  // namespace hesstri
