// A team of our own threads, which end with its work.
#include <pthread.h>

#include <array>
#include <cerrno>

#include "host/floating_point.hpp"
#include "host/guards.hpp"
#include "schedule/team.hpp"

namespace hesstri {
namespace {

// Far more than a kernel or a BLAS takes. Pages that are not used cost nothing.
constexpr std::size_t stack_bytes = std::size_t{2} << 20U;

struct Job {
    const Team& team;
    TeamWork work;
    void* context;
    std::uint64_t modes = floating_point_modes();  // not every system passes them on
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
        ProcessorSet elsewhere = processors.allowed;
        if (const int here = os::current_processor(); here >= 0) elsewhere.remove(here);
        os::bind_new_thread(attributes, elsewhere);
        int error = pthread_create(&thread_, &attributes, enter, this);
        // The host's thread-local data may not fit that stack, or a sandbox may forbid affinities.
        if (error != 0 && error != EAGAIN) error = pthread_create(&thread_, nullptr, enter, this);
        is_started_ = error == 0;
        pthread_attr_destroy(&attributes);
    }

    static void* enter(void* argument) {
        Member& self = *static_cast<Member*>(argument);
        const Team& team = self.job_.team;
        os::bind_this_thread(team.processors.allowed);
        set_floating_point_modes(self.job_.modes);
        const BlasSession::Guest guest(team.blas);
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

int run_posix_team(const Team& team, TeamWork work, void* context) {
    return Member({team, work, context}, 0).run();
}

}  // namespace hesstri
