// Infinite eigenvalues: a zero on the diagonal of B is pushed to the top of its block, where it splits off.
//
// The topmost goes first. A reduction leaves most of them near the top, and the next link of a chain shows up
// there as soon as the one before is gone, before rounding can hide it.
#pragma once

#include "qz/hidden_infinite.hpp"

namespace hesstri {

// The first of these rows with a zero in B, or their end.
template <class T>
Index first_infinite(MatrixView<T> b, Range rows, const Scales<T>& scales) {
    while (!rows.empty() && !scales.is_infinite(b(rows.begin, rows.begin))) ++rows.begin;
    return rows.begin;
}

// For rows that have just been transformed: an infinite eigenvalue can come to light and split off in one
// step. A tiny entry that the caller has already split off stays as it is. Returns whether there is any.
template <class T>
bool confirm_infinite(MatrixView<T> b, Range rows, const Scales<T>& scales) {
    rows.begin = first_infinite(b, rows, scales);
    for (Index j = rows.begin; j < rows.end; ++j) {
        if (scales.is_infinite(b(j, j))) b(j, j) = 0;
    }
    return !rows.empty();
}

// Moves the zero from row j to row `to`. The entry after it is then zero too, until it moves on.
template <class T>
void push_zero_up(Unblocked<T>& p, Index j, Index to, Index end) {
    for (p.b(j, j) = 0; j > to; --j) {
        const Rotation<T> right = restoring_rotation(p.b(j - 1, j), std::exchange(p.b(j - 1, j - 1), T{}));
        p.mix_columns(j - 1, SmallUnitary<T>::of(right), std::min(end, j + 2), j - 1);
        if (j + 1 < end)
            p.mix_rows(j, SmallUnitary<T>::of(adjoint(eliminate(p.a(j, j - 1), p.a(j + 1, j - 1)))), j,
                       j + 1);
    }
}

// For the first rows of an unreduced block, or all. A zero in the last of them stays unless it `ends_block`.
// Returns whether any has split off.
template <class T>
bool deflate_infinite(Unblocked<T>& p, Range rows, bool ends_block, const Scales<T>& scales) {
    const Index movable_end = ends_block ? rows.end : rows.end - 1;
    for (Index top = rows.begin;; ++top) {
        const Index j = first_infinite(p.b, {top, movable_end}, scales);
        if (j >= movable_end) {
            if (top == rows.begin) return false;
            if (deflate_hidden_infinite(p, {top, rows.end}, ends_block, scales)) continue;
            return true;
        }
        // The next window will have room to look for a hidden one.
        if (!ends_block && top > rows.begin && top + hidden_reach + 2 >= rows.end) return true;
        push_zero_up(p, j, top, rows.end);
        if (top + 1 < rows.end)
            p.mix_rows(top, SmallUnitary<T>::of(adjoint(eliminate(p.a(top, top), p.a(top + 1, top)))),
                       top + 1, top + 1);
    }
}

// For a window further down: gathers the zeros at its top, in every other row.
template <class T>
void gather_infinite(Unblocked<T>& p, bool ends_block, const Scales<T>& scales) {
    const Index movable_end = ends_block ? p.a.rows : p.a.rows - 1;
    for (Index top = 0;; top += 2) {
        const Index j = first_infinite(p.b, {top, movable_end}, scales);
        if (j >= movable_end) return;
        push_zero_up(p, j, top, p.a.rows);
    }
}

}  // namespace hesstri
