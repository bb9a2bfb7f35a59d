// What the host and its machine allow a call.
#pragma once

#include <sched.h>

#include "host/caller.hpp"

namespace hesstri {

// Each takes workspace, however senseless their number.
constexpr int most_threads = 4096;

struct Processors {
    int threads = 1;         // to use
    int cores = 1;           // that can be busy at once
    bool is_chosen = false;  // someone has asked for that number of threads
    // Where new threads may run. It is wider than the caller's affinity if OpenMP has bound the caller,
    // and empty if it is not known.
    cpu_set_t allowed{};
};

// Takes some tens of microseconds: it asks the loader and reads files.
Processors processors_for(const Caller& caller);

}  // namespace hesstri
