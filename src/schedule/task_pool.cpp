#include "schedule/task_pool.hpp"

#include <sched.h>

#include <bit>

#include "schedule/stop.hpp"

namespace hesstri {
namespace {

// Waking a thread costs about as much as a small task, so an idle one spins this long first.
constexpr double spin_seconds = 1e-3;

constexpr int first_own_queue = 3;

void relax() {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    asm volatile("yield");
#endif
}

std::uint64_t scramble(std::uint64_t x) {
    for (int round = 0; round < 3; ++round) x = (x ^ (x >> 29U)) * 0x9e3779b97f4a7c15U;
    return x >> 33U;
}

std::uint64_t bit_of(std::int32_t slot) { return std::uint64_t{1} << (static_cast<unsigned>(slot) % 64); }

}  // namespace

TaskPool::TaskPool(Arena& arena, int capacity, const ScheduleProbe& probe, AsyncTasks* async)
    : probe_(probe),
      async_(async),
      capacity_(capacity),
      tasks_(arena.take<Task>(capacity)),
      ready_(arena.make<std::atomic<std::uint64_t>>(queues * ceil_div(capacity, 64))) {}

void TaskPool::open(bool may_spin) { may_spin_ = may_spin; }

void TaskPool::make_room() {
    if (added_ - oldest_.load(std::memory_order_relaxed) == capacity_)
        retire_before(added_ - capacity_ + ceil_div(capacity_, 16));
}

TaskId TaskPool::add(const Work& work, std::span<const TaskId> after) {
    make_room();
    const std::int32_t slot = slot_of(added_);
    Task& task = added_ < capacity_ ? *new (tasks_ + slot) Task : tasks_[slot];
    const bool is_shuffled = probe_.shuffle_seed != 0 && !work.is_async;
    const TaskKind kind = is_shuffled ? TaskKind{} : work.kind;
    task.queue = kind.worker >= 0 ? first_own_queue + kind.worker : static_cast<int>(kind.urgency);
    task.count = static_cast<std::int32_t>(work.slices.count());
    task.is_async = work.is_async;
    task.number = added_;
    task.slices = work.slices;
    task.invoke = work.invoke;
    std::ranges::copy(work.closure, task.closure.begin());
    task.first_edge.store(no_edge, std::memory_order_relaxed);
    task.unfinished.store(task.count, std::memory_order_relaxed);

    // The extra one keeps it from starting while its edges are being laid.
    auto settled = static_cast<std::int32_t>(after.size()) + 1;
    task.waiting_for.store(settled, std::memory_order_relaxed);
    for (std::int32_t i = 0; i < std::ssize(after); ++i) {
        if (after[i] < oldest_.load(std::memory_order_relaxed)) continue;
        std::atomic<std::int32_t>& list = tasks_[slot_of(after[i])].first_edge;
        std::int32_t next = list;
        do {
            task.next_edge[i] = next;
        } while (next != ended && !list.compare_exchange_weak(next, slot * most_dependencies + i));
        settled -= next != ended ? 1 : 0;
    }
    if (task.waiting_for.fetch_sub(settled) == settled) task.count > 0 ? make_ready(slot) : finish(slot);
    return added_++;
}

void TaskPool::wait(TaskId task) {
    if (has_ended(task)) return;
    awaited_slot_ = slot_of(task);
    work_until(0, [&] { return has_ended(task); });
}

void TaskPool::retire_before(TaskId end) {
    // From the last, which mostly ends last: the thread is then woken once.
    for (TaskId task = end - 1; task >= oldest_.load(std::memory_order_relaxed); --task) wait(task);
    oldest_.store(end, std::memory_order_relaxed);
}

void TaskPool::wait_for_all() { retire_before(added_); }

void TaskPool::close() {
    wait_for_all();
    is_closed_ = true;
    wake(true);
}

void TaskPool::serve(int worker) {
    if (worker == 1) has_second_worker_ = true;
    work_until(worker, [&] { return is_closed_.load(); });
}

// The bit is set before the task can be claimed, and cleared before it can end: it never outlives its task.
void TaskPool::make_ready(std::int32_t slot) {
    Task& task = tasks_[slot];
    const bool is_for_any_one = task.count == 1 && task.queue < first_own_queue;
    word(task.queue, slot) |= bit_of(slot);
    ++sizes_[task.queue];
    task.unclaimed.store(task.count * queues + task.queue, std::memory_order_release);
    wake(!is_for_any_one);
}

// Releases the tasks that waited for it. Those without slices end in turn.
void TaskPool::finish(std::int32_t slot) {
    tasks_[slot].next = -1;
    for (std::int32_t pending = slot; pending >= 0;) {
        const std::int32_t done = std::exchange(pending, tasks_[pending].next);
        for (std::int32_t edge = tasks_[done].first_edge.exchange(ended); edge != no_edge;) {
            const std::int32_t waiter_slot = edge / most_dependencies;
            Task& waiter = tasks_[waiter_slot];
            edge = waiter.next_edge[edge % most_dependencies];
            if (--waiter.waiting_for > 0) continue;
            waiter.count > 0 ? make_ready(waiter_slot)
                             : void(waiter.next = std::exchange(pending, waiter_slot));
        }
        if (sleepers_ > 0 && awaited_slot_ == done) wake(true);
    }
}

// Worker 1 puts background tasks before normal ones. The two kinds work on different data, and in
// a small team each kind then stays in one core's caches.
int TaskPool::queue_for(int worker) const {
    const auto& [critical, normal, background, of_first, of_second] = sizes_;
    if (worker == 0 && of_first > 0) return first_own_queue;
    // The second may be slow to start, or never come.
    if (worker == (has_second_worker_ ? 1 : 0) && of_second > 0) return first_own_queue + 1;
    if (critical > 0) return static_cast<int>(Urgency::critical);
    if (background > 0 && (worker == 1 || normal == 0)) return static_cast<int>(Urgency::background);
    return normal > 0 ? static_cast<int>(Urgency::normal) : -1;
}

// Goes once round the ring. Returns false if others were faster.
bool TaskPool::run_from(int queue, int worker) {
    const std::int32_t start = slot_of(oldest_.load(std::memory_order_relaxed));
    std::uint64_t passed = probe_.shuffle_seed == 0 ? 0
                                                    : scramble(scramble(probe_.shuffle_seed) + ++draws_) %
                                                          std::max(1, sizes_[queue].load());
    for (std::int32_t done = 0; done < capacity_ + 64; done += 64) {
        const std::int32_t first = slot_of(start + done) / 64 * 64;
        std::uint64_t bits = word(queue, first).load(std::memory_order_acquire);
        if (done == 0) bits &= -bit_of(start);
        for (; bits != 0 && passed > 0; --passed) bits &= bits - 1;
        for (; bits != 0; bits &= bits - 1) {
            if (try_to_run(first + std::countr_zero(bits), queue, worker)) return true;
        }
    }
    return false;
}

// The slot may hold a later task by now. If that is ready and of the same queue, it will do.
bool TaskPool::try_to_run(std::int32_t slot, int queue, int worker) {
    Task& task = tasks_[slot];
    std::int32_t state = task.unclaimed;
    do {
        if (state < queues || state % queues != queue) return false;
    } while (!task.unclaimed.compare_exchange_weak(state, state - queues));
    if (state / queues == 1) {
        word(queue, slot) &= ~bit_of(slot);
        --sizes_[queue];
    }
    if (task.is_async) {
        task.invoke(task.closure.data(), {}, slot);  // its ticket, in place of a worker
        return true;
    }
    if (probe_.shuffle_seed != 0) sched_yield();
    const std::int32_t slice = task.count - state / queues;
    const double start = probe_.recorder != nullptr ? seconds_now() : 0;
    if (!is_stopped()) task.invoke(task.closure.data(), task.slices[slice], worker);
    if (probe_.recorder != nullptr) probe_.recorder->ran(task.number, slice, worker, start, seconds_now());
    if (task.count == 1 || --task.unfinished == 0) finish(slot);
    return true;
}

template <class Predicate>
void TaskPool::work_until(int worker, Predicate is_done) {
    const bool polls = worker == 0 && async_ != nullptr;
    while (!is_done()) {
        if (polls && sizes_[first_own_queue] == 0) {
            for (const std::int32_t ticket : async_->ended()) finish(ticket);
        }
        const int queue = queue_for(worker);
        if (queue >= 0 && run_from(queue, worker)) continue;
        if (queue >= 0 ? !may_spin_ : polls) {
            sched_yield();
        } else if (queue < 0) {
            idle_until([&] { return is_done() || queue_for(worker) >= 0; });
        }
    }
    if (queue_for(worker) >= 0) wake(false);  // in case this thread was woken for one of them
}

template <class Predicate>
void TaskPool::idle_until(Predicate has_news) {
    for (const double deadline = may_spin_ ? seconds_now() + spin_seconds : 0; seconds_now() < deadline;) {
        for (int i = 0; i < 128; ++i) {
            if (has_news()) return;
            relax();
        }
        sched_yield();  // the thread with the work may want this core
    }
    mutex_.lock();
    ++sleepers_;
    while (!has_news()) news_.wait(mutex_);
    --sleepers_;
    mutex_.unlock();
}

void TaskPool::wake(bool all) {
    if (sleepers_ == 0) return;
    mutex_.lock();
    mutex_.unlock();
    all ? news_.notify_all() : news_.notify_one();
}

}  // namespace hesstri
