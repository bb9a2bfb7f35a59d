// The numbers by which a reduction is planned.
#pragma once

#include "reduce/plan.hpp"

namespace hesstri {

struct ReductionTuning {
    Method method;
    std::string_view precisions;
    bool for_blas;
    Index from_order;
    Index r;
    Index p;
    Index q;
    Index batch;
};

// Rounded from sweeps with hesstri-timing, which timing/tune.py automates; the optimum is flat. The last row
// that fits applies. The batch affects the bits, so it must not depend on the cores.
constexpr std::array<ReductionTuning, 15> reduction_tunings = {{
    {Method::two_stage, "sdcz", false, 0, 16, 4, 16, 48},
    {Method::two_stage, "sdcz", false, 800, 24, 4, 16, 48},
    {Method::two_stage, "sc", false, 1200, 32, 4, 16, 64},
    {Method::two_stage, "dz", false, 1500, 32, 4, 16, 64},
    {Method::two_stage, "sdcz", true, 0, 32, 6, 24, 32},
    {Method::two_stage, "sdcz", true, 2000, 32, 6, 24, 64},
    {Method::two_stage_rotations, "sdcz", false, 0, 16, 0, 16, 48},
    {Method::two_stage_rotations, "sdcz", false, 800, 24, 0, 16, 48},
    {Method::two_stage_rotations, "sdcz", false, 1500, 32, 0, 16, 64},
    {Method::two_stage_rotations, "sdcz", false, 3000, 32, 0, 16, 96},
    {Method::two_stage_rotations, "sdcz", true, 0, 32, 0, 24, 32},
    {Method::rotations, "sdcz", false, 0, 0, 0, 16, 32},
    {Method::rotations, "sdcz", false, 400, 0, 0, 32, 32},
    {Method::rotations, "sdcz", false, 1600, 0, 0, 32, 64},
    {Method::rotations, "sdcz", true, 0, 0, 0, 32, 32},
}};

// The orders from which two stages are faster than one. One stage has half the flops, but passes over A and B
// for each column, and does not share that well among more than a few cores.
struct Crossover {
    char precision;
    Index with_avx512;
    Index with_others;  // whose flops cost more
};
constexpr std::array<Crossover, 4> crossovers = {
    {{'s', 2300, 2500}, {'d', 1500, 1800}, {'c', 2200, 3000}, {'z', 3000, 3000}}};
constexpr Index crossover_for_blas = 100;

// One stage runs as tasks from this order on, and under it in place.
constexpr Index one_stage_tasks_from = 64;
// On a few cores, more threads than this would only be woken in vain for each wave.
constexpr int most_threads_for_pair = 4;

// The first row with enough cores applies. For one and two it is measured, and for more simulated (--cores).
struct TaskTuning {
    int most_cores;
    TaskSizes sizes;
};
constexpr std::array<TaskTuning, 4> task_tunings = {{
    {1, {8, 8, max_q, 4, 4, false, 1, INT32_MAX}},
    {most_cores_for_pair, {4, 4, 8, 4, 4, false, 6, 200}},
    {8, {2, 2, 2, 4, 2, true, 8, 0}},
    {most_threads, {1, 1, 1, 2, 1, true, 16, 0}},
}};
// Under these shares of the order, for 0, 1 and 2 of Q and Z, a wave takes no longer than its deferred
// updates. So a pair of cores need not split it, unless it is so long that it needs the caches of both.
constexpr std::array<Index, 3> unsplit_percent = {55, 70, 80};
constexpr Index longest_unsplit_wave = 560;
// Up to a pair of cores, stage two's tiles of rotations have so many sweeps and places. They block the band.
constexpr Index rotation_tile = 8;
// From this order on, a pair of cores takes slices of rotations that are twice as wide.
constexpr Index wide_slices_from = 1500;
// Under this one, one stage's left updates would be too few slices for two threads to end together.
constexpr Index narrow_slices_under = 300;

// With more than `few_cores`, what is serial in a stage decides the time, and smaller windows are worth their
// extra flops and passes (simulated: --cores). With so many rows for each, the updates hide that anyway.
constexpr int few_cores = 8;
constexpr Index rows_per_core = 256;
constexpr Index many_cores_r_for_rotations = 16;
constexpr Index many_cores_r = 24;
constexpr Index many_cores_p = 3;

// The widest band that stage two takes as it is. Its RQ factorizations cost r^2 n^2, so a wider
// one is narrowed by stage one first.
constexpr Index widest_band = 64;

// `auto` starts a second thread and further ones from these orders on.
constexpr Index pair_from = 144;
constexpr Index threads_from = 256;
constexpr Index entries_per_input_thread = Index{1} << 18;

}  // namespace hesstri
