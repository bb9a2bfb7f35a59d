// The scheduler, its traces, and the simulation of them.
#include <sstream>

#include "schedule/scheduler.hpp"
#include "simulate.hpp"
#include "support/harness.hpp"
#include "support/pencils.hpp"
#include "trace_file.hpp"

namespace hesstri::testing {
namespace {

using timing::TaskGraph;
using timing::Trace;

constexpr TaskKind normal{"normal", Urgency::normal};

template <class SubmitAll>
void run_graph(int threads, const ScheduleProbe& probe, SubmitAll submit_all) {
    Arena counter;
    const Scheduler sizing(counter, threads, probe);
    std::vector<std::byte> memory(counter.bytes());
    Arena arena(memory.data());
    Scheduler tasks(arena, threads, probe);
    tasks.run({{.threads = threads, .cores = 2}}, [&] { submit_all(tasks); });
}

// Many more tasks than the pool holds. Each one counts the longest path that leads to it.
TEST(every_task_runs_once_and_after_its_dependencies) {
    constexpr Index count = 30000;
    for (const auto& [threads, shuffle] : {std::pair{1, 0}, {1, 5}, {2, 0}, {7, 0}, {7, 6}}) {
        std::vector<Index> depth(count + 1);
        std::vector<Index> wanted(count + 1);
        run_graph(threads, {.shuffle_seed = static_cast<std::uint64_t>(shuffle)}, [&](Scheduler& tasks) {
            support::Random random(1);
            std::vector<TaskId> ids(count + 1);
            for (Index i = 1; i <= count; ++i) {
                const Index a = random.between(std::max<Index>(0, i - 40), i - 1);
                const Index b = random.between(0, i - 1);
                const Index c = random.between(std::max<Index>(0, i - 400), i - 1);
                wanted[i] = 1 + std::max({wanted[a], wanted[b], wanted[c]});
                ids[i] = tasks.submit({"task", static_cast<Urgency>(i % 3)},
                                      {ids[a], tasks.join(ids[b], ids[c])}, [=, d = depth.data()](int) {
                                          d[i] += 1 + std::max({d[a], d[b], d[c]});
                                      });
            }
        });
        EXPECT(depth == wanted, threads, " threads, shuffle ", shuffle);
    }
}

// c -> join -> C, beside B and N.
Trace small_trace(std::string& order) {
    timing::TraceRecorder recorder;
    run_graph(1, {.recorder = &recorder}, [&](Scheduler& tasks) {
        const auto task = [&](char name, Urgency urgency, TaskId after) {
            return tasks.submit({"task", urgency}, {after}, [name, log = &order](int) { *log += name; });
        };
        task('B', Urgency::background, {});
        task('N', Urgency::normal, {});
        const TaskId first = task('c', Urgency::critical, {});
        task('C', Urgency::critical, tasks.join(first, first));
    });
    return recorder.trace;
}

TEST(urgent_tasks_go_first) {
    std::string order;
    small_trace(order);
    EXPECT(order == "cCNB", order);
}

TEST(a_trace_survives_its_file_and_is_simulated_by_urgency) {
    std::string order;
    Trace trace = small_trace(order);
    const std::array<double, 5> durations{4, 1, 2, 0, 3};
    for (std::size_t i = 0; i < durations.size(); ++i) trace.at(0).at(i).duration = durations[i];
    std::stringstream file;
    timing::write_trace(trace, file);
    const TaskGraph graph = timing::read_trace(file).at(0);
    for (const auto& [cores, wanted] : {std::pair{1, 10.0}, {2, 5.0}, {28, 5.0}}) {
        EXPECT(std::abs(timing::simulated_seconds(graph, cores) - wanted) < 1e-9, cores, " cores");
    }
    EXPECT(timing::simulated_seconds({{normal, {-1, -1, -1}, 0, 0, 3},
                                      {normal, {-1, -1, -1}, 0, 0, 3},
                                      {normal, {-1, -1, -1}, 0, 0, 3}},
                                     2) == 6,
           "");
}

TEST(a_damaged_trace_is_refused) {
    std::string order;
    std::stringstream file;
    timing::write_trace(small_trace(order), file);
    const std::string good = file.str();
    std::string cyclic = good;
    cyclic.replace(cyclic.find("[-1,"), 4, "[4,");
    for (const std::string& bad :
         {std::string("{}"), good.substr(0, good.size() / 2), good.substr(0, good.size() - 3), cyclic}) {
        std::istringstream input(bad);
        bool refused = false;
        try {
            timing::read_trace(input);
        } catch (const std::runtime_error&) {
            refused = true;
        }
        EXPECT(refused, bad);
    }
}

}  // namespace
}  // namespace hesstri::testing
