// What a group of sweeps leaves to be done on A and B once it is generated, for some sequences at a time.
#pragma once

#include "reduce/sweeps.hpp"
#include "update/updater.hpp"

namespace hesstri {

// All rows take the sequences that lie beyond every cut; then each grain takes the rest up to its own.
template <class Unit>
void update_rows(const Updater<Unit>& updater, const SweepGroup& group, const Grid<Unit>& right,
                 const Submatrix<typename Unit::Scalar>& m, Range rows, int worker) {
    const Index grain = updater.grain();
    const auto within = [&](Range sequences) {
        return right.with_sequences(overlap(sequences, right.sequences));
    };
    const Index shared = group.cut(round_up(rows.end, grain));
    updater.apply_right(within({shared, group.sequences()}), m, rows, worker);
    for_each_slice(rows, grain, [&](Range some) {
        const Index cut = group.cut(round_up(some.end, grain));
        updater.apply_right(within({cut - group.sweeps.size() + 1, shared}).with_cut(cut), m, some, worker);
    });
}

// SweepGroup::first_stale_in_a, or first_stale_in_b.
using FirstStale = Index (SweepGroup::*)(Index) const;

// The sequences that were generated inside the columns apply to only a part of them.
template <class Unit>
void update_columns(const Updater<Unit>& updater, const SweepGroup& group, FirstStale first_stale,
                    const Grid<Unit>& left, const Submatrix<typename Unit::Scalar>& m, Range columns,
                    int worker) {
    Index k = left.sequences.end - 1;
    for (; k >= left.sequences.begin && (group.*first_stale)(k) > columns.begin; --k)
        updater.apply_left(left.with_sequence(k), m, {(group.*first_stale)(k), columns.end}, worker);
    updater.apply_left(left.with_sequences({left.sequences.begin, k + 1}), m, columns, worker);
}

}  // namespace hesstri
