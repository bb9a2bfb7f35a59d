// The tasks by which right transformations climb B's diagonal.
#pragma once

#include "core/range.hpp"
#include "schedule/scheduler.hpp"

namespace hesstri {

struct Reach {
    Index near;  // at least 2
    bool looks_ahead;
};

// The diagonal is cut into segments. Before the transformations of segment s can be made, its rows need those
// of all segments below it. climb(s, {the climb before, its rows}) submits what applies those before s + near
// and makes its own, and update(s, run, after) what applies a run of the others.
//
// With lookahead the runs shrink by 4 as they come closer, [s + 32, ...), [s + 8, s + 32), [s + 2, s + 8),
// so that each has time to finish on another core. Without, they are one, and the rows are passed once.
//
// ready[s] is the latest task that segment s waits for, and becomes its climb. Returns the last of those.
template <class Climb, class Update>
TaskId submit_climb(Index segments, TaskId* ready, TaskId start, Reach reach, Climb climb, Update update) {
    const Index growth = reach.looks_ahead ? 4 : segments + 1;
    TaskId latest = start;
    for (Index s = segments - 1; s >= 0; --s) {
        ready[s] = latest = climb(s, {latest, ready[s]});
        for (Index distance = reach.near; distance <= s; distance *= growth) {
            const Index rows = s - distance;
            ready[rows] =
                update(rows, {s, std::min(segments, rows + growth * distance)}, {latest, ready[rows]});
        }
    }
    return latest;
}

}  // namespace hesstri
