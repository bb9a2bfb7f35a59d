// The single steps of the staircase, on whole columns.
#pragma once

#include "distributed/columns/dealt.hpp"
#include "distributed/resources.hpp"
#include "kernels/rotation.hpp"

namespace hesstri::distributed {

// A left wave needs no message. The right one that restores B passes from owner to owner. While this lives, Q
// and Z hold their adjoints, so that they take both from the left.
template <class T>
class Waves {
public:
    Waves(Pencil<T, Dealt>& pencil, const ProcessResources<T>& resources)
        : pencil_(pencil),
          kernels_(*resources.kernels),
          room_({}, 2 * pencil.order() * Index{sizeof(Rotation<T>)}),
          left_(static_cast<Rotation<T>*>(room_.memory())) {
        pencil.a.processes().all_have(left_);
        pencil.set_factors();
        take_adjoints();
    }
    ~Waves() { take_adjoints(); }
    Waves(const Waves&) = delete;
    Waves& operator=(const Waves&) = delete;

    [[nodiscard]] bool has_memory() const { return !pencil_.a.processes().has_failed(); }

    void rotate_to_first_row(T* y, Index length) const {
        const Index first = pencil_.active.begin;
        make_wave(y, length, left_);
        apply({first, first + length}, first);
    }

    void clear_first_column() const {
        const Range rows = pencil_.active;
        const Dealt<T> column = pencil_.a.block(rows, {rows.begin, rows.begin + 1});
        in_turn(column, Turn::from_first, {bytes_at(left_, rows.size() - 1)},
                [&](Index) { kernels_.make_wave(column.column(0), rows.size(), left_); });
        apply(rows, rows.begin + 1);
    }

private:
    void take_adjoints() const {
        take_adjoint(pencil_.q);
        take_adjoint(pencil_.z);
    }

    void rotate_rows(const Rotation<T>* wave, const Dealt<T>& m, Range span, Index first) const {
        if (m.empty()) return;
        const MatrixView<T> held = m.block(span, {first, m.cols}).held;
        if (!held.empty()) kernels_.rotate_rows(wave, held);
    }

    // A takes the left wave from column `first` on.
    void apply(Range span, Index first) const {
        Rotation<T>* right = left_ + pencil_.order();
        rotate_rows(left_, pencil_.a, span, first);
        rotate_rows(left_, pencil_.b, span, span.begin);
        rotate_rows(left_, pencil_.q, span, 0);
        const Dealt<T> columns = pencil_.b.column_slice({span.begin, span.end - 1});
        columns.for_each_run(Turn::from_last,
                             [&](Range run) { restore(run.shifted(span.begin), right + run.begin); });
        share_by_column(columns, right);
        rotate_rows(right, pencil_.z, span, 0);
    }

    // Clears the subdiagonal of B in these columns of one process. It borrows the column after them.
    void restore(Range run, Rotation<T>* right) const {
        const Dealt<T>& a = pencil_.a;
        const Dealt<T>& b = pencil_.b;
        const Index rows = pencil_.active.end;
        T* after_a = a.has(run.end) ? a.column(run.end) : a.context->line;
        T* after_b = b.has(run.end) ? b.column(run.end) : b.context->diagonal;
        const auto hand = [&](Index from, Index to) {
            for (T* x : {after_a, after_b}) a.processes().hand(a.owner(from), a.owner(to), bytes_at(x, rows));
        };
        hand(run.end, run.begin);
        for (Index j = run.end - 1; j >= run.begin && a.has(j); --j) {
            T* x = b.column(j);
            T* y = j + 1 == run.end ? after_b : b.column(j + 1);
            const Rotation<T> g = right[j - run.begin] =
                restoring_rotation(y[j + 1], std::exchange(x[j + 1], T{}));
            for (Index i = 0; i <= j; ++i) rotate(g, x[i], y[i]);
            x = a.column(j);
            y = j + 1 == run.end ? after_a : a.column(j + 1);
            for (Index i = 0; i < rows; ++i) rotate(g, x[i], y[i]);
        }
        hand(run.begin, run.end);
    }

    Pencil<T, Dealt>& pencil_;
    const Kernels<T>& kernels_;
    Workspace room_;
    Rotation<T>* left_;
};

}  // namespace hesstri::distributed
