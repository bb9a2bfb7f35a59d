// How many shifts and how large a window a block gets. That affects the bits, so it depends on nothing but
// sizes. Measured with `hesstri-timing --phase values,schur`.
#pragma once

#include <array>

#include "core/range.hpp"

namespace hesstri {

// Up to this order, a pencil or a window gets one bulge at a time. So does a block of a larger one, once it
// has shrunk to the second.
constexpr Index largest_direct = 128;
constexpr Index small_order = 48;

// Each of Newton's steps for a single bulge's shift looks at more of the last rows.
constexpr Index most_newton_steps = 8;
constexpr Index first_rows_for_shift = 8;
constexpr Index more_rows_for_shift = 4;
constexpr Index most_rows_for_shift = 16;

struct QzTuning {
    Index from_order;
    Index shifts;    // whole bundles for each chain
    Index window;    // of early deflation
    Index advance;   // of a chain in one window; it has fewer shifts than that. A multiple of window_tile.
    Index patience;  // early deflation moves no more blocks once so many in a row have stayed
    Index percent;   // after one that takes this share of its window, another is cheaper than a sweep
};

constexpr std::array<QzTuning, 7> qz_tunings = {{
    {0, 16, 24, 32, 2, 35},
    {120, 28, 32, 32, 2, 30},
    {240, 28, 36, 32, 6, 25},
    {450, 56, 64, 32, 12, 20},
    {1200, 88, 100, 48, 24, 15},
    {2500, 132, 160, 48, 32, 15},
    {5000, 176, 240, 48, 40, 15},
}};

inline const QzTuning& qz_tuning(Index order) {
    return *std::find_if(qz_tunings.rbegin(), qz_tunings.rend(),
                         [=](const QzTuning& row) { return row.from_order <= order; });
}

}  // namespace hesstri
