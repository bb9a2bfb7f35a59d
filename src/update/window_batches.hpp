// Transforms a pencil through windows on its diagonal. A batch of windows lies within a span:
//
//           | far right |
//           +-----------+----------
//           | w    near |
//           |    w      | far left
//           |       w   |
//
// A window's task works on a copy, and leaves its WindowFactors. Within the span, those are applied at once.
// That much is here. All else takes the factors of the whole batch in one pass, and depends on where the
// matrices lie: see WindowUpdates, and distributed::GridWindows.
#pragma once

#include "core/scratch.hpp"
#include "schedule/handles.hpp"
#include "update/window_factors.hpp"

namespace hesstri {

// Tasks that change different tiles of this order may run at once.
constexpr Index window_tile = 16;

struct WindowShape {
    Index order;       // of the usual windows
    Index in_batch;    // how many of those a batch may have
    Index largest;     // the order of a window that has a batch to itself
    Index batches;     // how many it pays to have under way
    Index waves = 0;   // the most, of as many steps, that a usual window may leave
    Index span = 0;    // the longest, if chains are separated
    Index shared = 0;  // the most bytes that such a batch shares
};

// Which fast Givens rotations a pencil bears. Its active block alone decides their form, or the eigenvalues
// would depend on what else is wanted.
template <class T>
struct Headroom {
    Real<T> least_scale = 1;          // see Kernels::prepare_bundle
    bool is_lacking_outside = false;  // of that block, or in Q or Z. Those then get plain rotations.
};

// An algorithm drives either kind by the same calls. The result is that of running all in their order.
//
//     begin_batch(span, block)   The span lies within the block: the rows and columns that later windows may
//                                come back to. Updates outside that are left for idle threads.
//     submit(...)                For each window.
//     share(bytes)               For what the windows' tasks write beside the pencil, and the submitter or
//                                later windows in these rows read.
//     end_batch()
//     wait_for_diagonal(rows)    Afterwards the submitter may read and write this part of the diagonal and
//                                subdiagonal, and read what the windows in it have left elsewhere.
//
// If `separates_chains`, a batch must have the windows of only one chain.
template <class T>
class WindowBatches {
public:
    // A window may hold so many subdiagonals. Nothing under them is read or written.
    static constexpr Index band_of_a = 2;
    static constexpr Index band_of_b = 1;

    // transform(copy, worker) gets an Unblocked pencil whose indices count from the window's start. It must
    // leave alone the rows and columns that have entries before or under the window. If it returns false, it
    // is undone.
    template <class Transform>
    void submit(TaskKind kind, Range window, Transform transform, WindowKind leaves = {}) {
        const Place place = next_place(window, leaves);
        if (!stage_.is_here()) return submit_absent(place);
        tasks_.submit(kind,
                      {.reads = {ring_.current().handle},
                       .writes = {made_[count_ - 1], stage_.handles(window, window)}},
                      [=, this](int worker) {
                          Unblocked<T> copy = open(place, worker);
                          close(place, copy, transform(copy, worker), worker);
                      });
        submit_near(place, window);
    }

    // A batch that begins right after the second call need not wait for the room of those since the first.
    void reserve_batch() { ring_.reserve(); }
    void take_reserved_batch() { ring_.take_reserved(); }

protected:
    using Run = std::span<WindowFactors<T>>;

    // Where the span's rows and columns of A and B are. Without tiles, that is on another process.
    struct Stage {
        Submatrix<T> a;
        Submatrix<T> b;
        const TileHandles* tiles = nullptr;  // of both together, from their first row and column on

        [[nodiscard]] bool is_here() const { return tiles != nullptr; }
        [[nodiscard]] Region handles(Range rows, Range columns) const {
            return (*tiles)(rows.shifted(-a.first_row), columns.shifted(-a.first_column));
        }
    };

    struct Batch {
        WindowFactors<T>* list;
        std::byte* essential;  // with room for WindowShape::shared more
        std::byte* derived;
    };

    // The batches under way take at most `room` bytes, unless one does. `near` is the width of an update
    // within the span.
    WindowBatches(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, const WindowShape& shape,
                  Index room, Index near);

    void open_batch(Range span, const Stage& stage);
    [[nodiscard]] Run run() const { return {ring_.current().list, static_cast<std::size_t>(count_)}; }

    // The run's left or right factors, on that side of c, which has the rows or columns of their span.
    void apply(Run run, Side factor, Side side, MatrixView<T> c, bool is_outside, int worker) const;

    // Submits that for some columns or rows of the stage, once `made` has been written. Only the rows or
    // columns in `reach` change.
    void submit_update(TaskKind kind, Side side, Run run, Region made, Range reach, Range slice,
                       bool is_outside);

    Scheduler& tasks_;
    const Kernels<T>& kernels_;
    Ring<Batch> ring_;
    TileHandles made_;  // the factors of each window in the batch
    Headroom<T> headroom_;
    // Of the batch being submitted.
    Range span_;
    FactorBytes used_;

private:
    struct Place {
        Range window;  // from the start of the span
        Index in_span;
        WindowKind kind;
        WindowFactors<T>* factors;
        std::byte* essential;
        std::byte* derived;
        MatrixView<T> a;
        MatrixView<T> b;

        void make_factors() const;
    };

    Place next_place(Range window, WindowKind kind);
    Unblocked<T> open(const Place& place, int worker) const;
    void close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const;
    void submit_near(const Place& place, Range window);
    void submit_absent(const Place& place);

    Scratch<T> scratch_;
    Index near_;
    Stage stage_;
    Index count_ = 0;
};

// The rows and columns of a batch's span that lie in these of the other dimension.
template <class T>
MatrixView<T> part_on(Side side, const Submatrix<T>& m, Range span, Range across) {
    return side == Side::left ? m.block(span, across) : m.block(across, span);
}

}  // namespace hesstri
