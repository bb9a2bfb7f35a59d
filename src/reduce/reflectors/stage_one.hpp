// Stage one: from a full A to r subdiagonals, a panel of r columns at a time.
#pragma once

#include "reduce/context.hpp"
#include "reduce/reflectors/panel.hpp"

namespace hesstri {

template <class T>
class ReflectorStageOne {
public:
    ReflectorStageOne(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan);
    void submit();

private:
    using Step = typename DeferredUpdates<Block<T>>::Step;

    [[nodiscard]] Panel first_panel() const;
    void reduce_from_left(const Panel& panel, const Step& step);
    void keep_b_triangular(const Panel& panel, const Step& step);

    void factor_panel(const Panel& panel, const BlockGrid<T>& left) const;
    void update_b(const Panel& panel, const BlockGrid<T>& left, Range columns, int worker) const;
    void restore_zeros() const;
    void make_opposite(const Panel& panel, Index k, const BlockGrid<T>& right, int worker) const;
    void restore_rows(const Panel& panel, Index k, Range rows, const BlockGrid<T>& right, int worker) const;

    Context<Block<T>> context_;
    DeferredUpdates<Block<T>> deferred_;
    T* basis_;  // of the opposite reflectors being made
    Handle basis_handle_;
    Handle a_;
    Handle b_;
    Handle b_above_;     // the rows above the panel
    Handle tails_;       // of the windows of B, which tasks restore side by side
    TileHandles slabs_;  // of B, while the reflectors climb
};

}  // namespace hesstri
