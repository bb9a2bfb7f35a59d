#include "schedule/team.hpp"

#include <pthread.h>

#include <array>
#include <cerrno>

#include "host/guards.hpp"

namespace hesstri {
namespace {

// Far more than a kernel or a BLAS takes. Pages that are not used cost nothing.
constexpr std::size_t stack_bytes = std::size_t{2} << 20U;

struct Job {
    const Team& team;
    TeamWork work;
    void* context;
};

// Worker w starts the workers 2w + 1 and 2w + 2, so that a large team is up in a few steps.
class Member {
public:
    Member(const Job& job, int worker) : job_(job), worker_(worker) {}

    // Returns how many threads took part, from this one down.
    int run() const {
        std::array<Member, 2> children{{{job_, 2 * worker_ + 1}, {job_, 2 * worker_ + 2}}};
        for (Member& child : children) child.start();
        job_.work(job_.context, worker_);
        return 1 + children[0].join() + children[1].join();
    }

private:
    void start() {
        const Processors& processors = job_.team.processors;
        if (worker_ >= processors.threads) return;
        const BlockedSignals blocked;
        pthread_attr_t attributes;
        if (pthread_attr_init(&attributes) != 0) return;
        pthread_attr_setstacksize(&attributes, stack_bytes);
        // Left to the system, a thread may queue behind its busy parent for milliseconds.
        cpu_set_t elsewhere = processors.allowed;
        if (const int here = sched_getcpu(); here >= 0) CPU_CLR(here, &elsewhere);
        if (CPU_COUNT(&elsewhere) > 0) pthread_attr_setaffinity_np(&attributes, sizeof elsewhere, &elsewhere);
        int error = pthread_create(&thread_, &attributes, enter, this);
        // The host's thread-local data may not fit that stack, or a sandbox may forbid affinities.
        if (error != 0 && error != EAGAIN) error = pthread_create(&thread_, nullptr, enter, this);
        is_started_ = error == 0;
        pthread_attr_destroy(&attributes);
    }

    static void* enter(void* argument) {
        Member& self = *static_cast<Member*>(argument);
        const Team& team = self.job_.team;
        if (CPU_COUNT(&team.processors.allowed) > 0)
            sched_setaffinity(0, sizeof(cpu_set_t), &team.processors.allowed);
        if (team.blas != nullptr) team.blas->admit_this_thread();
        self.threads_ = self.run();
        return nullptr;
    }

    int join() const {
        if (is_started_) pthread_join(thread_, nullptr);
        return threads_;
    }

    const Job& job_;
    int worker_;
    pthread_t thread_{};
    bool is_started_ = false;
    int threads_ = 0;
};

}  // namespace

int run_team(const Team& team, TeamWork work, void* context) {
    // A cancellation must not unwind the stack that the team works on.
    int callers_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &callers_state);
    const int hosts_errno = errno;
    const int threads = Member({team, work, context}, 0).run();
    errno = hosts_errno;
    pthread_setcancelstate(callers_state, nullptr);
    return threads;
}

}  // namespace hesstri
