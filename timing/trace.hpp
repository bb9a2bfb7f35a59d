// A record of the tasks of a call.
#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "host/processors.hpp"
#include "schedule/task.hpp"

namespace hesstri::timing {

// Of a task, or of one of its slices. Times are in seconds.
struct TaskRecord {
    TaskKind kind;
    std::array<std::int64_t, 3> after;  // positions in the trace, or -1
    int worker = -1;                    // stays -1 for a join, which does not run
    double start = 0;
    double duration = 0;
    std::int64_t bytes = 0;   // of the matrices, read and written
    double submission = 0;    // the submitter's time for it
    double handover = 0;      // from when it is ready until another core runs it
    bool is_awaited = false;  // nothing later is submitted before it has ended
};

// The tasks of one graph, in the order of submission.
using TaskGraph = std::vector<TaskRecord>;

// Graphs that ran one after the other.
using Trace = std::vector<TaskGraph>;

// The median time in which two threads pass a task to each other. It is 0 if there is only one core.
double measure_handover();

class TraceRecorder final : public Recorder {
public:
    explicit TraceRecorder(double handover = 0) : handover_(handover) {}

    void begin_graph() override;
    void submitted(TaskKind kind, std::span<const TaskId> after, Index slices, double seconds) override;
    void awaited(TaskId task) override;
    void ran(TaskId task, Index slice, int worker, double start, double end) override;
    void moved(int worker, std::int64_t bytes) override { bytes_.at(worker) += bytes; }

    Trace trace;

private:
    // Adds a record, and joins before it if it has many dependencies. Returns its position.
    std::int64_t add(TaskKind kind, std::vector<std::int64_t> after);

    double handover_;
    std::mutex mutex_;
    std::vector<Range> records_;  // of each task: its slices, and then what stands for them all
    std::vector<std::int64_t> bytes_ =
        std::vector<std::int64_t>(most_threads);  // of each worker's present task
};

}  // namespace hesstri::timing
