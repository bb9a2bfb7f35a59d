#include "reduce/reduce.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/convection.hpp"
#include "reduce/input.hpp"
#include "reduce/reflectors/chase.hpp"
#include "reduce/reflectors/stage_one.hpp"
#include "reduce/rotations/chase.hpp"
#include "reduce/rotations/in_place.hpp"
#include "reduce/rotations/one_stage.hpp"
#include "reduce/rotations/stage_one.hpp"
#include "reduce/stage_two.hpp"
#include "reduce/survey.hpp"
#include "update/rescale.hpp"

namespace hesstri {
namespace {

// Calls visit(type, seconds) for each stage of the plan, with the place of its time in a Report. Returns
// whether there is any, and all have returned true.
template <class T, class Visit>
bool for_each_stage(const Plan& plan, Visit visit) {
    const auto in_two_stages = [&]<class One, class Two>(std::type_identity<One> one,
                                                         std::type_identity<Two> two) {
        return (!plan.stage_one || visit(one, &Report::stage_one_seconds)) &&
               (!plan.stage_two || visit(two, &Report::stage_two_seconds));
    };
    using std::type_identity;
    if (plan.method == Method::two_stage)
        return in_two_stages(type_identity<ReflectorStageOne<T>>{},
                             type_identity<StageTwo<ReflectorChase<T>>>{});
    if (plan.method == Method::two_stage_rotations)
        return in_two_stages(type_identity<RotationStageOne<T>>{},
                             type_identity<StageTwo<RotationChase<T>>>{});
    return plan.one_stage && visit(type_identity<OneStage<T>>{}, &Report::stage_one_seconds);
}

// Returns false if the plan has no stage, or there is no memory for one. The pencil is then as far as it has
// come.
template <class T>
bool run_stages(Pencil<T>& pencil, Resources& resources, Report& report) {
    return for_each_stage<T>(
        report.plan, [&]<class Stage>(std::type_identity<Stage>, double Report::*seconds) {
            const double start = seconds_now();
            const int threads = resources.run<Stage>(report.plan.threads, pencil, report.plan);
            if (threads == 0) return false;
            pencil.q_is_unset = pencil.z_is_unset = false;
            report.threads = threads;
            report.*seconds = seconds_now() - start;
            return true;
        });
}

// Given entries that are aligned only as their reals are, OpenBLAS's SSE CAXPY stores whole vectors. It
// writes back the entries beside its operand, over what another thread may just have put there.
template <class T>
bool blas_may_touch_neighbours(const Pencil<T>& pencil) {
    return std::ranges::any_of(std::array{pencil.a, pencil.b, pencil.q, pencil.z}, [](MatrixView<T> m) {
        return m.rows > 0 && reinterpret_cast<std::uintptr_t>(m.column(0)) % sizeof(T) != 0;
    });
}

// Deferred updates would cost such a pencil its accuracy.
template <class T>
bool is_convective(const Pencil<T>& pencil, Index band) {
    const Range rows = pencil.active;
    return convection_in(pencil.a.block(rows, rows), pencil.b.block(rows, rows), band, 0) ==
           Convection::lighter_below;
}

template <class T>
Problem problem_of(const Pencil<T>& pencil, Index band, Index target_band) {
    return {precision_letter<T>, pencil.order(), pencil.active.size(), band, target_band};
}

template <class T>
Plan plan_for(const Pencil<T>& pencil, const Sizes<T>& sizes, Problem problem, const Settings& settings,
              Host& host) {
    const Range active = pencil.active;
    problem.blas_may_touch_neighbours = blas_may_touch_neighbours(pencil);
    problem.factors = (pencil.q.empty() ? 0 : 1) + (pencil.z.empty() ? 0 : 1);
    problem.findings = survey(pencil.a.block(active, active), pencil.b.block(active, active), sizes.b,
                              questions_for(problem, settings, host));
    Plan plan = make_plan(problem, settings, host);
    plan.least_scale = least_scale_for(std::max({sizes.a, sizes.b, sizes.factors}), pencil.order());
    return plan;
}

}  // namespace

template <class T>
Report reduce(Pencil<T> pencil, Index given_band, Index target_band, const Settings& settings,
              Resources& resources) {
    Host& host = resources.host;
    Report report;
    report.plan.kernels = settings.kernels;
    const bool is_in_place = works_in_place(pencil.order(), settings) ||
                             (settings.method == Method::automatic && is_convective(pencil, given_band));
    const Sizes<T> sizes =
        is_in_place
            ? clear_and_glance(pencil, given_band)
            : clear_and_measure(pencil, given_band, input_threads(pencil.order(), settings, host), resources);
    const Index band = lower_bandwidth(pencil.a.block(pencil.active, pencil.active));
    if (band <= target_band) {
        pencil.set_factors();
        return report;
    }

    report.reduced = true;
    if (!is_in_place)
        report.plan = plan_for(pencil, sizes, problem_of(pencil, band, target_band), settings, host);
    const Rescaled<T> rescaled_a(pencil.a, sizes.a, report.plan.method == Method::two_stage);
    const Rescaled<T> rescaled_b(pencil.b, sizes.b, report.plan.method == Method::two_stage);
    if (!run_stages(pencil, resources, report)) {
        report.plan.method = Method::rotations;
        pencil.set_factors();
        rotate_in_place(pencil, target_band, kernels_of<T>(settings.kernels));
    }
    return report;
}

template <class T>
Index workspace_bytes(const Pencil<T>& pencil, Index band, Index target_band, const Settings& settings,
                      const Resources& resources) {
    band = std::min(band, pencil.active.size() - 1);
    if (band <= target_band) return 0;
    const Plan plan = make_plan(problem_of(pencil, band, target_band), settings, resources.host);
    Index bytes = 0;
    for_each_stage<T>(plan, [&]<class Stage>(std::type_identity<Stage>, double Report::*) {
        bytes = std::max(bytes, resources.bytes_for<Stage>(plan.threads, pencil, plan));
        return true;
    });
    return bytes;
}

#define INSTANTIATE(T)                                                               \
    template Report reduce<T>(Pencil<T>, Index, Index, const Settings&, Resources&); \
    template Index workspace_bytes<T>(const Pencil<T>&, Index, Index, const Settings&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
