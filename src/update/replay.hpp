// Late updates of the parts that nothing reads.
//
// Q, Z and the rows of A and B above the part being reduced only ever get updates from the right.
// They take them a batch of many steps at a time, when threads have nothing better to do.
#pragma once

#include <array>

#include "schedule/scheduler.hpp"
#include "update/pencil.hpp"

namespace hesstri {

enum class Target { q, z, frozen };

// Keeps the order among batches. Their owner stores them, in a ring of slots.
template <class T>
class Replay {
public:
    static constexpr Index most_batches = 3;

    // While one of the `batches` is written, the others wait for idle threads.
    Replay(const Pencil<T>& pencil, Index slice_rows, Index batches)
        : pencil_(pencil), slice_rows_(slice_rows), batches_(batches) {}

    // Where the batch being made belongs, and from when on.
    [[nodiscard]] Index slot() const { return slot_; }
    [[nodiscard]] TaskId slot_is_free() const { return released_[slot_]; }

    // Every batch so far has been replayed, and its owner is done with it.
    [[nodiscard]] TaskId all_done() const { return released_[(slot_ + batches_ - 1) % batches_]; }

    // Ends the batch. It is complete after `generated`, and its owner is done with it after
    // `applied`; both stand for earlier batches too. apply(target, m, rows, worker) must multiply some
    // rows of m from the right by the batch's transformations: the left ones for Q, else the right ones.
    template <class Apply>
    void submit(Scheduler& tasks, Index frozen_rows, TaskId generated, TaskId applied, Apply apply) {
        const auto slices = [&](Target target, MatrixView<T> m, TaskId after) {
            TaskId all = after;
            for_each_slice({0, m.rows}, slice_rows_, [&](Range rows) {
                all = tasks.join(all, tasks.submit({"replay", Urgency::background}, {after},
                                                   [=](int worker) { apply(target, m, rows, worker); }));
            });
            return all;
        };
        q_done_ = slices(Target::q, pencil_.q, tasks.join(q_done_, generated));
        z_done_ = slices(Target::z, pencil_.z, tasks.join(z_done_, generated));
        const TaskId rows_free = tasks.join(tasks.join(rows_done_, previous_applied_), generated);
        const TaskId a_done = slices(Target::frozen, pencil_.a.row_slice({0, frozen_rows}), rows_free);
        rows_done_ =
            tasks.join(a_done, slices(Target::frozen, pencil_.b.row_slice({0, frozen_rows}), rows_free));

        released_[slot_] = tasks.join(tasks.join(q_done_, z_done_), tasks.join(rows_done_, applied));
        previous_applied_ = applied;
        slot_ = (slot_ + 1) % batches_;
    }

private:
    const Pencil<T>& pencil_;
    Index slice_rows_;
    Index batches_;
    Index slot_ = 0;
    std::array<TaskId, most_batches> released_{};
    TaskId previous_applied_;
    TaskId q_done_;
    TaskId z_done_;
    TaskId rows_done_;
};

}  // namespace hesstri
