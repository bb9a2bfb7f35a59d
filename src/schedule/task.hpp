// What the scheduler and its users say about tasks.
#pragma once

#include <cstdint>
#include <ctime>
#include <initializer_list>
#include <span>

#include "core/matrix.hpp"

namespace hesstri {

// Ready tasks run by urgency, and in the order of submission within one urgency. One worker swaps
// the last two urgencies: see TaskPool::queue_for.
enum class Urgency : std::uint8_t {
    critical,    // the next step cannot be generated without it
    normal,      // feeds a later critical task
    background,  // nothing reads its result
};

struct TaskKind {
    const char* name;
    Urgency urgency;
    // If 0 or 1, only that worker runs it, before all else: its data stays in one core's cache.
    int worker = -1;

    [[nodiscard]] constexpr TaskKind on(int that_worker) const { return {name, urgency, that_worker}; }
};

// Tasks are numbered from 0 as they are submitted.
using TaskId = std::int64_t;
constexpr TaskId no_task = -1;

// Stands for a piece of data, such as a tile or a buffer, and remembers the tasks that have used it.
struct Handle {
    TaskId writer = no_task;
    TaskId readers = no_task;  // since then

    operator MatrixView<Handle>() { return {this, 1, 1, 1}; }
};

using Region = MatrixView<Handle>;

// What a task uses. The result is that of running all tasks in the order of submission.
struct Access {
    // It reads a part of these that later tasks leave alone, so those need not wait for it.
    std::initializer_list<Region> follows{};
    std::initializer_list<Region> reads{};
    std::initializer_list<Region> writes{};
};

// The pieces of `whole`, from its start on. Any number of workers may run them at once.
struct Slices {
    Range whole;
    Index width;

    [[nodiscard]] Index count() const { return ceil_div(whole.size(), width); }
    Range operator[](Index i) const {
        return {whole.begin + i * width, std::min(whole.end, whole.begin + (i + 1) * width)};
    }
};

inline double seconds_now() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

// Hears of all tasks. Workers call the last two functions at once.
class Recorder {
public:
    virtual void begin_graph() = 0;
    // A task without slices only joins others. The submitter has spent so many seconds on it.
    virtual void submitted(TaskKind kind, std::span<const TaskId> after, Index slices, double seconds) = 0;
    // The submitter goes on only after that one.
    virtual void awaited(TaskId task) = 0;
    virtual void ran(TaskId task, Index slice, int worker, double start, double end) = 0;
    // The task that this worker runs has read and written so many bytes of the matrices.
    virtual void moved(int worker, std::int64_t bytes) = 0;

protected:
    ~Recorder() = default;
};

// Work that a task starts, and that then goes on outside the team: a message, for one. Only worker 0 starts
// it and asks about it.
class AsyncTasks {
public:
    // The tickets of those that have ended since it was last asked. Does not wait.
    virtual std::span<const std::int32_t> ended() = 0;

protected:
    ~AsyncTasks() = default;
};

// Ways to observe and disturb a schedule, which the public interface does not offer.
struct ScheduleProbe {
    Recorder* recorder = nullptr;
    // If not zero, ready tasks are taken in a random order, and threads yield before each.
    std::uint64_t shuffle_seed = 0;
    // Tasks of this name do not wait for the last region that they write: shows that a race detector can
    // fail.
    const char* unordered_kind = nullptr;
    bool times_phases = false;  // of a driver
};

}  // namespace hesstri
