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
    OneStage(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan);
    void submit();

private:
    using Step = typename DeferredUpdates<Bundle<T>>::Step;

    struct Wave {
        Range span;
        Index top;  // rows above this are finished
        Rotation<T>* left;
        Rotation<T>* right;

        // Of the rotations from index i on.
        [[nodiscard]] Index offset(Index i) const { return i - span.begin; }
    };

    [[nodiscard]] Waves first_group() const;
    [[nodiscard]] bool is_short(const Waves& group) const;
    [[nodiscard]] Range columns_after(const Waves& group) const {
        return {group.column + group.count(0), context_.pencil.order()};
    }
    static Wave wave_of(const Waves& group, Index t, const Store<Bundle<T>>& store, Index first_slot,
                        Index top);
    void submit_at_once(const Waves& group, const Step& step);
    void submit_by_wave(const Waves& group, const Step& step);
    void submit_for_pair(const Wave& wave);
    void submit_for_many(const Wave& wave);
    void keep_b_triangular(const Wave& wave);
    [[nodiscard]] Index segment_rows(const Wave& wave) const;

    void clear_column(const Waves& group, Index t, const BundleGrid<T>& left) const;
    void commit(const Waves& group, Index t, const BundleGrid<T>& grid) const;
    void restore(const Wave& wave, Index first_row, Range columns, int worker) const;
    void update_outer_b(const Wave& wave, int worker) const;
    void update_a(const Wave& wave, Range rows, Range columns, int worker) const;
    void rotate_left(const Wave& wave, Index last_row, Range columns, int worker) const;
    void rotate_right(const Wave& wave, MatrixView<T> m, Range rows, Range columns, int worker) const;

    Context<Bundle<T>> context_;
    DeferredUpdates<Bundle<T>> deferred_;
    Handle a_;
    Handle b_;
    Handle left_wave_;  // the latest
    Handle right_wave_;
    TileHandles slabs_;  // the rows of each segment of B, while a wave climbs
};

}  // namespace hesstri
