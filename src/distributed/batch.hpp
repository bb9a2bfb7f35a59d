// The index arithmetic of a batch of waves on tiles.
//
// The sequences of a segment overlap those of the next by as many indices as there are waves. Transformations
// go from the last sequence to the first, so a tile that is done hands its first few columns to its left
// neighbour, or rows to the one above. That one keeps them: the next waves begin just so much further on.
//
//     at rest         |0 0 0 0 0 0|1 1 1 1 1 1|2 2 2 2 2 2|       who holds a column
//     after a step    |0 0 0 0 0 0 0|1 1 1 1 1 1|2 2 2 2 2|
//     after two       |0 0 0 0 0 0 0 0|1 1 1 1 1 1|2 2 2 2|
//
// All is given back when the batch ends.
#pragma once

#include "distributed/layout.hpp"

namespace hesstri::distributed {

// Which indices the segments hold after some waves.
struct Borders {
    Index tile;
    Index order;
    Index first;  // the segment of the column that the batch begins with
    Index end;    // of the active indices
    Index waves;

    [[nodiscard]] Index at(Index segment) const {
        const Index rest = std::min(order, segment * tile);
        return segment <= first || rest >= end ? rest : std::min(end, rest + waves);
    }
    [[nodiscard]] Range held(Index segment) const { return {at(segment), at(segment + 1)}; }
    [[nodiscard]] Range active(Index segment) const { return overlap(held(segment), {0, end}); }
};

// Some of a tile's rows, and the numbers of the handles that stand for them. By default, all.
struct Tier {
    Range rows{0, std::numeric_limits<Index>::max()};
    Range handles{0, most_tiers};
};

// Waves that are made together.
struct Step {
    Borders before;
    Borders after;

    // By their numbers in the batch.
    [[nodiscard]] Range waves() const { return {before.waves, after.waves}; }
    // What a segment hands to the one before it.
    [[nodiscard]] Range handed(Index segment) const { return {before.at(segment), after.at(segment)}; }

    // One of so many, from the top. They move down with the borders.
    [[nodiscard]] Tier tier(Index segment, Index number, Index tiers) const {
        const Index height = before.tile / tiers;
        const Index first = segment * before.tile + before.waves + number * height;
        Tier one;
        if (number > 0) std::tie(one.rows.begin, one.handles.begin) = std::pair{first, number};
        if (number + 1 < tiers)
            std::tie(one.rows.end, one.handles.end) = std::pair{first + height, number + 1};
        return one;
    }
};

// Wave t clears column `column + t` of A under its `band` subdiagonals, or sweeps it down the pencil.
struct Batch {
    const Layout* layout;
    Index column;
    Index band;
    Index pitch;  // from one sequence to the next
    Index width;  // indices that a wave acts on in a sequence

    static Batch of_stage_one(const Layout& layout) {
        return {&layout, layout.active.begin, layout.band, piece_length, piece_length + 1};
    }
    static Batch of_stage_two(const Layout& layout) {
        return {&layout, layout.active.begin, 1, layout.band, layout.band};
    }

    [[nodiscard]] Index top() const { return column + band; }
    [[nodiscard]] Index end() const { return layout->active.end; }
    [[nodiscard]] Index waves() const { return std::min(layout->batch, end() - top() - 1); }
    [[nodiscard]] Batch next() const { return {layout, column + layout->batch, band, pitch, width}; }

    [[nodiscard]] Range segments() const { return {column / layout->tile, layout->active_segments()}; }
    [[nodiscard]] Borders borders(Index waves) const {
        return {layout->tile, layout->order, segments().begin, end(), waves};
    }
    [[nodiscard]] Step step(Range waves) const { return {borders(waves.begin), borders(waves.end)}; }
    [[nodiscard]] Step whole() const { return step({0, waves()}); }

    // Those that begin in a segment at rest.
    [[nodiscard]] Range sequences(Index segment) const {
        const auto before = [&](Index s) {
            return ceil_div(std::clamp(s * layout->tile, top(), end()) - top(), pitch);
        };
        return {before(segment), before(segment + 1)};
    }
    [[nodiscard]] Range span(Index wave, Index sequence) const {
        const Index first = top() + wave + sequence * pitch;
        return {first, std::min(end(), first + width)};
    }
};

}  // namespace hesstri::distributed
