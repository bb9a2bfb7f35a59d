// The index arithmetic of stage two.
#pragma once

#include "core/range.hpp"

namespace hesstri {

// Sweep j reduces column j of A, and chases the fill down the pencil in steps of r. Step k has a
// left and a right transformation on window(j, k): a reflector, or a wave. A group is q sweeps that are
// generated together, touching only a band of A and B; their transformations of one k form a sequence.
struct SweepGroup {
    Range sweeps;
    Index r;
    Index end;  // of the active rows

    static SweepGroup starting_at(Index sweep, Index q, Index r, Index end) {
        return {{sweep, std::min(sweep + q, end - 2)}, r, end};
    }
    [[nodiscard]] SweepGroup next() const { return starting_at(sweeps.end, sweeps.size(), r, end); }
    [[nodiscard]] SweepGroup until(Index sweep) const { return {{sweeps.begin, sweep}, r, end}; }
    [[nodiscard]] bool exists() const { return !sweeps.empty(); }

    [[nodiscard]] Index steps(Index j) const { return ceil_div(end - j - 1, r); }
    [[nodiscard]] Index sequences() const { return steps(sweeps.begin); }
    [[nodiscard]] Index first_row() const { return sweeps.begin + 1; }

    [[nodiscard]] Range window(Index j, Index k) const {
        return {j + 1 + k * r, std::min(end, j + 1 + (k + 1) * r)};
    }
    // The column of A that the left reflector reduces.
    [[nodiscard]] Index source_column(Index j, Index k) const { return k == 0 ? j : window(j, k - 1).begin; }

    // The columns of A and of B from which sequence k's left reflectors remain to be applied.
    [[nodiscard]] Index first_stale_in_a(Index k) const {
        return std::min(end, source_column(sweeps.end - 1, k) + 1);
    }
    [[nodiscard]] Index first_stale_in_b(Index k) const { return window(sweeps.end - 1, k).end; }

    // Later steps of the group read the rows from here on, so the right reflector is applied to
    // them at once. It is rounded down to whole grains, for the sake of the other rows' kernel.
    [[nodiscard]] Index first_unblocked_row(Index j, Index k, Index grain) const {
        return round_down(first_row() + std::max<Index>(0, k + j - (sweeps.end - 1)) * r, grain);
    }
    // The converse: the BlockGrid::cut that leaves what the grain ending at `row_end` still needs.
    [[nodiscard]] Index cut(Index row_end) const {
        return row_end <= first_row() ? 0 : ceil_div(row_end - first_row(), r) + sweeps.size() - 1;
    }
};

}  // namespace hesstri
