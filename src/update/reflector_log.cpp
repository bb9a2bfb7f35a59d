#include "update/reflector_log.hpp"

namespace hesstri {

template <class T>
ReflectorLog<T>::ReflectorLog(Arena& arena, const Updater<T>& updater, const LogShape& shape)
    : updater_(updater),
      shape_(shape),
      ld_(shape.length),
      blocks_per_grid_(shape.chains * shape.slots() * shape.steps),
      blocks_(arena.take<Block<T>>(2 * Replay<T>::batches * blocks_per_grid_)),
      entries_(arena.take<T>(2 * Replay<T>::batches * blocks_per_grid_ * 2 * shape.width * ld_)),
      pivots_(arena.take<int>(2 * Replay<T>::batches * blocks_per_grid_ * shape.width)),
      replay_(updater.pencil, shape.replay_rows) {}

template <class T>
BlockGrid<T> ReflectorLog<T>::grid(Index batch, Side side, Index chains) const {
    const Index slots = shape_.slots() * shape_.steps;
    return {blocks_ + (2 * batch + static_cast<Index>(side)) * blocks_per_grid_,
            slots,
            {0, chains},
            slots,
            shape_.width};
}

template <class T>
void ReflectorLog<T>::clear(const BlockGrid<T>& grid) const {
    const Index matrix = shape_.width * ld_;
    const Index first = grid.blocks - blocks_;
    for (Index i = first; i < first + grid.chains.end * grid.slots; ++i) {
        T* v = entries_ + 2 * i * matrix;
        blocks_[i] = {0, 0, 0, ld_, v, v + matrix, pivots_ + i * shape_.width, false};
    }
}

template <class T>
typename ReflectorLog<T>::Step ReflectorLog<T>::begin_step(Scheduler& tasks, Index first_row, Index chains) {
    if (steps_in_batch_ == 0) {
        const BlockGrid<T> left = grid(replay_.slot(), Side::left, chains);
        const BlockGrid<T> right = grid(replay_.slot(), Side::right, chains);
        const TaskId cleared =
            tasks.submit({"clear log", Urgency::critical}, {replay_.slot_is_free()}, [=, this](int) {
                clear(left);
                clear(right);
            });
        batch_ = {left, right, round_down(first_row, updater_.kernels.grain), cleared};
    }
    const Range slots{steps_in_batch_ * shape_.slots(), (steps_in_batch_ + 1) * shape_.slots()};
    return {batch_.left.with_slots(slots).with_chains({0, chains}),
            batch_.right.with_slots(slots).with_chains({0, chains}), batch_.frozen_rows, batch_.writable};
}

template <class T>
void ReflectorLog<T>::end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last) {
    if (++steps_in_batch_ < shape_.steps && !is_last) return;
    const auto apply = [this, slot = replay_.slot(), chains = batch_.left.chains.end](
                           Side side, MatrixView<T> rows, int worker) {
        updater_.apply_right(grid(slot, side, chains), rows, {0, rows.rows}, worker);
    };
    counted_ = tasks.submit({"determinants", Urgency::normal}, {counted_, generated},
                            [this, left = batch_.left, right = batch_.right](int) {
                                determinants_.left = times(determinants_.left, determinant_of(left));
                                determinants_.right = times(determinants_.right, determinant_of(right));
                            });
    replay_.submit(tasks, batch_.frozen_rows, generated, tasks.join(applied, counted_), apply);
    steps_in_batch_ = 0;
}

template <class T>
void ReflectorLog<T>::finish(Scheduler& tasks, Index band, TaskId applied) {
    tasks.submit({"determinants", Urgency::normal}, {replay_.all_done(), applied},
                 [=, this](int) { cancel_determinants(updater_.pencil, band, determinants_); });
}

#define INSTANTIATE(T) template class ReflectorLog<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
