// QZ for a small pencil or a window: one bulge at a time, with every transformation applied at once.
#pragma once

#include "qz/deflation.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// Brings these rows to Schur form, in standard form; unless it `keeps_all`, only the blocks on the diagonal.
// Returns the rows that are left: none, unless the iteration fails, or stops after `enough` rows.
template <class T>
Range solve_small(Unblocked<T>& pencil, Range rows, const Scales<T>& scales, bool keeps_all,
                  Index enough = INT64_MAX);

}  // namespace hesstri
