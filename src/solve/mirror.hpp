// The mirror image of a pencil: the adjoint, with rows and columns in reverse order. It exchanges left and
// right, and keeps a triangular matrix upper triangular.
#pragma once

#include "core/columns.hpp"

namespace hesstri {

template <class View>
void reverse_rows(const View& m) {
    for_each_column(m, [&](Index j) { std::reverse(m.column(j), m.column(j) + m.rows); });
}

template <class View>
void reverse_columns(const View& m) {
    for (Index j = 0; j < m.cols / 2; ++j) swap_columns(m, j, m.cols - 1 - j);
}

// Of A and B.
template <class AnyPencil>
void reverse(const AnyPencil& pencil) {
    for (const auto& m : {pencil.a, pencil.b}) {
        reverse_rows(m);
        reverse_columns(m);
    }
}

// For a square matrix, or one without rows.
template <class T>
void take_adjoint(MatrixView<T> m) {
    if (m.empty()) return;
    transpose_in_place(m);
    for (Index j = 0; is_complex<T> && j < m.cols; ++j)
        std::transform(m.column(j), m.column(j) + m.rows, m.column(j), conjugate<T>);
}

template <class View>
void mirror(const View& m) {
    take_adjoint(m);
    reverse_rows(m);
    reverse_columns(m);
}

}  // namespace hesstri
