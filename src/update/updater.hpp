// What every task that transforms a pencil works with.
#pragma once

#include "core/scratch.hpp"
#include "kernels/kernels.hpp"
#include "update/pencil.hpp"

namespace hesstri {

template <class T>
struct Updater {
    Pencil<T> pencil;
    const Kernels<T>& kernels;
    Scratch<T> scratch;

    void apply_right(const BlockGrid<T>& grid, MatrixView<T> m, Range rows, int worker) const {
        if (!rows.empty() && !grid.chains.empty())
            kernels.apply_right(grid, m.row_slice(rows), scratch.of(worker));
    }

    void apply_left(const BlockGrid<T>& grid, MatrixView<T> m, Range columns, int worker) const {
        if (!columns.empty() && !grid.chains.empty()) {
            kernels.apply_left(grid, m.column_slice(columns), scratch.of(worker));
        }
    }
};

}  // namespace hesstri
