// Stage two on tiles: from the layout's band to one subdiagonal, a group of sweeps at a time.
#pragma once

#include "distributed/flow.hpp"
#include "reduce/sweeps.hpp"

namespace hesstri::distributed {

// A step of a sweep touches only the columns of its window, and only near the diagonal, where one process
// holds them. So the sweeps follow each other through the segments: each passes a left wave on to the next
// segment, and gets one column from it, which is then its own. The rest of that column is handed over with
// the right update.
template <class T>
class StageTwo {
public:
    StageTwo(Arena& arena, const Site<T>& site)
        : flow_(arena, site, Batch::of_stage_two(site.layout), false),
          legs_(arena.take<Leg>(site.layout.segments())) {}

    void run(const Communicator& processes, const Team& team);

private:
    // The sweeps' way through one segment.
    struct Leg {
        Handle start;
        Handle steps;
        Handle wave;                    // what the next first step needs
        std::array<Handle, 2> columns;  // of A and B: what the next last step needs
        Handle sent;
    };

    struct Group : SweepGroup {
        const Batch& batch;
        const Step& step;

        // The number of a sweep's waves in the batch.
        [[nodiscard]] Index wave(Index sweep) const { return sweep - batch.column; }
        // The column that a segment gives up for a sweep.
        [[nodiscard]] Index column(Index sweep, Index segment) const {
            return step.before.at(segment) + sweep - sweeps.begin;
        }
    };

    [[nodiscard]] int owner(Index segment) const { return flow_.site.owners.of_diagonal(segment); }
    [[nodiscard]] bool is_mine(Index segment) const { return owner(segment) == flow_.site.rank; }
    [[nodiscard]] Index first_unblocked_row(const Group& group, Index sweep, Index segment) const;
    template <class Visit>
    void for_each_near_tile(const Group& group, Index segment, Visit visit);

    void submit_generate(const Group& group);
    void submit_leg(const Group& group, Index sweep, Index segment);
    void submit_steps(const Group& group, Index sweep, Index segment, Range sequences);
    void pass_wave(const Group& group, Index sweep, Index segment);
    void pass_column(const Group& group, Index sweep, Index segment);
    void submit_right(const Group& group, TiledMatrix<T>& m, At at);
    void submit_right(const Group& group, TiledMatrix<T>& m, At at, const Tier& tier);
    void submit_left(const Group& group, TiledMatrix<T>& m, At at);

    Flow<T> flow_;
    Leg* legs_;
};

}  // namespace hesstri::distributed
