// An infinite eigenvalue that B's diagonal does not show.
//
// Each link of a Jordan chain that splits off leaves the next as a null vector of the leading rows of B.
// Mostly that is a zero on the diagonal. But rounding can spread it over two or three small entries, and
// sweeps would then turn it into a huge finite eigenvalue.
#pragma once

#include "qz/deflation.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// The rows in which such a null vector is looked for.
constexpr Index hidden_reach = 20;

// Splits one off at the top of these first rows of an unreduced block, if there is one, and returns whether
// there was. Their last column stays as it is unless it `ends_block`.
template <class T>
bool deflate_hidden_infinite(Unblocked<T>& pencil, Range rows, bool ends_block, const Scales<T>& scales);

}  // namespace hesstri
