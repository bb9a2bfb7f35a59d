#include "simulate.hpp"

#include <queue>

namespace hesstri::timing {

template <class Key>
using SmallestFirst = std::priority_queue<std::pair<Key, std::size_t>,
                                          std::vector<std::pair<Key, std::size_t>>, std::greater<>>;

double simulated_seconds(const TaskGraph& graph, int cores) {
    std::vector<int> waiting_for(graph.size());
    std::vector<std::vector<std::size_t>> waiters(graph.size());
    SmallestFirst<Urgency> ready;
    SmallestFirst<double> running;  // by the time at which they end; joins too, which need no core
    double now = 0;
    const auto release = [&](std::size_t task) {
        if (graph[task].worker >= 0) {
            ready.emplace(graph[task].kind.urgency, task);
        } else {
            running.emplace(now, task);
        }
    };
    for (std::size_t task = 0; task < graph.size(); ++task) {
        for (const std::int64_t earlier : graph[task].after) {
            if (earlier < 0) continue;
            waiters[static_cast<std::size_t>(earlier)].push_back(task);
            ++waiting_for[task];
        }
        if (waiting_for[task] == 0) release(task);
    }

    int idle = cores;
    while (!ready.empty() || !running.empty()) {
        const bool one_ends_now = !running.empty() && running.top().first <= now;
        if (idle > 0 && !ready.empty() && !one_ends_now) {
            running.emplace(now + graph[ready.top().second].duration, ready.top().second);
            ready.pop();
            --idle;
            continue;
        }
        const auto [end, task] = running.top();
        running.pop();
        now = end;
        if (graph[task].worker >= 0) ++idle;
        for (const std::size_t waiter : waiters[task]) {
            if (--waiting_for[waiter] == 0) release(waiter);
        }
    }
    return now;
}

}  // namespace hesstri::timing
