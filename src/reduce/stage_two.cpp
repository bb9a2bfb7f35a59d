#include "reduce/stage_two.hpp"

#include "reduce/reflectors/chase.hpp"
#include "reduce/rotations/chase.hpp"
#include "reduce/sweep_updates.hpp"

namespace hesstri {
namespace {

constexpr TaskKind generate_task{"generate sweeps", Urgency::critical};
constexpr TaskKind right_task{"right update", Urgency::normal};
constexpr TaskKind left_task{"left update", Urgency::normal};

}  // namespace

template <class Chase>
StageTwo<Chase>::StageTwo(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan)
    : context_(Context<Unit>::make(arena, pencil, kernels, plan, plan.r + plan.q,
                                   Chase::scratch_size(kernels, plan.r))),
      log_(arena, context_, context_.log_shape(first_group().chains(), plan.q, plan.r)),
      slices_updated_(arena.take<TaskId>(ceil_div(pencil.order(), context_.update_width()))),
      lowest_tile_(arena.take<TaskId>(first_group().chains() + plan.q)) {}

template <class Chase>
SweepGroup StageTwo<Chase>::first_group() const {
    return SweepGroup::starting_at(context_.pencil.active.begin, context_.plan.q, context_.plan.r,
                                   context_.pencil.active.end);
}

template <class Chase>
TaskId& StageTwo<Chase>::updated_up_to(Index column) const {
    return slices_updated_[column / context_.update_width()];
}

template <class Chase>
void StageTwo<Chase>::submit(Scheduler& tasks) {
    std::fill(slices_updated_, &updated_up_to(context_.pencil.order() - 1) + 1, TaskId{});
    for (SweepGroup group = first_group(); group.exists(); group = group.next()) {
        const Step step = log_.begin_step(tasks, group.first_row(), group.chains());
        const TaskId generated = submit_generate(tasks, group, step);
        log_.end_step(tasks, generated, submit_updates(tasks, group, step, generated),
                      !group.next().exists());
    }
    log_.finish(tasks, 1, {});
}

// The paper's Algorithm 3, as a wavefront of tiles. The first row of them follows the previous
// group's updates down the diagonal.
template <class Chase>
TaskId StageTwo<Chase>::submit_generate(Scheduler& tasks, const SweepGroup& group, const Step& step) const {
    const Tiling tiling{group, context_.plan.tasks.tile_sweeps, context_.plan.tasks.tile_steps};
    TaskId latest;
    for (Index row = 0; row < tiling.rows(); ++row) {
        latest = step.writable;
        for (Index column = tiling.columns(row).begin; column < tiling.columns(row).end; ++column) {
            const Tile tile = tiling.tile(row, column);
            const TaskId above =
                row == 0 ? updated_up_to(tile.last_column()) : lowest_tile_[tiling.column_above(row, column)];
            latest = tasks.submit(generate_task, {latest, above},
                                  [this, tile, left = step.left, right = step.right](int worker) {
                                      generate(tile, left, right, worker);
                                  });
            lowest_tile_[column] = latest;
        }
    }
    // Columns beyond IHI are the only ones that the tiles have not waited for.
    return tasks.join(latest, updated_up_to(context_.pencil.order() - 1));
}

template <class Chase>
void StageTwo<Chase>::generate(const Tile& tile, const Grid<Unit>& left, const Grid<Unit>& right,
                               int worker) const {
    const Chase chase(context_, tile.group, left, right, context_.scratch.of(worker));
    for (Index j = tile.sweeps.begin; j < tile.sweeps.end; ++j) {
        const Range steps = tile.steps(j);
        for (Index k = steps.begin; k < steps.end; ++k) chase.step(j, k);
    }
    // The group's first sweep brings in the band of A and B, which has up to q + 1 windows above each other.
    const SweepGroup& group = tile.group;
    if (tile.sweeps.begin == group.sweeps.begin)
        context_.count_pass(
            2 * tile.steps(group.sweeps.begin).size() * (group.sweeps.size() + 1) * group.r * group.r,
            worker);
}

// The paper's Algorithm 4, but for Q, Z and the frozen rows, which the log sees to.
template <class Chase>
TaskId StageTwo<Chase>::submit_updates(Scheduler& tasks, const SweepGroup& group, const Step& step,
                                       TaskId generated) const {
    const Grid<Unit> left = step.left;
    const Grid<Unit> right = step.right;
    TaskId rows_done = generated;
    TaskId columns_done;
    for_each_slice({step.frozen_rows, context_.pencil.order()}, context_.update_width(), [&](Range slice) {
        if (group.cut(slice.begin + context_.grain()) < group.chains() + group.sweeps.size() - 1) {
            rows_done = tasks.join(rows_done, tasks.submit(right_task, {generated}, [=, this](int worker) {
                for (const MatrixView<T>& m : {context_.pencil.a, context_.pencil.b})
                    update_rows(context_, group, right, m, slice, worker);
            }));
        }
        if (slice.end > group.first_stale_in_a(0)) {
            columns_done =
                tasks.join(columns_done, tasks.submit(left_task, {rows_done}, [=, this](int worker) {
                    update_columns(context_, group, &SweepGroup::first_stale_in_a, left, context_.pencil.a,
                                   slice, worker);
                    update_columns(context_, group, &SweepGroup::first_stale_in_b, left, context_.pencil.b,
                                   slice, worker);
                }));
        }
        updated_up_to(slice.begin) = columns_done;
    });
    return columns_done;
}

#define INSTANTIATE(T)                          \
    template class StageTwo<ReflectorChase<T>>; \
    template class StageTwo<RotationChase<T>>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
