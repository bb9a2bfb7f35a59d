#include "schedule/scheduler.hpp"

#include <sched.h>

#include <algorithm>
#include <string_view>
#include <utility>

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

// The mutex is held for well under a microsecond: not worth a sleep.
void acquire(Mutex& mutex) {
    for (int attempt = 0; attempt < 200; ++attempt) {
        if (mutex.try_lock()) return;
        relax();
    }
    mutex.lock();
}

std::uint64_t scramble(std::uint64_t x) {
    for (int round = 0; round < 3; ++round) x = (x ^ (x >> 29U)) * 0x9e3779b97f4a7c15U;
    return x;
}

// Once the pool is full, submitting goes on when this many tasks are left.
std::int32_t refill_level(std::int32_t capacity) { return capacity - capacity / 8; }

}  // namespace

Scheduler::Scheduler(Arena& arena, int threads, const ScheduleProbe& probe, int capacity, Errands* errands)
    : probe_(probe),
      errands_(errands),
      immediate_(threads == 1 && probe.recorder == nullptr && probe.shuffle_seed == 0 && errands == nullptr),
      capacity_(immediate_ ? 0 : (capacity > 0 ? capacity : 1024 * std::clamp(threads, 4, 32))),
      tasks_(arena.take<Task>(capacity_)) {
    for (Queue& queue : ready_) queue.heap = arena.take<Ready>(capacity_);
}

int Scheduler::run(const Team& team, void (*submit_all)(void*), void* context) {
    struct Job {
        Scheduler& scheduler;
        void (*submit_all)(void*);
        void* context;
    } job{*this, submit_all, context};
    may_spin_ = team.processors.threads <= team.processors.cores;
    if (probe_.recorder != nullptr) probe_.recorder->begin_graph();
    const TeamWork member = [](void* argument, int worker) {
        auto& [self, submit, submit_context] = *static_cast<Job*>(argument);
        if (worker == 0) submit(submit_context);
        acquire(self.mutex_);
        if (worker == 1) self.has_second_worker_ = true;
        if (worker == 0) {
            self.submitting_ = false;
            self.announce(true);
        }
        self.work(worker, 0);
        self.mutex_.unlock();
    };
    return run_team(team, member, &job);
}

TaskId Scheduler::join(TaskId first, TaskId second) {
    if (first.number < 0) return second;
    if (second.number < 0) return first;
    return add({"join", Urgency::critical}, {first, second}, nullptr, nullptr, 0);
}

void Scheduler::wait(TaskId task) {
    if (task.number < 0) return;
    acquire(mutex_);
    awaited_slot_ = task.slot;
    work_while(0, [&] { return tasks_[task.slot].number == task.number; });
    awaited_slot_ = -1;
    mutex_.unlock();
}

void Scheduler::wait_for_all() {
    acquire(mutex_);
    work_while(0, [&] { return live_ > 0; });
    mutex_.unlock();
}

TaskId Scheduler::add(TaskKind kind, const After& after, Invoke invoke, const void* closure,
                      std::size_t bytes, bool is_errand) {
    if (immediate_) {
        if (invoke != nullptr) invoke(closure, 0);
        return {};
    }
    acquire(mutex_);
    if (live_ == capacity_) work(0, refill_level(capacity_));

    const std::int32_t slot =
        free_slot_ >= 0 ? std::exchange(free_slot_, tasks_[free_slot_].next) : used_slots_++;
    const TaskId id{submitted_++, slot};
    Task& task = tasks_[slot];
    if (bytes > 0) std::memcpy(task.closure.data(), closure, bytes);
    task.invoke = invoke;
    task.number = id.number;
    const bool shuffled = probe_.shuffle_seed != 0;
    task.rank = shuffled ? scramble(scramble(probe_.shuffle_seed) + id.number) : id.number;
    task.queue = kind.worker >= 0 ? first_own_queue + kind.worker : static_cast<int>(kind.urgency);
    if (shuffled && !is_errand) task.queue = 0;
    task.is_errand = is_errand;
    task.waiting_for = 0;
    task.first_edge = -1;
    ++live_;
    if (probe_.recorder != nullptr) probe_.recorder->submitted(kind, after);

    const bool ordered =
        probe_.unordered_kind == nullptr || std::string_view(kind.name) != probe_.unordered_kind;
    for (int i = 0; i < max_dependencies; ++i) {
        if (i == 1 && !ordered) continue;
        if (after[i].number < 0 || tasks_[after[i].slot].number != after[i].number) continue;
        task.next_edge[i] = std::exchange(tasks_[after[i].slot].first_edge, slot * max_dependencies + i);
        ++task.waiting_for;
    }
    if (task.waiting_for == 0) invoke != nullptr ? make_ready(slot) : finish(slot);
    mutex_.unlock();
    return id;
}

void Scheduler::make_ready(std::int32_t slot) {
    Queue& queue = ready_[tasks_[slot].queue];
    queue.heap[queue.size++] = {tasks_[slot].rank, slot};
    std::push_heap(queue.heap, queue.heap + queue.size);
    announce(tasks_[slot].queue >= first_own_queue);
}

// Worker 1 puts background tasks before normal ones. The two kinds work on different data, and in
// a small team each kind then stays in one core's caches.
Scheduler::Queue* Scheduler::queue_for(int worker) {
    auto& [critical, normal, background, of_first, of_second] = ready_;
    if (worker == 0 && of_first.size > 0) return &of_first;
    // The second may be slow to start, or never come.
    if (worker == (has_second_worker_ ? 1 : 0) && of_second.size > 0) return &of_second;
    if (critical.size > 0) return &critical;
    if (background.size > 0 && (worker == 1 || normal.size == 0)) return &background;
    return normal.size > 0 ? &normal : nullptr;
}

// Frees the slot and releases the tasks that waited for it. Joins among them finish in turn.
void Scheduler::finish(std::int32_t slot) {
    tasks_[slot].next = -1;
    for (std::int32_t pending = slot; pending >= 0;) {
        const std::int32_t done = std::exchange(pending, tasks_[pending].next);
        for (std::int32_t edge = tasks_[done].first_edge; edge >= 0;) {
            const std::int32_t waiter_slot = edge / max_dependencies;
            Task& waiter = tasks_[waiter_slot];
            edge = waiter.next_edge[edge % max_dependencies];
            if (--waiter.waiting_for > 0) continue;
            if (waiter.invoke != nullptr) {
                make_ready(waiter_slot);
            } else {
                waiter.next = std::exchange(pending, waiter_slot);
            }
        }
        tasks_[done].number = -1;
        tasks_[done].next = std::exchange(free_slot_, done);
        if (--live_ == 0 || (submitting_ && live_ == refill_level(capacity_)) || done == awaited_slot_)
            announce(true);
    }
}

void Scheduler::run_next(Queue& queue, int worker) {
    std::pop_heap(queue.heap, queue.heap + queue.size);
    const std::int32_t slot = queue.heap[--queue.size].slot;
    const Task& task = tasks_[slot];
    mutex_.unlock();
    if (task.is_errand) {
        task.invoke(task.closure.data(), slot);  // its ticket, in place of a worker
        return acquire(mutex_);
    }
    if (probe_.shuffle_seed != 0) sched_yield();
    const double start = probe_.recorder != nullptr ? seconds_now() : 0;
    task.invoke(task.closure.data(), worker);
    acquire(mutex_);
    const std::int64_t number = task.number;
    finish(slot);
    if (probe_.recorder != nullptr) probe_.recorder->ran(number, worker, start, seconds_now());
}

// Runs tasks until no more than `live_target` are unfinished; for 0, until no more will come.
void Scheduler::work(int worker, std::int32_t live_target) {
    work_while(worker, [&] { return live_ > live_target || (live_target == 0 && submitting_); });
}

template <class Predicate>
void Scheduler::work_while(int worker, Predicate goes_on) {
    const bool has_errands = worker == 0 && errands_ != nullptr;
    while (goes_on()) {
        if (has_errands && ready_[first_own_queue].size == 0) attend_to_errands();
        if (Queue* queue = queue_for(worker)) {
            run_next(*queue, worker);
        } else if (has_errands) {  // nothing would wake it
            mutex_.unlock();
            sched_yield();
            acquire(mutex_);
        } else {
            wait_for_news();
        }
    }
    if (queue_for(worker) != nullptr) announce(false);  // in case this thread was woken for one of them
}

void Scheduler::attend_to_errands() {
    mutex_.unlock();
    const std::span<const std::int32_t> tickets = errands_->ended();
    acquire(mutex_);
    for (const std::int32_t ticket : tickets) finish(ticket);
}

void Scheduler::wait_for_news() {
    const std::uint32_t seen = news_count_.load(std::memory_order_relaxed);
    const auto has_news = [&] { return news_count_.load(std::memory_order_relaxed) != seen; };
    if (may_spin_) {
        mutex_.unlock();
        for (const double deadline = seconds_now() + spin_seconds; !has_news() && seconds_now() < deadline;) {
            for (int i = 0; i < 64 && !has_news(); ++i) relax();
            if (!has_news()) sched_yield();  // the thread with the work may want this core
        }
        acquire(mutex_);
    }
    ++sleepers_;
    while (!has_news()) news_.wait(mutex_);
    --sleepers_;
}

void Scheduler::announce(bool to_all) {
    news_count_.fetch_add(1, std::memory_order_relaxed);
    if (sleepers_ == 0) return;
    if (to_all) {
        news_.notify_all();
    } else {
        news_.notify_one();
    }
}

}  // namespace hesstri
