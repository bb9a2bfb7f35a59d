#include "update/deferred.hpp"

#include "update/zeros.hpp"

namespace hesstri {
namespace {

constexpr TaskKind clear_task{"clear batch", Urgency::critical};
constexpr TaskKind determinant_task{"determinants", Urgency::normal};
constexpr TaskKind layout_task{"lay out a factor", Urgency::background};
constexpr TaskKind narrow_task{"lay out A or B", Urgency::critical};
constexpr TaskKind deferred_task{"deferred update", Urgency::background};

constexpr Index most_batches = 3;

// A smaller Q or Z stays in the cache, whatever its layout.
constexpr Index strips_from = 512;

// Leaves a quarter of the promised 8 MiB a thread for all else.
template <class T>
Index room_for_batches(Index order, int threads) {
    return order * order / 2 * Index{sizeof(T)} + threads * (Index{6} << 20U);
}

}  // namespace

template <class Unit>
DeferredUpdates<Unit>::DeferredUpdates(Arena& arena, Updater<Unit>& updater, const BatchShape& shape,
                                       Index slice_rows)
    : updater_(updater),
      shape_(shape),
      slice_rows_(slice_rows),
      ring_(arena, updater.tasks.threads() > 1 ? most_batches : 1,
            room_for_batches<T>(updater.pencil.order(), updater.tasks.threads()),
            [&](Arena& from) {
                return Batch{from.take<Unit>(2 * shape.units()),
                             {from, shape, 2},
                             {from, updater.tasks, shape.sequences, 2 * shape.steps, 1}};
            }),
      zeros_from_(arena.take<Index>(2 * ceil_div(updater.pencil.order(), slice_rows))),
      narrowed_{{{arena, updater.pencil.a, updater.grain()}, {arena, updater.pencil.b, updater.grain()}}} {
    const bool may_have_strips =
        is_bundle<Unit> && updater.kernels.has_fast_rotations() && updater.pencil.order() >= strips_from;
    for (const int side : {0, 1}) {
        const MatrixView<T> m = side == 0 ? updater.pencil.q : updater.pencil.z;
        factors_[side].strips =
            may_have_strips && gains_from_strips(m.ld * Index{sizeof(T)}) ? Strips<T>::of(m) : Strips<T>{m};
    }
}

template <class Unit>
Transformations<Unit> DeferredUpdates<Unit>::of_steps(Side side, Range steps, Index sequences) const {
    const Batch& batch = ring_.current();
    const auto number = static_cast<Index>(side);
    const Grid<Unit> all{
        batch.units + number * shape_.units(), shape_.slots(), {0, sequences}, 0, shape_.width};
    return {all.with_slots({steps.begin * shape_.slots_per_step(), steps.end * shape_.slots_per_step()}),
            batch.handles({0, shape_.sequences}, steps.shifted(number * shape_.steps))};
}

template <class Unit>
void DeferredUpdates<Unit>::clear(const Batch& batch, Index sequences) const {
    for (const Index side : {0, 1}) batch.store.clear(side, sequences, batch.units + side * shape_.units());
}

template <class Unit>
typename DeferredUpdates<Unit>::Step DeferredUpdates<Unit>::begin_step(Index first_row, Index sequences,
                                                                       std::initializer_list<Region> active) {
    const Index step = steps_in_batch_;
    if (step == 0) {
        const bool may_narrow = is_bundle<Unit> && updater_.kernels.has_fast_rotations();
        if (may_narrow && !is_narrowed_ && first_row >= updater_.grain()) set_narrowed(true);
        const Batch* batch = &ring_.advance();
        updater_.tasks.submit(clear_task, {.writes = {batch->handles}},
                              [=, this](int) { clear(*batch, sequences); });
        for (Handle& rows : finished_) updater_.tasks.link({.follows = active, .writes = {rows}});
        sequences_in_batch_ = sequences;
        finished_rows_ = round_down(first_row, updater_.grain());
    }
    return {.left = of_steps(Side::left, {step, step + 1}, sequences),
            .right = of_steps(Side::right, {step, step + 1}, sequences),
            .earlier_left = of_steps(Side::left, {0, step}, sequences_in_batch_),
            .left_so_far = of_steps(Side::left, {0, step + 1}, sequences_in_batch_),
            .store = &ring_.current().store,
            .first_slot = step * shape_.slots_per_step(),
            .finished_rows = finished_rows_,
            .fills_batch = step + 1 == shape_.steps};
}

template <class Unit>
void DeferredUpdates<Unit>::end_step(bool is_last) {
    if (++steps_in_batch_ < shape_.steps && !is_last) return;
    const Transformations<Unit> left = of_steps(Side::left, {0, shape_.steps}, sequences_in_batch_);
    const Transformations<Unit> right = of_steps(Side::right, {0, shape_.steps}, sequences_in_batch_);
    if constexpr (!is_bundle<Unit>) {
        updater_.tasks.submit(determinant_task, {.reads = {left, right}, .writes = {counted_}},
                              [this, left = left.grid(), right = right.grid()](int) {
                                  determinants_ = {times(determinants_.left, determinant_of(left)),
                                                   times(determinants_.right, determinant_of(right))};
                              });
    }
    submit_factor(Side::left, left, is_last);
    submit_factor(Side::right, right, is_last);
    submit_finished_rows(right);
    if (is_last && is_narrowed_) set_narrowed(false);
    is_first_batch_ = false;
    steps_in_batch_ = 0;
}

// A Q or Z that began as the identity keeps a triangle of zeros for long, which saves a third of the work.
template <class Unit>
void DeferredUpdates<Unit>::submit_factor(Side side, const Transformations<Unit>& all, bool is_last) {
    const Strips<T>* m = &factors_[static_cast<int>(side)].strips;
    Handle& handle = factors_[static_cast<int>(side)].handle;
    const bool is_unset =
        is_first_batch_ && (side == Side::left ? updater_.pencil.q_is_unset : updater_.pencil.z_is_unset);
    const auto change_layout = [&] {
        updater_.tasks.submit(layout_task, {.writes = {handle}}, {{0, m->rows}, Strips<T>::slab},
                              [=](Range rows, int) { m->transpose(rows); });
    };
    if (is_unset) {
        updater_.tasks.submit(layout_task, {.writes = {handle}}, {{0, m->m.rows}, Strips<T>::slab},
                              [=](Range rows, int) {
                                  fill_matrix(m->m.row_slice(rows), T{});
                                  for (Index i = rows.begin; i < rows.end; ++i) *m->at(i, i) = 1;
                              });
    } else if (is_first_batch_) {
        change_layout();
    }
    updater_.tasks.submit(deferred_task, {.reads = {all}, .writes = {handle}}, {{0, m->m.rows}, slice_rows_},
                          [=, this, is_first = is_first_batch_, grid = all.grid()](Range rows, int worker) {
                              Index& end =
                                  zeros_from_[2 * (rows.begin / slice_rows_) + static_cast<Index>(side)];
                              if (is_first) end = updater_.pencil.active.end;
                              if (is_unset && zeros_last<T>()) end = std::min(end, rows.end);
                              end = update_factor(grid, *m, rows, end, worker);
                          });
    if (is_last) change_layout();
}

// The rows are zero in the active columns from `end` on. Returns the same for afterwards.
template <class Unit>
Index DeferredUpdates<Unit>::update_factor(Grid<Unit> grid, const Strips<T>& m, Range rows, Index end,
                                           int worker) const {
    end = skip_zero_columns<T>({0, end}, grid, [&](Index j) {
        bool is_zero = true;
        for_each_slice(rows, Strips<T>::height, [&](Range some) {
            is_zero = is_zero && holds_zeros(m.at(some.begin, j), some.size());
        });
        return is_zero;
    });
    if constexpr (is_bundle<Unit>) {
        if (rows.begin < m.rows) {
            updater_.kernels.apply_to_strips(grid, m, rows, updater_.scratch.of(worker));
            updater_.count_pass(rows.size() * grid.span().size(), worker);
            return end;
        }
    }
    updater_.apply_right(grid, m.m, rows, worker);
    return end;
}

template <class Unit>
void DeferredUpdates<Unit>::submit_finished_rows(const Transformations<Unit>& right) {
    for (const int which : {0, 1}) {
        const MatrixView<T> m = which == 0 ? updater_.pencil.a : updater_.pencil.b;
        const MatrixView<T> top =
            is_narrowed_ && narrowed_[which].pays() ? narrowed_[which].top() : m.row_slice({});
        updater_.tasks.submit(deferred_task, {.reads = {right}, .writes = {finished_[which]}},
                              {{0, finished_rows_}, slice_rows_},
                              [=, this, grid = right.grid()](Range rows, int worker) {
                                  updater_.apply_right(grid, top, overlap(rows, {0, top.rows}), worker);
                                  updater_.apply_right(grid, m, overlap(rows, {top.rows, m.rows}), worker);
                              });
    }
}

// Tasks find A and B through the updater, so none may be under way.
template <class Unit>
void DeferredUpdates<Unit>::set_narrowed(bool narrows) {
    if (std::ranges::none_of(narrowed_, &Narrowed<T>::pays)) return;
    updater_.tasks.wait_for_all();
    for (const int which : {0, 1}) {
        const Narrowed<T>* m = &narrowed_[which];
        if (!m->pays()) continue;
        updater_.tasks.submit(narrow_task, {.writes = {finished_[which]}},
                              [=](int) { narrows ? m->narrow() : m->restore(); });
        (which == 0 ? updater_.a : updater_.b) = (which == 0 ? updater_.pencil.a : updater_.pencil.b) =
            narrows ? m->rest() : m->given();
    }
    for (Handle& handle : finished_) updater_.tasks.wait(handle);
    is_narrowed_ = narrows;
}

template <class Unit>
void DeferredUpdates<Unit>::finish(Index band, std::initializer_list<Region> active) {
    if constexpr (!is_bundle<Unit>) {
        updater_.tasks.link({.writes = active});
        updater_.tasks.submit(
            determinant_task,
            {.follows = active,
             .writes = {counted_, factors_[0].handle, factors_[1].handle, finished_[0], finished_[1]}},
            [=, this](int) { cancel_determinants(updater_.pencil, band, determinants_); });
    }
}

#define INSTANTIATE(T)                        \
    template class DeferredUpdates<Block<T>>; \
    template class DeferredUpdates<Bundle<T>>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
