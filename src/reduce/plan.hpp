// What the user asks for, and what the library makes of it.
#pragma once

#include <array>
#include <string_view>

#include "core/range.hpp"
#include "host/host.hpp"
#include "kernels/kernels.hpp"
#include "schedule/task.hpp"

namespace hesstri {

enum class Method { automatic, two_stage, rotations };

constexpr std::array<std::string_view, 3> method_names = {"auto", "two-stage", "rotations"};

constexpr std::string_view name_of(Method method) { return method_names[static_cast<std::size_t>(method)]; }

// The largest values that r, p and q may be set to.
constexpr Index max_r = 256;
constexpr Index max_p = 32;
constexpr Index max_q = widest_block;

// Zero leaves a number to the library.
struct Settings {
    Method method = Method::automatic;
    KernelSet kernels = best_kernel_set();
    Index r = 0;
    Index p = 0;
    Index q = 0;
    bool verbose = false;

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
    bool is_delicate = false;
};

// The widths of the slices that tasks work on, in units of the kernels' grain, and the size of a
// tile of stage two's generate phase. None of them affects the result.
struct TaskSizes {
    Index update_grains;
    Index replay_grains;
    Index tile_sweeps;
    Index tile_steps;
};

struct Plan {
    Method method;  // never automatic
    KernelSet kernels;
    int threads;
    Index target_band;
    // The parts that run as tasks. With none of them, rotations are applied in place.
    bool stage_one;
    bool stage_two;
    bool rotation_stage;
    Index r;
    Index p;
    Index q;
    Index batch;  // columns of A reduced between two replays on Q and Z
    TaskSizes tasks;
};

// Whether the method depends on Problem::is_delicate, which takes a pass over the pencil to know.
bool asks_for_survey(const Problem& problem, const Settings& settings);

Plan make_plan(const Problem& problem, const Settings& settings, Host& host);

}  // namespace hesstri
