#include "update/window_log.hpp"

#include "core/norms.hpp"

namespace hesstri {
namespace {

constexpr TaskKind near_task{"update near a window", Urgency::critical};
constexpr TaskKind next_task{"update ahead of a batch", Urgency::critical};
constexpr TaskKind far_task{"update of the block", Urgency::normal};
constexpr TaskKind outside_task{"update outside the block", Urgency::background};
constexpr TaskKind factor_task{"replay", Urgency::background};

Index slice_for(const Crew& crew, Index order) {
    return crew.cores == 1 || order >= 1500 ? 256 : (order >= 400 ? 128 : 64);
}

template <class T>
void copy_band(MatrixView<T> from, MatrixView<T> to, Index band) {
    for (Index j = 0; j < from.cols; ++j)
        std::copy_n(from.column(j), rows_in_band(from, j, band), to.column(j));
}

// A column whose reach is itself may still have taken a phase.
template <class T>
Range changed_columns(const Factor<T>& factor) {
    const auto is_unit = [&](Index j) { return factor.reach[j].size() == 1 && factor.u(j, j) == T{1}; };
    Range changed{0, factor.u.cols};
    while (!changed.empty() && is_unit(changed.begin)) ++changed.begin;
    while (!changed.empty() && is_unit(changed.end - 1)) --changed.end;
    return changed;
}

}  // namespace

// An odd number of cache lines, so that a row is spread over all sets of the cache.
template <class T>
Index WindowLog<T>::ld_for(Index order) {
    constexpr Index line = 64 / sizeof(T);
    return (ceil_div(order, line) | 1) * line;
}

template <class T>
WindowLog<T>::WindowLog(Arena& arena, const Crew& crew, const Kernels<T>& kernels, Index order,
                        const WindowShape& shape)
    : kernels_(kernels),
      crew_(crew),
      shape_(shape),
      slice_(slice_for(crew, order)),
      entries_per_batch_(2 * std::max(shape.in_batch * shape.order * ld_for(shape.order),
                                      shape.largest * ld_for(shape.largest))),
      reaches_per_batch_(2 * std::max(shape.in_batch * shape.order, shape.largest)),
      scratch_(arena, crew.threads,
               std::max(2 * shape.largest * ld_for(shape.largest), factor_scratch<T>(shape.largest))),
      claims_(arena, order, crew.threads > 1 || crew.is_probed) {
    // As many batches as help, and as leave half of the promised memory for all else.
    const Index room = crew.ring_entries<T>(order);
    shape_.batches = crew.cores > 1 ? std::clamp<Index>(room / entries_per_batch_, 1, shape.batches) : 1;
    log_ = arena.take<Entry>(shape_.batches * shape.in_batch);
    entries_ = arena.take<T>(shape_.batches * entries_per_batch_);
    reaches_ = arena.take<Range>(shape_.batches * reaches_per_batch_);
    released_ = arena.take<TaskId>(shape_.batches);
    factor_done_ = arena.take<TaskId>(2 * ceil_div(order, slice_));
}

template <class T>
void WindowLog<T>::start(Scheduler& tasks, const Pencil<T>& pencil, bool keeps_all) {
    tasks_ = &tasks;
    pencil_ = pencil;
    keeps_all_ = keeps_all;
    awaited_ = {};
    claims_.clear();
    std::fill_n(released_, shape_.batches, TaskId{});
    for_each_slice({0, pencil.order()}, slice_, [&](Range rows) {
        const auto set = [&](MatrixView<T> m, bool is_unset) {
            return is_unset ? tasks.submit(factor_task, {},
                                           [=](int) { set_identity(m.row_slice(rows), rows.begin); })
                            : TaskId{};
        };
        factor_done_[2 * (rows.begin / slice_)] = set(pencil.q, pencil.q_is_unset);
        factor_done_[2 * (rows.begin / slice_) + 1] = set(pencil.z, pencil.z_is_unset);
    });
}

// The block grows to whole tiles, so that no task in it waits for one that is left to idle threads.
template <class T>
void WindowLog<T>::begin_batch(Range span, Range block) {
    slot_ = (slot_ + 1) % shape_.batches;
    span_ = span;
    block_ =
        overlap({round_down(block.begin, Claims::tile), round_up(block.end, Claims::tile)}, pencil_.active);
    count_ = entries_used_ = reaches_used_ = 0;
    all_made_ = {};
    may_start_ = tasks_->join(awaited_, std::exchange(released_[slot_], {}));
}

template <class T>
typename WindowLog<T>::Place WindowLog<T>::next_place(Range window) {
    const Place place{window, log_ + slot_ * shape_.in_batch + count_++,
                      entries_ + slot_ * entries_per_batch_ + entries_used_,
                      reaches_ + slot_ * reaches_per_batch_ + reaches_used_};
    entries_used_ += 2 * window.size() * ld_for(window.size());
    reaches_used_ += 2 * window.size();
    return place;
}

template <class T>
Eager<T> WindowLog<T>::open(const Place& place, int worker) const {
    const Index n = place.window.size();
    const Index ld = ld_for(n);
    const auto square = [&](T* first, Index number) {
        return MatrixView<T>{first + number * n * ld, n, n, ld};
    };
    std::fill_n(scratch_.of(worker), 2 * n * ld, T{});
    std::fill_n(place.entries, 2 * n * ld, T{});
    const Eager<T> copy{kernels_,
                        square(scratch_.of(worker), 0),
                        square(scratch_.of(worker), 1),
                        {{square(place.entries, 0), place.reaches, {}}},
                        {{square(place.entries, 1), place.reaches + n, {}}},
                        {0, n}};
    copy_band(pencil_.a.block(place.window, place.window), copy.a, band_of_a);
    copy_band(pencil_.b.block(place.window, place.window), copy.b, band_of_b);
    for (Index j = 0; j < n; ++j) {
        copy.q.u(j, j) = copy.z.u(j, j) = 1;
        copy.q.reach[j] = copy.z.reach[j] = {j, j + 1};
    }
    return copy;
}

template <class T>
void WindowLog<T>::close(const Place& place, const Eager<T>& copy, bool keeps, int worker) const {
    *place.entry = {place.window, copy.q, copy.z};
    if (!keeps) return;
    place.entry->left.changed = changed_columns(copy.q);
    place.entry->right.changed = changed_columns(copy.z);
    copy_band(copy.a, pencil_.a.block(place.window, place.window), band_of_a);
    copy_band(copy.b, pencil_.b.block(place.window, place.window), band_of_b);
    if (crew_.recorder != nullptr)
        crew_.recorder->moved(worker, 2 * copy.a.rows * copy.a.rows * Index{sizeof(T)});
}

template <class T>
void WindowLog<T>::submit_near(const Place& place, TaskId made) {
    const Range window = place.window;
    const Index width = crew_.cores > 3 ? 64 : round_up(pencil_.order(), slice_);
    all_made_ = tasks_->join(all_made_, made);
    submit_slices(near_task, Side::left, {place.entry, 1}, window, {window.end, span_.end}, width, made);
    submit_slices(near_task, Side::right, {place.entry, 1}, window, {span_.begin, window.begin}, width, made);
}

template <class T>
void WindowLog<T>::end_batch() {
    const Run run{log_ + slot_ * shape_.in_batch, count_};
    const auto submit_far = [&](TaskKind kind, Side side, Range across, Index width) {
        submit_slices(kind, side, run, span_, across, width, all_made_);
    };
    // The next batch lies beside this one, on either side.
    const Index reach = crew_.cores > 1 ? 128 : 0;
    const Index width = crew_.cores > 3 ? 32 : 128;
    const Range ahead = overlap(
        {round_down(std::max<Index>(0, span_.begin - reach), width), round_up(span_.end + reach, width)},
        block_);
    submit_far(next_task, Side::left, {span_.end, ahead.end}, width);
    submit_far(next_task, Side::right, {ahead.begin, span_.begin}, width);
    submit_far(far_task, Side::left, {ahead.end, block_.end}, slice_);
    submit_far(far_task, Side::right, {block_.begin, ahead.begin}, slice_);
    if (keeps_all_) {
        submit_far(outside_task, Side::left, {block_.end, pencil_.order()}, slice_);
        submit_far(outside_task, Side::right, {0, block_.begin}, slice_);
    }
    submit_factor(Side::left, run);
    submit_factor(Side::right, run);
    released_[slot_] = tasks_->join(released_[slot_], all_made_);
}

template <class T>
void WindowLog<T>::submit_slices(TaskKind kind, Side side, Run run, Range span, Range across, Index width,
                                 TaskId after) {
    for_each_slice(across, width, [&](Range slice) {
        const TaskId task = claims_.submit(*tasks_, kind, side == Side::left ? span : slice,
                                           side == Side::left ? slice : span, after, [=, this](int worker) {
                                               apply(run, side, side, pencil_.a, slice, worker);
                                               apply(run, side, side, pencil_.b, slice, worker);
                                           });
        released_[slot_] = tasks_->join(released_[slot_], task);
    });
}

template <class T>
void WindowLog<T>::submit_factor(Side side, Run run) {
    const MatrixView<T> m = side == Side::left ? pencil_.q : pencil_.z;
    for_each_slice({0, m.rows}, slice_, [&](Range rows) {
        TaskId& done = factor_done_[2 * (rows.begin / slice_) + static_cast<Index>(side)];
        done = tasks_->submit(factor_task, {done, all_made_},
                              [=, this](int worker) { apply(run, side, Side::right, m, rows, worker); });
        released_[slot_] = tasks_->join(released_[slot_], done);
    });
}

// The run's left or right factors, on that side of m.
template <class T>
void WindowLog<T>::apply(Run run, Side factor, Side side, MatrixView<T> m, Range across, int worker) const {
    Range all;
    for (const Entry& entry : std::span(run.entries, static_cast<std::size_t>(run.count))) {
        const Factor<T>& u = factor == Side::left ? entry.left : entry.right;
        if (u.changed.empty()) continue;
        side == Side::left
            ? kernels_.dense.apply_left(u, m.block(entry.window, across), scratch_.of(worker))
            : kernels_.dense.apply_right(u, m.block(across, entry.window), scratch_.of(worker));
        all = hull(all, entry.window);
    }
    if (crew_.recorder != nullptr)
        crew_.recorder->moved(worker, 2 * all.size() * across.size() * Index{sizeof(T)});
}

template <class T>
void WindowLog<T>::wait_for_diagonal(Range indices) {
    awaited_ = tasks_->join(awaited_, claims_.on_diagonal(*tasks_, indices));
    tasks_->wait(awaited_);
}

#define INSTANTIATE(T) template class WindowLog<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
