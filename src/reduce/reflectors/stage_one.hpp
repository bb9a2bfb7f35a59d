// Stage one: from a full A to r subdiagonals, a panel of r columns at a time.
#pragma once

#include "reduce/context.hpp"
#include "reduce/reflectors/panel.hpp"

namespace hesstri {

template <class T>
class ReflectorStageOne {
public:
    ReflectorStageOne(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename Log<Block<T>>::Step;

    // When the latest updates of each matrix are done.
    struct Progress {
        TaskId a;
        TaskId b;
    };

    [[nodiscard]] Panel first_panel() const;
    Progress submit_left(Scheduler& tasks, const Panel& panel, const Step& step, Progress before) const;
    TaskId submit_opposite(Scheduler& tasks, const Panel& panel, const Step& step, TaskId& b_done) const;

    void factor_panel(const Panel& panel, const BlockGrid<T>& left) const;
    void update_b(const Panel& panel, const BlockGrid<T>& left, Range columns, int worker) const;
    void restore_zeros() const;
    void make_opposite(const Panel& panel, Index k, const BlockGrid<T>& right, int worker) const;
    void restore_rows(const Panel& panel, Index k, Range rows, const BlockGrid<T>& right, int worker) const;

    Context<Block<T>> context_;
    Log<Block<T>> log_;
    T* basis_;           // of the opposite reflectors being made
    TaskId* slab_done_;  // while submitting: the latest update of each slab of B
};

}  // namespace hesstri
