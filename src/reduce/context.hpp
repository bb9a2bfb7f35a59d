// What the tasks of a stage work with.
#pragma once

#include "reduce/plan.hpp"
#include "update/deferred.hpp"

namespace hesstri {

template <class Unit>
struct Context : Updater<Unit> {
    using T = typename Unit::Scalar;

    Plan plan;

    // No sequence spans more than `span` indices in a step, and no task needs other scratch beyond `more`.
    Context(Arena& arena, Scheduler& scheduler, const Pencil<T>& whole, const Kernels<T>& set,
            const Plan& chosen, Index span, Index more = 0)
        : Updater<Unit>{whole,
                        set,
                        scheduler,
                        {arena, scheduler.threads(),
                         std::max(more, set.template of<Unit>().apply_scratch(span + chosen.batch))}},
          plan(chosen) {}

    [[nodiscard]] Slices slices(Range whole) const {
        return {whole, plan.tasks.update_grains * this->grain()};
    }
    [[nodiscard]] Real<T> least_scale() const { return static_cast<Real<T>>(plan.least_scale); }

    // For steps of at most `sequences` sequences, each of so many reflectors or waves on `window` indices.
    [[nodiscard]] DeferredUpdates<Unit> deferred(Arena& arena, Index sequences, Index members, Index window) {
        const Index fixed_width = is_bundle<Unit> ? bundle_width : this->kernels.block_width;
        const Index width = fixed_width > 0 ? fixed_width : std::min(members, widest_block);
        return {arena,
                *this,
                {sequences, members, width, is_bundle<Unit> ? window - 1 : window + width - 1,
                 std::max<Index>(1, plan.batch / members)},
                plan.tasks.deferred_grains * this->grain()};
    }

    // Transforms some rows of m from the right, or some columns from the left. `written` stands for those.
    void submit(TaskKind kind, Side side, const Transformations<Unit>& by, MatrixView<T> m, Range across,
                Region written) const {
        this->tasks.submit(kind, {.reads = {by}, .writes = {written}}, slices(across),
                           [=, this, grid = by.grid()](Range slice, int worker) {
                               side == Side::left ? this->apply_left(grid, m, slice, worker)
                                                  : this->apply_right(grid, m, slice, worker);
                           });
    }
};

}  // namespace hesstri
