// A record of the tasks of a call.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "host/processors.hpp"
#include "schedule/task.hpp"

namespace hesstri::timing {

struct TaskRecord {
    TaskKind kind;
    std::array<std::int64_t, max_dependencies> after;  // positions in the trace, or -1
    int worker = -1;                                   // stays -1 for a join, which does not run
    double start = 0;                                  // seconds
    double duration = 0;
    std::int64_t bytes = 0;  // of the matrices, read and written
};

// The tasks of one graph, in the order of submission.
using TaskGraph = std::vector<TaskRecord>;

// Graphs that ran one after the other.
using Trace = std::vector<TaskGraph>;

class TraceRecorder final : public Recorder {
public:
    void begin_graph() override { trace.emplace_back(); }

    void submitted(TaskKind kind, const std::array<TaskId, max_dependencies>& after) override {
        TaskRecord& task = trace.back().emplace_back(TaskRecord{kind, {}});
        std::ranges::transform(after, task.after.begin(), &TaskId::number);
    }

    void ran(std::int64_t number, int worker, double start, double end) override {
        TaskRecord& task = trace.back()[static_cast<std::size_t>(number)];
        task.worker = worker;
        task.start = start;
        task.duration = end - start;
        task.bytes = std::exchange(bytes_.at(worker), 0);
    }

    void moved(int worker, std::int64_t bytes) override { bytes_.at(worker) += bytes; }

    Trace trace;

private:
    std::vector<std::int64_t> bytes_ =
        std::vector<std::int64_t>(most_threads);  // of each worker's present task
};

}  // namespace hesstri::timing
