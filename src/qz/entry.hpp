// Where a sweep begins.
//
// In a pencil that is graded upwards, the shifts dwarf the first rows. A bulge that enters there is far under
// rounding, underflows on its way, and arrives without its shifts. It may as well enter at the last row where
// it is still under rounding: what it would fill in to the left of that row is negligible.
#pragma once

#include "qz/shifts.hpp"

namespace hesstri {

// Whether the rotations for this first column differ from the identity by rounding alone.
template <class T>
bool is_faint(const std::array<T, 3>& column) {
    return magnitude(column[1]) + magnitude(column[2]) <= ulp<T> * magnitude(column[0]);
}

// Judges from the diagonals alone whether a bulge with shifts of this size would be faint at row i.
template <class T>
bool looks_faint(MatrixView<T> a, MatrixView<T> b, Index i, double shift, const Scales<T>& scales) {
    return 4 * (double{magnitude(a(i + 1, i))} * scales.a) <=
           ulp<T> * shift * (double{magnitude(b(i, i))} * scales.b);
}

// The last such row that leaves so many for the sweep, or the first of the block.
template <class T>
Index entry_row(MatrixView<T> a, MatrixView<T> b, Range block, Index least_rows, double shift,
                const Scales<T>& scales) {
    Index row = std::max(block.begin, block.end - least_rows);
    while (row > block.begin && !looks_faint(a, b, row, shift, scales)) --row;
    return row;
}

// Goes up from rows.end until the first column is faint indeed, but not beyond rows.begin.
template <class T>
Index faint_row_from(MatrixView<T> a, MatrixView<T> b, Range rows, const Shift& shift,
                     const Scales<T>& scales) {
    while (!rows.empty() && !is_faint(first_column(a, b, rows.end, shift, scales))) --rows.end;
    return rows.end;
}

inline double least_size(const Shift& shift) {
    return shift.degree == 1 ? magnitude(shift.first)
                             : std::min(magnitude(shift.first), magnitude(shift.second));
}

}  // namespace hesstri
