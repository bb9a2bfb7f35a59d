#include "schedule/team.hpp"

#ifdef _OPENMP

#include <fcntl.h>
#include <omp.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cfenv>
#include <cstdlib>
#include <cstring>

namespace hesstri {
namespace {

// Whether this process came from a fork() without an exec. Linux tells in its ninth field.
bool is_child_of_fork() {
    constexpr unsigned long forked_without_exec = 0x40;
    std::array<char, 256> line{};
    const int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    const bool is_read = read(file, line.data(), line.size() - 1) > 0;
    close(file);
    const char* field = is_read ? std::strrchr(line.data(), ')') : nullptr;  // the second one ends here
    for (int i = 2; i < 9 && field != nullptr; ++i) field = std::strchr(field + 1, ' ');
    return field != nullptr && (std::strtoul(field, nullptr, 10) & forked_without_exec) != 0;
}

// libgomp keeps a pool for each thread that has opened a parallel region. A child of fork()
// inherits the pool without its threads, and waits for them forever. A new thread gets a new pool.
// The fork may come before this library is loaded, or after.
std::atomic<bool> forked{is_child_of_fork()};
[[maybe_unused]] const int fork_handler = pthread_atfork(nullptr, nullptr, [] { forked = true; });

// Starts a chain of threads that all live at once, and counts down *missing for each.
void* start_threads(void* missing) {
    pthread_t next{};
    if (--*static_cast<int*>(missing) > 0 && pthread_create(&next, nullptr, start_threads, missing) == 0) {
        pthread_join(next, nullptr);
    }
    return nullptr;
}

// OpenMP ends the process if it cannot start a thread, so a team is tried out before it grows.
int affordable_threads(int wanted) {
    thread_local int in_pool = 1;
    int missing = std::max(0, wanted - in_pool) + 1;  // this thread counts one
    start_threads(&missing);
    in_pool = wanted - missing;
    return in_pool;
}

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
#pragma omp parallel num_threads(affordable_threads(team.threads)) default(none) shared(team)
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
    return std::min(omp_get_max_threads(), omp_get_thread_limit());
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
