// The index arithmetic of a sweep: chains of bulges that follow each other down a block, window by window.
#pragma once

#include "update/window_batches.hpp"

namespace hesstri {

// In each round every chain moves through one window, two windows behind the chain before it. The windows end
// at multiples of a tile, so those of one round do not wait for each other.
struct Sweep {
    Range block;
    Index degree;  // of every bulge
    Index bulges;
    Index advance;

    static constexpr Index lag = 2;
    static constexpr Index rounds_in_batch = WindowKind::most_in_a_row;

    // Chains are made of whole bundles of waves, as far as there are bulges.
    [[nodiscard]] Index in_bundle() const { return bundle_width / degree; }
    [[nodiscard]] Index bundles() const { return ceil_div(bulges, in_bundle()); }
    [[nodiscard]] Index chains() const { return ceil_div(bundles(), (advance - 1) / bundle_width); }
    [[nodiscard]] Range bulges_of(Index chain) const {
        const auto first = [&](Index k) { return std::min(bulges, bundles() * k / chains() * in_bundle()); };
        return {first(chain), first(chain + 1)};
    }

    [[nodiscard]] Index windows() const {
        return std::max<Index>(1, ceil_div(block.end - origin(), advance) - 1);
    }
    [[nodiscard]] Index rounds() const { return windows() + lag * (chains() - 1); }

    // So many of them keep above this row, and are the same wherever under it the block ends.
    [[nodiscard]] Index rounds_above(Index row) const {
        return row < origin() ? -1 : (row - origin()) / advance - 1;
    }

    // Where a bulge of a chain is after window i; 0 is the one in front.
    [[nodiscard]] Index place(Index i, Index bulge) const {
        if (i < 0) return block.begin;
        return i + 1 == windows() ? block.end - 1 : end_of(i) - 1 - degree * (bulge + 1);
    }
    [[nodiscard]] Range window(Index i, Index chain) const {
        return {place(i - 1, bulges_of(chain).size() - 1), end_of(i)};
    }

    // In all windows but the first and the last, each bulge takes the same number of steps.
    [[nodiscard]] WindowKind kind_of(Index i, Index chain) const {
        return i > 0 && i + 1 < windows() ? WindowKind{chain, bulges_of(chain).size() * degree, advance}
                                          : WindowKind{chain};
    }

    // Calls visit(i, chain) for the windows of some rounds and chains.
    template <class Visit>
    void for_each_window(Range some, Range of_chains, Visit visit) const {
        for (Index round = some.begin; round < some.end; ++round) {
            for (Index chain = of_chains.begin; chain < of_chains.end; ++chain) {
                if (Range{0, windows()}.contains(round - lag * chain)) visit(round - lag * chain, chain);
            }
        }
    }

private:
    [[nodiscard]] Index origin() const { return round_down(block.begin, window_tile); }
    [[nodiscard]] Index end_of(Index i) const { return std::min(block.end, origin() + (i + 2) * advance); }
};

}  // namespace hesstri
