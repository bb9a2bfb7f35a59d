// How the steps of a group of sweeps are cut into tasks.
#pragma once

#include "reduce/sweeps.hpp"

namespace hesstri {

// Step (j, k) follows (j, k - 1) and (j - 1, k + 1). Shift each sweep one place further right than
// the one before, and those two lie to its left and above it. So does all that a tile waits for:
//
//     place      0 1 2 3 4 5 6 7
//     sweep 0   |0 1 2|3 4 5|6          the numbers are k
//     sweep 1   |  0 1|2 3 4|5 6
//               -----------------       tiles of 2 sweeps by 3 places
//     sweep 2   |    0|1 2 3|4 5
struct Tile {
    SweepGroup group;
    Range sweeps;
    Range places;

    // The steps of sweep j that lie in the tile.
    [[nodiscard]] Range steps(Index j) const {
        const Index shift = j - group.sweeps.begin;
        return {std::max<Index>(0, places.begin - shift), std::min(group.steps(j), places.end - shift)};
    }
    [[nodiscard]] Tile at(Index place) const { return {group, sweeps, {place, place + 1}}; }

    template <class Visit>
    void for_each_step(Visit visit) const {
        for (Index j = sweeps.begin; j < sweeps.end; ++j) {
            const Range some = steps(j);
            for (Index k = some.begin; k < some.end; ++k) visit(j, k);
        }
    }
    // The converse: the sweeps whose step k lies in the tile.
    [[nodiscard]] Range sweeps_of(Index k) const {
        return overlap(overlap(sweeps, places.shifted(group.sweeps.begin - k)),
                       {0, group.end - 1 - k * group.r});
    }
    // No step lies outside these.
    [[nodiscard]] Range sequences() const { return {steps(sweeps.end - 1).begin, steps(sweeps.begin).end}; }
    // For a tile of the first row: it touches no column after this one.
    [[nodiscard]] Index last_column() const { return group.window(sweeps.begin, places.end - 1).end - 1; }
};

struct Tiling {
    SweepGroup group;
    Index height;  // sweeps in a tile
    Index width;   // places in a tile

    [[nodiscard]] Index rows() const { return ceil_div(group.sweeps.size(), height); }

    // The tiles of a row that hold a step.
    [[nodiscard]] Range columns(Index row) const {
        const Index last = sweeps(row).end - 1;
        return {row * height / width, ceil_div(last - group.sweeps.begin + group.steps(last), width)};
    }

    [[nodiscard]] Tile tile(Index row, Index column) const {
        return {group, sweeps(row), {column * width, (column + 1) * width}};
    }

    // The tile that this one waits for in the row above, which may end earlier.
    [[nodiscard]] Index column_above(Index row, Index column) const {
        return std::min(column, columns(row - 1).end - 1);
    }

private:
    [[nodiscard]] Range sweeps(Index row) const {
        const Index first = group.sweeps.begin + row * height;
        return {first, std::min(group.sweeps.end, first + height)};
    }
};

}  // namespace hesstri
