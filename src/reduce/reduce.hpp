// One call of the library, once its arguments are checked.
#pragma once

#include <cstddef>
#include <span>

#include "reduce/plan.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// What a call did.
struct Report {
    Plan plan{};
    bool reduced = false;       // false if A was within the target band already
    int threads = 1;            // as granted
    Index workspace_bytes = 0;  // as planned, whether or not they were to be had
    double input_seconds = 0;
    double stage_one_seconds = 0;  // or those of the rotations, if they ran as tasks
    double stage_two_seconds = 0;
};

// Reduces A to `target_band` subdiagonals. What lies under its `given_band`, and under B's diagonal, counts
// as zero. Uses `workspace` if that is large enough, else allocates, and if that fails works in place. The
// `blas` kernels need the host to have found its BLAS.
template <class T>
Report reduce(Pencil<T> pencil, Index given_band, Index target_band, const Settings& settings, Host& host,
              std::span<std::byte> workspace);

// What reduce() needs for a pencil of this shape with `band` subdiagonals. Reads no matrix.
template <class T>
Index workspace_bytes(const Pencil<T>& pencil, Index band, Index target_band, const Settings& settings,
                      Host& host);

}  // namespace hesstri
