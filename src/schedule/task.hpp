// What the scheduler and its users say about tasks.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <vector>

namespace hesstri {

// Ready tasks run by urgency, and in the order of submission within one urgency. One worker swaps
// the last two urgencies: see Scheduler::take_ready.
enum class Urgency : std::uint8_t {
    critical,    // the next step cannot be generated without it
    normal,      // feeds a later critical task
    background,  // nothing reads its result
};

struct TaskKind {
    const char* name;
    Urgency urgency;
};

// A submitted task. The default value stands for none, and is always finished.
struct TaskId {
    std::int64_t number = -1;
    std::int32_t slot = -1;
};

constexpr int max_dependencies = 3;

struct TaskRecord {
    TaskKind kind;
    std::array<std::int64_t, max_dependencies> after;  // positions in the trace, or -1
    int worker = -1;                                   // stays -1 for a join, which does not run
    double start = 0;                                  // seconds
    double duration = 0;
};

// The tasks of one graph, in the order of submission.
using TaskGraph = std::vector<TaskRecord>;

// Graphs that ran one after the other. Recording allocates: it is for timing and tests only.
using Trace = std::vector<TaskGraph>;

inline double seconds_now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Ways to observe and disturb a schedule, which the public interface does not offer.
struct ScheduleProbe {
    Trace* trace = nullptr;
    // If not zero, ready tasks are taken in a random order, and threads yield before each.
    std::uint64_t shuffle_seed = 0;
    // Tasks of this name lose their second dependency: shows that a race detector can fail.
    const char* unordered_kind = nullptr;
};

}  // namespace hesstri
