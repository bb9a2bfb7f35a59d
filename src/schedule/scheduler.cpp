#include "schedule/scheduler.hpp"

#include <string_view>

namespace hesstri {
namespace {

template <class Visit>
void for_each_handle(std::span<const Region> regions, Visit visit) {
    for (const Region& region : regions) {
        for (Index j = 0; j < region.cols; ++j) {
            for (Index i = 0; i < region.rows; ++i) visit(region(i, j));
        }
    }
}

// Remembers most of the tasks that it has been shown.
class Seen {
public:
    bool is_new(TaskId task) {
        return task != no_task && std::exchange(tasks_[task % tasks_.size()], task + 1) != task + 1;
    }

private:
    std::array<TaskId, 31> tasks_{};
};

int pool_for(const ThreadCount& count) {
    return count.pool > 0 ? count.pool : (count.cores > 8 ? 16384 : 4096);
}

}  // namespace

Scheduler::Scheduler(Arena& arena, const ThreadCount& count, const ScheduleProbe& probe, AsyncTasks* async)
    : count_(count),
      probe_(probe),
      is_immediate_(count.threads == 1 && probe.recorder == nullptr && probe.shuffle_seed == 0 &&
                    async == nullptr),
      pool_(arena, is_immediate_ ? 0 : pool_for(count), probe, async) {}

int Scheduler::run(const Team& team, void (*submit_all)(void*), void* context) {
    struct Job {
        Scheduler& scheduler;
        void (*submit_all)(void*);
        void* context;
        const volatile int* flag;
    } job{*this, submit_all, context, stop_flag};
    pool_.open(team.processors.threads <= team.processors.cores);
    if (probe_.recorder != nullptr) probe_.recorder->begin_graph();
    const TeamWork member = [](void* argument, int worker) {
        auto& [self, submit, submit_context, flag] = *static_cast<Job*>(argument);
        const StopScope scope(flag);
        if (worker > 0) return self.pool_.serve(worker);
        self.busy_since_ = seconds_now();
        submit(submit_context);
        self.pool_.close();
    };
    return run_team(team, member, &job);
}

void Scheduler::run_at_once(const Work& work) {
    for (Index i = 0; i < work.slices.count() && !is_stopped(); ++i)
        work.invoke(work.closure.data(), work.slices[i], 0);
}

// A trace needs the tasks that have ended too.
bool Scheduler::matters(TaskId task) const {
    return task != no_task && (probe_.recorder != nullptr || !pool_.has_ended(task));
}

void Scheduler::add(const Work& work, const Access& access) {
    if (is_stopped()) return;
    Seen seen;
    const auto follow = [&](TaskId task) { seen.is_new(task) ? depend_on(task) : void(); };
    const bool is_unordered =
        probe_.unordered_kind != nullptr && std::string_view(work.kind.name) == probe_.unordered_kind;
    for (const auto& regions : {access.follows, access.reads})
        for_each_handle(regions, [&](const Handle& handle) { follow(handle.writer); });
    for_each_handle(
        std::span(access.writes).first(access.writes.size() - (is_unordered ? 1 : 0)),
        [&](const Handle& handle) { follow(handle.readers != no_task ? handle.readers : handle.writer); });
    const TaskId task = work.invoke != nullptr ? enter(work) : join();

    // Neighbours mostly have the same readers.
    std::pair<TaskId, TaskId> joined{no_task, task};
    for_each_handle(access.reads, [&](Handle& handle) {
        if (handle.readers != joined.first) {
            depend_on(handle.readers);
            depend_on(task);
            joined = {handle.readers, join()};
        }
        handle.readers = joined.second;
    });
    for_each_handle(access.writes, [&](Handle& handle) { handle = {task, no_task}; });
}

void Scheduler::depend_on(TaskId task) {
    if (!matters(task)) return;
    if (after_count_ == after_.size()) depend_on(join());
    after_[after_count_++] = task;
}

// Stands for all dependencies so far.
TaskId Scheduler::join() {
    if (after_count_ > 1) return enter({{"join", Urgency::critical}, {{}, 1}, nullptr, {}});
    return std::exchange(after_count_, 0) == 1 ? after_[0] : no_task;
}

TaskId Scheduler::enter(const Work& work) {
    const std::span<const TaskId> after(after_.data(), std::exchange(after_count_, 0));
    if (probe_.recorder == nullptr) return pool_.add(work, after);
    probe_.recorder->submitted(work.kind, after, work.slices.count(), seconds_now() - busy_since_);
    pool_.make_room();
    busy_since_ = seconds_now();
    return pool_.add(work, after);
}

void Scheduler::wait(Region region) {
    for_each_handle({&region, 1}, [&](const Handle& handle) {
        if (!matters(handle.writer)) return;
        const double start = probe_.recorder != nullptr ? seconds_now() : 0;
        pool_.wait(handle.writer);
        if (probe_.recorder == nullptr) return;
        probe_.recorder->awaited(handle.writer);
        busy_since_ += seconds_now() - start;
    });
}

}  // namespace hesstri
