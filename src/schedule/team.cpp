#include "schedule/team.hpp"

#include <pthread.h>

#include <cerrno>

namespace hesstri {

int run_team(const Team& team, TeamWork work, void* context) {
    // A cancellation must not unwind the stack that the team works on.
    int callers_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &callers_state);
    const int hosts_errno = errno;
    const std::optional<int> on_openmp = run_openmp_team(team, work, context);
    const int threads = on_openmp ? *on_openmp : run_posix_team(team, work, context);
    if (team.used != nullptr && team.processors.threads > 1 && *team.used != Threading::openmp)
        *team.used = on_openmp ? Threading::openmp : Threading::posix;
    errno = hosts_errno;
    pthread_setcancelstate(callers_state, nullptr);
    return threads;
}

}  // namespace hesstri
