// Stage two: from r subdiagonals to one, a group of q sweeps at a time.
#pragma once

#include "reduce/reflectors/context.hpp"
#include "reduce/reflectors/tiles.hpp"

namespace hesstri {

// A group is generated, applied from the right in row slices, and from the left in column slices.
// A column slice waits only for the row slices above its diagonal, and the next group's steps
// only for the columns that they touch: the three follow each other down the diagonal.
template <class T>
class StageTwo {
public:
    StageTwo(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename ReflectorLog<T>::Step;

    [[nodiscard]] SweepGroup first_group() const;
    TaskId submit_generate(Scheduler& tasks, const SweepGroup& group, const Step& step) const;
    TaskId submit_updates(Scheduler& tasks, const SweepGroup& group, const Step& step,
                          TaskId generated) const;
    [[nodiscard]] TaskId& updated_up_to(Index column) const;

    void generate(const Tile& tile, const BlockGrid<T>& left, const BlockGrid<T>& right, int worker) const;
    void update_rows(const SweepGroup& group, const BlockGrid<T>& right, Range rows, int worker) const;
    void update_columns(const SweepGroup& group, const BlockGrid<T>& left, Range columns, int worker) const;

    Context<T> context_;
    ReflectorLog<T> log_;
    // Used while submitting.
    TaskId* slices_updated_;  // entry i: the previous group is done with column slices 0 to i
    TaskId* lowest_tile_;     // so far, in each column of tiles
};

}  // namespace hesstri
