// Transforms a pencil through windows on its diagonal, and updates the rest later.
#pragma once

#include "core/scratch.hpp"
#include "schedule/handles.hpp"
#include "update/window_factors.hpp"

namespace hesstri {

// Tasks that change different tiles of this order may run at once.
constexpr Index window_tile = 16;

struct WindowShape {
    Index order;      // of the usual windows
    Index in_batch;   // how many of those a batch may have
    Index largest;    // the order of a window that has a batch to itself
    Index batches;    // how many it pays to have under way
    Index waves = 0;  // the most, of as many steps, that a usual window may leave
};

// Which fast Givens rotations a pencil bears. Its active block alone decides their form, or the eigenvalues
// would depend on what else is wanted.
template <class T>
struct Headroom {
    Real<T> least_scale = 1;          // see Kernels::prepare_bundle
    bool is_lacking_outside = false;  // of that block, or in Q or Z. Those then get plain rotations.
};

// A window's task works on a copy, and leaves its WindowFactors. A batch of windows lies within a span:
//
//           | far right |
//           +-----------+----------
//           | w    near |
//           |    w      | far left
//           |       w   |
//
// Within the span, each window's factors are applied at once. All else takes those of the whole batch in one
// pass, in slices. Q, Z and what lies outside the block that is being worked on are left for idle threads.
// The result is that of running all in the order of submission.
template <class T>
class WindowUpdates {
public:
    // A window may hold so many subdiagonals. Nothing under them is read or written.
    static constexpr Index band_of_a = 2;
    static constexpr Index band_of_b = 1;

    WindowUpdates(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order,
                  const WindowShape& shape);

    // For a pencil of at most that order. Unless it `keeps_all`, A and B are updated only within each batch's
    // block.
    void start(const Pencil<T>& pencil, bool keeps_all, Headroom<T> headroom = {});

    // The span lies within the block: the rows and columns that later windows may come back to.
    void begin_batch(Range span, Range block);

    // transform(copy, worker) gets an Unblocked pencil whose indices count from the window's start. It must
    // leave alone the rows and columns that have entries before or under the window. If it returns false, it
    // is undone.
    template <class Transform>
    void submit(TaskKind kind, Range window, Transform transform, WindowKind leaves = {}) {
        const Place place = next_place(window, leaves);
        tasks_.submit(
            kind, {.reads = {ring_.current().handle}, .writes = {made_[count_ - 1], tiles_(window, window)}},
            [=, this](int worker) {
                Unblocked<T> copy = open(place, worker);
                close(place, copy, transform(copy, worker), worker);
            });
        submit_near(place);
    }

    void end_batch();

    // Afterwards the submitter may read and write this part of the diagonal and subdiagonal, and read what
    // the windows in it have left elsewhere.
    void wait_for_diagonal(Range indices);

private:
    using Run = std::span<const WindowFactors<T>>;

    struct Place {
        Range window;
        WindowKind kind;
        WindowFactors<T>* factors;
        std::byte* memory;
    };
    struct Batch {
        WindowFactors<T>* list;
        std::byte* memory;
    };

    Place next_place(Range window, WindowKind kind);
    Unblocked<T> open(const Place& place, int worker) const;
    void close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const;

    void submit_near(const Place& place);
    void submit_slices(TaskKind kind, Side side, Run run, Region made, Range span, Range across, Index width);
    void apply(Run run, Side factor, Side side, MatrixView<T> m, Range across, bool is_outside,
               int worker) const;

    Scheduler& tasks_;
    const Kernels<T>& kernels_;
    Index slice_;
    Scratch<T> scratch_;
    Ring<Batch> ring_;
    TileHandles tiles_;  // of A and B together
    TileHandles made_;   // the factors of each window in the batch
    Handle all_made_;
    std::array<Handle, 2> factors_{};  // Q and Z

    Pencil<T> pencil_;
    bool keeps_all_ = true;
    Headroom<T> headroom_;
    // Of the batch being submitted.
    Range span_;
    Range block_;
    Index count_ = 0;
    Index bytes_used_ = 0;
};

}  // namespace hesstri
