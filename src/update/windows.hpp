// Transforms a pencil through windows on its diagonal, and updates the rest later.
#pragma once

#include "core/scratch.hpp"
#include "schedule/handles.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// Tasks that change different tiles of this order may run at once.
constexpr Index window_tile = 16;

struct WindowShape {
    Index order;     // of the usual windows
    Index in_batch;  // how many of those a batch may have
    Index largest;   // the order of a window that has a batch to itself
    Index batches;   // how many it pays to have under way
};

// A window's task works on a copy, and leaves two Factors. A batch of windows lies within a span:
//
//           | far right |
//           +-----------+----------
//           | w    near |
//           |    w      | far left
//           |       w   |
//
// Within the span, each window's Factors are applied at once. All else takes those of the whole batch in one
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
    void start(const Pencil<T>& pencil, bool keeps_all);

    // The span lies within the block: the rows and columns that later windows may come back to.
    void begin_batch(Range span, Range block);

    // transform(copy, worker) gets an Unblocked pencil whose indices count from the window's start. It must
    // leave alone the rows and columns that have entries before or under the window. If it returns false, it
    // is undone.
    template <class Transform>
    void submit(TaskKind kind, Range window, Transform transform) {
        const Place place = next_place(window);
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
    struct Entry {
        Range window;
        Factor<T> left;
        Factor<T> right;
    };
    struct Place {
        Range window;
        Entry* entry;
        T* entries;
        Range* reaches;
    };
    struct Run {
        const Entry* entries;
        Index count;
    };
    struct Batch {
        Entry* list;
        T* entries;
        Range* reaches;
    };

    Place next_place(Range window);
    Unblocked<T> open(const Place& place, int worker) const;
    void close(const Place& place, const Unblocked<T>& copy, bool keeps, int worker) const;

    void submit_near(const Place& place);
    void submit_slices(TaskKind kind, Side side, Run run, Region made, Range span, Range across, Index width);
    void apply(Run run, Side factor, Side side, MatrixView<T> m, Range across, int worker) const;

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
    // Of the batch being submitted.
    Range span_;
    Range block_;
    Index count_ = 0;
    Index entries_used_ = 0;
    Index reaches_used_ = 0;
};

}  // namespace hesstri
