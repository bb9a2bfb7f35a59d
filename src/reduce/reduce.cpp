#include "reduce/reduce.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "reduce/input.hpp"
#include "reduce/reflectors/chase.hpp"
#include "reduce/reflectors/stage_one.hpp"
#include "reduce/rotations/chase.hpp"
#include "reduce/rotations/in_place.hpp"
#include "reduce/rotations/one_stage.hpp"
#include "reduce/rotations/stage_one.hpp"
#include "reduce/stage_two.hpp"
#include "reduce/survey.hpp"
#include "schedule/job.hpp"
#include "update/rescale.hpp"

namespace hesstri {
namespace {

// Calls visit(type, seconds) for each stage of the plan, with the place of its time in a Report.
template <class T, class Visit>
void for_each_stage(const Plan& plan, Visit visit) {
    const auto stage = [&]<class Stage>(std::type_identity<Stage> type, bool is_planned,
                                        double Report::*seconds) {
        if (is_planned) visit(type, seconds);
    };
    const bool reflects = plan.method == Method::two_stage;
    stage(std::type_identity<OneStage<T>>{}, plan.one_stage, &Report::stage_one_seconds);
    stage(std::type_identity<ReflectorStageOne<T>>{}, plan.stage_one && reflects, &Report::stage_one_seconds);
    stage(std::type_identity<RotationStageOne<T>>{}, plan.stage_one && !reflects, &Report::stage_one_seconds);
    stage(std::type_identity<StageTwo<ReflectorChase<T>>>{}, plan.stage_two && reflects,
          &Report::stage_two_seconds);
    stage(std::type_identity<StageTwo<RotationChase<T>>>{}, plan.stage_two && !reflects,
          &Report::stage_two_seconds);
}

// Stages run one after the other, in the same memory.
template <class T>
Index bytes_for(const Pencil<T>& pencil, const Plan& plan, const ScheduleProbe& probe) {
    Index bytes = 0;
    for_each_stage<T>(plan, [&]<class Stage>(std::type_identity<Stage>, double Report::*) {
        Arena counter;
        const Scheduler tasks(counter, plan.threads, probe);
        const Stage stage(counter, pencil, kernels_of<T>(plan.kernels), plan);
        bytes = std::max(bytes, counter.bytes());
    });
    return bytes;
}

// Returns false, with the pencil untouched, if the plan has no stage or there is no memory for it.
template <class T>
bool run_stages(Pencil<T> pencil, Host& host, const BlasSession& blas, const ScheduleProbe& probe,
                std::span<std::byte> workspace, Report& report) {
    const Plan& plan = report.plan;
    if (!plan.has_tasks()) return false;
    report.workspace_bytes = bytes_for(pencil, plan, probe);
    const Workspace room(workspace, report.workspace_bytes);
    void* memory = room.memory();
    if (memory == nullptr) return false;

    const Team team = team_of(plan.threads, host, &blas);
    for_each_stage<T>(plan, [&]<class Stage>(std::type_identity<Stage>, double Report::*seconds) {
        const double start = seconds_now();
        Arena arena(memory);
        Scheduler tasks(arena, plan.threads, probe);
        Stage stage(arena, pencil, kernels_of<T>(plan.kernels), plan);
        report.threads = tasks.run(team, [&] { stage.submit(tasks); });
        pencil.q_is_unset = pencil.z_is_unset = false;
        report.*seconds = seconds_now() - start;
    });
    return true;
}

template <class T>
Sizes<T> take_input(const Pencil<T>& pencil, Index band, const Settings& settings, Host& host,
                    Report& report) {
    if (works_in_place(pencil.order(), settings)) return clear_and_glance(pencil, band);
    const double start = seconds_now();
    const Sizes<T> sizes = clear_and_measure(
        pencil, band, team_of(input_threads(pencil.order(), settings, host), host, nullptr), settings.probe);
    report.input_seconds = seconds_now() - start;
    return sizes;
}

// Given entries that are aligned only as their reals are, OpenBLAS's SSE CAXPY stores whole vectors. It
// writes back the entries beside its operand, over what another thread may just have put there.
template <class T>
bool blas_may_touch_neighbours(const Pencil<T>& pencil) {
    return std::ranges::any_of(std::array{pencil.a, pencil.b, pencil.q, pencil.z}, [](MatrixView<T> m) {
        return m.rows > 0 && reinterpret_cast<std::uintptr_t>(m.column(0)) % sizeof(T) != 0;
    });
}

template <class T>
Problem problem_of(const Pencil<T>& pencil, Index band, Index target_band) {
    return {precision_letter<T>, pencil.order(), pencil.active.size(), band, target_band};
}

}  // namespace

template <class T>
Report reduce(Pencil<T> pencil, Index given_band, Index target_band, const Settings& settings, Host& host,
              std::span<std::byte> workspace) {
    Report report;
    report.plan.kernels = settings.kernels;
    const Sizes<T> sizes = take_input(pencil, given_band, settings, host, report);
    const MatrixView<T> a = pencil.a.block(pencil.active, pencil.active);
    const Index band = lower_bandwidth(a);
    if (band <= target_band) {
        pencil.set_factors();
        return report;
    }

    report.reduced = true;
    Problem problem = problem_of(pencil, band, target_band);
    problem.blas_may_touch_neighbours = blas_may_touch_neighbours(pencil);
    problem.findings = survey(a, pencil.b.block(pencil.active, pencil.active), sizes.b,
                              questions_for(problem, settings, host));
    report.plan = make_plan(problem, settings, host);
    if (report.plan.has_tasks())
        report.plan.least_scale =
            least_scale_for(std::max({sizes.a, sizes.b, sizes.factors}), pencil.order());
    const Rescaled<T> rescaled_a(pencil.a, sizes.a, report.plan.method == Method::two_stage);
    const Rescaled<T> rescaled_b(pencil.b, sizes.b, report.plan.method == Method::two_stage);
    const BlasSession blas(host.blas());
    if (!run_stages(pencil, host, blas, settings.probe, workspace, report)) {
        report.plan.method = Method::rotations;
        pencil.set_factors();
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
    template Report reduce<T>(Pencil<T>, Index, Index, const Settings&, Host&, std::span<std::byte>); \
    template Index workspace_bytes<T>(const Pencil<T>&, Index, Index, const Settings&, Host&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
