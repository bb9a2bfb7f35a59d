// What the tasks of a stage work with.
#pragma once

#include "reduce/plan.hpp"
#include "update/log.hpp"

namespace hesstri {

template <class Unit>
struct Context : Updater<Unit> {
    using T = typename Unit::Scalar;

    Plan plan;

    // No chain spans more than `span` indices in a step, and no task needs other scratch beyond `more`.
    static Context make(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan,
                        Index span, Index more = 0) {
        const Index scratch = std::max(more, kernels.template of<Unit>().apply_scratch(span + plan.batch));
        return {{pencil, kernels, {arena, plan.threads, scratch}, plan.recorder}, plan};
    }

    [[nodiscard]] Index update_width() const { return plan.tasks.update_grains * this->grain(); }
    [[nodiscard]] Real<T> least_scale() const { return static_cast<Real<T>>(plan.least_scale); }

    // For steps of at most `chains` chains, each of so many reflectors or waves on `window` indices.
    [[nodiscard]] LogShape log_shape(Index chains, Index members, Index window) const {
        constexpr bool is_block = std::is_same_v<Unit, Block<T>>;
        const Index fixed_width = is_block ? this->kernels.block_width : bundle_width;
        const Index width = fixed_width > 0 ? fixed_width : std::min(members, widest_block);
        LogShape shape{.chains = chains,
                       .members = members,
                       .width = width,
                       .ld = is_block ? window + width - 1 : window - 1,
                       .steps = std::max<Index>(1, plan.batch / members),
                       .batches = 1,
                       .replay_rows = plan.tasks.replay_grains * this->grain()};
        // As many as help, and as leave a quarter of the promised 8 MiB a thread for all else.
        const Index n = this->pencil.order();
        const Index room = n * n / 2 * Index{sizeof(T)} + plan.threads * (Index{6} << 20U);
        if (plan.threads > 1)
            shape.batches = std::clamp<Index>(room / Log<Unit>::bytes_for(shape), 1, Replay<T>::most_batches);
        return shape;
    }

    // Submits update(slice, worker) for slices of `whole`, and returns a task that stands for all.
    template <class Update>
    TaskId submit_slices(Scheduler& tasks, TaskKind kind, const Scheduler::After& after, Range whole,
                         Update update) const {
        TaskId all;
        for (Index first = whole.begin; first < whole.end; first += update_width()) {
            const Range slice{first, std::min(whole.end, first + update_width())};
            all = tasks.join(all, tasks.submit(kind, after, [=](int worker) { update(slice, worker); }));
        }
        return all;
    }

    TaskId submit_right(Scheduler& tasks, TaskKind kind, const Scheduler::After& after,
                        const Grid<Unit>& grid, MatrixView<T> m, Range rows) const {
        return submit_slices(tasks, kind, after, rows, [=, this](Range slice, int worker) {
            this->apply_right(grid, m, slice, worker);
        });
    }

    TaskId submit_left(Scheduler& tasks, TaskKind kind, const Scheduler::After& after, const Grid<Unit>& grid,
                       MatrixView<T> m, Range columns) const {
        return submit_slices(tasks, kind, after, columns, [=, this](Range slice, int worker) {
            this->apply_left(grid, m, slice, worker);
        });
    }
};

}  // namespace hesstri
