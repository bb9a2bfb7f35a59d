// Runs a graph of tasks on a team of threads.
//
// Nothing is allocated on the way: one thread submits into a pool of fixed size, and helps out whenever
// the pool is full. A task depends on earlier ones only, so that always frees the pool.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "core/arena.hpp"
#include "core/sync.hpp"
#include "schedule/task.hpp"
#include "schedule/team.hpp"

namespace hesstri {

class Scheduler {
public:
    using After = std::array<TaskId, max_dependencies>;

    // The pool holds `capacity` tasks; 0 leaves that to the number of threads.
    Scheduler(Arena& arena, int threads, const ScheduleProbe& probe, int capacity = 0,
              Errands* errands = nullptr);

    // No less than it takes from the arena.
    static constexpr std::size_t bytes_for(int capacity) {
        return capacity * (sizeof(Task) + queues * sizeof(Ready)) + (queues + 2) * Arena::alignment;
    }

    // Calls submit_all(), and returns the size of the team once all that it submitted has run.
    // The team has no more threads than the scheduler was made for.
    template <class SubmitAll>
    int run(const Team& team, SubmitAll submit_all) {
        return run(
            team, [](void* context) { (*static_cast<SubmitAll*>(context))(); }, &submit_all);
    }

    // body(worker) runs after the tasks in `after`. No two run at once with the same worker.
    template <class Body>
    TaskId submit(TaskKind kind, const After& after, Body body) {
        return add(kind, after, invoke_for<Body>(), &body, sizeof body);
    }

    // start(ticket) runs after the tasks in `after`, and the task lasts until the Errands return that ticket.
    // Tickets are under the pool's capacity.
    template <class Start>
    TaskId submit_errand(const char* name, const After& after, Start start) {
        return add({name, Urgency::critical, 0}, after, invoke_for<Start>(), &start, sizeof start, true);
    }

    // Stands for both tasks.
    TaskId join(TaskId first, TaskId second);

    // For submit_all: runs tasks until that one is done. What it has written may then be read.
    void wait(TaskId task);
    void wait_for_all();

private:
    static constexpr int queues = 5;
    static constexpr std::size_t closure_bytes = 232;
    using Invoke = void (*)(const void* closure, int worker);

    template <class Body>
    static Invoke invoke_for() {
        static_assert(std::is_trivially_copyable_v<Body> && sizeof(Body) <= closure_bytes);
        return [](const void* closure, int worker) { (*static_cast<const Body*>(closure))(worker); };
    }

    // Edge number slot * max_dependencies + i is dependency i of the task in that slot.
    struct Task {
        alignas(std::max_align_t) std::array<std::byte, closure_bytes> closure;
        Invoke invoke;        // null for a join
        std::int64_t number;  // -1 once finished
        std::uint64_t rank;   // the lowest runs first
        std::int32_t queue;
        std::int32_t waiting_for;
        std::int32_t first_edge;  // of the list of tasks that wait for this one
        std::array<std::int32_t, max_dependencies> next_edge;
        std::int32_t next;  // in the list of free slots, or of tasks being finished
        bool is_errand;
    };
    struct Ready {
        std::uint64_t rank;
        std::int32_t slot;
        bool operator<(const Ready& other) const { return rank > other.rank; }
    };

    struct Queue {
        Ready* heap;
        std::int32_t size = 0;
    };

    int run(const Team& team, void (*submit_all)(void*), void* context);
    TaskId add(TaskKind kind, const After& after, Invoke invoke, const void* closure, std::size_t bytes,
               bool is_errand = false);
    // These expect the mutex to be held.
    [[nodiscard]] Queue* queue_for(int worker);
    void make_ready(std::int32_t slot);
    void finish(std::int32_t slot);
    void run_next(Queue& queue, int worker);
    void work(int worker, std::int32_t live_target);
    template <class Predicate>
    void work_while(int worker, Predicate goes_on);
    void attend_to_errands();
    void wait_for_news();
    void announce(bool to_all);

    ScheduleProbe probe_;
    Errands* errands_;
    bool immediate_;  // one thread, and nothing else to heed: the order of submission is a valid schedule
    bool may_spin_ = false;
    std::int32_t capacity_;
    Task* tasks_;

    Mutex mutex_;                      // guards all below, and the tasks but for their closures
    std::array<Queue, queues> ready_;  // one for each urgency, and then for the workers 0 and 1
    Condition news_;
    std::atomic<std::uint32_t> news_count_{0};
    std::int64_t submitted_ = 0;
    std::int32_t used_slots_ = 0;
    std::int32_t free_slot_ = -1;
    std::int32_t live_ = 0;
    std::int32_t awaited_slot_ = -1;
    int sleepers_ = 0;
    bool has_second_worker_ = false;
    bool submitting_ = true;
};

}  // namespace hesstri
