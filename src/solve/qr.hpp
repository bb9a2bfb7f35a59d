// The QR factorization of some columns, with exchanges of rows that keep small rows small and zero rows zero.
#pragma once

#include "core/columns.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// The first `columns` of the first matrix become triangular. Its other columns, and the other two matrices
// unless they are empty, take the same transformation from the left.
template <class T, template <class> class View = MatrixView>
struct QrProblem {
    std::array<View<T>, 3> matrices;
    Index columns;

    [[nodiscard]] Index order() const { return matrices[0].rows; }
};

// The end of the rows that are not zero in a column of m; 0 if it has none under its diagonal.
template <class T, template <class> class View>
Index end_of_fill(View<T> m) {
    Index end = 0;
    for_each_column(m, [&](Index j) {
        const T* x = m.column(j);
        Index i = m.rows;
        while (i > std::max(end, j + 1) && x[i - 1] == T{}) --i;
        if (i > j + 1) end = std::max(end, i);
    });
    return greatest(m, end);
}

// Exchanges row i with partners[i], for the first `count` rows in turn.
template <class T>
void exchange_rows(MatrixView<T> m, const std::int32_t* partners, Index count) {
    for_each_slice({0, m.cols}, 8, [&](Range columns) {
        for (Index i = 0; i < count; ++i) {
            if (partners[i] != i) swap_rows(m.column_slice(columns), i, partners[i]);
        }
    });
}

// `spare` has an entry for each row.
template <class T>
void factor_columns(const QrProblem<T>& problem, T* spare, Resources& resources);

template <class T>
Index qr_workspace_bytes(const Pencil<T>& pencil, const Resources& resources);

}  // namespace hesstri
