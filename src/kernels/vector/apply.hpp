// Applying a grid of blocks or bundles to a matrix, in one pass over it.
//
// The matrix is cut into strips across the transformations. A packed window, which stays in the first
// level of the cache, slides along each strip from the last sequence to the first:
//
//     | not read yet | prefetching |   packed: sequence k   | written back |
//
// All strips take a run of sequences, which stays in the second level, before any takes the next.
#pragma once

#include "kernels/vector/block.hpp"
#include "kernels/vector/bundle.hpp"
#include "kernels/vector/pipeline.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

template <class Unit, class T = typename Unit::Scalar>
constexpr int panel_packs = is_bundle<Unit> ? strip_packs<T> : block_packs<T>;

// A panel of the widest vectors, whatever the set.
template <class Unit, class T = typename Unit::Scalar>
constexpr Index vector_grain = (is_bundle<Unit> ? 256 : 384) / sizeof(T);

// Room for the window to slide a little before it has to be moved back. Under a pipeline it hardly slides.
template <class Unit>
constexpr Index window_capacity(Index span) {
    return span + (is_bundle<Unit> ? 0 : 96);
}

template <class Unit>
Index apply_scratch(Index span) {
    return vector_grain<Unit> * (window_capacity<Unit>(span) + (is_bundle<Unit> ? span : 0));
}

template <class T>
HESSTRI_INLINE bool is_identity(const Grid<Block<T>>& /*grid*/, Index /*sequence*/) {
    return false;
}

template <class T>
HESSTRI_INLINE bool is_identity(const Grid<Bundle<T>>& grid, Index sequence) {
    const auto does_nothing = [](const Bundle<T>& bundle) {
        return bundle.count == 0 || bundle.form == Bundle<T>::Form::identity;
    };
    return std::all_of(&grid.at(sequence, 0), &grid.at(sequence, 0) + grid.slots, does_nothing);
}

// Some sequences that have work to do, in the order in which they act.
struct Run {
    static constexpr Index most_sequences = 24;  // whose pages the next strip still finds in the TLB

    Index size = 0;
    Index widest = 0;
    Index sequences[most_sequences];
    Range spans[most_sequences];
    bool is_pipeline[most_sequences];
};

// Takes the run from the end of `rest`.
template <class Unit>
HESSTRI_INLINE void take_run(const Grid<Unit>& grid, Range& rest, Run& run) {
    const Index most_bytes = second_level_bytes() * 3 / 8;  // of coefficients
    run.size = run.widest = 0;
    for (Index bytes = 0; !rest.empty() && run.size < Run::most_sequences && bytes < most_bytes;) {
        const Index k = --rest.end;
        const Range span = grid.span(k);
        if (span.empty() || is_identity(grid, k)) continue;
        if constexpr (is_bundle<Unit>) run.is_pipeline[run.size] = is_pipeline(grid, k);
        run.sequences[run.size] = k;
        run.spans[run.size++] = span;
        run.widest = std::max(run.widest, span.size());
        bytes += 2 * grid.slots * grid.width * grid.at(k, 0).ld * Index{sizeof(typename Unit::Scalar)};
    }
}

template <Side S, class Unit, class T>
void apply_to_strip(const Grid<Unit>& grid, const Run& run, const Strip<S, T>& strip,
                    const Strip<S, T>& next_strip, T* scratch) {
    constexpr int lines = is_bundle<Unit> ? 1 : 2;
    const Index direct = is_bundle<Unit> ? grid.at(run.sequences[0], 0).ld + bundle_width : 0;
    Window<S, panel_packs<Unit>, T> window(strip, reinterpret_cast<Pack<T>*>(scratch),
                                           window_capacity<Unit>(run.widest), direct);
    for (Index i = 0; i < run.size; ++i) {
        const Index next = i + 1 < run.size ? i + 1 : 0;
        const Range unread{run.spans[next].begin, std::min(run.spans[next].end, run.spans[i].begin)};
        Lookahead<lines> ahead = next > 0 ? strip.template lookahead<lines>(unread)
                                          : next_strip.template lookahead<lines>(run.spans[0]);
        const Unit& later = grid.at(run.sequences[next], 0);
        if constexpr (is_bundle<Unit>) {
            if (run.is_pipeline[i] &&
                apply_pipeline(grid, run.sequences[i], run.spans[i], next > 0 ? run.spans[next].end : 0,
                               later, window, ahead))
                continue;
        }
        apply_sequence(grid, run.sequences[i], run.spans[i], later, window, ahead);
    }
    window.write_back();
}

template <Side S, class Unit, class T = typename Unit::Scalar>
void apply_to_strips(const Grid<Unit>& grid, const Strips<T>& c, Range across, T* scratch) {
    constexpr Index height = Index{panel_packs<Unit>} * lanes<T>;
    const auto strip = [&](Index first) {
        if (first >= across.end) first = across.begin;
        return Strip<S, T>{c,
                           {first, std::min(across.end, first + height)},
                           grid.origin,
                           S == Side::left && grid.counts_from_end};
    };
    Run run;
    for (Range rest = grid.sequences; !rest.empty();) {
        take_run(grid, rest, run);
        for (Index first = across.begin; run.size > 0 && first < across.end; first += height)
            apply_to_strip(grid, run, strip(first), strip(first + height), scratch);
    }
}

template <Side S, class Unit, class T = typename Unit::Scalar>
void apply_grid(const Grid<Unit>& grid, MatrixView<T> c, T* scratch) {
    if (S == Side::right && grid.counts_from_end) c = {c.column(c.cols - 1), c.rows, c.cols, -c.ld};
    apply_to_strips<S>(grid, Strips<T>{c}, {0, S == Side::left ? c.cols : c.rows}, scratch);
}

template <class Unit>
constexpr GridKernels<Unit> grid_kernels{
    .grain = vector_grain<Unit>,
    .apply_to_column = apply_to_column,
    .apply_left = apply_grid<Side::left, Unit>,
    .apply_right = apply_grid<Side::right, Unit>,
    .apply_scratch = apply_scratch<Unit>,
};

}  // namespace
}  // namespace hesstri
