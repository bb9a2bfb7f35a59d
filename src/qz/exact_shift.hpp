// Shifts that are eigenvalues of the last rows of a block.
//
// Those of the last two rows take about 3.4 sweeps to deflate, of which the first ones only find the
// eigenvalue. Newton's method finds it for the price of a few steps of a bulge, and leaves one or two sweeps.
// A shift cannot make a sweep less stable, so nothing here needs to be accurate.
#pragma once

#include "qz/shifts.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// From the eigenvalues of the last two rows of an unreduced block. Returns those if it finds nothing better.
template <class T>
Shift exact_shift(const Unblocked<T>& pencil, Range block, const Shift& start, const Scales<T>& scales);

}  // namespace hesstri
