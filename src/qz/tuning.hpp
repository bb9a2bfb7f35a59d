// How many shifts and how large a window a block gets. That affects the bits, so it depends on nothing but
// sizes. Measured with `hesstri-timing --phase values,schur`.
#pragma once

#include <array>

#include "core/range.hpp"

namespace hesstri {

// Up to this order, a pencil or a window gets one bulge at a time. So does a block of a larger one, once it
// has shrunk to the second.
constexpr Index largest_direct = 150;
constexpr Index small_order = 48;

// Each of Newton's steps for a single bulge's shift looks at more of the last rows, up to
// HymanTriangle::most.
constexpr Index most_newton_steps = 8;
constexpr Index first_rows_for_shift = 8;
constexpr Index more_rows_for_shift = 4;

// Early deflation solves so many rows of its window, and then tests them.
constexpr Index rows_between_tests = 4;
// A sweep that has started beside it waits so many windows above it.
constexpr Index windows_of_room = 3;

struct QzTuning {
    Index from_order;
    Index shifts;    // whole bundles for each chain
    Index window;    // of early deflation
    Index advance;   // of a chain in one window; it has fewer shifts than that. A multiple of window_tile.
    Index patience;  // early deflation moves no more blocks once so many in a row have stayed
    Index percent;   // after one that takes this share of its window, another is cheaper than a sweep
    Index ahead;     // after one that takes less than this share, the sweep starts beside the others,
    Index beside;    // with so many rounds for each

    // The same shares in rows.
    [[nodiscard]] Index to_repeat() const { return ceil_div(percent * window, 100); }
    [[nodiscard]] Index to_hold_sweep() const { return ceil_div(std::max(percent, ahead) * window, 100); }
};

constexpr std::array<QzTuning, 6> qz_tunings = {{
    {0, 28, 32, 32, 2, 25, 0, 0},
    {240, 28, 36, 32, 4, 20, 0, 0},
    {450, 56, 64, 32, 8, 20, 45, 8},
    {1200, 72, 80, 48, 10, 15, 45, 12},
    {2500, 132, 160, 48, 20, 15, 35, 32},
    {5000, 176, 240, 48, 28, 15, 40, 96},
}};

inline const QzTuning& qz_tuning(Index order) {
    return *std::find_if(qz_tunings.rbegin(), qz_tunings.rend(),
                         [=](const QzTuning& row) { return row.from_order <= order; });
}

}  // namespace hesstri
