// Orders tasks by the parts of a matrix that they change.
#pragma once

#include "schedule/scheduler.hpp"

namespace hesstri {

// Keeps the latest task for each tile on or above the diagonal. What lies under it belongs to its mirror
// image.
class Claims {
public:
    static constexpr Index tile = 16;

    Claims(Arena& arena, Index order, bool is_needed)
        : tiles_(is_needed ? ceil_div(order, tile) : 0), latest_(arena.take<TaskId>(start_of(tiles_))) {}

    void clear() { std::fill_n(latest_, start_of(tiles_), TaskId{}); }

    // body(worker) runs after `also`, and after all earlier tasks whose parts meet this one.
    template <class Body>
    TaskId submit(Scheduler& tasks, TaskKind kind, Range rows, Range columns, TaskId also, Body body) {
        Seen seen;
        Scheduler::After after{also};
        for_each_tile(rows, columns, [&](TaskId& latest) {
            if (seen.is_new(latest)) after[2] = tasks.join(after[2], std::exchange(after[1], latest));
        });
        const TaskId task = tasks.submit(kind, after, body);
        for_each_tile(rows, columns, [&](TaskId& latest) { latest = task; });
        return task;
    }

    // Stands for all tasks so far that change this part of the diagonal or the subdiagonals.
    TaskId on_diagonal(Scheduler& tasks, Range indices) {
        Seen seen;
        TaskId all;
        for_each_slice(indices, tile, [&](Range some) {
            for_each_tile(some, some, [&](TaskId& latest) {
                if (seen.is_new(latest)) all = tasks.join(all, latest);
            });
        });
        for_each_slice(indices, tile,
                       [&](Range some) { for_each_tile(some, some, [&](TaskId& latest) { latest = all; }); });
        return all;
    }

private:
    // Remembers most of the tasks that it has been shown.
    class Seen {
    public:
        bool is_new(TaskId task) {
            return task.number >= 0 &&
                   std::exchange(numbers_[task.number % numbers_.size()], task.number + 1) != task.number + 1;
        }

    private:
        std::array<std::int64_t, 31> numbers_{};
    };

    static Index start_of(Index tile_column) { return tile_column * (tile_column + 1) / 2; }

    template <class Visit>
    void for_each_tile(Range rows, Range columns, Visit visit) {
        for (Index j = columns.begin / tile; j < std::min(tiles_, ceil_div(columns.end, tile)); ++j) {
            for (Index i = rows.begin / tile; i < std::min(j + 1, ceil_div(rows.end, tile)); ++i)
                visit(latest_[start_of(j) + i]);
        }
    }

    Index tiles_;
    TaskId* latest_;
};

}  // namespace hesstri
