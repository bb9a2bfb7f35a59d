// Stage two's generate phase with reflectors: one step of one sweep.
#pragma once

#include "reduce/context.hpp"
#include "reduce/tiles.hpp"
#include "update/reflector_writer.hpp"

namespace hesstri {

// A step restores B in its window with an opposite reflector, and then makes the next step's left one.
template <class T>
class ReflectorChase {
public:
    using Unit = Block<T>;

    ReflectorChase(const Context<Unit>& context, const SweepGroup& group, const BlockGrid<T>& left,
                   const BlockGrid<T>& right, T* scratch)
        : kernels_(context.kernels),
          a_(context.pencil.a),
          b_(context.pencil.b),
          group_(group),
          left_(left),
          right_(right),
          scratch_(scratch) {}

    static Index scratch_size(const Kernels<T>& kernels, Index r) {
        return direction_size(r) + kernels.opposite_scratch(r, 1);
    }

    void run(const Tile& tile) const {
        tile.for_each_step([this](Index j, Index k) { step(j, k); });
    }

    void step(Index j, Index k) const {
        if (k == 0) reduce_column(j, 0);
        fill_block(j, k);
        if (group_.window(j, k).size() > 1) restore_block(j, k);
        if (k + 1 < group_.sequences()) reduce_column(j, k + 1);
    }

private:
    static Index direction_size(Index r) { return round_up(r, Arena::alignment); }

    [[nodiscard]] Index position(Index j) const { return j - group_.sweeps.begin; }

    void reduce_column(Index j, Index k) const {
        const ReflectorWriter<T> sequence(kernels_, left_, k);
        const Range window = group_.window(j, k);
        T* column = a_.column(group_.source_column(j, k));
        sequence.update_column(position(j), column);
        if (window.size() > 1) sequence.eliminate(position(j), window, column + window.begin);
    }

    // A window of full size has a last column that no earlier sweep of the group has seen.
    void fill_block(Index j, Index k) const {
        const ReflectorWriter<T> sequence(kernels_, left_, k);
        const Range window = group_.window(j, k);
        Range seen = window;
        if (window.size() == group_.r) sequence.update_column(position(j), b_.column(--seen.end));
        if (window.size() > 1) reflect_left(kernels_, sequence.newest(position(j)), b_.block(window, seen));
    }

    void restore_block(Index j, Index k) const {
        const Range window = group_.window(j, k);
        T* direction = scratch_;
        kernels_.opposite_basis(b_.block(window, window), {direction, window.size(), 1, window.size()},
                                scratch_ + direction_size(group_.r));
        const PivotedReflector<T> u =
            ReflectorWriter<T>(kernels_, right_, k).eliminate(position(j), window, direction);

        const Index top = group_.first_unblocked_row(j, k, kernels_.blocks.grain);
        reflect_right(kernels_, u, b_.block({top, window.end}, window));
        reflect_right(kernels_, u, a_.block({top, group_.window(j, k + 1).end}, window));
        clear_under_band(b_.block(window, {window.begin, window.begin + 1}), 0);
    }

    const Kernels<T>& kernels_;
    MatrixView<T> a_;
    MatrixView<T> b_;
    const SweepGroup& group_;
    const BlockGrid<T>& left_;
    const BlockGrid<T>& right_;
    T* scratch_;
};

}  // namespace hesstri
