// How the matrices are cut into tiles, from the reduction to the reordering.
#pragma once

#include "distributed/block_cyclic.hpp"
#include "reduce/rotations/waves.hpp"

namespace hesstri::distributed {

// Sweeps in a group of stage two.
constexpr Index group_sweeps = 16;

// Tiles are multiples of this. The grain of the vector kernels, which all sets share, divides it.
constexpr Index tile_unit = 64;

// A tile's rows can take an update in up to so many tiers. Each goes on to the next tile when it is done.
constexpr Index most_tiers = 4;

struct Blocking {
    Index tile;
    Index batch;  // waves between two deferred updates: 32 or 64, and less than a tile
    Index ring;   // batches that can be under way at once
    // Q and Z are dealt out by rows. They then need no messages, but every process needs all rotations.
    bool factors_by_rows;
    // Each process gets tiles in proportion to its part of the caller's matrices. Otherwise all get as many.
    bool is_weighted;
    // Stage two's right updates go in tiers. That shortens the critical path, for more messages.
    bool sweeps_in_tiers = false;
};

struct At {
    Index row;
    Index column;
};

// Tile (i, j) lies where the segments i and j of the indices cross. All indices here and in the stages count
// some rows and columns of zeros in front, which make the sequences of each batch begin on the tiles'
// borders.
struct Layout : Blocking {
    Index band;  // that stage one leaves: 1, 16 or 32
    Index padding;
    Index order;
    Range active;

    Layout(const Blocking& blocking, const Problem& problem, Index r)
        : Blocking(blocking),
          band(r),
          padding(round_up(problem.active.begin + r, piece_length) - (problem.active.begin + r)),
          order(problem.order + padding),
          active(problem.active.shifted(padding)) {}

    [[nodiscard]] Index segments() const { return ceil_div(order, tile); }
    // Those with an index before the end of the active ones.
    [[nodiscard]] Index active_segments() const { return ceil_div(active.end, tile); }

    [[nodiscard]] Index tiers() const { return std::min(most_tiers, tile / tile_unit); }

    [[nodiscard]] bool has_whole_rows(Part part) const { return factors_by_rows && part >= Part::q; }
    [[nodiscard]] Index tile_height(Part part) const {
        return has_whole_rows(part) ? std::min(tile, 2 * tile_unit) : tile;
    }
    [[nodiscard]] Index tile_rows(Part part) const { return ceil_div(order, tile_height(part)); }
    [[nodiscard]] Range rows_of(Part part, Index i) const {
        return {i * tile_height(part), std::min(order, (i + 1) * tile_height(part))};
    }

    // Calls visit(at, rows, columns) for the part of a block in each tile.
    template <class Visit>
    void for_each_piece(Part part, Range rows, Range columns, Visit visit) const {
        const Index height = tile_height(part);
        for_each_slice(columns, tile, [&](Range across) {
            for_each_slice(rows, height, [&](Range down) {
                visit(At{down.begin / height, across.begin / tile}, down, across);
            });
        });
    }

    // How many tiles above the diagonal the making of rotations reaches. SweepGroup::first_unblocked_row lies
    // up to 16 windows above a segment, and is rounded down by less than a tile_unit.
    [[nodiscard]] Index depth() const {
        return band == 1 ? 1 : ceil_div(group_sweeps * band + tile_unit, tile);
    }
};

// The rows or columns of a tile that one task updates with so many waves: some 40 microseconds' worth.
inline Index slice_width(const Layout& layout, Index waves, Index grain) {
    constexpr Index pairs = Index{1} << 19U;
    return round_up(ceil_div(pairs, waves * layout.tile), grain);
}

}  // namespace hesstri::distributed
