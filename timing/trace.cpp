#include "trace.hpp"

#include "host/system.hpp"

#include <numeric>
#include <thread>

#include "schedule/scheduler.hpp"

namespace hesstri::timing {
namespace {

constexpr TaskKind join{"join", Urgency::critical};

double median_handover(const Team& team) {
    constexpr int count = 4000;
    std::vector<std::byte> memory(std::size_t{4} << 20U);
    Arena arena(memory.data());
    Scheduler tasks(arena, {2, 2, 4096}, {});
    std::vector<double> times(count);
    std::atomic<bool> has_second{false};
    tasks.run(team, [&] {
        Handle baton;
        tasks.submit(join, {}, [&](int) { has_second = true; });
        for (const double deadline = seconds_now() + 0.1; !has_second && seconds_now() < deadline;) continue;
        for (int i = 0; i < count; ++i)
            tasks.submit(join.on(i % 2), {.writes = {baton}},
                         [time = &times[i]](int) { *time = seconds_now(); });
    });
    std::adjacent_difference(times.begin(), times.end(), times.begin());
    std::ranges::sort(times);
    return times[count / 2];
}

}  // namespace

// While a BLAS's new threads still spin, ours may have to share one core. So there are several tries.
double measure_handover() {
    Team team{processors_for({})};
    if (team.processors.cores < 2 && os::affinity().count() < 2) return 0;
    team.processors.threads = team.processors.cores = 2;
    double least = median_handover(team);
    for (int tries = 1; tries < 4; ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(70));
        least = std::min(least, median_handover(team));
    }
    return least;
}

void TraceRecorder::begin_graph() {
    trace.emplace_back();
    records_.clear();
}

std::int64_t TraceRecorder::add(TaskKind kind, std::vector<std::int64_t> after) {
    TaskRecord record{kind, {-1, -1, -1}};
    while (after.size() > record.after.size()) {
        const std::vector<std::int64_t> last(after.end() - std::ssize(record.after), after.end());
        after.resize(after.size() - last.size());
        after.push_back(add(join, last));
    }
    std::ranges::copy(after, record.after.begin());
    trace.back().push_back(record);
    return std::ssize(trace.back()) - 1;
}

void TraceRecorder::submitted(TaskKind kind, std::span<const TaskId> after, Index slices, double seconds) {
    const std::lock_guard lock(mutex_);
    std::vector<std::int64_t> earlier;
    for (const TaskId task : after) earlier.push_back(records_[task].end);
    if (slices > 1 && earlier.size() > 1) earlier = {add(join, earlier)};
    std::vector<std::int64_t> own(std::max<Index>(1, slices));
    for (std::int64_t& position : own) position = add(kind, earlier);
    trace.back()[own[0]].submission = seconds;
    records_.push_back({own[0], slices > 1 ? add(join, own) : own[0]});
}

void TraceRecorder::awaited(TaskId task) {
    const std::lock_guard lock(mutex_);
    trace.back()[add(join, {records_[task].end})].is_awaited = true;
}

void TraceRecorder::ran(TaskId task, Index slice, int worker, double start, double end) {
    const std::lock_guard lock(mutex_);
    TaskRecord& record = trace.back()[records_[task].begin + slice];
    record.worker = worker;
    record.start = start;
    record.duration = end - start;
    record.bytes = std::exchange(bytes_.at(worker), 0);
    record.handover = handover_;
}

}  // namespace hesstri::timing
