// What every task of a stage works with.
#pragma once

#include "core/arena.hpp"
#include "kernels/kernels.hpp"
#include "reduce/pencil.hpp"
#include "reduce/plan.hpp"

namespace hesstri {

// A buffer for each worker.
template <class T>
class Scratch {
public:
    Scratch(Arena& arena, int workers, Index size)
        : stride_(round_up(size, Arena::alignment)), data_(arena.take<T>(workers * stride_)) {}

    [[nodiscard]] T* of(int worker) const { return data_ + worker * stride_; }

private:
    Index stride_;
    T* data_;
};

template <class T>
struct Context {
    Pencil<T> pencil;
    Plan plan;
    const Kernels<T>& kernels;
    Scratch<T> scratch;

    [[nodiscard]] Index update_width() const { return plan.tasks.update_grains * kernels.grain; }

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
