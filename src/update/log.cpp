#include "update/log.hpp"

#include "update/zeros.hpp"

namespace hesstri {

template <class Unit>
Log<Unit>::Log(Arena& arena, const Updater<Unit>& updater, const LogShape& shape)
    : updater_(updater),
      shape_(shape),
      units_(arena.take<Unit>(shape.units())),
      store_(arena, shape),
      zeros_from_(arena.take<Index>(2 * ceil_div(updater.pencil.order(), shape.replay_rows))),
      replay_(updater.pencil, shape.replay_rows, shape.batches) {}

template <class Unit>
Grid<Unit> Log<Unit>::grid(Index batch, Side side, Index chains) const {
    const Index slots = shape_.slots();
    return {units_ + (2 * batch + static_cast<Index>(side)) * shape_.chains * slots,
            slots,
            {0, chains},
            slots,
            shape_.width};
}

template <class Unit>
void Log<Unit>::clear(Index batch, Index chains) const {
    for (const Side side : {Side::left, Side::right}) {
        const Grid<Unit> units = grid(batch, side, chains);
        for (Index k = 0; k < chains; ++k) {
            for (Index slot = 0; slot < units.slots; ++slot)
                units.at(k, slot) = store_.empty(2 * batch + static_cast<Index>(side), k, slot);
        }
    }
}

template <class Unit>
typename Log<Unit>::Step Log<Unit>::begin_step(Scheduler& tasks, Index first_row, Index chains) {
    const Index batch = replay_.slot();
    if (steps_in_batch_ == 0) {
        writable_ = tasks.submit({"clear log", Urgency::critical}, {replay_.slot_is_free()},
                                 [=, this](int) { clear(batch, chains); });
        chains_in_batch_ = chains;
        frozen_rows_ = round_down(first_row, updater_.grain());
    }
    const Range slots{steps_in_batch_ * shape_.slots_per_step(),
                      (steps_in_batch_ + 1) * shape_.slots_per_step()};
    return {.left = grid(batch, Side::left, chains).with_slots(slots),
            .right = grid(batch, Side::right, chains).with_slots(slots),
            .earlier_left = grid(batch, Side::left, chains_in_batch_).with_slots({0, slots.begin}),
            .frozen_rows = frozen_rows_,
            .writable = writable_,
            .fills_batch = steps_in_batch_ + 1 == shape_.steps};
}

template <class Unit>
void Log<Unit>::end_step(Scheduler& tasks, TaskId generated, TaskId applied, bool is_last) {
    if (++steps_in_batch_ < shape_.steps && !is_last) return;
    const Index batch = replay_.slot();
    const Index chains = chains_in_batch_;
    if constexpr (std::is_same_v<Unit, Block<T>>) {
        counted_ = tasks.submit({"determinants", Urgency::normal}, {counted_, generated}, [=, this](int) {
            determinants_.left = times(determinants_.left, determinant_of(grid(batch, Side::left, chains)));
            determinants_.right =
                times(determinants_.right, determinant_of(grid(batch, Side::right, chains)));
        });
    }
    replay_.submit(
        tasks, frozen_rows_, generated, tasks.join(applied, counted_),
        [=, this, is_first = is_first_batch_](Target target, MatrixView<T> m, Range rows, int worker) {
            Grid<Unit> units = grid(batch, target == Target::q ? Side::left : Side::right, chains);
            if (target != Target::frozen) skip_zeros(target, m, rows, is_first, units);
            updater_.apply_right(units, m, rows, worker);
        });
    is_first_batch_ = false;
    steps_in_batch_ = 0;
}

// A Q or Z that began as the identity keeps a triangle of zeros for long, which saves a third of the work.
template <class Unit>
void Log<Unit>::skip_zeros(Target factor, MatrixView<T> m, Range rows, bool is_first_batch,
                           Grid<Unit>& units) const {
    const Pencil<T>& pencil = updater_.pencil;
    Index& end = zeros_from_[2 * (rows.begin / shape_.replay_rows) + (factor == Target::q ? 0 : 1)];
    if (is_first_batch) end = pencil.active.end;
    if (is_first_batch && (factor == Target::q ? pencil.q_is_unset : pencil.z_is_unset)) {
        set_identity(m.row_slice(rows), rows.begin);
        if (zeros_last<T>()) end = std::min(end, rows.end);
    }
    end = skip_zero_columns(m.row_slice(rows), {0, end}, units);
}

template <class Unit>
void Log<Unit>::finish(Scheduler& tasks, Index band, TaskId applied) {
    if constexpr (std::is_same_v<Unit, Block<T>>) {
        tasks.submit({"determinants", Urgency::normal}, {replay_.all_done(), applied},
                     [=, this](int) { cancel_determinants(updater_.pencil, band, determinants_); });
    }
}

#define INSTANTIATE(T)            \
    template class Log<Block<T>>; \
    template class Log<Bundle<T>>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
