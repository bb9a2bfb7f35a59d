// What the user asks for, and what the library makes of it.
#pragma once

#include <array>
#include <string_view>

#include "core/range.hpp"
#include "host/host.hpp"
#include "kernels/kernels.hpp"
#include "reduce/survey.hpp"
#include "schedule/scheduler.hpp"

namespace hesstri {

enum class Method { automatic, two_stage, rotations, two_stage_rotations };

constexpr std::array<std::string_view, 4> method_names = {"auto", "two-stage", "rotations",
                                                          "two-stage-rotations"};

constexpr std::string_view name_of(Method method) { return method_names[static_cast<std::size_t>(method)]; }

// The largest values that r, p and q may be set to.
constexpr Index max_r = 256;
constexpr Index max_p = 32;
constexpr Index max_q = widest_block;

// Up to this many cores, one stage shares a wave between just two.
constexpr int most_cores_for_pair = 3;

// With more cores than that, two stages are faster than one from this order on.
constexpr Index crossover_for_several_cores = 448;

// `auto` starts no more than one thread for so many rows.
constexpr Index reduced_rows_per_thread = 48;

// Which of LAPACK's routines the drop-in keeps for itself. Each takes in the one before.
enum class Replace { none, reduction, all };

constexpr std::array<std::string_view, 3> replace_names = {"none", "reduction", "all"};

// Whether xGGEV2 balances a pencil that needs it.
enum class Balancing { automatic, none };

constexpr std::array<std::string_view, 2> balancing_names = {"auto", "none"};

// Zero leaves a number to the library.
struct Settings {
    Method method = Method::automatic;
    KernelSet kernels = best_kernel_set();
    Index r = 0;
    Index p = 0;
    Index q = 0;
    bool verbose = false;
    Replace replace = Replace::all;
    Balancing balancing = Balancing::automatic;
    Threading threading = Threading::automatic;
    int chosen_threads = 0;     // in place of OMP_NUM_THREADS
    bool is_unblocked = false;  // with `rotations`: in place at any order. A driver may choose that.

    // For timing and tests.
    int threads = 0;
    int cores = 0;  // cut the work into tasks as for this many cores
    ScheduleProbe probe;
};

// The facts about a call that decide how it is carried out.
struct Problem {
    char precision;
    Index order;
    Index active;       // IHI - ILO + 1
    Index band;         // subdiagonals of A on entry
    Index target_band;  // and on exit
    Findings findings{};
    bool blas_may_touch_neighbours = false;  // of the entries that it is given
    int factors = 0;                         // how many of Q and Z are wanted
};

// How the work is cut into tasks. None of this affects the result.
struct TaskSizes {
    // The widths of slices, in units of the kernels' grain.
    Index update_grains;
    Index deferred_grains;
    // Of stage two's generate phase.
    Index tile_sweeps;
    Index tile_steps;
    // Stage one with rotations: the sequences that one task takes up B's diagonal. See climb.hpp.
    Index segment_sequences;
    bool looks_ahead;
    // One stage: the parts of a wave. A shorter one takes less time than the handing over of its tasks.
    Index wave_parts;
    Index shortest_split_wave;
};

struct Plan {
    Method method;  // never automatic
    KernelSet kernels;
    ThreadCount threads;
    Index target_band;
    // The parts that run as tasks. With none of them, rotations are applied in place.
    bool stage_one;
    bool stage_two;
    bool one_stage;
    Index r;
    Index p;
    Index q;
    Index batch;  // columns of A reduced between two updates of Q and Z
    TaskSizes tasks;
    double least_scale;  // see Kernels::prepare_bundle; it takes the pencil to know

    [[nodiscard]] bool has_tasks() const { return one_stage || stage_one || stage_two; }
};

// Whether `auto` takes two stages of rotations for a problem that bears them. PxGGHRD2 asks this too.
bool gains_from_two_stages(const Problem& problem, KernelSet kernels, int cores);

// Whether a pencil of this order gets no tasks.
bool works_in_place(Index order, const Settings& settings);

// For the first pass over a pencil, which the plan depends on.
int input_threads(Index order, const Settings& settings, Host& host);

// The part of the Findings that the method depends on. They take passes over the pencil to know.
Questions questions_for(const Problem& problem, const Settings& settings, Host& host);

Plan make_plan(const Problem& problem, const Settings& settings, Host& host);

}  // namespace hesstri
