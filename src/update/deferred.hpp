// Keeps a reduction's transformations, and applies them late to the parts that nothing reads.
//
// Q, Z and the finished rows of A and B only ever get updates from the right. They take them a batch of many
// steps at a time, when threads have nothing better to do.
#pragma once

#include "schedule/handles.hpp"
#include "update/determinants.hpp"
#include "update/narrowed.hpp"
#include "update/store.hpp"
#include "update/updater.hpp"

namespace hesstri {

// A grid that a task can declare.
template <class Unit>
struct Transformations : Grid<Unit> {
    Region handles;  // a row for each sequence

    [[nodiscard]] const Grid<Unit>& grid() const { return *this; }
    [[nodiscard]] Transformations part(Range some) const { return {this->with_sequences(some), handles}; }
    operator Region() const { return handles.empty() ? handles : handles.row_slice(this->sequences); }
};

template <class Unit>
class DeferredUpdates {
public:
    using T = typename Unit::Scalar;

    // Where a step stores its transformations.
    struct Step {
        Transformations<Unit> left;
        Transformations<Unit> right;
        Transformations<Unit> earlier_left;  // of the steps before it in its batch
        Transformations<Unit> left_so_far;   // those and its own
        const Store<Unit>* store;            // has grid 0 for the left ones, and grid 1 for the right ones
        Index first_slot;
        Index finished_rows;  // of A and B. The user updates all others.
        bool fills_batch;
    };

    // A task takes so many rows. Each step may give the updater other views of A and B.
    DeferredUpdates(Arena& arena, Updater<Unit>& updater, const BatchShape& shape, Index slice_rows);

    // For a step with `sequences` sequences that transforms no row above `first_row`. `active` stands for the
    // rows of A and B that were not finished before.
    Step begin_step(Index first_row, Index sequences, std::initializer_list<Region> active);
    void end_step(bool is_last);

    // Makes det Q and det Z what they were before the first step. A has `band` subdiagonals by then.
    void finish(Index band, std::initializer_list<Region> active);

private:
    struct Batch {
        Unit* units;
        Store<Unit> store;
        TileHandles handles;  // a column for each side and step
    };
    // Q or Z, from the first batch to the last.
    struct Stored {
        Strips<T> strips;
        Handle handle;
    };

    [[nodiscard]] Transformations<Unit> of_steps(Side side, Range steps, Index sequences) const;
    void clear(const Batch& batch, Index sequences) const;
    void submit_factor(Side side, const Transformations<Unit>& all, bool is_last);
    Index update_factor(Grid<Unit> grid, const Strips<T>& m, Range rows, Index end, int worker) const;
    void submit_finished_rows(const Transformations<Unit>& right);
    void set_narrowed(bool narrows);

    Updater<Unit>& updater_;
    BatchShape shape_;
    Index slice_rows_;
    Ring<Batch> ring_;
    Index* zeros_from_;  // for each slice of Q and of Z: all active columns from here on are zero
    Determinants<T> determinants_;
    std::array<Narrowed<T>, 2> narrowed_;  // A and B

    std::array<Stored, 2> factors_{};
    std::array<Handle, 2> finished_{};  // of A and B
    Handle counted_;                    // determinants_
    bool is_first_batch_ = true;
    bool is_narrowed_ = false;
    Index steps_in_batch_ = 0;
    Index sequences_in_batch_ = 0;
    Index finished_rows_ = 0;
};

}  // namespace hesstri
