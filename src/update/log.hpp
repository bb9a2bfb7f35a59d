// Keeps transformations from their generation until they have been replayed.
#pragma once

#include "update/determinants.hpp"
#include "update/replay.hpp"
#include "update/store.hpp"
#include "update/updater.hpp"

namespace hesstri {

template <class Unit>
class Log {
public:
    using T = typename Unit::Scalar;

    // Where a step stores its transformations.
    struct Step {
        Grid<Unit> left;
        Grid<Unit> right;
        Grid<Unit> earlier_left;  // of the steps before it in its batch
        Index frozen_rows;        // of A and B: the log updates them, its user all others
        TaskId writable;
        bool fills_batch;

        [[nodiscard]] Grid<Unit> left_so_far() const {
            return earlier_left.with_slots({0, earlier_left.slots + left.slots});
        }
    };

    Log(Arena& arena, const Updater<Unit>& updater, const LogShape& shape);

    // What its batches take from the arena.
    static Index bytes_for(const LogShape& shape) {
        Arena counter;
        counter.take<Unit>(shape.units());
        const Store<Unit> store(counter, shape);
        return counter.bytes();
    }

    // For a step with `chains` chains that transforms no row above `first_row`.
    Step begin_step(Scheduler& tasks, Index first_row, Index chains);

    // A unit of a step's first chain, as it will be cleared: its storage is known before it is writable.
    [[nodiscard]] Unit place(const Grid<Unit>& grid, Index slot) const {
        const Index number = grid.units - units_ + slot;
        return store_.empty(number / (shape_.chains * shape_.slots()), 0, number % shape_.slots());
    }

    // After `generated` the transformations of the step are complete, and after `applied` their maker
    // has no more use for them. Both stand for all earlier steps too.
    void end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last);

    // Once the last step has been replayed and `applied` is done, makes det Q and det Z what they were
    // before the first. A has `band` subdiagonals by then.
    void finish(Scheduler& tasks, Index band, TaskId applied);

private:
    [[nodiscard]] Grid<Unit> grid(Index batch, Side side, Index chains) const;
    void clear(Index batch, Index chains) const;
    void skip_zeros(Target factor, MatrixView<T> m, Range rows, bool is_first_batch, Grid<Unit>& units) const;

    const Updater<Unit>& updater_;
    LogShape shape_;
    Unit* units_;
    Store<Unit> store_;
    Index* zeros_from_;  // for each slice of Q and of Z: all active columns from here on are zero

    Replay<T> replay_;
    bool is_first_batch_ = true;
    Index steps_in_batch_ = 0;
    Index chains_in_batch_ = 0;
    Index frozen_rows_ = 0;
    TaskId writable_;
    Determinants<T> determinants_;
    TaskId counted_;  // the latest batch is in determinants_
};

}  // namespace hesstri
