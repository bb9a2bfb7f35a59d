#include "schedule/team.hpp"

#ifdef _OPENMP

#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <cfenv>

namespace hesstri {
namespace {

// libgomp keeps a pool for each thread that has opened a parallel region. A child of fork()
// inherits the pool without its threads, and waits for them forever. A new thread gets a new pool.
std::atomic<bool> forked{false};
[[maybe_unused]] const int fork_handler = pthread_atfork(nullptr, nullptr, [] { forked = true; });

struct Team {
    int threads;
    TeamWork work;
    void* context;
    std::fenv_t modes;
};

void run_alone(Team& team) {
    const int callers_threads = omp_get_max_threads();
    omp_set_num_threads(1);
    team.work(team.context, 0);
    omp_set_num_threads(callers_threads);
    team.threads = 1;
}

void run_region(Team& team) {
#pragma omp parallel num_threads(team.threads) default(none) shared(team)
    {
        const int worker = omp_get_thread_num();
        std::fenv_t own_modes;
        if (worker == 0) {
            team.threads = omp_get_num_threads();
        } else {
            std::fegetenv(&own_modes);
            std::fesetenv(&team.modes);
        }
        omp_set_num_threads(1);  // ends with the region
        team.work(team.context, worker);
        if (worker != 0) std::fesetenv(&own_modes);
    }
}

void run_region_on_new_thread(Team& team) {
    pthread_t thread{};
    const auto start = [](void* argument) -> void* {
        run_region(*static_cast<Team*>(argument));
        return nullptr;
    };
    if (pthread_create(&thread, nullptr, start, &team) == 0) {
        pthread_join(thread, nullptr);
    } else {
        run_alone(team);
    }
}

}  // namespace

int available_threads() {
    if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
    const int wanted = omp_get_max_threads();
    const int limit = omp_get_thread_limit();
    return wanted < limit ? wanted : limit;
}

int processor_count() { return omp_get_num_procs(); }

int run_team(int threads, TeamWork work, void* context) {
    Team team{threads, work, context, {}};
    if (threads <= 1) {
        run_alone(team);
        return 1;
    }
    std::fegetenv(&team.modes);
    if (forked) {
        run_region_on_new_thread(team);
    } else {
        run_region(team);
    }
    return team.threads;
}

}  // namespace hesstri

#else

namespace hesstri {

int available_threads() { return 1; }

int processor_count() { return 1; }

int run_team(int /*threads*/, TeamWork work, void* context) {
    work(context, 0);
    return 1;
}

}  // namespace hesstri

#endif
