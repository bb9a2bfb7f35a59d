// A team of threads. This is all that the library knows of OpenMP.
#pragma once

namespace hesstri {

// The threads that a parallel region opened here would ask for.
int available_threads();

int processor_count();

using TeamWork = void (*)(void* context, int worker);

// Runs work(context, worker) once on each of at most `threads` threads, numbered from 0, and
// returns how many there were. Each runs in the caller's floating-point modes, and with an OpenMP
// thread count of 1, so that BLAS calls stay on their thread.
int run_team(int threads, TeamWork work, void* context);

}  // namespace hesstri
