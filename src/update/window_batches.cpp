#include "update/window_batches.hpp"

#include "core/norms.hpp"

namespace hesstri {
namespace {

constexpr TaskKind near_task{"update near a window", Urgency::critical};
constexpr TaskKind absent_task{"room for a window's factors", Urgency::critical};

template <class T>
void copy_band(MatrixView<T> from, MatrixView<T> to, Index band) {
    for (Index j = 0; j < from.cols; ++j)
        std::copy_n(from.column(j), rows_in_band(from, j, band), to.column(j));
}

template <class T>
Index batch_bytes(const WindowShape& shape, Index FactorBytes::*part) {
    const auto bytes = [&](Index order, WindowKind kind) {
        return WindowFactors<T>::bytes_for(order, kind).*part;
    };
    return std::max(
        bytes(shape.largest, {}),
        shape.in_batch * std::max(bytes(shape.order, {}), bytes(shape.order, {0, shape.waves, shape.waves})));
}

}  // namespace

template <class T>
WindowBatches<T>::WindowBatches(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels,
                                const WindowShape& shape, Index room, Index near)
    : tasks_(tasks),
      kernels_(kernels),
      ring_(arena, shape.batches, room,
            [&](Arena& from) {
                return Batch{
                    from.take<WindowFactors<T>>(shape.in_batch),
                    from.take<std::byte>(batch_bytes<T>(shape, &FactorBytes::essential) + shape.shared),
                    from.take<std::byte>(batch_bytes<T>(shape, &FactorBytes::derived))};
            }),
      made_(arena, tasks, shape.in_batch),
      scratch_(arena, tasks.threads(),
               std::max({2 * shape.largest * window_ld<T>(shape.largest), factor_scratch<T>(shape.largest),
                         kernels.bundles.apply_scratch(2 * shape.waves)})),
      near_(near) {}

template <class T>
void WindowBatches<T>::open_batch(Range span, const Stage& stage) {
    tasks_.link({.writes = {ring_.advance().handle}});
    span_ = span;
    stage_ = stage;
    count_ = 0;
    used_ = {};
    made_.forget();
}

template <class T>
typename WindowBatches<T>::Place WindowBatches<T>::next_place(Range window, WindowKind kind) {
    const Batch& batch = ring_.current();
    const FactorBytes more = WindowFactors<T>::bytes_for(window.size(), kind);
    const FactorBytes used =
        std::exchange(used_, {used_.essential + more.essential, used_.derived + more.derived});
    const Range here = stage_.is_here() ? window : Range{};
    return {window.shifted(-span_.begin),
            span_.size(),
            kind,
            batch.list + count_++,
            batch.essential + used.essential,
            batch.derived + used.derived,
            stage_.a.block(here, here),
            stage_.b.block(here, here)};
}

template <class T>
void WindowBatches<T>::Place::make_factors() const {
    Arena for_essential(essential);
    Arena for_derived(derived);
    std::construct_at(factors, for_essential, for_derived, window, in_span, kind);
}

template <class T>
Unblocked<T> WindowBatches<T>::open(const Place& place, int worker) const {
    const Index n = place.window.size();
    const Index ld = window_ld<T>(n);
    T* scratch = scratch_.of(worker);
    std::fill_n(scratch, 2 * n * ld, T{});
    Unblocked<T> copy{kernels_, {scratch, n, n, ld}, {scratch + n * ld, n, n, ld}, {}, {}, {0, n}};
    copy_band(place.a, copy.a, band_of_a);
    copy_band(place.b, copy.b, band_of_b);
    place.make_factors();
    place.factors->open(copy);
    return copy;
}

template <class T>
void WindowBatches<T>::close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const {
    if (!keeps) return;
    place.factors->close(kernels_, headroom_.least_scale);
    copy_band(copy.a, place.a, band_of_a);
    copy_band(copy.b, place.b, band_of_b);
    tasks_.count_entries<T>(worker, 2 * copy.a.rows * copy.a.rows);
}

template <class T>
void WindowBatches<T>::submit_near(const Place& place, Range window) {
    const auto submit_side = [&](Side side, Range across) {
        for_each_slice(across, near_, [&](Range slice) {
            submit_update(near_task, side, {place.factors, 1}, made_[count_ - 1], window, slice, false);
        });
    };
    submit_side(Side::left, {window.end, span_.end});
    submit_side(Side::right, {span_.begin, window.begin});
}

template <class T>
void WindowBatches<T>::submit_absent(const Place& place) {
    tasks_.submit(absent_task, {.reads = {ring_.current().handle}, .writes = {made_[count_ - 1]}},
                  [=](int) { place.make_factors(); });
}

template <class T>
void WindowBatches<T>::submit_update(TaskKind kind, Side side, Run run, Region made, Range reach, Range slice,
                                     bool is_outside) {
    const MatrixView<T> a = part_on(side, stage_.a, span_, slice);
    const MatrixView<T> b = part_on(side, stage_.b, span_, slice);
    tasks_.submit(
        kind,
        {.follows = {made},
         .reads = {ring_.current().handle},
         .writes = {side == Side::left ? stage_.handles(reach, slice) : stage_.handles(slice, reach)}},
        [=, this](int worker) {
            apply(run, side, side, a, is_outside, worker);
            apply(run, side, side, b, is_outside, worker);
        });
}

template <class T>
void WindowBatches<T>::apply(Run run, Side factor, Side side, MatrixView<T> c, bool is_outside,
                             int worker) const {
    WindowFactors<T>::apply(run, factor, side, c, is_outside && headroom_.is_lacking_outside, kernels_,
                            scratch_.of(worker));
    Range all;
    for (const WindowFactors<T>& one : run) all = hull(all, one.window);
    tasks_.count_entries<T>(worker, 2 * all.size() * (side == Side::left ? c.cols : c.rows));
}

#define INSTANTIATE(T) template class WindowBatches<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
