#include "host/processors.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "host/blas.hpp"
#include "host/guards.hpp"
#include "host/openmp.hpp"
#include "host/quota.hpp"

namespace hesstri {
namespace {

#ifdef HESSTRI_SERIAL
constexpr int threads_of_build = 1;
#else
constexpr int threads_of_build = most_threads;
#endif

}  // namespace

Processors processors_for(const Caller& caller) {
    const int hosts_errno = errno;
    const OpenMp openmp = OpenMp::of(caller);
    const KeptAffinity affinity;
    int chosen = openmp.chosen_threads();
    // Tools such as threadpoolctl limit every runtime and BLAS that they find, and may find only a BLAS.
    if (chosen == 0 && !openmp.exists()) chosen = lowered_blas_threads(caller);
    const int limit = std::min(openmp.thread_limit(), threads_of_build);
    Processors result;
    result.is_chosen = chosen > 0;
    if (chosen != 1 && limit > 1) {
        if (!openmp.add_places(result.allowed)) sched_getaffinity(0, sizeof result.allowed, &result.allowed);
        result.cores = CPU_COUNT(&result.allowed);
        if (result.cores == 0) result.cores = static_cast<int>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
        if (const int quota = processor_quota(); quota > 0) result.cores = std::min(result.cores, quota);
        result.threads = std::min(chosen > 0 ? chosen : result.cores, limit);
    }
    errno = hosts_errno;
    return result;
}

}  // namespace hesstri
