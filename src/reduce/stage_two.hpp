// Stage two: from r subdiagonals to one, a group of q sweeps at a time.
#pragma once

#include "reduce/context.hpp"
#include "reduce/tiles.hpp"

namespace hesstri {

// A group is generated, applied from the right in row slices, and from the left in column slices.
// A column slice waits only for the row slices above its diagonal, and the next group's steps
// only for the columns that they touch: the three follow each other down the diagonal.
//
// Chase::step(j, k) makes the transformations of one window. It touches only the columns of that window
// (and column j, for k = 0), and must follow (j, k - 1) and (j - 1, k + 1). It applies left
// transformations lazily: to a column when a window first needs it.
template <class Chase>
class StageTwo {
public:
    using Unit = typename Chase::Unit;
    using T = typename Unit::Scalar;

    StageTwo(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan);
    void submit();

private:
    using Step = typename DeferredUpdates<Unit>::Step;

    [[nodiscard]] SweepGroup first_group() const;
    void generate(const SweepGroup& group, const Step& step);
    void update(const SweepGroup& group, const Step& step);
    void run_tile(const Tile& tile, const Grid<Unit>& left, const Grid<Unit>& right, int worker) const;

    Context<Unit> context_;
    DeferredUpdates<Unit> deferred_;
    Index width_;  // of the rows or columns that are updated as one
    TileHandles rows_;
    TileHandles columns_;
    TileHandles sweeps_;  // each row of a Tiling
    TileHandles places_;  // and each of its columns
};

}  // namespace hesstri
