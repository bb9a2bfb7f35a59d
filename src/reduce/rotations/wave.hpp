// What the one-stage reduction does with one wave of a group.
#pragma once

#include "reduce/context.hpp"
#include "reduce/rotations/waves.hpp"
#include "update/wave_writer.hpp"

namespace hesstri {

// A left sequence is applied to B only as far as its latest piece reaches. That is one column further with
// each wave, and the new column first takes the waves that it has missed:
//
//     x x x x n . . .       x  up to date
//       x x x n . . .       n  the new column
//         x x n . . .       .  takes the sequence when the group ends
//           x n . . .
template <class T>
struct WaveWork {
    const Context<Bundle<T>>* context;
    const Store<Bundle<T>>* store;
    Index first_slot;  // of the group in the store
    BundleGrid<T> left;
    Bundle<T>* right_units;
    Waves group;
    Index top;  // the rows above are finished
    Index t = 0;

    [[nodiscard]] Index sequences() const { return ceil_div(group.span(t).size() - 1, group.length); }

    // Makes the left wave.
    void clear_column() const {
        T* column = context->pencil.a.column(group.column + t);
        for (Index k = group.sequences() - 1; k >= 0; --k)
            WaveWriter<T>(context->kernels, left, k).update_column(t, column);
        context->kernels.make_wave(column + group.span(t).begin, group.span(t).size(),
                                   rotations(Side::left, 0));
    }

    // Puts a wave that is complete into its bundles.
    void commit(Side side) const {
        BundleGrid<T> grid = left;
        if (side == Side::right) grid.units = right_units;
        for (Index k = 0; k < sequences(); ++k)
            WaveWriter<T>(context->kernels, grid, k).commit(t, group.piece(t, k), context->least_scale());
    }

    // Makes some pieces of the right wave, and applies them to B from `first_row` on. Those rows have had the
    // pieces below.
    void climb(Range some, Index first_row, int worker) const {
        const MatrixView<T> b = context->pencil.b;
        for (Index k = some.end - 1; k >= some.begin; --k) {
            const Range piece = group.piece(t, k);
            if (t > 0 && piece.end > group.piece(t - 1, k).end) catch_up(k, b.column(piece.end - 1));
            context->kernels.restore_triangle(rotations(Side::left, k), rotations(Side::right, k),
                                              b.block(piece, piece));
            rotate(b, {first_row, piece.begin}, {k, k + 1}, worker);
        }
    }

    // Applies some pieces of the right wave to some rows.
    void rotate(MatrixView<T> m, Range rows, Range some, int worker) const {
        constexpr Index together = 16;  // columns, so that each is read from end to end
        const Index first = group.piece(t, some.begin).begin;
        const Rotation<T>* wave = rotations(Side::right, some.begin);
        for (Index last = group.piece(t, some.end - 1).end - 1; !rows.empty() && last > first;
             last -= together) {
            const Range columns{std::max(first, last - together), last + 1};
            const std::span own(wave + (columns.begin - first), wave + (last - first));
            // Where B is singular or A is sparse, long stretches of a wave do nothing.
            if (std::ranges::all_of(own, [](const Rotation<T>& g) { return g.s == T{}; })) continue;
            context->kernels.rotate_columns(own.data(), m.block(rows, columns));
            context->count_pass(rows.size() * columns.size(), worker);
        }
    }

private:
    // These two leave alone the bundle that another task may be committing to.
    [[nodiscard]] Rotation<T>* rotations(Side side, Index k) const {
        return store->empty(static_cast<Index>(side), k, first_slot + t / bundle_width)
            .wave(t % bundle_width);
    }

    void catch_up(Index k, T* column) const {
        const Index full = t / bundle_width;
        Bundle<T> rest = store->empty(0, k, first_slot + full);
        rest.first = group.piece(full * bundle_width, k).begin;
        rest.length = group.piece(t - 1, k).end - rest.first;
        rest.count = t % bundle_width;
        context->kernels.bundles.apply_to_column(&left.at(k, 0), full, column, 0);
        context->kernels.bundles.apply_to_column(&rest, 1, column, 0);
    }
};

}  // namespace hesstri
