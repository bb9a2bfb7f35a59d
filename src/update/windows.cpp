#include "update/windows.hpp"

#include "core/norms.hpp"

namespace hesstri {
namespace {

constexpr TaskKind near_task{"update near a window", Urgency::critical};
constexpr TaskKind next_task{"update ahead of a batch", Urgency::critical};
constexpr TaskKind far_task{"update of the block", Urgency::normal};
constexpr TaskKind outside_task{"update outside the block", Urgency::background};
constexpr TaskKind factor_task{"deferred update", Urgency::background};

Index slice_for(int cores, Index order) {
    return cores == 1 || order >= 1500 ? 256 : (order >= 400 ? 128 : 64);
}

// An odd number of cache lines, so that a row is spread over all sets of the cache.
template <class T>
Index ld_for(Index order) {
    constexpr Index line = 64 / sizeof(T);
    return (ceil_div(order, line) | 1) * line;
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

template <class T>
WindowUpdates<T>::WindowUpdates(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order,
                                const WindowShape& shape)
    : tasks_(tasks),
      kernels_(kernels),
      slice_(slice_for(tasks.cores(), order)),
      scratch_(arena, tasks.threads(),
               std::max(2 * shape.largest * ld_for<T>(shape.largest), factor_scratch<T>(shape.largest))),
      ring_(arena, tasks.cores() > 1 ? shape.batches : 1, ring_bytes<T>(order, tasks.threads()),
            [&](Arena& from) {
                const Index usual = shape.in_batch * shape.order;
                return Batch{from.take<Entry>(shape.in_batch),
                             from.take<T>(2 * std::max(usual * ld_for<T>(shape.order),
                                                       shape.largest * ld_for<T>(shape.largest))),
                             from.take<Range>(2 * std::max(usual, shape.largest))};
            }),
      tiles_(arena, tasks, order, order, window_tile),
      made_(arena, tasks, shape.in_batch) {}

template <class T>
void WindowUpdates<T>::start(const Pencil<T>& pencil, bool keeps_all) {
    pencil_ = pencil;
    keeps_all_ = keeps_all;
    const auto set = [&](MatrixView<T> m, Handle& handle) {
        tasks_.submit(factor_task, {.writes = {handle}}, {{0, m.rows}, slice_},
                      [=](Range rows, int) { set_identity(m.row_slice(rows), rows.begin); });
    };
    if (pencil.q_is_unset) set(pencil.q, factors_[0]);
    if (pencil.z_is_unset) set(pencil.z, factors_[1]);
}

// The block grows to whole tiles, so that no task in it waits for one that is left to idle threads.
template <class T>
void WindowUpdates<T>::begin_batch(Range span, Range block) {
    tasks_.link({.writes = {ring_.advance().handle}});
    span_ = span;
    block_ =
        overlap({round_down(block.begin, window_tile), round_up(block.end, window_tile)}, pencil_.active);
    count_ = entries_used_ = reaches_used_ = 0;
    made_.forget();
    all_made_ = {};
}

template <class T>
typename WindowUpdates<T>::Place WindowUpdates<T>::next_place(Range window) {
    const Batch& batch = ring_.current();
    const Place place{window, batch.list + count_++, batch.entries + entries_used_,
                      batch.reaches + reaches_used_};
    entries_used_ += 2 * window.size() * ld_for<T>(window.size());
    reaches_used_ += 2 * window.size();
    return place;
}

template <class T>
Unblocked<T> WindowUpdates<T>::open(const Place& place, int worker) const {
    const Index n = place.window.size();
    const Index ld = ld_for<T>(n);
    const auto square = [&](T* first, Index number) {
        return MatrixView<T>{first + number * n * ld, n, n, ld};
    };
    std::fill_n(scratch_.of(worker), 2 * n * ld, T{});
    std::fill_n(place.entries, 2 * n * ld, T{});
    const Unblocked<T> copy{kernels_,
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
void WindowUpdates<T>::close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const {
    *place.entry = {place.window, copy.q, copy.z};
    if (!keeps) return;
    place.entry->left.changed = changed_columns(copy.q);
    place.entry->right.changed = changed_columns(copy.z);
    copy_band(copy.a, pencil_.a.block(place.window, place.window), band_of_a);
    copy_band(copy.b, pencil_.b.block(place.window, place.window), band_of_b);
    tasks_.count_entries<T>(worker, 2 * copy.a.rows * copy.a.rows);
}

template <class T>
void WindowUpdates<T>::submit_near(const Place& place) {
    const Range window = place.window;
    const Index width = tasks_.cores() > 3 ? 64 : round_up(pencil_.order(), slice_);
    submit_slices(near_task, Side::left, {place.entry, 1}, made_[count_ - 1], window, {window.end, span_.end},
                  width);
    submit_slices(near_task, Side::right, {place.entry, 1}, made_[count_ - 1], window,
                  {span_.begin, window.begin}, width);
}

template <class T>
void WindowUpdates<T>::end_batch() {
    const Run run{ring_.current().list, count_};
    tasks_.link({.follows = {made_}, .writes = {all_made_}});
    const auto submit_far = [&](TaskKind kind, Side side, Range across, Index width) {
        submit_slices(kind, side, run, all_made_, span_, across, width);
    };
    // The next batch lies beside this one, on either side.
    const Index reach = tasks_.cores() > 1 ? 128 : 0;
    const Index width = tasks_.cores() > 3 ? 32 : 128;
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
    for (const Side side : {Side::left, Side::right}) {
        const MatrixView<T> m = side == Side::left ? pencil_.q : pencil_.z;
        tasks_.submit(factor_task,
                      {.follows = {all_made_},
                       .reads = {ring_.current().handle},
                       .writes = {factors_[static_cast<int>(side)]}},
                      {{0, m.rows}, tasks_.cores() > 3 ? 64 : slice_},
                      [=, this](Range rows, int worker) { apply(run, side, Side::right, m, rows, worker); });
    }
}

// Each is a task of its own, since the next batch needs only a few of them.
template <class T>
void WindowUpdates<T>::submit_slices(TaskKind kind, Side side, Run run, Region made, Range span, Range across,
                                     Index width) {
    for_each_slice(across, width, [&](Range slice) {
        tasks_.submit(kind,
                      {.follows = {made},
                       .reads = {ring_.current().handle},
                       .writes = {side == Side::left ? tiles_(span, slice) : tiles_(slice, span)}},
                      [=, this](int worker) {
                          apply(run, side, side, pencil_.a, slice, worker);
                          apply(run, side, side, pencil_.b, slice, worker);
                      });
    });
}

// The run's left or right factors, on that side of m.
template <class T>
void WindowUpdates<T>::apply(Run run, Side factor, Side side, MatrixView<T> m, Range across,
                             int worker) const {
    Range all;
    for (const Entry& entry : std::span(run.entries, static_cast<std::size_t>(run.count))) {
        const Factor<T>& u = factor == Side::left ? entry.left : entry.right;
        if (u.changed.empty()) continue;
        side == Side::left
            ? kernels_.dense.apply_left(u, m.block(entry.window, across), scratch_.of(worker))
            : kernels_.dense.apply_right(u, m.block(across, entry.window), scratch_.of(worker));
        all = hull(all, entry.window);
    }
    tasks_.count_entries<T>(worker, 2 * all.size() * across.size());
}

template <class T>
void WindowUpdates<T>::wait_for_diagonal(Range indices) {
    for_each_slice(indices, window_tile, [&](Range some) { tasks_.wait(tiles_(some, some)); });
}

#define INSTANTIATE(T) template class WindowUpdates<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
