// What the scheduler and its users say about tasks.
#pragma once

#include <array>
#include <cstdint>
#include <ctime>
#include <span>

namespace hesstri {

// Ready tasks run by urgency, and in the order of submission within one urgency. One worker swaps
// the last two urgencies: see Scheduler::queue_for.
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

// A submitted task. The default value stands for none, and is always finished.
struct TaskId {
    std::int64_t number = -1;
    std::int32_t slot = -1;
};

constexpr int max_dependencies = 3;

inline double seconds_now() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

// Hears of all tasks, one at a time. Those of a graph are numbered from 0 as they are submitted.
class Recorder {
public:
    virtual void begin_graph() = 0;
    virtual void submitted(TaskKind kind, const std::array<TaskId, max_dependencies>& after) = 0;
    virtual void ran(std::int64_t number, int worker, double start, double end) = 0;
    // The task that this worker runs has read and written so many bytes of the matrices. Workers call this at
    // once.
    virtual void moved(int worker, std::int64_t bytes) = 0;

protected:
    ~Recorder() = default;
};

// Work that a task starts, and that then goes on outside the team: a message, for one. Only worker 0 starts
// it and asks about it.
class Errands {
public:
    // The tickets of those that have ended since it was last asked. Does not wait.
    virtual std::span<const std::int32_t> ended() = 0;

protected:
    ~Errands() = default;
};

// Ways to observe and disturb a schedule, which the public interface does not offer.
struct ScheduleProbe {
    Recorder* recorder = nullptr;
    // If not zero, ready tasks are taken in a random order, and threads yield before each.
    std::uint64_t shuffle_seed = 0;
    // Tasks of this name lose their second dependency: shows that a race detector can fail.
    const char* unordered_kind = nullptr;
};

}  // namespace hesstri
