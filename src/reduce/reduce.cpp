#include "reduce/reduce.hpp"

#include <cstdlib>
#include <memory>

#include "reduce/reflectors/stage_one.hpp"
#include "reduce/reflectors/stage_two.hpp"
#include "reduce/rescale.hpp"
#include "reduce/rotations/one_stage.hpp"
#include "reduce/survey.hpp"

namespace hesstri {
namespace {

template <class Stage, class T>
Index stage_bytes(const Pencil<T>& pencil, const Plan& plan, const ScheduleProbe& probe) {
    Arena counter;
    const Scheduler tasks(counter, plan.threads, probe);
    const Stage stage(counter, pencil, kernels_of<T>(plan.kernels), plan);
    return counter.bytes();
}

// Stages run one after the other, in the same memory.
template <class T>
Index bytes_for(const Pencil<T>& pencil, const Plan& plan, const ScheduleProbe& probe) {
    if (plan.rotation_stage) return stage_bytes<RotationStage<T>>(pencil, plan, probe);
    return std::max(plan.stage_one ? stage_bytes<StageOne<T>>(pencil, plan, probe) : 0,
                    plan.stage_two ? stage_bytes<StageTwo<T>>(pencil, plan, probe) : 0);
}

// Returns the seconds that it took.
template <class Stage, class T>
double run_stage(const Pencil<T>& pencil, const Team& team, const ScheduleProbe& probe, void* memory,
                 Report& report) {
    const double start = seconds_now();
    Arena arena(memory);
    Scheduler tasks(arena, report.plan.threads, probe);
    Stage stage(arena, pencil, kernels_of<T>(report.plan.kernels), report.plan);
    report.threads = tasks.run(team, [&] { stage.submit(tasks); });
    return seconds_now() - start;
}

// Returns false, with the pencil untouched, if the plan has no stage or there is no memory for it.
template <class T>
bool run_stages(const Pencil<T>& pencil, Host& host, const BlasSession& blas, const ScheduleProbe& probe,
                std::span<std::byte> workspace, Report& report) {
    const Plan& plan = report.plan;
    const auto bytes = static_cast<std::size_t>(bytes_for(pencil, plan, probe));
    report.workspace_bytes = static_cast<Index>(bytes);
    if (bytes == 0) return false;
    const bool fits = bytes <= workspace.size();
    const std::unique_ptr<void, void (*)(void*)> allocated(fits ? nullptr : std::malloc(bytes), std::free);
    void* memory = fits ? workspace.data() : allocated.get();
    if (memory == nullptr) return false;

    Team team{plan.threads > 1 ? host.processors() : Processors{}, &blas};
    team.processors.threads = plan.threads;
    if (plan.rotation_stage)
        report.stage_one_seconds = run_stage<RotationStage<T>>(pencil, team, probe, memory, report);
    if (plan.stage_one)
        report.stage_one_seconds = run_stage<StageOne<T>>(pencil, team, probe, memory, report);
    if (plan.stage_two)
        report.stage_two_seconds = run_stage<StageTwo<T>>(pencil, team, probe, memory, report);
    return true;
}

template <class T>
Problem problem_of(const Pencil<T>& pencil, Index band, Index target_band) {
    return {precision_letter<T>, pencil.order(), pencil.active.size(), band, target_band};
}

}  // namespace

template <class T>
Report reduce(const Pencil<T>& pencil, Index target_band, const Settings& settings, Host& host,
              std::span<std::byte> workspace) {
    Report report;
    report.plan.kernels = settings.kernels;
    const MatrixView<T> a = pencil.a.block(pencil.active, pencil.active);
    const Index band = lower_bandwidth(a);
    if (band <= target_band) return report;

    report.reduced = true;
    Problem problem = problem_of(pencil, band, target_band);
    problem.is_delicate =
        asks_for_survey(problem, settings) && is_delicate(a, pencil.b.block(pencil.active, pencil.active));
    report.plan = make_plan(problem, settings, host);
    const Rescaled<T> rescaled_a(pencil.a, report.plan.method == Method::two_stage);
    const Rescaled<T> rescaled_b(pencil.b, report.plan.method == Method::two_stage);
    const BlasSession blas(host.blas());
    if (!run_stages(pencil, host, blas, settings.probe, workspace, report)) {
        report.plan.method = Method::rotations;
        rotate_in_place(pencil, target_band, kernels_of<T>(settings.kernels));
    }
    return report;
}

template <class T>
Index workspace_bytes(const Pencil<T>& pencil, Index band, Index target_band, const Settings& settings,
                      Host& host) {
    band = std::min(band, pencil.active.size() - 1);
    if (band <= target_band) return 0;
    return bytes_for(pencil, make_plan(problem_of(pencil, band, target_band), settings, host),
                     settings.probe);
}

#define INSTANTIATE(T)                                                                                \
    template Report reduce<T>(const Pencil<T>&, Index, const Settings&, Host&, std::span<std::byte>); \
    template Index workspace_bytes<T>(const Pencil<T>&, Index, Index, const Settings&, Host&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
