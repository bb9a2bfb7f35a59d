// The index arithmetic of waves that clear whole columns of A.
#pragma once

#include "kernels/transforms.hpp"

namespace hesstri {

// Wave t clears column `column + t` under its `band` subdiagonals, from the bottom up. Each is
// kept in pieces of `length` rotations, and the pieces with one number k are a sequence:
//
//     index    top
//     wave 0    0 0 0 0 1 1 1 1 2 2           length = 4
//     wave 1      0 0 0 0 1 1 1 1 2
//     wave 2        0 0 0 0 1 1 1 1
struct Waves {
    Index column;
    Index most;  // waves in a step
    Index band;
    Index length;
    Index end;  // of the active rows

    [[nodiscard]] Index top() const { return column + band; }
    [[nodiscard]] bool exist() const { return top() + 1 < end; }
    [[nodiscard]] Waves next() const { return {column + most, most, band, length, end}; }
    [[nodiscard]] Range columns() const { return {column, column + most}; }
    // The waves that climb B's diagonal together.
    [[nodiscard]] Index half() const { return round_up(ceil_div(most, 2), bundle_width); }

    // The indices that a wave acts on.
    [[nodiscard]] Range span(Index t) const { return {top() + t, end}; }
    [[nodiscard]] Range piece(Index t, Index k) const {
        return {top() + t + k * length, std::min(end, top() + t + (k + 1) * length + 1)};
    }
    [[nodiscard]] Index sequences() const { return ceil_div(end - top() - 1, length); }
    // The waves that have a piece in sequence k.
    [[nodiscard]] Index count(Index k) const { return std::min(most, end - piece(0, k).begin - 1); }
    // The indices that sequence k acts on.
    [[nodiscard]] Range window(Index k) const { return {piece(0, k).begin, piece(most - 1, k).end}; }
    // The rows of the windows of some sequences that are in no later window.
    [[nodiscard]] Range slab(Range some) const { return {window(some.begin).begin, window(some.end).begin}; }
};

// Rotations in a piece.
constexpr Index piece_length = 32;

}  // namespace hesstri
