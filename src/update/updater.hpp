// What every task that transforms a pencil works with.
#pragma once

#include "core/scratch.hpp"
#include "kernels/kernels.hpp"
#include "schedule/scheduler.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// For transformations that come in Blocks, or in Bundles.
template <class Unit>
struct Updater {
    using T = typename Unit::Scalar;

    Pencil<T> pencil;
    const Kernels<T>& kernels;
    Scheduler& tasks;
    Scratch<T> scratch;
    // What is at hand of A and B. On a grid that is a tile of each.
    Submatrix<T> a = pencil.a;
    Submatrix<T> b = pencil.b;

    [[nodiscard]] Index grain() const { return kernels.template of<Unit>().grain; }

    // Tells a trace that so many entries were read and written.
    void count_pass(Index entries, int worker) const { tasks.count_entries<T>(worker, 2 * entries); }

    void apply_right(const Grid<Unit>& grid, const Submatrix<T>& m, Range rows, int worker) const {
        if (rows.empty() || grid.sequences.empty()) return;
        kernels.template of<Unit>().apply_right(grid.with_origin(m.first_column), m.row_slice(rows),
                                                scratch.of(worker));
        if (tasks.is_recorded()) count_pass(rows.size() * grid.span().size(), worker);
    }

    void apply_left(const Grid<Unit>& grid, const Submatrix<T>& m, Range columns, int worker) const {
        if (columns.empty() || grid.sequences.empty()) return;
        kernels.template of<Unit>().apply_left(grid.with_origin(m.first_row), m.column_slice(columns),
                                               scratch.of(worker));
        if (tasks.is_recorded()) count_pass(columns.size() * grid.span().size(), worker);
    }
};

}  // namespace hesstri
