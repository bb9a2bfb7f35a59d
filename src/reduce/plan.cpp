#include "reduce/plan.hpp"

namespace hesstri {
namespace {

struct Tuning {
    std::string_view precisions;
    bool for_blas;
    Index from_order;  // `auto` takes rotations under a precision's first row
    Index r;
    Index p;
    Index q;
    Index batch;
};

// Rounded from sweeps of r, p and q with hesstri-timing, which timing/tune.py automates; the optimum
// is flat. The last row that fits applies. The batches keep within the bound on memory.
constexpr std::array<Tuning, 6> tunings = {{
    {"sdcz", false, 448, 16, 4, 16, 48},
    {"sdcz", false, 800, 24, 4, 16, 48},
    {"sc", false, 1200, 32, 4, 16, 64},
    {"dz", false, 1500, 32, 4, 16, 64},
    {"sdcz", true, 100, 32, 6, 24, 32},
    {"sdcz", true, 2000, 32, 6, 24, 64},
}};

// The serial RQ factorizations of stage one cost p^2 r. With more than this many cores they
// decide the time, and smaller windows are worth their extra flops (simulated: --cores).
constexpr int few_cores = 8;
constexpr Index many_cores_r = 24;
constexpr Index many_cores_p = 3;
constexpr Index rows_per_core = 256;  // with more, the updates hide those factorizations anyway

// The widest band that stage two takes as it is. Its RQ factorizations cost r^2 n^2, so a wider
// one is narrowed by stage one first.
constexpr Index widest_band = 64;

// Rotations run as tasks from this order on, on at most so many threads.
constexpr Index rotation_stage_from = 160;
constexpr int rotation_threads = 4;
constexpr Index rotation_batch = 32;

// `auto` starts threads from this order on, and no more than one for so many rows.
constexpr Index threads_from = 320;
constexpr Index rows_per_thread = 48;

const Tuning& tuning_for(const Problem& problem, KernelSet kernels) {
    const Tuning* found = nullptr;
    for (const Tuning& row : tunings) {
        if (row.for_blas != (kernels == KernelSet::blas) ||
            std::ranges::count(row.precisions, problem.precision) == 0)
            continue;
        if (found == nullptr || row.from_order <= problem.active) found = &row;
    }
    return found != nullptr ? *found : tunings.back();
}

TaskSizes task_sizes(int cores, Index q) {
    if (cores == 1) return {4, 4, q, 4};
    if (cores <= 3) return {4, 4, 8, 4};
    if (cores <= few_cores) return {2, 2, 2, 4};
    return {1, 1, 1, 2};
}

int threads_for(const Problem& problem, const Settings& settings, Host& host) {
    const bool by_size = settings.method == Method::automatic;
    if (by_size && problem.active < threads_from) return 1;
    if (host.blas() != nullptr && !host.blas()->is_thread_safe()) return 1;
    const int available = settings.threads > 0 ? settings.threads : host.processors().threads;
    return by_size ? static_cast<int>(std::min<Index>(available, problem.active / rows_per_thread))
                   : available;
}

void plan_rotations(const Problem& problem, const Settings& settings, Host& host, Plan& plan) {
    plan.rotation_stage = problem.order >= rotation_stage_from;
    if (plan.rotation_stage) plan.threads = std::min(threads_for(problem, settings, host), rotation_threads);
    plan.batch = rotation_batch;
}

void plan_two_stages(const Problem& problem, const Settings& settings, Host& host, Plan& plan) {
    plan.threads = threads_for(problem, settings, host);
    const int cores = settings.cores > 0 ? settings.cores : std::min(plan.threads, host.processors().cores);
    Tuning tuned = tuning_for(problem, settings.kernels);
    if (cores > few_cores && problem.active < cores * rows_per_core && !tuned.for_blas) {
        tuned.r = many_cores_r;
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
    plan.p = settings.p > 0 ? settings.p : std::clamp(1 + (tuned.p - 1) * tuned.r / plan.r, tuned.p, max_p);
    plan.batch = std::min(tuned.batch, 4 * plan.r);
    plan.tasks = task_sizes(cores, plan.q);
}

}  // namespace

bool asks_for_survey(const Problem& problem, const Settings& settings) {
    return settings.method == Method::automatic &&
           problem.active >= tuning_for(problem, settings.kernels).from_order;
}

Plan make_plan(const Problem& problem, const Settings& settings, Host& host) {
    Plan plan{};
    plan.kernels = settings.kernels;
    plan.target_band = problem.target_band;
    plan.threads = 1;
    if (settings.method == Method::two_stage ||
        (asks_for_survey(problem, settings) && !problem.is_delicate)) {
        plan.method = Method::two_stage;
        plan_two_stages(problem, settings, host, plan);
    } else {
        plan.method = Method::rotations;
        plan_rotations(problem, settings, host, plan);
    }
    return plan;
}

}  // namespace hesstri
