// A team on the host's OpenMP: a parallel region, or inside one, tasks for the threads that it has.
#include <algorithm>
#include <atomic>
#include <cerrno>
#include <utility>

#include "host/floating_point.hpp"
#include "host/guards.hpp"
#include "host/openmp_pool.hpp"
#include "schedule/task.hpp"
#include "schedule/team.hpp"

namespace hesstri {
namespace {

using Outlined = OpenMpTeam::Outlined;

// The libraries link no runtime, and each call may find another. So the functions that GCC turns the
// directives into are defined here, as local symbols, and pass on to the runtime of this thread's call.
thread_local const OpenMpTeam* runtime = nullptr;

#define HESSTRI_LOCAL_SYMBOL(declaration, symbol) \
    [[gnu::used]] declaration asm(symbol);        \
    declaration

HESSTRI_LOCAL_SYMBOL(void parallel(Outlined body, void* data, unsigned threads, unsigned flags),
                     "GOMP_parallel") {
    runtime->parallel(body, data, threads, flags);
}

HESSTRI_LOCAL_SYMBOL(void task(Outlined body, void* data, void* copy, long size, long alignment,
                               bool may_wait, unsigned flags),
                     "GOMP_task") {
    runtime->task(body, data, copy, size, alignment, may_wait, flags, nullptr, 0, nullptr);
}

HESSTRI_LOCAL_SYMBOL(void begin_taskgroup(), "GOMP_taskgroup_start") { runtime->begin_taskgroup(); }
HESSTRI_LOCAL_SYMBOL(void end_taskgroup(), "GOMP_taskgroup_end") { runtime->end_taskgroup(); }

// ThreadSanitizer cannot see that a runtime orders the start and end of its threads' work.
void show_order() {
#ifdef HESSTRI_SANITIZED
    static constinit std::atomic<int> baton{0};
    baton.fetch_add(1);
#endif
}

// Moves this thread off that processor, if it is there and may run elsewhere. It may come back later.
void leave_processor(int processor) {
    if (processor < 0 || os::current_processor() != processor) return;
    const ProcessorSet allowed = os::affinity();
    ProcessorSet elsewhere = allowed;
    elsewhere.remove(processor);
    os::bind_this_thread(elsewhere);
    os::bind_this_thread(allowed);
}

class Members {
public:
    Members(const Team& team, TeamWork work, void* context) : team_(team), work_(work), context_(context) {}

    // A thread that is started from now until lead() takes no signals.
    void block_signals() { blocked_.emplace(); }

    void lead() {
        blocked_.reset();
        led_at = seconds_now();
        const BlasSession::Guest guest(team_.blas);
        work_(context_, 0);
        is_over_.store(true, std::memory_order_relaxed);
    }

    // A runtime may run a task at once on the thread that made it, where it would wait for itself.
    void help() {
        show_order();
        const int worker = is_caller() || is_over_.load(std::memory_order_relaxed) ? 0 : ++helpers_;
        if (worker > 0 && worker < team_.processors.threads) {
            const int own_errno = errno;
            const std::uint64_t own_modes = floating_point_modes();
            set_floating_point_modes(modes_);
            const BlasSession::Guest guest(team_.blas);
            work_(context_, worker);
            set_floating_point_modes(own_modes);
            errno = own_errno;
        }
        show_order();
    }

    void take_part() {
        show_order();
        if (is_caller()) return lead();
        ++others_in_region_;
        const bool is_new = os::has_blocked_signals();
        (is_new ? has_new_threads_ : has_hosts_threads_) = true;
        // The system may take milliseconds to part a new thread from its parent.
        if (is_new && team_.processors.threads <= team_.processors.cores) leave_processor(callers_processor_);
        help();
    }

    double led_at = 0;

    // A thread of our own region counts even if it comes too late to help. A task that does so does not.
    [[nodiscard]] int count() const {
        return std::min(1 + std::max<int>(helpers_, others_in_region_), team_.processors.threads);
    }
    [[nodiscard]] bool have_started_pool() const { return has_new_threads_ && !has_hosts_threads_; }

private:
    [[nodiscard]] bool is_caller() const { return pthread_equal(pthread_self(), caller_) != 0; }

    const Team& team_;
    TeamWork work_;
    void* context_;
    pthread_t caller_ = pthread_self();
    int callers_processor_ = os::current_processor();
    std::uint64_t modes_ = floating_point_modes();
    std::optional<BlockedSignals> blocked_;
    std::atomic<int> helpers_{0};
    std::atomic<int> others_in_region_{0};
    std::atomic<bool> is_over_{false};
    std::atomic<bool> has_hosts_threads_{false};
    std::atomic<bool> has_new_threads_{false};
};

#if defined(_OPENMP) && !defined(__clang__)

void run_region(Members* members, int threads) {
#pragma omp parallel num_threads(threads) default(none) firstprivate(members)
    members->take_part();
}

void run_tasks(Members* members, int helpers) {
#pragma omp taskgroup
    {
        for (int i = 0; i < helpers; ++i) {
#pragma omp task default(none) firstprivate(members)
            members->help();
        }
        members->lead();
    }
}

#else  // Clang would turn those directives into calls that GCC's runtime lacks. All runtimes have GCC's.

void run_region(Members* members, int threads) {
    parallel([](void* data) { static_cast<Members*>(data)->take_part(); }, members, threads, 0);
}

void run_tasks(Members* members, int helpers) {
    begin_taskgroup();
    for (int i = 0; i < helpers; ++i)
        task([](void* data) { (*static_cast<Members**>(data))->help(); }, &members, nullptr, sizeof(void*),
             alignof(void*), true, 0);
    members->lead();
    end_taskgroup();
}

#endif

// The threads that the process had when this thread last had no pool.
thread_local int threads_without_pool = 1;

// A region of the host's usual size leaves its pool as it is, with the threadprivate data. If there are too
// few threads for such a pool, none is started in vain.
int region_size(const OpenMpTeam& openmp, int threads) {
    const bool may_have_pool =
        openmp.size > threads && threads_in_process() >= threads_without_pool + openmp.size - 1;
    return may_have_pool ? openmp.size : threads;
}

// GCC's runtime spins until a new thread runs. Beside a BLAS whose own threads spin, that takes milliseconds.
// Then, while there is still no pool to fight with, our own threads serve better.
struct SlowStart {
    static constexpr double least_seconds = 1e-3;
    static constexpr double seconds_remembered = 10;

    double until = 0;
    int threads = 0;  // that the process had without the pool

    [[nodiscard]] bool would_recur() const {
        return seconds_now() < until && threads_in_process() <= threads;
    }
};
thread_local SlowStart slow_start;

// A pool that the host has not made would break its next fork, and is released.
void open_region(const OpenMpTeam& openmp, Members& members, int threads) {
    const KeptAffinity affinity;
    const int levels = openmp.get_levels();  // a BlasSession has lowered them
    openmp.set_levels(openmp.levels);
    members.block_signals();
    show_order();
    const double start = seconds_now();
    run_region(&members, threads);
    openmp.set_levels(levels);
    if (openmp.release == nullptr || !members.have_started_pool()) return;
    const int others = threads_in_process() - (threads - 1);
    if (threads == openmp.size && threads > members.count()) threads_without_pool = others;
    const double end = seconds_now();
    openmp.release(OpenMpTeam::softly);
    if ((members.led_at - start) + (seconds_now() - end) > SlowStart::least_seconds)
        slow_start = {end + SlowStart::seconds_remembered, others};
}

}  // namespace

std::optional<int> run_openmp_team(const Team& team, TeamWork work, void* context) {
    const OpenMpTeam& openmp = team.processors.openmp;
    const int threads = team.processors.threads;
    if (threads < 2 || !openmp) return {};
    const int region = openmp.is_running ? 0 : region_size(openmp, threads);
    if (region > 0 && (slow_start.would_recur() || !may_open_region(openmp, region))) return {};
    const OpenMpTeam* outer = std::exchange(runtime, &openmp);
    Members members(team, work, context);
    if (openmp.is_running) {
        show_order();
        run_tasks(&members, threads - 1);
        team_was_busy = members.count() == 1;
    } else {
        open_region(openmp, members, region);
    }
    show_order();
    runtime = outer;
    return members.count();
}

}  // namespace hesstri
