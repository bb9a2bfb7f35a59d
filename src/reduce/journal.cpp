#include "reduce/journal.hpp"

namespace hesstri {
namespace {

constexpr TaskKind clear_task{"clear journal", Urgency::critical};
constexpr TaskKind replay_task{"replay", Urgency::background};

}  // namespace

template <class T>
Journal<T>::Journal(Arena& arena, const Context<T>& context, const JournalShape& shape)
    : context_(context),
      shape_(shape),
      ld_(shape.length),
      blocks_per_grid_(shape.chains * shape.slots() * shape.steps),
      blocks_(arena.take<Block<T>>(2 * batches * blocks_per_grid_)),
      entries_(arena.take<T>(2 * batches * blocks_per_grid_ * 2 * shape.width * ld_)),
      pivots_(arena.take<int>(2 * batches * blocks_per_grid_ * shape.width)) {}

template <class T>
BlockGrid<T> Journal<T>::grid(Index batch, Index side, Index chains) const {
    const Index slots = shape_.slots() * shape_.steps;
    return {
        blocks_ + (2 * (batch % batches) + side) * blocks_per_grid_, slots, {0, chains}, slots, shape_.width};
}

template <class T>
void Journal<T>::clear(const BlockGrid<T>& grid) const {
    const Index matrix = shape_.width * ld_;
    const Index first = grid.blocks - blocks_;
    for (Index i = first; i < first + grid.chains.end * grid.slots; ++i) {
        T* v = entries_ + 2 * i * matrix;
        blocks_[i] = {0, 0, 0, ld_, v, v + matrix, pivots_ + i * shape_.width, false};
    }
}

template <class T>
typename Journal<T>::Step Journal<T>::begin_step(Scheduler& tasks, Index first_row, Index chains) {
    if (steps_in_batch_ == 0) {
        const BlockGrid<T> left = grid(batch_number_, 0, chains);
        const BlockGrid<T> right = grid(batch_number_, 1, chains);
        const TaskId cleared = tasks.submit(clear_task, {released_[batch_number_ % batches]}, [=, this](int) {
            clear(left);
            clear(right);
        });
        batch_ = {left, right, round_down(first_row, context_.kernels.grain), cleared};
    }
    const Range slots{steps_in_batch_ * shape_.slots(), (steps_in_batch_ + 1) * shape_.slots()};
    return {batch_.left.with_slots(slots).with_chains({0, chains}),
            batch_.right.with_slots(slots).with_chains({0, chains}), batch_.frozen_rows, batch_.writable};
}

template <class T>
TaskId Journal<T>::submit_replay(Scheduler& tasks, const BlockGrid<T>& grid, MatrixView<T> m,
                                 TaskId after) const {
    TaskId all = after;
    for_each_slice({0, m.rows}, context_.plan.tasks.replay_grains * context_.kernels.grain, [&](Range rows) {
        all = tasks.join(all, tasks.submit(replay_task, {after}, [=, this](int worker) {
            context_.apply_right(grid, m, rows, worker);
        }));
    });
    return all;
}

template <class T>
void Journal<T>::end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last) {
    if (++steps_in_batch_ < shape_.steps && !is_last) return;
    const Pencil<T>& pencil = context_.pencil;
    const Range frozen{0, batch_.frozen_rows};
    q_replayed_ = submit_replay(tasks, batch_.left, pencil.q, tasks.join(q_replayed_, generated));
    z_replayed_ = submit_replay(tasks, batch_.right, pencil.z, tasks.join(z_replayed_, generated));
    const TaskId rows_free = tasks.join(tasks.join(rows_replayed_, applied_before_batch_), generated);
    const TaskId a_replayed = submit_replay(tasks, batch_.right, pencil.a.row_slice(frozen), rows_free);
    rows_replayed_ =
        tasks.join(a_replayed, submit_replay(tasks, batch_.right, pencil.b.row_slice(frozen), rows_free));

    released_[batch_number_++ % batches] =
        tasks.join(tasks.join(q_replayed_, z_replayed_), tasks.join(rows_replayed_, applied));
    applied_before_batch_ = applied;
    steps_in_batch_ = 0;
}

#define INSTANTIATE(T) template class Journal<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
