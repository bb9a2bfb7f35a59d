// The tasks that are under way, and the workers' way to them. It takes no lock but to sleep.
//
// One thread adds tasks to a ring of fixed size, and helps out whenever that is full. A task depends on
// earlier ones only, so that always frees the ring. A queue is a bit for each place in the ring: the first
// that is set is the oldest ready task.
#pragma once

#include <atomic>
#include <cstddef>

#include "core/arena.hpp"
#include "core/sync.hpp"
#include "schedule/task.hpp"

namespace hesstri {

class TaskPool {
public:
    static constexpr int most_dependencies = 6;
    static constexpr std::size_t closure_bytes = 288;

    // A task without slices ends as soon as its dependencies have.
    struct Work {
        TaskKind kind;
        Slices slices;
        void (*invoke)(const void* closure, Range slice, int worker);
        std::span<const std::byte> closure;
        bool is_async = false;
    };

    // The capacity is a power of two, or 0 if no task will be added.
    TaskPool(Arena& arena, int capacity, const ScheduleProbe& probe, AsyncTasks* async);

    // For the thread that adds tasks, which is worker 0.
    void open(bool may_spin);
    void make_room();  // add() does so too
    TaskId add(const Work& work, std::span<const TaskId> after);
    [[nodiscard]] bool has_ended(TaskId task) const {
        return task < oldest_.load(std::memory_order_relaxed) || tasks_[slot_of(task)].first_edge == ended;
    }
    void wait(TaskId task);
    void wait_for_all();
    void close();

    // For all others: runs tasks until the pool is closed.
    void serve(int worker);

private:
    static constexpr int queues = 5;  // one for each urgency, and then for the workers 0 and 1
    static constexpr std::int32_t no_edge = -1;
    static constexpr std::int32_t ended = -2;

    // Edge number slot * most_dependencies + i is dependency i of the task in that slot.
    struct alignas(Arena::alignment) Task {
        std::atomic<std::int32_t> first_edge;  // of the list of tasks that wait for this one
        std::atomic<std::int32_t> waiting_for;
        std::atomic<std::int32_t> unclaimed;  // slices, times `queues`, plus its queue; 0 until it is ready
        std::atomic<std::int32_t> unfinished;
        std::array<std::int32_t, most_dependencies> next_edge;
        std::int32_t next;  // among the tasks that a thread is ending
        std::int32_t count;
        std::int32_t queue;
        bool is_async;
        TaskId number;
        Slices slices;
        decltype(Work::invoke) invoke;
        alignas(std::max_align_t) std::array<std::byte, closure_bytes> closure;
    };

    [[nodiscard]] std::int32_t slot_of(TaskId task) const {
        return static_cast<std::int32_t>(task & (capacity_ - 1));
    }
    [[nodiscard]] std::atomic<std::uint64_t>& word(int queue, std::int32_t slot) const {
        return ready_[queue * ceil_div(capacity_, 64) + slot / 64];
    }
    void retire_before(TaskId end);
    void make_ready(std::int32_t slot);
    void finish(std::int32_t slot);
    [[nodiscard]] int queue_for(int worker) const;
    bool run_from(int queue, int worker);
    bool try_to_run(std::int32_t slot, int queue, int worker);
    template <class Predicate>
    void work_until(int worker, Predicate is_done);
    template <class Predicate>
    void idle_until(Predicate has_news);
    void wake(bool all);

    ScheduleProbe probe_;
    AsyncTasks* async_;
    std::int32_t capacity_;
    Task* tasks_;
    std::atomic<std::uint64_t>* ready_;
    bool may_spin_ = false;
    std::atomic<bool> has_second_worker_{false};
    std::atomic<bool> is_closed_{false};
    std::atomic<TaskId> oldest_{0};  // all before it have ended
    std::atomic<int> sleepers_{0};

    // These change often, so each keeps a cache line away from what comes before it.
    using Gap = std::array<std::byte, Arena::alignment>;
    [[maybe_unused]] Gap before_sizes_;
    std::array<std::atomic<std::int32_t>, queues> sizes_{};
    [[maybe_unused]] Gap after_sizes_;
    TaskId added_ = 0;
    std::atomic<std::int32_t> awaited_slot_{-1};
    std::atomic<std::uint64_t> draws_{0};  // of a random order
    Mutex mutex_;
    Condition news_;
};

}  // namespace hesstri
