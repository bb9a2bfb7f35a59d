// Measures what each kind of work takes on this machine, and models runs on grids that it does not have.
#include "distributed/model.hpp"
#include "distributed/study.hpp"
#include "support/peers.hpp"
#include "support/pencils.hpp"
#include "support/planned.hpp"
#include "table.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

// Assumed, not measured. A message that has come waits for the end of a task, half of one on average.
constexpr double copied_bytes_per_second = 1e10;
constexpr double seconds_until_seen = 20e-6;
constexpr double seconds_to_walk = 30e-9;

// Sums the time of the tasks by their names.
class Stopwatch final : public Recorder {
public:
    std::array<double, works> seconds{};

    // Stage one is the graph of this number in the next run.
    void expect_stage_one(int graph) { to_stage_one_ = graph + 1; }

private:
    void begin_graph() override {
        --to_stage_one_;
        works_.clear();
    }
    void submitted(TaskKind kind, std::span<const TaskId> /*after*/, Index /*slices*/,
                   double /*seconds*/) override {
        const std::string_view name = kind.name;
        const auto found =
            std::ranges::find_if(names, [&](const auto& one) { return name.starts_with(one.first); });
        const Work update =
            to_stage_one_ == 0 ? update_one : (to_stage_one_ == -1 ? update_two : window_update);
        works_.push_back(found != names.end() ? found->second
                                              : (name.starts_with("update") ? update : works));
    }
    void awaited(TaskId /*task*/) override {}
    void ran(TaskId number, Index /*slice*/, int /*worker*/, double start, double end) override {
        if (works_[number] != works) seconds[works_[number]] += end - start;
    }
    void moved(int /*worker*/, std::int64_t /*bytes*/) override {}

    // Their beginnings.
    static constexpr std::array<std::pair<std::string_view, Work>, 13> names{
        {{"factor panel", factor},
         {"keep B triangular", chase},
         {"generate sweeps", generate},
         {"scale rotations", scale},
         {"deferred update", replay},
         {"QR panel", qr_panel},
         {"QR update", qr_update},
         {"chase bulges", bulge_step},
         {"update near a window", bulge_step},
         {"take over a batch", adoption},
         {"early deflation", early_deflation},
         {"back substitution", substitution},
         {"product with a panel", product}}};
    int to_stage_one_ = 0;
    std::vector<Work> works_;
};

Stopwatch stopwatch;

Planned<double> plan_for(Index n, GridShape grid, const Study& study) {
    const distributed::Problem problem = study.problem(n, grid);
    return {problem, distributed::band_for(problem, false, {Method::two_stage_rotations, read_settings().r})};
}

// Returns the mean seconds of a run, too. All processes call this.
std::pair<Machine, double> calibrate(const Study& study, GridShape grid) {
    const Pair<double> pencil = study.random_pencil(study.calibration);
    GridRun<double> run(pencil, grid, study.blocks[0], study);
    run.arguments.adjust = [](distributed::ProcessResources<double>& resources) {
        resources.probe.recorder = &stopwatch;
        resources.options.method = Method::two_stage_rotations;
    };
    const auto runs = static_cast<double>(study.repeat);
    double seconds = 0;
    for (Index round = 0; round < study.repeat; ++round) {
        run.reset();
        stopwatch.expect_stage_one(study.is_driver() ? 1 : 0);
        MPI_Barrier(MPI_COMM_WORLD);
        const double start = seconds_now();
        run.run();
        seconds += (seconds_now() - start) / runs;
    }
    MPI_Allreduce(MPI_IN_PLACE, stopwatch.seconds.data(), works, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);

    const Load load = total_of(phases_of(plan_for(study.calibration, grid, study)));
    Machine machine{{},
                    1e-6 * real(study.overhead),
                    1 / copied_bytes_per_second,
                    1e-6 * static_cast<double>(study.latency) + seconds_until_seen,
                    1e-9 / real(study.bandwidths[0])};
    for (int work = 0; work < works; ++work)
        machine.work[work] = load.work[work] > 0 ? stopwatch.seconds[work] / runs / load.work[work] : 0;
    // The chase's own share is what a tile's update does not explain. A sweep's time holds all that it does.
    machine.work[beside_chase] = machine.work[update_one];
    machine.work[chase] -= machine.work[beside_chase] * load.work[beside_chase] / load.work[chase];
    machine.work[walk] = seconds_to_walk;
    return {machine, seconds};
}

void print_rates(const Machine& machine) {
    const auto ns = [&](Work work) { return 1e9 * machine.work[work]; };
    std::printf("Measured ns for a rotation: panel %.3g, chase %.3g, sweep %.3g, scaling %.3g.\n", ns(factor),
                ns(chase), ns(generate), ns(scale));
    std::printf("Measured ns for a pair: stage one %.3g, stage two %.3g, replay %.3g.\n", ns(update_one),
                ns(update_two), ns(replay));
    if (machine.work[qr_panel] == 0) return;
    std::printf(
        "Measured ns in QZ: a step of a bulge %.3g, adopting a rotation %.3g, early deflation %.3g w^3.\n",
        ns(bulge_step), ns(adoption), ns(early_deflation));
    std::printf(
        "Measured Gflop/s: QR panel %.3g, QR update %.3g, QZ update %.3g, substitution %.3g, product %.3g.\n",
        1 / ns(qr_panel), 1 / ns(qr_update), 1 / ns(window_update), 1 / ns(substitution), 1 / ns(product));
}

SolveReport seconds_by_part(const std::vector<Phase>& phases, const Machine& machine) {
    SolveReport report;
    for (const Phase& phase : phases)
        report.seconds[static_cast<std::size_t>(phase.part_of)] += predict({&phase, 1}, machine).overlapped;
    return report;
}

void print_forecast(Table& table, Index n, GridShape grid, const Study& study, Machine machine) {
    const Planned<double> planned = plan_for(n, grid, study);
    const std::vector<Phase> phases = phases_of(planned);
    const Load total = total_of(phases);
    const double processes = grid.processes();
    for (const Index bandwidth : study.bandwidths) {
        machine.byte = 1e-9 / static_cast<double>(bandwidth);
        const Prediction p = predict(phases, machine);
        table.print({{"n", 5, std::to_string(n)},
                     {"grid", 5, grid.name()},
                     {"tile", 4, std::to_string(planned.layout().tile)},
                     {"batch", 2, std::to_string(planned.layout().batch)},
                     {"flops", 9, formatted("%.3g", total.flops())},
                     {"messages", 9, formatted("%.3g", total.messages)},
                     {"bytes", 9, formatted("%.3g", total.bytes)},
                     {"GB/s", 2, std::to_string(bandwidth)},
                     {"path", 6, formatted("%.3g", p.path)},
                     {"busiest", 6, formatted("%.4g", p.busiest)},
                     {"modelled_seconds", 6, formatted("%.4g", p.overlapped)},
                     {"efficiency", 4, formatted("%.2f", p.computing / processes / p.overlapped)},
                     {"without_overlap", 4, formatted("%.2f", p.computing / processes / p.in_turn)},
                     {"phases", 1, study.is_driver() ? listed(seconds_by_part(phases, machine)) : ""}});
    }
}

}  // namespace

void forecast(const Study& study) {
    set_threads(1);
    const GridShape grid{1, world_size()};
    auto [machine, seconds] = calibrate(study, grid);
    if (world_rank() > 0) return;
    if (!study.csv) {
        print_rates(machine);
        std::printf("Those runs, of order %lld on %s, took %.3g s, and the model gives them %.3g s.\n",
                    static_cast<long long>(study.calibration), grid.name().c_str(), seconds,
                    predict(phases_of(plan_for(study.calibration, grid, study)), machine).overlapped);
    }
    Table table(study.csv);
    for (const Index n : study.sizes) {
        for (const GridShape& shape : study.grids) print_forecast(table, n, shape, study, machine);
    }
}

}  // namespace hesstri::timing
