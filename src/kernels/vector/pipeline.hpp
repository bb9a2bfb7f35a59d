// Applying a sequence of whole scaled bundles, as nearly all are, in the least room.
//
// Each bundle takes in the columns that the one before puts out, and four that the previous sequence has
// left. It writes both kinds where it found them, so the window stays in place and only its indices change:
//
//                            carried, in the window
//                            0000    1111    2222
//     matrix -> passing ->  slot 0  slot 1  slot 2  -> passing -> matrix
//
// So all stores go to lines that have just been read, and those fit the first level of any cache.
#pragma once

#include "kernels/vector/fast_givens.hpp"

namespace hesstri {
namespace {

template <class T>
HESSTRI_INLINE bool is_pipeline(const BundleGrid<T>& grid, Index k) {
    for (Index slot = 0; slot < grid.slots; ++slot) {
        const Bundle<T>& bundle = grid.at(k, slot);
        if (!bundle.is_scaled() || bundle.steps() < bundle.ld ||
            bundle.first != grid.at(k, 0).first + slot * bundle_width)
            return false;
    }
    return grid.skipped(k, 0) == 0;
}

// The first bundle reads `from` and the last one writes `to`, if they are given.
template <class T>
[[gnu::noinline]] void run_pipeline(std::span<const Bundle<T>> bundles, const Bundle<T>& next,
                                    Pack<T>* passing, Pack<T>* carried, const Columns<T>& from,
                                    const Columns<T>& to, Lookahead<1> ahead) {
    constexpr int packs = bundle_packs<T>;
    constexpr int panels = strip_panels<T>;
    constexpr Index most_lines = 5;  // in a column of a strip. A bundle prefetches one of each.
    const Index steps = bundles[0].ld;
    for (const Bundle<T>& given : bundles) {
        prefetch_to_read(&given, 3);
        Bundle<T> bundle = given;
        bundle.ld = steps;  // which the compiler then knows to be the same for all
        const bool is_last = &given == &bundles.back();
        const Bundle<T>& later = is_last ? next : *(&given + 1);
        Passage<T> passage{passing, carried, carried, {}, later.factors};
        if (&given == bundles.data() && from.base != nullptr) {
            passage.matrix = from;
            // Its loads keep the cache's queue full, so it leaves the prefetching to the others if it can.
            Lookahead<1> idle(MatrixView<T>{});
            fast_givens_panels<Route::from_matrix, false, packs>(
                bundle, steps, passage, panels, std::ssize(bundles) > most_lines ? idle : ahead);
        } else if (is_last && to.base != nullptr) {
            passage.matrix = to;
            fast_givens_panels<Route::to_matrix, true, packs>(bundle, steps, passage, panels, ahead);
        } else if (is_last || later.form != Bundle<T>::Form::scaled_further) {
            fast_givens_panels<Route::in_place, true, packs>(bundle, steps, passage, panels, ahead);
        } else {
            fast_givens_panels<Route::in_place, false, packs>(bundle, steps, passage, panels, ahead);
        }
        carried += bundle_width * strip_packs<T>;
    }
    ahead.finish();
}

// As apply_sequence, before one that ends at `next_end`. Returns false, having done nothing, for a strip that
// is too low or sequences that overlap too far.
template <Side S, class T>
HESSTRI_INLINE bool apply_pipeline(const BundleGrid<T>& grid, Index k, Range span, Index next_end,
                                   const Bundle<T>& next, Window<S, strip_packs<T>, T>& window,
                                   const Lookahead<1>& ahead) {
    const std::span<const Bundle<T>> bundles(&grid.at(k, 0), grid.slots);
    const Index steps = bundles[0].ld;
    const Range in{span.begin, span.begin + steps};
    const Range out{span.end - steps, span.end};
    if (window.packs() < strip_packs<T> || window.unread(span) < steps || next_end > out.begin) return false;
    const bool writes = window.is_direct(span);
    const bool reads = writes && grid.slots > 1 && bundles[1].form == Bundle<T>::Form::scaled_further;
    window.move_to({in.end, span.end});
    if (!reads) window.template copy<true>(in, window.passing());
    run_pipeline(bundles, next, window.passing(), window.at(in.end),
                 reads ? window.columns_from(in.begin) : Columns<T>{},
                 writes ? window.columns_from(out.begin) : Columns<T>{}, ahead);
    if (!writes) window.template copy<false>(out, window.passing());
    window.shift(-steps);
    return true;
}

}  // namespace
}  // namespace hesstri
