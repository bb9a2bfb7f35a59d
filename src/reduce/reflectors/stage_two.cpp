#include "reduce/reflectors/stage_two.hpp"

#include "reduce/reflectors/chase.hpp"

namespace hesstri {
namespace {

constexpr TaskKind generate_task{"generate sweeps", Urgency::critical};
constexpr TaskKind right_task{"right update", Urgency::normal};
constexpr TaskKind left_task{"left update", Urgency::normal};

template <class T>
Context<T> make_context(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan) {
    const Index scratch = std::max(Chase<T>::scratch_size(kernels, plan.r),
                                   kernels.apply_scratch(plan.r + std::max(plan.batch, plan.q)));
    return {{pencil, kernels, {arena, plan.threads, scratch}}, plan};
}

}  // namespace

template <class T>
StageTwo<T>::StageTwo(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan)
    : context_(make_context(arena, pencil, kernels, plan)),
      log_(arena, context_, context_.log_shape(first_group().chains(), plan.q, plan.r)),
      slices_updated_(arena.take<TaskId>(ceil_div(pencil.order(), context_.update_width()))),
      tile_above_(arena.take<TaskId>(first_group().chains() + plan.q)) {}

template <class T>
SweepGroup StageTwo<T>::first_group() const {
    return SweepGroup::starting_at(context_.pencil.active.begin, context_.plan.q, context_.plan.r,
                                   context_.pencil.active.end);
}

template <class T>
TaskId& StageTwo<T>::updated_up_to(Index column) const {
    return slices_updated_[column / context_.update_width()];
}

template <class T>
void StageTwo<T>::submit(Scheduler& tasks) {
    std::fill(slices_updated_, &updated_up_to(context_.pencil.order() - 1) + 1, TaskId{});
    for (SweepGroup group = first_group(); group.exists(); group = group.next()) {
        const Step step = log_.begin_step(tasks, group.first_row(), group.chains());
        const TaskId generated = submit_generate(tasks, group, step);
        log_.end_step(tasks, generated, submit_updates(tasks, group, step, generated),
                      !group.next().exists());
    }
}

// Step k of the group's sweep i lies on diagonal k + i. A tile is a run of sweeps on a run of
// diagonals, so it waits for just the tile before it and the tile above it.
template <class T>
TaskId StageTwo<T>::submit_generate(Scheduler& tasks, const SweepGroup& group, const Step& step) const {
    const Index tile_steps = context_.plan.tasks.tile_steps;
    const Index first = group.sweeps.begin;
    const BlockGrid<T> left = step.left;
    Block<T>* const right_blocks = step.right.blocks;  // the grids differ in nothing else
    TaskId tile;
    Index tiles_above = 0;
    for_each_slice({0, group.sweeps.size()}, context_.plan.tasks.tile_sweeps, [&](Range some) {
        const Range tiles{some.begin / tile_steps,
                          ceil_div(some.end - 1 + group.steps(first + some.end - 1), tile_steps)};
        tile = step.writable;
        for (Index t = tiles.begin; t < tiles.end; ++t) {
            const Index diagonal = t * tile_steps;
            const TaskId above = some.begin > 0
                                     ? tile_above_[std::min(t, tiles_above - 1)]
                                     : updated_up_to(group.window(first, diagonal + tile_steps - 1).end - 1);
            tile = tasks.submit(generate_task, {tile, above}, [=, this](int worker) {
                BlockGrid<T> right = left;
                right.blocks = right_blocks;
                const Chase<T> chase(context_, group, left, right, context_.scratch.of(worker));
                for (Index i = some.begin; i < some.end; ++i) {
                    const Index j = group.sweeps.begin + i;
                    const Index stop =
                        std::min(group.steps(j), diagonal + context_.plan.tasks.tile_steps - i);
                    for (Index k = std::max<Index>(0, diagonal - i); k < stop; ++k) chase.step(j, k);
                }
            });
            tile_above_[t] = tile;
        }
        tiles_above = tiles.end;
    });
    // Columns beyond IHI are the only ones that the tiles have not waited for.
    return tasks.join(tile, updated_up_to(context_.pencil.order() - 1));
}

template <class T>
TaskId StageTwo<T>::submit_updates(Scheduler& tasks, const SweepGroup& group, const Step& step,
                                   TaskId generated) const {
    const BlockGrid<T> left = step.left;
    const BlockGrid<T> right = step.right;
    TaskId rows_done = generated;
    TaskId columns_done;
    for_each_slice({step.frozen_rows, context_.pencil.order()}, context_.update_width(), [&](Range slice) {
        if (group.cut(slice.begin + context_.kernels.grain) < group.chains() + group.sweeps.size() - 1) {
            rows_done = tasks.join(rows_done, tasks.submit(right_task, {generated}, [=, this](int worker) {
                update_rows(group, right, slice, worker);
            }));
        }
        if (slice.end > group.first_stale_in_a(0)) {
            columns_done =
                tasks.join(columns_done, tasks.submit(left_task, {rows_done}, [=, this](int worker) {
                    update_columns(group, left, slice, worker);
                }));
        }
        updated_up_to(slice.begin) = columns_done;
    });
    return columns_done;
}

// All rows take the chains that lie beyond every cut; then each grain takes the rest up to its own.
template <class T>
void StageTwo<T>::update_rows(const SweepGroup& group, const BlockGrid<T>& right, Range rows,
                              int worker) const {
    const Index grain = context_.kernels.grain;
    const Index shared = std::min(group.cut(round_up(rows.end, grain)), group.chains());
    for (const MatrixView<T>& m : {context_.pencil.a, context_.pencil.b}) {
        context_.apply_right(right.with_chains({shared, group.chains()}), m, rows, worker);
        for_each_slice(rows, grain, [&](Range some) {
            const Index cut = group.cut(some.begin + grain);
            const Range reaching{std::max<Index>(0, cut - group.sweeps.size() + 1), shared};
            context_.apply_right(right.with_chains(reaching).with_cut(cut), m, some, worker);
        });
    }
}

// The chains that were generated inside the slice apply to only a part of it.
template <class T>
void StageTwo<T>::update_columns(const SweepGroup& group, const BlockGrid<T>& left, Range columns,
                                 int worker) const {
    const auto update = [&](MatrixView<T> m, auto first_stale) {
        Index k = group.chains() - 1;
        for (; k >= 0 && (group.*first_stale)(k) > columns.begin; --k) {
            context_.apply_left(left.with_chain(k), m, {(group.*first_stale)(k), columns.end}, worker);
        }
        context_.apply_left(left.with_chains({0, k + 1}), m, columns, worker);
    };
    update(context_.pencil.a, &SweepGroup::first_stale_in_a);
    update(context_.pencil.b, &SweepGroup::first_stale_in_b);
}

#define INSTANTIATE(T) template class StageTwo<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
