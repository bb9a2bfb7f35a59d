#include "host/processors.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>

#include "host/blas.hpp"
#include "host/environment.hpp"
#include "host/guards.hpp"

namespace hesstri {
namespace {

#ifdef HESSTRI_SERIAL
constexpr int threads_of_build = 1;
#else
constexpr int threads_of_build = most_threads;
#endif

void count_cores(const OpenMp& openmp, Processors& result) {
    if (!openmp.add_places(result.allowed)) result.allowed = os::affinity();
    result.cores = result.allowed.count();
    if (result.cores == 0) result.cores = std::max(1, os::online_processors());
    result.quota = os::processor_quota();
    if (result.quota > 0) result.cores = std::min(result.cores, result.quota);
}

OpenMpTeam team_from(const OpenMp& openmp, Threading threading) {
    if (threading == Threading::posix || (threading == Threading::automatic && !openmp.is_linked()))
        return {};
    const OpenMpTeam team = openmp.team();
    static constinit std::atomic<bool> warned{false};
    if (!team && threading == Threading::openmp && !warned.exchange(true))
        std::fputs("hesstri: ignoring HESSTRI_THREADING=openmp: the process has no runtime that will do\n",
                   stderr);
    return team;
}

// If most threads of the region are in calls of their own, as in a loop over pencils, tasks would only cost
// time.
int limit_in_region(const OpenMpTeam& team) {
    return 2 * calls_in_regions.load(std::memory_order_relaxed) >= team.size ? 1 : team.size;
}

// A program that holds its LAPACK to so many threads means that for the routines that we replace, too. Inside
// a region MKL always counts one.
int limit_for_drop_in(const Caller& caller, const OpenMp& openmp) {
    if (caller.symbol == nullptr || from_environment("OMP_NUM_THREADS", 1, 0) > 0) return most_threads;
    const int mkl = openmp.is_in_region() ? 0 : mkl_threads(caller);
    return std::min(mkl > 0 ? mkl : from_environment("MKL_NUM_THREADS", 1, most_threads),
                    from_environment("OPENBLAS_NUM_THREADS", 1, most_threads));
}

}  // namespace

Processors processors_for(const Caller& caller, Threading threading, int chosen) {
    const int hosts_errno = errno;
    const OpenMp openmp = OpenMp::of(caller);
    const KeptAffinity affinity;
    if (chosen == 0) chosen = openmp.chosen_threads();
    // Tools such as threadpoolctl limit every runtime and BLAS that they find, and may find only a BLAS.
    if (chosen == 0 && !openmp.exists()) chosen = lowered_blas_threads(caller);
    Processors result;
    result.is_chosen = chosen > 0;
    if (chosen != 1 && threads_of_build > 1) {
        result.openmp = team_from(openmp, threading);
        const int limit =
            std::min(result.openmp.is_running ? limit_in_region(result.openmp) : openmp.thread_limit(),
                     limit_for_drop_in(caller, openmp));
        if (limit > 1) count_cores(openmp, result);
        result.threads = std::min(chosen > 0 ? chosen : result.cores, limit);
        // Tasks that nobody is likely to share are cut as for one core.
        if (result.openmp.is_running && team_was_busy) result.cores = 1;
    }
    errno = hosts_errno;
    return result;
}

}  // namespace hesstri
