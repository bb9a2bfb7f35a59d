// A team of threads for the length of one graph of tasks.
//
// A host that has OpenMP lends its threads, since ours would fight them for the cores. Any other gets POSIX
// threads of our own.
#pragma once

#include <optional>

#include "host/blas_session.hpp"
#include "host/processors.hpp"

namespace hesstri {

struct Team {
    Processors processors;  // with the threads that are wanted
    const BlasSession* blas = nullptr;
    std::optional<Threading>* used = nullptr;  // is told the kind, if more than one is wanted
};

using TeamWork = void (*)(void* context, int worker);

// Runs work(context, worker) once on the calling thread, as worker 0, and once on each further thread
// that is to be had. Returns how many there were, after all have ended. Each has a number under
// processors.threads, and the caller's floating-point modes. Worker 0 must not wait for another to come.
int run_team(const Team& team, TeamWork work, void* context);

// Its two kinds. The first does nothing if there is no runtime, or if that is not safe to use.
std::optional<int> run_openmp_team(const Team& team, TeamWork work, void* context);
int run_posix_team(const Team& team, TeamWork work, void* context);

}  // namespace hesstri
