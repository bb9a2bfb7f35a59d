// Orders tasks by what they read and write, and runs them on a team of threads. It allocates nothing.
#pragma once

#include <type_traits>

#include "schedule/stop.hpp"
#include "schedule/task_pool.hpp"
#include "schedule/team.hpp"

namespace hesstri {

// Who works on a phase. The tasks are cut for the cores; that affects no bit.
struct ThreadCount {
    int threads = 1;
    int cores = 1;
    int pool = 0;  // the tasks that may be under way, a power of two; 0 leaves that to the scheduler
};

class Scheduler {
public:
    Scheduler(Arena& arena, const ThreadCount& count, const ScheduleProbe& probe,
              AsyncTasks* async = nullptr);

    [[nodiscard]] int threads() const { return count_.threads; }
    [[nodiscard]] int cores() const { return count_.cores; }
    // With one thread and nothing else to heed, each task runs as it is submitted, and needs no run().
    [[nodiscard]] bool is_immediate() const { return is_immediate_; }

    // Calls submit_all(), and returns the size of the team once all that it submitted has run.
    // The team has no more threads than the scheduler was made for.
    template <class SubmitAll>
    int run(const Team& team, SubmitAll submit_all) {
        return run(
            team, [](void* context) { (*static_cast<SubmitAll*>(context))(); }, &submit_all);
    }

    // A task that calls body(slice, worker) for each slice. No two calls run at once with the same worker.
    template <class Body>
    void submit(TaskKind kind, const Access& access, const Slices& slices, const Body& body) {
        if (slices.whole.empty()) return;
        is_immediate_ ? run_at_once(work_for(kind, slices, body)) : add(work_for(kind, slices, body), access);
    }

    // One that calls body(worker).
    template <class Body>
    void submit(TaskKind kind, const Access& access, const Body& body) {
        submit(kind, access, {{0, 1}, 1}, [body](Range, int worker) { body(worker); });
    }

    // One that calls start(ticket), and lasts until the AsyncTasks return that ticket. Tickets are under the
    // size of the pool.
    template <class Start>
    void submit_async(const char* name, const Access& access, const Start& start) {
        const auto body = [start](Range, int ticket) { start(ticket); };
        add(work_for({name, Urgency::critical, 0}, {{0, 1}, 1}, body, true), access);
    }

    // One that does nothing: it passes data from some handles to others.
    void link(const Access& access) {
        if (!is_immediate_) add({{"join", Urgency::critical}, {{}, 1}, nullptr, {}}, access);
    }

    // For submit_all: runs tasks until the region has been written. The submitter may then use it.
    void wait(Region region);
    void wait_for_all() { pool_.wait_for_all(); }

    [[nodiscard]] bool is_recorded() const { return probe_.recorder != nullptr; }
    // Tells a trace that the worker's task has read or written so many entries.
    template <class T>
    void count_entries(int worker, Index entries) const {
        if (probe_.recorder != nullptr) probe_.recorder->moved(worker, entries * Index{sizeof(T)});
    }

private:
    using Work = TaskPool::Work;

    template <class Body>
    static Work work_for(TaskKind kind, const Slices& slices, const Body& body, bool is_async = false) {
        static_assert(std::is_trivially_copyable_v<Body> && sizeof(Body) <= TaskPool::closure_bytes);
        const auto invoke = [](const void* closure, Range slice, int worker) {
            (*static_cast<const Body*>(closure))(slice, worker);
        };
        return {kind, slices, invoke, std::as_bytes(std::span(&body, 1)), is_async};
    }

    int run(const Team& team, void (*submit_all)(void*), void* context);
    static void run_at_once(const Work& work);
    void add(const Work& work, const Access& access);
    void depend_on(TaskId task);
    TaskId enter(const Work& work);
    TaskId join();
    [[nodiscard]] bool matters(TaskId task) const;

    ThreadCount count_;
    ScheduleProbe probe_;
    bool is_immediate_;
    TaskPool pool_;

    // The dependencies of the task that is being submitted.
    std::array<TaskId, TaskPool::most_dependencies> after_{};
    std::size_t after_count_ = 0;
    double busy_since_ = 0;  // for a trace
};

}  // namespace hesstri
