// The order in which right transformations climb B's diagonal.
#pragma once

#include "core/range.hpp"

namespace hesstri {

// The diagonal is cut into segments. Before the transformations of segment s can be made, its rows need those
// of all segments below it. climb(s) applies those before s + near, at least 2, and makes its own;
// update(s, run) applies a run of the others.
//
// With lookahead the runs shrink by 4 as they come closer, [s + 32, ...), [s + 8, s + 32), [s + 2, s + 8),
// so that each has time to finish on another core. Without, they are one, and the rows are passed once.
template <class Climb, class Update>
void climb_diagonal(Index segments, Index near, bool looks_ahead, Climb climb, Update update) {
    const Index growth = looks_ahead ? 4 : segments + 1;
    for (Index s = segments - 1; s >= 0; --s) {
        climb(s);
        for (Index distance = near; distance <= s; distance *= growth)
            update(s - distance, {s, std::min(segments, s - distance + growth * distance)});
    }
}

}  // namespace hesstri
