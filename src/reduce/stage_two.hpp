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

    StageTwo(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename Log<Unit>::Step;

    [[nodiscard]] SweepGroup first_group() const;
    TaskId submit_generate(Scheduler& tasks, const SweepGroup& group, const Step& step) const;
    TaskId submit_updates(Scheduler& tasks, const SweepGroup& group, const Step& step,
                          TaskId generated) const;
    [[nodiscard]] TaskId& updated_up_to(Index column) const;

    void generate(const Tile& tile, const Grid<Unit>& left, const Grid<Unit>& right, int worker) const;

    Context<Unit> context_;
    Log<Unit> log_;
    // Used while submitting.
    TaskId* slices_updated_;  // entry i: the previous group is done with column slices 0 to i
    TaskId* lowest_tile_;     // so far, in each column of tiles
};

}  // namespace hesstri
