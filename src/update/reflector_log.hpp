// The store of a stage's reflectors, from their generation until they have been replayed.
#pragma once

#include "update/determinants.hpp"
#include "update/replay.hpp"
#include "update/updater.hpp"

namespace hesstri {

// A step is a panel in stage one and a group of sweeps in stage two.
struct LogShape {
    Index chains;       // the most in any step
    Index reflectors;   // in a chain, each step
    Index width;        // reflectors in a block
    Index length;       // the most indices that a block spans
    Index steps;        // in a batch
    Index replay_rows;  // that one task replays a batch on

    [[nodiscard]] Index slots() const { return ceil_div(reflectors, width); }
};

template <class T>
class ReflectorLog {
public:
    // Where a step stores its reflectors.
    struct Step {
        BlockGrid<T> left;
        BlockGrid<T> right;
        Index frozen_rows;  // of A and B: the log updates them, the stage all others
        TaskId writable;
    };

    ReflectorLog(Arena& arena, const Updater<T>& updater, const LogShape& shape);

    // For a step with `chains` chains that transforms no row above `first_row`.
    Step begin_step(Scheduler& tasks, Index first_row, Index chains);

    // After `generated` the reflectors of the step are complete, and after `applied` the stage
    // has no more use for them. Both stand for all earlier steps too.
    void end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last);

    // Once the last step has been replayed and `applied` is done, makes det Q and det Z what they were
    // before the first. A has `band` subdiagonals by then.
    void finish(Scheduler& tasks, Index band, TaskId applied);

private:
    [[nodiscard]] BlockGrid<T> grid(Index batch, Side side, Index chains) const;
    void clear(const BlockGrid<T>& grid) const;

    const Updater<T>& updater_;
    LogShape shape_;
    Index ld_;
    Index blocks_per_grid_;
    Block<T>* blocks_;
    T* entries_;
    int* pivots_;

    Replay<T> replay_;
    Step batch_{};
    Index steps_in_batch_ = 0;
    Determinants<T> determinants_;
    TaskId counted_;  // the latest batch is in determinants_
};

}  // namespace hesstri
