// Exchanging neighbouring blocks on the diagonal of a Schur form.
#pragma once

#include "reorder/corner.hpp"

namespace hesstri {

// Exchanges the first `upper` rows and columns of the corner with the others, and leaves real blocks in
// standard form. Returns false, with the corner spoilt, if that would change A or B by more than a few times
// `roundoff`.
bool swap_corner(Corner<double>& corner, Index upper, double roundoff);
bool swap_corner(Corner<std::complex<double>>& corner, Index upper, double roundoff);

// Returns false, with nothing changed, if the swap is not backward stable. A block of two may have fallen
// into two of one before, and may do so now.
template <class T>
bool swap_blocks(Unblocked<T>& pencil, Index first, Index upper, Index lower) {
    auto corner = Corner<Wide<T>>::of(pencil.a, pencil.b, first, upper, lower);
    if (!swap_corner(corner, upper, ulp<T>)) return false;
    corner.commit(pencil, first);
    return true;
}

// Moves some rows up until they begin at `to`, which must not lie inside a block. Returns where they got to.
template <class T>
Index move_up(Unblocked<T>& pencil, Range rows, Index to) {
    while (rows.begin > to) {
        const Index passed = block_size_before(pencil.a, rows.begin, to);
        if (!swap_blocks(pencil, rows.begin - passed, passed, rows.size())) break;
        rows = rows.shifted(-passed);
    }
    return rows.begin;
}

// The same downwards, until they end before `to`.
template <class T>
Index move_down(Unblocked<T>& pencil, Range rows, Index to) {
    while (rows.end < to) {
        const Index passed = block_size_at(pencil.a, rows.end, to);
        if (!swap_blocks(pencil, rows.begin, rows.size(), passed)) break;
        rows = rows.shifted(passed);
    }
    return rows.begin;
}

}  // namespace hesstri
