// Chasing a bulge down the diagonal, with rotations alone. A bulge of degree 2 at p:
//
//          A            B            A step restores B from the right, which fills column p of A, and clears
//     p  x x x x      x x x x        that from the left. The next bulge may then be at p - 1, or at p if both
//        x x x x      + x x x        have degree 1: they follow each other as closely as their degree.
//        + x x x        + x x
//            x x            x
#pragma once

#include "qz/shifts.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// Brings one in at row `first`, from its first_column(). An unreduced block begins there, or the column is
// faint.
template <class T>
void introduce_bulge(Unblocked<T>& pencil, Index first, Index degree, const std::array<T, 3>& column);

// Takes a bulge from path.begin to path.end, in a block that ends before row `end`. At end - 1 it is gone. It
// changes no row before path.begin + 1, and no column from path.end + degree on.
template <class T>
void chase_bulge(Unblocked<T>& pencil, Index degree, Range path, Index end) {
    pencil.kernels.dense.chase(pencil.bulge(degree), path, end);
}

}  // namespace hesstri
