// The scheduler, its traces, and the simulation of them.
#include <sstream>
#include <thread>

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

TEST(a_task_for_one_worker_runs_there_or_on_the_first_if_that_never_comes) {
    for (const int threads : {1, 2}) {
        std::atomic<int> elsewhere{0};
        std::atomic<bool> has_second{false};
        timing::TraceRecorder recorder;
        run_graph(threads, {.recorder = &recorder}, [&](Scheduler& tasks) {
            tasks.submit(normal, {}, [&](int worker) { has_second = worker == 1; });
            while (threads == 2 && !has_second) std::this_thread::yield();
            for (int i = 0; i < 200; ++i)
                tasks.submit(normal.on(i % 2), {},
                             [&, i](int worker) { elsewhere += worker != i % 2 ? 1 : 0; });
        });
        EXPECT(elsewhere == (threads == 1 ? 100 : 0), elsewhere, " with ", threads, " threads");
    }
}

TEST(tasks_share_a_limited_bandwidth) {
    const auto task = [](double seconds, std::int64_t bytes) {
        return timing::TaskRecord{normal, {-1, -1, -1}, 0, 0, seconds, bytes};
    };
    const auto near = [](double got, double wanted) { return std::abs(got - wanted) < 1e-9; };
    const TaskGraph equal{task(1, 60), task(1, 60)};
    EXPECT(near(timing::simulated_seconds(equal, 2), 1) && near(timing::simulated_seconds(equal, 2, 120), 1),
           "");
    EXPECT(
        near(timing::simulated_seconds(equal, 2, 40), 3) && near(timing::simulated_seconds(equal, 1, 60), 2),
        "");
    // The modest one keeps its 10 for 2 seconds, in which the other moves 80; the last 100 go at 50.
    EXPECT(near(timing::simulated_seconds({task(2, 20), task(1, 180)}, 2, 50), 4), "");

    std::stringstream file;
    timing::write_trace({equal}, file);
    EXPECT(timing::read_trace(file).at(0).at(1).bytes == 60, "");
}

TEST(a_trace_of_format_1_still_replays) {
    std::istringstream file(R"({"hesstriTraceVersion":1,"traceEvents":[
{"name":"a","ph":"X","pid":1,"tid":0,"ts":0.000,"dur":2000000.000,"args":{"graph":0,"task":0,"urgency":0,"after":[-1,-1,-1]}},
{"name":"b","ph":"X","pid":1,"tid":1,"ts":0.000,"dur":3000000.000,"args":{"graph":0,"task":1,"urgency":2,"after":[-1,-1,-1]}},
{"name":"join","ph":"M","pid":1,"tid":0,"ts":0.000,"dur":0.000,"args":{"graph":0,"task":2,"urgency":0,"after":[0,1,-1]}},
{"name":"c","ph":"X","pid":1,"tid":0,"ts":3000000.000,"dur":1000000.000,"args":{"graph":0,"task":3,"urgency":1,"after":[2,-1,-1]}}
]}
)");
    const TaskGraph graph = timing::read_trace(file).at(0);
    EXPECT(timing::simulated_seconds(graph, 1) == 6 && timing::simulated_seconds(graph, 2, 1) == 4, "");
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
