#include "reduce/plan.hpp"

#include "schedule/team.hpp"

namespace hesstri {
namespace {

struct Tuning {
    Index from_order;
    Index r;
    Index p;
    Index q;
};

// The widest band that stage two takes as it is. Its RQ factorizations cost r^2 n^2, so a wider
// one is narrowed by stage one first.
constexpr Index widest_band = 64;

Tuning tuning_for(const Problem& problem, KernelSet kernels) {
    (void)problem;
    if (kernels == KernelSet::blas) return {0, 32, 5, 16};
    return {0, 32, 4, 16};
}

TaskSizes task_sizes(int cores, Index q) {
    if (cores == 1) return {4, 4, q, 4};
    if (cores <= 4) return {2, 2, 4, 4};
    return {1, 1, 1, 2};
}

}  // namespace

bool asks_for_survey(const Problem& problem, const Settings& settings) {
    return settings.method == Method::automatic && problem.active >= 100;
}

Plan make_plan(const Problem& problem, const Settings& settings) {
    const Tuning tuned = tuning_for(problem, settings.kernels);
    Plan plan{};
    plan.method = settings.method;
    if (plan.method == Method::automatic)
        plan.method = problem.active < 100 || problem.is_delicate ? Method::rotations : Method::two_stage;
    plan.kernels = settings.kernels;
    plan.target_band = problem.target_band;
    plan.threads = 1;
    if (plan.method == Method::rotations && problem.order < (getenv("RS") ? atoi(getenv("RS")) : 100))
        return plan;
    plan.threads = settings.threads > 0 ? settings.threads : available_threads();
    if (plan.method == Method::rotations) {
        plan.rotation_stage = true;
        plan.batch = 32;
        plan.tasks = task_sizes(plan.threads, 1);
        return plan;
    }
    plan.r = settings.r > 0 ? settings.r : tuned.r;
    plan.p = settings.p > 0 ? settings.p : tuned.p;
    plan.q = settings.q > 0 ? settings.q : tuned.q;
    if (problem.target_band > 1) {
        plan.r = std::min(problem.target_band, widest_band);
    } else if (problem.band <= widest_band && problem.band < problem.active - 1) {
        plan.r = std::max(plan.r, problem.band);
    }
    plan.r = std::min(plan.r, problem.active - 1);
    plan.stage_one = problem.band > plan.r;
    plan.stage_two = problem.target_band < plan.r;
    plan.batch = 64;
    plan.tasks =
        task_sizes(settings.cores > 0 ? settings.cores : std::min(plan.threads, processor_count()), plan.q);
    return plan;
}

}  // namespace hesstri
