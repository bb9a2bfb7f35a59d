// Late updates of the parts that nothing reads.
//
// Q, Z and the rows of A and B above the part being reduced only ever get updates from the right.
// They take them a batch of many steps at a time, when threads have nothing better to do.
#pragma once

#include <array>

#include "kernels/transforms.hpp"
#include "schedule/scheduler.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// Keeps the order among batches. Their owner stores them, in a ring of slots.
template <class T>
class Replay {
public:
    // While one batch is written, the others wait for idle threads.
    static constexpr Index batches = 3;

    Replay(const Pencil<T>& pencil, Index slice_rows) : pencil_(pencil), slice_rows_(slice_rows) {}

    // Where the batch being made belongs, and from when on.
    [[nodiscard]] Index slot() const { return slot_; }
    [[nodiscard]] TaskId slot_is_free() const { return released_[slot_]; }

    // Every batch so far has been replayed, and its owner is done with it.
    [[nodiscard]] TaskId all_done() const { return released_[(slot_ + batches - 1) % batches]; }

    // Ends the batch. It is complete after `generated`, and its owner is done with it after
    // `applied`; both stand for earlier batches too. apply(side, rows, worker) must multiply `rows`
    // from the right by the batch's transformations of that side.
    template <class Apply>
    void submit(Scheduler& tasks, Index frozen_rows, TaskId generated, TaskId applied, Apply apply) {
        const auto slices = [&](Side side, MatrixView<T> m, TaskId after) {
            TaskId all = after;
            for_each_slice({0, m.rows}, slice_rows_, [&](Range some) {
                const MatrixView<T> rows = m.row_slice(some);
                all = tasks.join(all, tasks.submit({"replay", Urgency::background}, {after},
                                                   [=](int worker) { apply(side, rows, worker); }));
            });
            return all;
        };
        q_done_ = slices(Side::left, pencil_.q, tasks.join(q_done_, generated));
        z_done_ = slices(Side::right, pencil_.z, tasks.join(z_done_, generated));
        const TaskId rows_free = tasks.join(tasks.join(rows_done_, previous_applied_), generated);
        const TaskId a_done = slices(Side::right, pencil_.a.row_slice({0, frozen_rows}), rows_free);
        rows_done_ =
            tasks.join(a_done, slices(Side::right, pencil_.b.row_slice({0, frozen_rows}), rows_free));

        released_[slot_] = tasks.join(tasks.join(q_done_, z_done_), tasks.join(rows_done_, applied));
        previous_applied_ = applied;
        slot_ = (slot_ + 1) % batches;
    }

private:
    const Pencil<T>& pencil_;
    Index slice_rows_;
    Index slot_ = 0;
    std::array<TaskId, batches> released_{};
    TaskId previous_applied_;
    TaskId q_done_;
    TaskId z_done_;
    TaskId rows_done_;
};

}  // namespace hesstri
