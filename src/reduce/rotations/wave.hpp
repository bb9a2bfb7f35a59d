// The rotations that clear one stretch of a column of A, and their effect on A and B.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/rotation.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// The rows of column j that a wave has to work on to leave `band` subdiagonals: the last one to
// keep, and all down to the last that is not zero.
template <class T>
Range wave_span(const Pencil<T>& pencil, Index j, Index band) {
    Index end = pencil.active.end;
    while (end > j + band + 1 && pencil.a(end - 1, j) == T{}) --end;
    return {j + band, end};
}

// Rotation i acts on the indices span.begin + i and the next, and the last one acts first. A and B
// are each passed once, from right to left: a few columns take their right rotations, and then,
// while they are in cache, all left ones.
template <class T>
struct Wave {
    // Within this many columns of B's diagonal, rotations are applied one by one as they are made.
    static constexpr Index diagonal_block = 8;

    const Pencil<T>& pencil;
    const Kernels<T>& kernels;
    Index column;
    Range span;
    Index top;  // rows of A and B above this are left to the caller
    Rotation<T>* left;
    Rotation<T>* right;

    // Clears the column.
    void begin() const {
        T* x = pencil.a.column(column) + span.begin;
        Index i = span.size() - 2;
        // While nothing needs scaling, a running sum of squares lets the square roots overlap.
        if (!needs_scaling(magnitude(x[i + 1]))) {
            Real<T> squares = abs_squared(x[i + 1]);
            for (; i >= 0 && magnitude(x[i]) <= safe_large<Real<T>>; --i) {
                squares += abs_squared(x[i]);
                left[i] = rotation_for(x[i], std::exchange(x[i + 1], T{}), std::sqrt(squares));
            }
        }
        for (; i >= 0; --i) left[i] = eliminate(x[i], x[i + 1]);
    }

    // `part` counts rotations in the order in which they act, and begins at a multiple of
    // diagonal_block. This makes the right ones among them.
    void update_b(Range part) const {
        for_each_block(part, diagonal_block, [&](Index first, Index last) {
            restore_diagonal_block(first, last);
            if (first > top)
                kernels.rotate_columns(right + (first - span.begin),
                                       pencil.b.block({top, first}, {first, last + 1}));
            if (first > span.begin)
                kernels.rotate_rows(left, pencil.b.block({span.begin, first + 1}, {first + 1, last + 1}));
        });
    }

    void update_a(Range part) const {
        constexpr Index columns_in_cache = 16;
        for_each_block(part, columns_in_cache, [&](Index first, Index last) {
            kernels.rotate_columns(right + (first - span.begin),
                                   pencil.a.block({top, pencil.active.end}, {first, last + 1}));
            kernels.rotate_rows(
                left, pencil.a.block(span, {first == span.begin ? column + 1 : first + 1, last + 1}));
        });
    }

    // Updates the columns beyond the span, and turns the left rotations into those for Q's columns.
    void finish() const {
        if (span.end < pencil.order()) {
            kernels.rotate_rows(left, pencil.a.block(span, {span.end, pencil.order()}));
            kernels.rotate_rows(left, pencil.b.block(span, {span.end, pencil.order()}));
        }
        if constexpr (is_complex<T>) {
            for (Index i = 0; i + 1 < span.size(); ++i) left[i].s = conjugate(left[i].s);
        }
    }

private:
    // Calls visit(first, last) for runs of rotations, which act on the indices first..last.
    template <class Visit>
    void for_each_block(Range part, Index width, Visit visit) const {
        const Index stop = std::max(span.begin, span.end - 1 - part.end);
        for (Index last = span.end - 1 - part.begin; last > stop; last -= width)
            visit(std::max(stop, last - width), last);
    }

    // Each right rotation waits for the one before it, through the 2 x 2 block on the diagonal:
    //
    //     corner  above        That block is kept in registers.
    //     fill    diagonal
    void restore_diagonal_block(Index first, Index last) const {
        const MatrixView<T> b = pencil.b;
        T diagonal = b(last, last);
        T above = b(last - 1, last);
        for (Index i = last - 1; i >= first; --i) {
            const Rotation<T> from_left = left[i - span.begin];
            T corner = from_left.c * b(i, i);
            T fill = -times(conjugate(from_left.s), b(i, i));
            rotate(from_left, above, diagonal);
            Rotation<T> from_right = eliminate(diagonal, fill);
            from_right.s = -conjugate(from_right.s);  // the same rotation, for the pair in ascending order
            rotate(from_right, corner, above);
            right[i - span.begin] = from_right;
            b(i + 1, i + 1) = std::exchange(diagonal, corner);
            b(i, i + 1) = above;
            if (i > first) {
                above = b(i - 1, i);
                rotate(from_right, above, b(i - 1, i + 1));
            }
            for (Index row = i - 2; row >= first; --row) rotate(from_right, b(row, i), b(row, i + 1));
            for (Index j = i + 2; j <= last; ++j) rotate(from_left, b(i, j), b(i + 1, j));
        }
        b(first, first) = diagonal;
    }
};

}  // namespace hesstri
