#include "reduce/plan.hpp"

#include "reduce/tuning.hpp"

namespace hesstri {
namespace {

const ReductionTuning& tuning_for(Method method, const Problem& problem, KernelSet kernels) {
    const ReductionTuning* found = nullptr;
    for (const ReductionTuning& row : reduction_tunings) {
        if (row.method != method || row.for_blas != (kernels == KernelSet::blas) ||
            std::ranges::count(row.precisions, problem.precision) == 0)
            continue;
        if (found == nullptr || row.from_order <= problem.active) found = &row;
    }
    return found != nullptr ? *found : reduction_tunings.back();
}

TaskSizes task_sizes(const Plan& plan, Index order, int cores) {
    TaskSizes sizes = std::ranges::find_if(task_tunings, [=](const TaskTuning& row) {
                          return row.most_cores >= std::min(cores, most_threads);
                      })->sizes;
    if (cores <= most_cores_for_pair && plan.method != Method::two_stage && order >= wide_slices_from)
        sizes.update_grains = sizes.deferred_grains = 8;
    if (cores <= most_cores_for_pair && plan.method != Method::two_stage)
        sizes.tile_sweeps = sizes.tile_steps = rotation_tile;
    if (plan.one_stage && cores > 1 && order < narrow_slices_under)
        sizes.update_grains = std::min<Index>(sizes.update_grains, 2);
    // A long deferred update would hold up the thread that the next wave needs.
    if (plan.one_stage && cores > 1) sizes.deferred_grains = 1;
    return sizes;
}

int available_threads(const Settings& settings, Host& host) {
    return settings.threads > 0 ? settings.threads : host.processors().threads;
}

int threads_for(const Problem& problem, const Settings& settings, Host& host) {
    const bool by_size = settings.method == Method::automatic;
    if (by_size && problem.active < pair_from) return 1;
    if (host.blas() != nullptr && (!host.blas()->is_thread_safe() || problem.blas_may_touch_neighbours))
        return 1;
    const int available = available_threads(settings, host);
    const Index useful = problem.active < threads_from ? 2 : problem.active / reduced_rows_per_thread;
    return by_size ? static_cast<int>(std::min<Index>(available, useful)) : available;
}

int cores_for(int threads, const Settings& settings, Host& host) {
    if (settings.cores > 0) return settings.cores;
    return threads > 1 ? std::min(threads, host.processors().cores) : 1;
}

// For the choices that affect the bits. Inside the caller's parallel region, chance decides how many threads
// help.
int certain_cores(int threads, const Settings& settings, Host& host) {
    const int cores = cores_for(threads, settings, host);
    return settings.cores == 0 && cores > 1 && host.processors().openmp.is_running ? 1 : cores;
}

// The fastest method for a pencil that bears any.
Method fastest_method(const Problem& problem, const Settings& settings, Host& host) {
    if (settings.kernels == KernelSet::blas)
        return problem.active >= crossover_for_blas ? Method::two_stage : Method::rotations;
    // A small pencil has no time to ask the host.
    const bool has_two_stages =
        gains_from_two_stages(problem, settings.kernels, most_threads) &&
        gains_from_two_stages(problem, settings.kernels,
                              certain_cores(threads_for(problem, settings, host), settings, host));
    return has_two_stages ? Method::two_stage_rotations : Method::rotations;
}

Method method_for(const Problem& problem, const Settings& settings, Host& host) {
    if (settings.method != Method::automatic) return settings.method;
    if (problem.findings.need_one_stage()) return Method::rotations;
    const Method fastest = fastest_method(problem, settings, host);
    return fastest == Method::two_stage && problem.findings.has_small_lines ? Method::two_stage_rotations
                                                                            : fastest;
}

void plan_one_stage(const Problem& problem, const Settings& settings, Host& host, Plan& plan) {
    plan.one_stage = !works_in_place(problem.order, settings);
    if (!plan.one_stage) return;
    const ReductionTuning& tuned = tuning_for(plan.method, problem, settings.kernels);
    const int threads = threads_for(problem, settings, host);
    const int cores = cores_for(threads, settings, host);
    plan.threads = {cores <= most_cores_for_pair ? std::min(threads, most_threads_for_pair) : threads, cores};
    plan.q = tuned.q;
    plan.batch = tuned.batch;
    plan.tasks = task_sizes(plan, problem.order, cores);
    if (cores > most_cores_for_pair) return;
    plan.tasks.shortest_split_wave =
        std::max(plan.tasks.shortest_split_wave,
                 std::min(longest_unsplit_wave, problem.order * unsplit_percent[problem.factors] / 100));
}

void plan_two_stages(const Problem& problem, const Settings& settings, Host& host, Plan& plan) {
    const int threads = threads_for(problem, settings, host);
    const int cores = cores_for(threads, settings, host);
    plan.threads = {threads, cores};
    const bool reflects = plan.method == Method::two_stage;
    ReductionTuning tuned = tuning_for(plan.method, problem, settings.kernels);
    if (const int certain = certain_cores(threads, settings, host);
        certain > few_cores && problem.active < certain * rows_per_core && !tuned.for_blas) {
        tuned.r = reflects ? many_cores_r : many_cores_r_for_rotations;
        tuned.p = many_cores_p;
    }
    plan.r = settings.r > 0 ? settings.r : tuned.r;
    plan.q = settings.q > 0 ? settings.q : tuned.q;
    if (problem.target_band > 1) {
        plan.r = std::min(problem.target_band, plan.r);  // a narrower band will do, and takes less memory
    } else if (problem.band <= widest_band && problem.band < problem.active - 1) {
        plan.r = std::max(plan.r, problem.band);
    }
    plan.r = std::min(plan.r, problem.active - 1);
    plan.stage_one = problem.band > plan.r;
    plan.stage_two = problem.target_band < plan.r;
    // A narrow R gets windows as high as the tuned ones, and a shorter batch: its blocks are part padding.
    if (reflects)
        plan.p =
            settings.p > 0 ? settings.p : std::clamp(1 + (tuned.p - 1) * tuned.r / plan.r, tuned.p, max_p);
    plan.batch = std::min(tuned.batch, 4 * plan.r);
    plan.tasks = task_sizes(plan, problem.order, cores);
}

}  // namespace

// A band needs stage two alone, which has no more flops than one stage.
bool gains_from_two_stages(const Problem& problem, KernelSet kernels, int cores) {
    if (cores > most_cores_for_pair || problem.band <= widest_band)
        return problem.active >= crossover_for_several_cores;
    const Crossover& row = *std::ranges::find(crossovers, problem.precision, &Crossover::precision);
    return problem.active >= (kernels == KernelSet::avx512 ? row.with_avx512 : row.with_others);
}

bool works_in_place(Index order, const Settings& settings) {
    static_assert(crossover_for_blas >= one_stage_tasks_from);
    return (order < one_stage_tasks_from || settings.is_unblocked) &&
           (settings.method == Method::automatic || settings.method == Method::rotations);
}

int input_threads(Index order, const Settings& settings, Host& host) {
    const Index worthwhile = order * order / entries_per_input_thread;
    return worthwhile < 2 ? 1
                          : static_cast<int>(std::min<Index>(worthwhile, available_threads(settings, host)));
}

Questions questions_for(const Problem& problem, const Settings& settings, Host& host) {
    if (settings.method != Method::automatic) return {};
    const Method fastest = fastest_method(problem, settings, host);
    const bool has_choice = fastest != Method::rotations;
    return {.jordan_chains = has_choice, .scaling = has_choice, .grading = fastest == Method::two_stage};
}

Plan make_plan(const Problem& problem, const Settings& settings, Host& host) {
    Plan plan{};
    plan.method = method_for(problem, settings, host);
    plan.kernels = settings.kernels;
    plan.target_band = problem.target_band;
    (plan.method == Method::rotations ? plan_one_stage : plan_two_stages)(problem, settings, host, plan);
    return plan;
}

}  // namespace hesstri
