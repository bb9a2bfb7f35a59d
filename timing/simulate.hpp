// Replays a trace on simulated cores.
#pragma once

#include <limits>

#include "trace.hpp"

namespace hesstri::timing {

// The seconds that the graph takes if every task lasts as long as it did when recorded, and an idle core
// takes a ready task by urgency. With several cores, one submits the tasks in their recorded times, and each
// costs its handover. This ignores traffic between caches, and that a handover may be slower on more cores.
//
// With a bandwidth, in bytes a second, every byte that a task moves goes to memory or comes from it, evenly
// over the task. If the running tasks want more than there is, the modest ones get theirs, and the others
// share the rest equally and slow down.
double simulated_seconds(const TaskGraph& graph, int cores,
                         double bandwidth = std::numeric_limits<double>::infinity());

}  // namespace hesstri::timing
