// Replays a trace on simulated cores.
#pragma once

#include "trace.hpp"

namespace hesstri::timing {

// The seconds that the graph takes if every task lasts as long as it did when recorded, and an
// idle core takes a ready task at once, by urgency. So this ignores memory bandwidth,
// traffic between caches, and contention in the scheduler.
double simulated_seconds(const TaskGraph& graph, int cores);

}  // namespace hesstri::timing
