// The scheduler, its traces, and the simulation of them.
#include <sstream>
#include <thread>

#include "schedule/handles.hpp"
#include "simulate.hpp"
#include "support/harness.hpp"
#include "support/pencils.hpp"
#include "trace_file.hpp"

namespace hesstri::testing {
namespace {

using timing::TaskGraph;
using timing::Trace;

constexpr TaskKind normal{"normal", Urgency::normal};

// submit_all(tasks, arena)
template <class SubmitAll>
void run_graph(int threads, const ScheduleProbe& probe, SubmitAll submit_all, int pool = 0) {
    std::vector<std::byte> memory(std::size_t{4} << 20U);
    Arena arena(memory.data());
    Scheduler tasks(arena, {threads, 2, pool}, probe);
    tasks.run({{.threads = threads, .cores = 2}}, [&] { submit_all(tasks, arena); });
}

// Each task mixes what it reads into what it writes, slice by slice. There are many more than the pool holds.
std::vector<std::uint64_t> mixed_numbers(int threads, std::uint64_t shuffle, int pool) {
    constexpr Index length = 96;
    std::vector<std::uint64_t> numbers(2 * length, 1);
    const auto submit_all = [&](Scheduler& tasks, Arena& arena) {
        const TileHandles tiles(arena, tasks, length, 2, 1);
        support::Random random(1);
        const auto some = [&] {
            const Index first = random.between(0, length - 1);
            return Range{first, std::min(length, first + random.between(1, 12))};
        };
        for (Index i = 0; i < 20000; ++i) {
            const Index to = random.between(0, 1);
            const Range read = some();
            const Range written = some();
            tasks.submit({"mix", static_cast<Urgency>(i % 3)},
                         {.reads = {tiles(read, {1 - to, 2 - to})}, .writes = {tiles(written, {to, to + 1})}},
                         {written, 3}, [=, x = numbers.data()](Range slice, int) {
                             for (Index j = slice.begin; j < slice.end; ++j) {
                                 for (Index k = read.begin; k < read.end; ++k)
                                     x[to * length + j] =
                                         3 * x[to * length + j] + (x[(1 - to) * length + k] >> 1U);
                             }
                         });
            if (i % 500 > 0) continue;
            tasks.link({.writes = {tiles(read, {0, 1})}});
            tasks.wait(tiles(read, {0, 1}));
            numbers[read.begin] += i;
        }
    };
    run_graph(threads, {.shuffle_seed = shuffle}, submit_all, pool);
    return numbers;
}

TEST(the_result_is_that_of_running_the_tasks_in_order) {
    const std::vector<std::uint64_t> wanted = mixed_numbers(1, 0, 0);
    for (const auto& [threads, shuffle, pool] :
         {std::tuple{1, 5, 0}, {2, 0, 0}, {2, 0, 4}, {7, 0, 256}, {7, 6, 0}, {64, 0, 0}})
        EXPECT(mixed_numbers(threads, shuffle, pool) == wanted, threads, " threads, shuffle ", shuffle,
               ", pool ", pool);
}

TEST(a_writer_waits_for_readers_but_not_for_followers) {
    std::string order;
    timing::TraceRecorder recorder;
    run_graph(1, {.recorder = &recorder}, [&](Scheduler& tasks, Arena&) {
        const auto note = [&](char name) { return [name, log = &order](int) { *log += name; }; };
        Handle x;
        tasks.submit({"write", Urgency::background}, {.writes = {x}}, note('a'));
        tasks.submit({"follow", Urgency::background}, {.follows = {x}}, note('f'));
        tasks.submit(normal, {.reads = {x}}, note('r'));
        tasks.submit({"write", Urgency::critical}, {.writes = {x}}, note('b'));
    });
    EXPECT(order == "arbf", order);
}

// c -> C, beside B and N.
Trace small_trace(std::string& order) {
    timing::TraceRecorder recorder;
    run_graph(1, {.recorder = &recorder}, [&](Scheduler& tasks, Arena&) {
        const auto task = [&](char name, Urgency urgency, Region written) {
            tasks.submit({"task", urgency}, {.writes = {written}},
                         [name, log = &order](int) { *log += name; });
        };
        Handle x;
        task('B', Urgency::background, {});
        task('N', Urgency::normal, {});
        task('c', Urgency::critical, x);
        task('C', Urgency::critical, x);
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
    const std::array<double, 4> durations{4, 1, 2, 3};
    for (std::size_t i = 0; i < durations.size(); ++i) {
        trace.at(0).at(i).duration = durations[i];
        trace.at(0).at(i).submission = 0;
    }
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
        run_graph(threads, {.recorder = &recorder}, [&](Scheduler& tasks, Arena&) {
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

TEST(submitting_and_handing_over_are_charged_on_several_cores) {
    // Three slices, which the submitter waits for, and then one task more.
    timing::TraceRecorder recorder(0.5);
    recorder.begin_graph();
    recorder.submitted(normal, {}, 3, 1);
    for (Index slice = 0; slice < 3; ++slice) recorder.ran(0, slice, 0, 0, 10);
    recorder.awaited(0);
    recorder.submitted(normal, {}, 1, 2);
    recorder.ran(1, 0, 0, 0, 4);
    std::stringstream file;
    timing::write_trace(recorder.trace, file);
    const TaskGraph graph = timing::read_trace(file).at(0);
    for (const auto& [cores, wanted] : {std::pair{1, 34.0}, {2, 28.5}, {8, 18.0}})
        EXPECT(std::abs(timing::simulated_seconds(graph, cores) - wanted) < 1e-9, cores, " cores");
}

TEST(a_trace_of_format_2_still_replays) {
    std::istringstream file(R"({"hesstriTraceVersion":2,"traceEvents":[
{"name":"a","ph":"X","pid":1,"tid":0,"ts":0.000,"dur":2000000.000,"args":{"graph":0,"task":0,"urgency":0,"after":[-1,-1,-1],"bytes":20}},
{"name":"b","ph":"X","pid":1,"tid":1,"ts":0.000,"dur":1000000.000,"args":{"graph":0,"task":1,"urgency":2,"after":[-1,-1,-1],"bytes":180}}
]}
)");
    const TaskGraph graph = timing::read_trace(file).at(0);
    EXPECT(timing::simulated_seconds(graph, 2) == 2 &&
               std::abs(timing::simulated_seconds(graph, 2, 50) - 4) < 1e-9,
           "");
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
