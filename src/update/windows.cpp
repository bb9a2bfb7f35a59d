#include "update/windows.hpp"

#include "core/norms.hpp"

namespace hesstri {
namespace {

constexpr TaskKind near_task{"update near a window", Urgency::critical};
constexpr TaskKind next_task{"update ahead of a batch", Urgency::critical};
constexpr TaskKind far_task{"update of the block", Urgency::normal};
constexpr TaskKind outside_task{"update outside the block", Urgency::background};
constexpr TaskKind factor_task{"deferred update", Urgency::background};

// The rows or columns of one task. None of this affects the bits. The first row with enough cores applies.
struct WindowTuning {
    int most_cores;
    Index near;    // within a batch's span; 0 for all
    Index reach;   // so many beside it are needed next,
    Index ahead;   // and are cut like this
    Index factor;  // of Q and Z; 0 for as far_slice()
};
constexpr std::array<WindowTuning, 3> window_tunings = {
    {{1, 0, 0, 128, 0}, {3, 0, 128, 128, 0}, {INT32_MAX, 64, 128, 32, 64}}};

const WindowTuning& window_tuning(int cores) {
    return *std::ranges::find_if(window_tunings,
                                 [=](const WindowTuning& row) { return row.most_cores >= cores; });
}

Index far_slice(int cores, Index order) {
    return cores == 1 || order >= 1500 ? 256 : (order >= 400 ? 128 : 64);
}

template <class T>
void copy_band(MatrixView<T> from, MatrixView<T> to, Index band) {
    for (Index j = 0; j < from.cols; ++j)
        std::copy_n(from.column(j), rows_in_band(from, j, band), to.column(j));
}

template <class T>
Index batch_bytes(const WindowShape& shape) {
    const auto bytes = &WindowFactors<T>::bytes_for;
    return std::max(
        bytes(shape.largest, {}),
        shape.in_batch * std::max(bytes(shape.order, {}), bytes(shape.order, {0, shape.waves, shape.waves})));
}

}  // namespace

template <class T>
WindowUpdates<T>::WindowUpdates(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order,
                                const WindowShape& shape)
    : tasks_(tasks),
      kernels_(kernels),
      slice_(far_slice(tasks.cores(), order)),
      scratch_(arena, tasks.threads(),
               std::max({2 * shape.largest * window_ld<T>(shape.largest), factor_scratch<T>(shape.largest),
                         kernels.bundles.apply_scratch(2 * shape.waves)})),
      ring_(arena, tasks.cores() > 1 ? shape.batches : 1, ring_bytes<T>(order, tasks.threads()),
            [&](Arena& from) {
                return Batch{from.take<WindowFactors<T>>(shape.in_batch),
                             from.take<std::byte>(batch_bytes<T>(shape))};
            }),
      tiles_(arena, tasks, order, order, window_tile),
      made_(arena, tasks, shape.in_batch) {}

template <class T>
void WindowUpdates<T>::start(const Pencil<T>& pencil, bool keeps_all, Headroom<T> headroom) {
    pencil_ = pencil;
    keeps_all_ = keeps_all;
    headroom_ = headroom;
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
    count_ = bytes_used_ = 0;
    made_.forget();
    all_made_ = {};
}

template <class T>
typename WindowUpdates<T>::Place WindowUpdates<T>::next_place(Range window, WindowKind kind) {
    const Batch& batch = ring_.current();
    const Index used =
        std::exchange(bytes_used_, bytes_used_ + WindowFactors<T>::bytes_for(window.size(), kind));
    return {window, kind, batch.list + count_++, batch.memory + used};
}

template <class T>
Unblocked<T> WindowUpdates<T>::open(const Place& place, int worker) const {
    const Index n = place.window.size();
    const Index ld = window_ld<T>(n);
    T* scratch = scratch_.of(worker);
    std::fill_n(scratch, 2 * n * ld, T{});
    Unblocked<T> copy{kernels_, {scratch, n, n, ld}, {scratch + n * ld, n, n, ld}, {}, {}, {0, n}};
    copy_band(pencil_.a.block(place.window, place.window), copy.a, band_of_a);
    copy_band(pencil_.b.block(place.window, place.window), copy.b, band_of_b);
    Arena arena(place.memory);
    std::construct_at(place.factors, arena, place.window, place.kind)->open(copy);
    return copy;
}

template <class T>
void WindowUpdates<T>::close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const {
    if (!keeps) return;
    place.factors->close(kernels_, pencil_.order(), headroom_.least_scale);
    copy_band(copy.a, pencil_.a.block(place.window, place.window), band_of_a);
    copy_band(copy.b, pencil_.b.block(place.window, place.window), band_of_b);
    tasks_.count_entries<T>(worker, 2 * copy.a.rows * copy.a.rows);
}

template <class T>
void WindowUpdates<T>::submit_near(const Place& place) {
    const Range window = place.window;
    const Index near = window_tuning(tasks_.cores()).near;
    const Index width = near > 0 ? near : round_up(pencil_.order(), slice_);
    submit_slices(near_task, Side::left, {place.factors, 1}, made_[count_ - 1], window,
                  {window.end, span_.end}, width);
    submit_slices(near_task, Side::right, {place.factors, 1}, made_[count_ - 1], window,
                  {span_.begin, window.begin}, width);
}

template <class T>
void WindowUpdates<T>::end_batch() {
    const Run run(ring_.current().list, count_);
    tasks_.link({.follows = {made_}, .writes = {all_made_}});
    const auto submit_far = [&](TaskKind kind, Side side, Range across, Index width) {
        submit_slices(kind, side, run, all_made_, span_, across, width);
    };
    const WindowTuning& tuning = window_tuning(tasks_.cores());
    // The next batch lies beside this one, on either side.
    const Index reach = tuning.reach;
    const Index width = tuning.ahead;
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
        tasks_.submit(
            factor_task,
            {.follows = {all_made_},
             .reads = {ring_.current().handle},
             .writes = {factors_[static_cast<int>(side)]}},
            {{0, m.rows}, tuning.factor > 0 ? tuning.factor : slice_},
            [=, this](Range rows, int worker) { apply(run, side, Side::right, m, rows, true, worker); });
    }
}

// Each is a task of its own, since the next batch needs only a few of them.
template <class T>
void WindowUpdates<T>::submit_slices(TaskKind kind, Side side, Run run, Region made, Range span, Range across,
                                     Index width) {
    const bool is_outside = overlap(across, block_).empty();
    for_each_slice(across, width, [&](Range slice) {
        tasks_.submit(kind,
                      {.follows = {made},
                       .reads = {ring_.current().handle},
                       .writes = {side == Side::left ? tiles_(span, slice) : tiles_(slice, span)}},
                      [=, this](int worker) {
                          apply(run, side, side, pencil_.a, slice, is_outside, worker);
                          apply(run, side, side, pencil_.b, slice, is_outside, worker);
                      });
    });
}

// The run's left or right factors, on that side of m.
template <class T>
void WindowUpdates<T>::apply(Run run, Side factor, Side side, MatrixView<T> m, Range across, bool is_outside,
                             int worker) const {
    WindowFactors<T>::apply(run, factor, side, m, across, is_outside && headroom_.is_lacking_outside,
                            kernels_, scratch_.of(worker));
    Range all;
    for (const WindowFactors<T>& one : run) all = hull(all, one.window);
    tasks_.count_entries<T>(worker, 2 * all.size() * across.size());
}

template <class T>
void WindowUpdates<T>::wait_for_diagonal(Range indices) {
    for_each_slice(indices, window_tile, [&](Range some) { tasks_.wait(tiles_(some, some)); });
}

#define INSTANTIATE(T) template class WindowUpdates<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
