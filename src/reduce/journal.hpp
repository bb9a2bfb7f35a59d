// The store of a stage's reflectors, from their generation until they have been replayed.
#pragma once

#include "reduce/context.hpp"
#include "reduce/replay.hpp"

namespace hesstri {

// A step is a panel in stage one and a group of sweeps in stage two.
struct JournalShape {
    Index chains;      // the most in any step
    Index reflectors;  // in a chain, each step
    Index width;       // reflectors in a block
    Index length;      // the most indices that a block spans
    Index steps;       // in a batch

    [[nodiscard]] Index slots() const { return ceil_div(reflectors, width); }
};

template <class T>
JournalShape journal_shape(const Plan& plan, const Kernels<T>& kernels, Index chains, Index reflectors,
                           Index window) {
    const Index width = kernels.block_width > 0 ? kernels.block_width : std::min(reflectors, widest_block);
    return {chains, reflectors, width, window + width - 1, std::max<Index>(1, plan.batch / reflectors)};
}

template <class T>
class Journal {
public:
    // Where a step stores its reflectors.
    struct Step {
        BlockGrid<T> left;
        BlockGrid<T> right;
        Index frozen_rows;  // of A and B: the journal updates them, the stage all others
        TaskId writable;
    };

    Journal(Arena& arena, const Context<T>& context, const JournalShape& shape);

    // For a step with `chains` chains that transforms no row above `first_row`.
    Step begin_step(Scheduler& tasks, Index first_row, Index chains);

    // After `generated` the reflectors of the step are complete, and after `applied` the stage
    // has no more use for them. Both stand for all earlier steps too.
    void end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last);

private:
    [[nodiscard]] BlockGrid<T> grid(Index batch, Side side, Index chains) const;
    void clear(const BlockGrid<T>& grid) const;

    const Context<T>& context_;
    JournalShape shape_;
    Index ld_;
    Index blocks_per_grid_;
    Block<T>* blocks_;
    T* entries_;
    int* pivots_;

    Replay<T> replay_;
    Step batch_{};
    Index steps_in_batch_ = 0;
};

}  // namespace hesstri
