// The one-stage reduction by rotations, as tasks.
#pragma once

#include "reduce/context.hpp"
#include "reduce/rotations/waves.hpp"

namespace hesstri {

// Each column of A is one wave. The next one needs all of B from both sides, and A from the right, so those
// are passed once for each wave. A's left update waits for a group of q waves, and all else for a batch.
template <class T>
class OneStage {
public:
    OneStage(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename Log<Bundle<T>>::Step;

    struct Wave {
        Range span;
        Index top;  // rows above this are left to the log
        Rotation<T>* left;
        Rotation<T>* right;

        // Of the rotations from index i on.
        [[nodiscard]] Index offset(Index i) const { return i - span.begin; }
    };

    // When the latest updates of each matrix are done.
    struct Progress {
        TaskId a;
        TaskId b;
        TaskId committed;  // and the left wave is in its bundles
    };

    [[nodiscard]] Waves first_group() const;
    [[nodiscard]] bool is_short(const Waves& group) const;
    [[nodiscard]] Range columns_after(const Waves& group) const {
        return {group.column + group.count(0), context_.pencil.order()};
    }
    [[nodiscard]] Wave wave_of(const Waves& group, Index t, Index top, const BundleGrid<T>& left,
                               const BundleGrid<T>& right) const;
    Progress submit_at_once(Scheduler& tasks, const Waves& group, const Step& step, Progress before) const;
    Progress submit_by_wave(Scheduler& tasks, const Waves& group, const Step& step, Progress done) const;
    Progress submit_wave(Scheduler& tasks, const Waves& group, Index t, const Step& step,
                         Progress before) const;
    Progress submit_for_pair(Scheduler& tasks, const Wave& wave, TaskId start) const;
    Progress submit_for_many(Scheduler& tasks, const Wave& wave, TaskId start) const;
    TaskId submit_chase(Scheduler& tasks, const Wave& wave, TaskId start) const;
    TaskId submit_rest_of_b(Scheduler& tasks, const Wave& wave, TaskId generated) const;
    [[nodiscard]] Index segment_rows(const Wave& wave) const;

    void clear_column(const Waves& group, Index t, const BundleGrid<T>& left) const;
    void commit(const Waves& group, Index t, const BundleGrid<T>& grid) const;
    void restore(const Wave& wave, Index first_row, Range columns, int worker) const;
    void update_outer_b(const Wave& wave, int worker) const;
    void update_a(const Wave& wave, Range rows, Range columns, int worker) const;
    void rotate_left(const Wave& wave, Index last_row, Range columns, int worker) const;
    void rotate_right(const Wave& wave, MatrixView<T> m, Range rows, Range columns, int worker) const;

    Context<Bundle<T>> context_;
    Log<Bundle<T>> log_;
    TaskId* ready_;  // while submitting: for each segment, the latest task that its chase waits for
};

}  // namespace hesstri
