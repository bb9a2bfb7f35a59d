// One call of the library, once its arguments are checked.
#pragma once

#include "reduce/plan.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// What a call did.
struct Report {
    Plan plan{};
    bool reduced = false;          // false if A was within the target band already
    int threads = 1;               // as granted
    Index workspace_bytes = 0;     // as planned, whether or not they were to be had
    double task_seconds = 0;       // as in Usage
    double stage_one_seconds = 0;  // or those of the rotations, if they ran as tasks
    double stage_two_seconds = 0;
};

// Reduces A to `target_band` subdiagonals. What lies under its `given_band`, and under B's diagonal, counts
// as zero. Without memory it works in place.
template <class T>
Report reduce(Pencil<T> pencil, Index given_band, Index target_band, const Settings& settings,
              Resources& resources);

// What reduce() needs for a pencil of this shape with `band` subdiagonals. Reads no matrix.
template <class T>
Index workspace_bytes(const Pencil<T>& pencil, Index band, Index target_band, const Settings& settings,
                      const Resources& resources);

}  // namespace hesstri
