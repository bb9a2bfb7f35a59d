// Stage two's generate phase with rotations: one step of one sweep.
#pragma once

#include "kernels/rotation.hpp"
#include "reduce/context.hpp"
#include "reduce/tiles.hpp"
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

    // The right waves go at once only to the rows that the tile's own steps read. The rest of the band takes
    // them afterwards, up to a bundle's worth in one pass. The bits are the same for any tile.
    void run(const Tile& tile) const {
        const bool blocks = tile.sweeps.size() > 1 && context_.kernels.has_fast_rotations();
        const Index horizon = blocks ? tile.sweeps.end : group_.sweeps.end;
        for (Index place = tile.places.begin; place < tile.places.end; ++place)
            tile.at(place).for_each_step([&](Index j, Index k) { step(j, k, horizon); });
        if (horizon == group_.sweeps.end) return;
        for (Index k = tile.sequences().end - 1; k >= tile.sequences().begin; --k) {
            for_each_slice(
                tile.sweeps_of(k).shifted(-group_.sweeps.begin), bundle_width,
                [&](Range positions) { update_band(positions.shifted(group_.sweeps.begin), k, horizon); });
        }
    }

    // The band is kept up to date for the sweeps before `horizon`.
    void step(Index j, Index k, Index horizon) const {
        if (k == 0) reduce_column(j, 0);
        pass_through_b(j, k, group_.until(horizon).first_unblocked_row(j, k, context_.grain()));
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

    void pass_through_b(Index j, Index k, Index top) const {
        const Kernels<T>& kernels = context_.kernels;
        const Submatrix<T>& b = context_.b;
        const WaveWriter<T> left(kernels, left_, k);
        const WaveWriter<T> right(kernels, right_, k);
        const Range window = group_.window(j, k);
        const Index i = position(j);
        // A window of full size has a last column that no earlier sweep of the group has seen.
        if (window.size() == group_.r) left.update_column(i, &b(b.first_row, window.end - 1), b.first_row);
        if (window.size() < 2) return;

        kernels.restore_triangle(left.wave(i), right.wave(i), b.block(window, window));
        kernels.rotate_columns(right.wave(i), b.block({top, window.begin}, window));
        kernels.rotate_columns(right.wave(i), context_.a.block({top, group_.window(j, k + 1).end}, window));
        left.commit(i, window, context_.least_scale());
        right.commit(i, window, context_.least_scale());
    }

    // Applies what the steps k of some sweeps have left out. The rows of each begin and end a window lower
    // than those of the one before, so on the way down waves join at one end and leave at the other.
    void update_band(Range sweeps, Index k, Index horizon) const {
        const Index grain = context_.grain();
        Range rows;
        for (Range waves{sweeps.begin, sweeps.begin}; waves.begin < sweeps.end;) {
            const Index leaves = group_.until(horizon).first_unblocked_row(waves.begin, k, grain);
            const Index joins =
                waves.end < sweeps.end ? group_.first_unblocked_row(waves.end, k, grain) : leaves + 1;
            rows = {rows.end, std::min(joins, leaves)};
            if (!rows.empty() && !waves.empty()) rotate_band(waves, k, rows);
            ++(joins <= leaves ? waves.end : waves.begin);
        }
    }

    void rotate_band(Range sweeps, Index k, Range rows) const {
        const WaveWriter<T> right(context_.kernels, right_, k);
        // The end of the pencil cuts the last waves short.
        const Index together = group_.window(sweeps.end - 1, k).size() == group_.r ? sweeps.size() : 1;
        for (Index j = sweeps.begin; j < sweeps.end; j += together) {
            const Range columns = hull(group_.window(j, k), group_.window(j + together - 1, k));
            for (const Submatrix<T>* m : {&context_.b, &context_.a})
                context_.kernels.rotate_by_waves(right.wave(position(j)), right_.at(k, 0).wave_stride,
                                                 together, m->block(rows, columns));
        }
    }

    const Context<Unit>& context_;
    const SweepGroup& group_;
    const BundleGrid<T>& left_;
    const BundleGrid<T>& right_;
};

}  // namespace hesstri
