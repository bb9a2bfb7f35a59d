// What a step of stage one does on a tile: for a panel of columns, or for the single one of one stage.
//
// The grids hold the step's rotations in the sequences of one segment.
#pragma once

#include "distributed/batch.hpp"
#include "kernels/rotation.hpp"
#include "reduce/rotations/panel.hpp"

namespace hesstri::distributed {

template <class T>
class PanelStep {
public:
    using On = Context<Bundle<T>>;
    static constexpr bool makes_bundles = true;
    static constexpr bool climbs_in_tiers = true;

    PanelStep(const Batch& batch, Index first_wave)
        : panel_{batch.column + first_wave, batch.band, batch.band, piece_length, batch.end()} {}

    [[nodiscard]] Range columns() const { return panel_.columns(); }
    [[nodiscard]] Index top() const { return panel_.top(); }

    void make_left(const On& on, const BundleGrid<T>& left) const {
        PanelWork<T>(on, panel_).factor(existing(left));
    }

    // In the sequences that begin in these rows. The later ones are made already.
    void make_right(const On& on, const BundleGrid<T>& left, const BundleGrid<T>& right, Range rows,
                    int worker) const {
        const Range all = existing(right).sequences;
        const auto first_from = [&](Index row) {
            return ceil_div(std::clamp(row, top(), std::max(top(), panel_.end)) - top(), panel_.length);
        };
        const Range own = overlap(all, {first_from(rows.begin), first_from(rows.end)});
        if (own.empty()) return;
        PanelWork<T>(on, panel_)
            .climb({0, panel_.most}, left, right.with_sequences({own.begin, all.end}), own.end, worker);
    }

    // What make_right leaves of the left update, in the columns before `end`.
    void finish_diagonal(const On& on, const BundleGrid<T>& left, Index end, int worker) const {
        if (existing(left).sequences.empty()) return;
        PanelWork<T>(on, panel_)
            .update_columns_of_b(existing(left), {panel_.window(left.sequences.begin).end, end}, worker);
    }

    void apply_left(const On& on, const BundleGrid<T>& left, const Submatrix<T>& m, Range columns,
                    int worker) const {
        on.apply_left(left, m, columns, worker);
    }

    void apply_right(const On& on, const BundleGrid<T>& right, const Submatrix<T>& m, Range rows,
                     int worker) const {
        on.apply_right(right, m, rows, worker);
    }

private:
    [[nodiscard]] BundleGrid<T> existing(const BundleGrid<T>& grid) const {
        return grid.with_sequences(overlap(grid.sequences, {0, panel_.sequences()}));
    }

    Waves panel_;
};

template <class T>
class WaveStep {
public:
    using On = Context<Bundle<T>>;
    static constexpr bool makes_bundles = false;
    static constexpr bool climbs_in_tiers = false;

    WaveStep(const Batch& batch, Index wave)
        : column_(batch.column + wave), end_(batch.end()), in_bundle_(wave % bundle_width) {}

    [[nodiscard]] Range columns() const { return {column_, column_ + 1}; }
    [[nodiscard]] Index top() const { return column_ + 1; }

    void make_left(const On& on, const BundleGrid<T>& left) const {
        if (span(left).size() > 1)
            on.kernels.make_wave(&on.a(span(left).begin, column_), span(left).size(), wave(left));
    }

    void make_right(const On& on, const BundleGrid<T>& left, const BundleGrid<T>& right, Range /*rows*/,
                    int /*worker*/) const {
        if (span(left).size() > 1)
            on.kernels.restore_triangle(wave(left), wave(right), on.b.block(span(left), span(left)));
    }

    void finish_diagonal(const On& on, const BundleGrid<T>& left, Index end, int worker) const {
        apply_left(on, left, on.b, {span(left).end, end}, worker);
    }

    void apply_left(const On& on, const BundleGrid<T>& left, const Submatrix<T>& m, Range columns,
                    int /*worker*/) const {
        if (!columns.empty() && does_something(left))
            on.kernels.rotate_rows(wave(left), m.block(span(left), columns));
    }

    void apply_right(const On& on, const BundleGrid<T>& right, const Submatrix<T>& m, Range rows,
                     int /*worker*/) const {
        if (!rows.empty() && does_something(right))
            on.kernels.rotate_columns(wave(right), m.block(rows, span(right)));
    }

private:
    [[nodiscard]] Range span(const BundleGrid<T>& grid) const {
        return {top() + grid.sequences.begin * piece_length,
                std::min(end_, top() + grid.sequences.end * piece_length + 1)};
    }
    [[nodiscard]] Rotation<T>* wave(const BundleGrid<T>& grid) const {
        return grid.at(grid.sequences.begin, 0).wave(in_bundle_);
    }
    [[nodiscard]] bool does_something(const BundleGrid<T>& grid) const {
        return span(grid).size() > 1 && std::any_of(wave(grid), wave(grid) + span(grid).size() - 1,
                                                    [](const Rotation<T>& g) { return g.s != T{}; });
    }

    Index column_;
    Index end_;
    Index in_bundle_;
};

}  // namespace hesstri::distributed
