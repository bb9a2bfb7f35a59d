// A team of threads for the length of one graph of tasks.
//
// They are our own. OpenMP's would outlive the call, in a pool that takes the host's signals, breaks
// its fork() and dlclose(), and ends the process if it cannot grow.
#pragma once

#include "host/blas_session.hpp"
#include "host/processors.hpp"

namespace hesstri {

struct Team {
    Processors processors;  // with the threads that are wanted
    const BlasSession* blas = nullptr;
};

using TeamWork = void (*)(void* context, int worker);

// Runs work(context, worker) once on the calling thread, as worker 0, and once on each further thread
// that can be started. Returns how many there were, after all have ended. Each has a number under
// processors.threads, and the caller's floating-point modes.
int run_team(const Team& team, TeamWork work, void* context);

}  // namespace hesstri
