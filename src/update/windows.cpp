#include "update/windows.hpp"

namespace hesstri {
namespace {

constexpr TaskKind next_task{"update ahead of a batch", Urgency::critical};
constexpr TaskKind far_task{"update of the block", Urgency::normal};
constexpr TaskKind outside_task{"update outside the block", Urgency::background};
constexpr TaskKind factor_task{"deferred update", Urgency::background};

// The rows or columns of one task. None of this affects the bits. The first row with enough cores applies.
struct WindowTuning {
    int most_cores;
    Index near;    // within a batch's span
    Index reach;   // so many beside it are needed next,
    Index ahead;   // and are cut like this
    Index factor;  // of Q and Z; 0 for as far_slice()
};
constexpr std::array<WindowTuning, 3> window_tunings = {
    {{1, INT32_MAX, 0, 128, 0}, {3, INT32_MAX, 128, 128, 0}, {INT32_MAX, 64, 128, 32, 64}}};

const WindowTuning& window_tuning(int cores) {
    return *std::ranges::find_if(window_tunings,
                                 [=](const WindowTuning& row) { return row.most_cores >= cores; });
}

Index far_slice(int cores, Index order) {
    if (cores > 8) return order >= 4000 ? 128 : 64;
    return cores == 1 || order >= 1500 ? 256 : (order >= 400 ? 128 : 64);
}

WindowShape on_cores(WindowShape shape, int cores) {
    if (cores == 1) shape.batches = 1;
    shape.shared = 0;
    return shape;
}

}  // namespace

template <class T>
WindowUpdates<T>::WindowUpdates(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order,
                                const WindowShape& shape)
    : Base(arena, tasks, kernels, on_cores(shape, tasks.cores()), ring_bytes<T>(order, tasks.threads()),
           window_tuning(tasks.cores()).near),
      slice_(far_slice(tasks.cores(), order)),
      tiles_(arena, tasks, order, order, window_tile) {}

template <class T>
void WindowUpdates<T>::start(const Pencil<T>& pencil, bool keeps_all, Headroom<T> headroom) {
    pencil_ = pencil;
    keeps_all_ = keeps_all;
    this->headroom_ = headroom;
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
    this->open_batch(span, {pencil_.a, pencil_.b, &tiles_});
    block_ =
        overlap({round_down(block.begin, window_tile), round_up(block.end, window_tile)}, pencil_.active);
}

template <class T>
void WindowUpdates<T>::end_batch() {
    const auto run = this->run();
    Handle all_made;
    tasks_.link({.follows = {this->made_}, .writes = {all_made}});
    // Each slice is a task of its own, since the next batch needs only a few of them.
    const auto submit_far = [&](TaskKind kind, Side side, Range across, Index width) {
        for_each_slice(across, width, [&](Range slice) {
            this->submit_update(kind, side, run, all_made, span_, slice, overlap(across, block_).empty());
        });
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
        const MatrixView<T> m = (side == Side::left ? pencil_.q : pencil_.z).column_slice(span_);
        tasks_.submit(factor_task,
                      {.follows = {all_made},
                       .reads = {ring_.current().handle},
                       .writes = {factors_[static_cast<int>(side)]}},
                      {{0, m.rows}, tuning.factor > 0 ? tuning.factor : slice_},
                      [=, this](Range rows, int worker) {
                          this->apply(run, side, Side::right, m.row_slice(rows), true, worker);
                      });
    }
}

template <class T>
void WindowUpdates<T>::wait_for_diagonal(Range indices) {
    for_each_slice(indices, window_tile, [&](Range some) { tasks_.wait(tiles_(some, some)); });
}

#define INSTANTIATE(T) template class WindowUpdates<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
