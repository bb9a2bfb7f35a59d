// Stage two's generate phase with rotations: one step of one sweep.
#pragma once

#include "kernels/rotation.hpp"
#include "reduce/context.hpp"
#include "reduce/sweeps.hpp"
#include "update/wave_writer.hpp"

namespace hesstri {

// A step applies its left wave to B, which the right wave keeps triangular, and then makes the next
// step's left wave.
template <class T>
class RotationChase {
public:
    using Unit = Bundle<T>;

    RotationChase(const Context<Unit>& context, const SweepGroup& group, const BundleGrid<T>& left,
                  const BundleGrid<T>& right, T* /*scratch*/)
        : context_(context), group_(group), left_(left), right_(right) {}

    static Index scratch_size(const Kernels<T>& /*kernels*/, Index /*r*/) { return 0; }

    void step(Index j, Index k) const {
        if (k == 0) reduce_column(j, 0);
        pass_through_b(j, k);
        if (k + 1 < group_.sequences()) reduce_column(j, k + 1);
    }

private:
    [[nodiscard]] Index position(Index j) const { return j - group_.sweeps.begin; }

    void reduce_column(Index j, Index k) const {
        const WaveWriter<T> sequence(context_.kernels, left_, k);
        const Range window = group_.window(j, k);
        const Submatrix<T>& a = context_.a;
        const Index column = group_.source_column(j, k);
        sequence.update_column(position(j), &a(a.first_row, column), a.first_row);
        if (window.size() > 1)
            context_.kernels.make_wave(&a(window.begin, column), window.size(), sequence.wave(position(j)));
    }

    void pass_through_b(Index j, Index k) const {
        const Kernels<T>& kernels = context_.kernels;
        const Submatrix<T>& b = context_.b;
        const WaveWriter<T> left(kernels, left_, k);
        const WaveWriter<T> right(kernels, right_, k);
        const Range window = group_.window(j, k);
        const Index i = position(j);
        // A window of full size has a last column that no earlier sweep of the group has seen.
        if (window.size() == group_.r) left.update_column(i, &b(b.first_row, window.end - 1), b.first_row);
        if (window.size() < 2) return;

        const Index top = group_.first_unblocked_row(j, k, context_.grain());
        kernels.restore_triangle(left.wave(i), right.wave(i), b.block(window, window));
        kernels.rotate_columns(right.wave(i), b.block({top, window.begin}, window));
        kernels.rotate_columns(right.wave(i), context_.a.block({top, group_.window(j, k + 1).end}, window));
        left.commit(i, window, context_.least_scale());
        right.commit(i, window, context_.least_scale());
    }

    const Context<Unit>& context_;
    const SweepGroup& group_;
    const BundleGrid<T>& left_;
    const BundleGrid<T>& right_;
};

}  // namespace hesstri
