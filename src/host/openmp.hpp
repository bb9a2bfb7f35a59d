// The host's OpenMP runtime, if it has one. We start our own threads, but heed its settings.
#pragma once

#include <sched.h>

#include "host/library.hpp"

namespace hesstri {

// A static link may leave out any of the runtime's functions, so each question has its own default.
class OpenMp {
public:
    OpenMp() = default;
    explicit OpenMp(Library runtime) : runtime_(runtime) {}

    // The runtime that the caller can see, or else one that another part of the process has loaded.
    static OpenMp of(const Caller& caller);

    [[nodiscard]] bool exists() const { return ask("omp_get_max_threads", 0) > 0; }

    // The threads of a parallel region opened here, if someone chose them; else 0. Without a runtime
    // this follows OMP_NUM_THREADS.
    [[nodiscard]] int chosen_threads() const;
    // The most that such a region may have, by OMP_THREAD_LIMIT and the limit on nesting.
    [[nodiscard]] int thread_limit() const;

    // If the runtime binds its threads, the caller's is on one place. Adds all places, and returns true.
    bool add_places(cpu_set_t& processors) const;

private:
    [[nodiscard]] int ask(const char* function, int otherwise) const;

    Library runtime_;
};

}  // namespace hesstri
