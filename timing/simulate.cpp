#include "simulate.hpp"

#include <queue>
#include <utility>

namespace hesstri::timing {
namespace {

// The tasks that have a core.
class Running {
public:
    explicit Running(double bandwidth) : bandwidth_(bandwidth) {}

    [[nodiscard]] int size() const { return static_cast<int>(tasks_.size()); }

    void start(std::size_t number, const TaskRecord& task) {
        const Entry entry{number, task.duration,
                          task.duration > 0 ? static_cast<double>(task.bytes) / task.duration : 0};
        tasks_.insert(std::ranges::upper_bound(tasks_, entry.demand, {}, &Entry::demand), entry);
    }

    // Goes on until some end, which it adds to `ended`. Returns the seconds that this took.
    double advance(std::vector<std::size_t>& ended) {
        share_bandwidth();
        const double seconds = std::ranges::min(tasks_, {}, &Entry::seconds_left).seconds_left();
        for (Entry& task : tasks_) {
            const bool ends = task.seconds_left() <= seconds;
            task.work = ends ? -1 : std::max(0.0, task.work - seconds * task.speed);
            if (ends) ended.push_back(task.number);
        }
        std::erase_if(tasks_, [](const Entry& task) { return task.work < 0; });
        return seconds;
    }

private:
    struct Entry {
        std::size_t number;
        double work;    // seconds at full speed
        double demand;  // bytes a second at full speed
        double speed = 1;

        [[nodiscard]] double seconds_left() const { return work / speed; }
    };

    void share_bandwidth() {
        double rest = bandwidth_;
        int sharing = size();
        for (Entry& task : tasks_) {
            const double share = rest / sharing--;
            task.speed = task.demand > share ? share / task.demand : 1;
            rest -= std::min(task.demand, share);
        }
    }

    double bandwidth_;
    std::vector<Entry> tasks_;  // by demand
};

double run(const TaskGraph& graph, int cores, double bandwidth, bool has_submitter) {
    // The submitter keeps a core for itself, unless it waits.
    using Ready = std::pair<int, std::size_t>;
    const auto rank = [&](std::size_t task) {
        return has_submitter && task % 3 == 0 ? -1 : static_cast<int>(graph[task].kind.urgency);
    };
    std::vector<int> waiting_for(graph.size());
    std::vector<std::vector<std::size_t>> waiters(graph.size());
    std::priority_queue<Ready, std::vector<Ready>, std::greater<>> ready;
    std::vector<std::size_t> ended;  // a join does so at once
    const auto release = [&](std::size_t task) {
        graph[task].worker >= 0 ? ready.emplace(rank(task), task) : ended.push_back(task);
    };
    for (std::size_t task = 0; task < graph.size(); ++task) {
        for (const std::int64_t earlier : graph[task].after) {
            if (earlier < 0) continue;
            waiters[static_cast<std::size_t>(earlier)].push_back(task);
            ++waiting_for[task];
        }
        if (waiting_for[task] == 0) release(task);
    }

    Running running(bandwidth);
    for (double now = 0;; now += running.advance(ended)) {
        while (!ended.empty()) {
            const std::size_t task = ended.back();
            ended.pop_back();
            for (const std::size_t waiter : waiters[task]) {
                if (--waiting_for[waiter] == 0) release(waiter);
            }
        }
        for (; running.size() < cores && !ready.empty(); ready.pop())
            running.start(ready.top().second, graph[ready.top().second]);
        if (running.size() == 0) return now;
    }
}

// Each record becomes three: its submission, a join of its dependencies, and itself.
TaskGraph with_overheads(const TaskGraph& graph) {
    TaskGraph charged;
    charged.reserve(3 * graph.size());
    for (std::int64_t before = -1; TaskRecord task : graph) {
        const std::int64_t first = std::ssize(charged);
        for (std::int64_t& earlier : task.after) earlier = earlier < 0 ? -1 : 3 * earlier + 2;
        charged.push_back({task.kind, {before, -1, -1}, task.submission > 0 ? 0 : -1, 0, task.submission});
        charged.push_back({task.kind, std::exchange(task.after, {first, first + 1, -1})});
        task.duration += task.handover;
        charged.push_back(task);
        before = task.is_awaited ? first + 2 : first;
    }
    return charged;
}

}  // namespace

double simulated_seconds(const TaskGraph& graph, int cores, double bandwidth) {
    return cores == 1 ? run(graph, 1, bandwidth, false) : run(with_overheads(graph), cores, bandwidth, true);
}

}  // namespace hesstri::timing
