// Applying a sequence of bundles, each in its form, to a strip or to a column.
#pragma once

#include "kernels/vector/fast_givens.hpp"
#include "kernels/vector/rotate.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

// Rotations `some` of a wave that starts at c, on so many packs.
template <class T, int Packs = bundle_packs<T>>
HESSTRI_INLINE void rotate_packs(const Rotation<T>* g, Range some, Pack<T>* c, Index packs, Fetch fetch) {
    constexpr Index stride = strip_packs<T>;
    for (; packs >= Packs; packs -= Packs, c += Packs, fetch.stride = 0) {
        Pack<T> carry[Packs];
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) carry[p] = c[some.end * stride + p];
        for (Index i = some.end - 1; i >= some.begin; --i) {
            const Rotation<T> g_i = g[i];
            fetch.turn();
            HESSTRI_UNROLL
            for (int p = 0; p < Packs; ++p)
                c[(i + 1) * stride + p] = rotate_and_carry(g_i, c[i * stride + p], carry[p]);
        }
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) c[some.begin * stride + p] = carry[p];
    }
    if constexpr (Packs > 1) rotate_packs<T, Packs / 2>(g, some, c, packs, fetch);
}

// The scaled steps, on so many packs that are all in the panel.
template <class T, int Packs = bundle_packs<T>>
HESSTRI_INLINE void fast_givens_packs(const Bundle<T>& bundle, Passage<T>& passage, Index packs,
                                      Lookahead& ahead) {
    if (packs >= Packs)
        (passage.hands_on_factors
             ? fast_givens_panels<Route::hand_on, Packs, T>
             : fast_givens_panels<Route::scale_back, Packs, T>)(bundle, passage, packs / Packs, ahead);
    if constexpr (Packs > 1) {
        passage.panel += round_down(packs, Packs);
        if (packs % Packs > 0) fast_givens_packs<T, Packs - 1>(bundle, passage, packs % Packs, ahead);
    }
}

// The rotations that the scaled steps leave, without the bundle's first `skip` waves.
template <class T>
[[gnu::noinline]] void apply_plainly(const Bundle<T>& bundle, Index skip, Index scaled_steps, Index packs,
                                     Pack<T>* panel, Lookahead& ahead) {
    for (Index t = skip; t < bundle.count; ++t) {
        const Range plain{scaled_steps, bundle.wave_size(t)};
        if (!plain.empty())
            rotate_packs<T>(bundle.wave(t), plain, panel + t * strip_packs<T>, packs,
                            ahead.next(plain.size()));
    }
}

// c = c U, without the bundle's first `skip` waves.
template <class T>
HESSTRI_INLINE void apply_to_panels(const Bundle<T>& bundle, Index skip, Index packs, Passage<T>& passage,
                                    Lookahead& ahead) {
    const Index scaled_steps = bundle.is_scaled() && skip == 0 ? bundle.steps() : 0;
    if (scaled_steps < bundle.ld) apply_plainly(bundle, skip, scaled_steps, packs, passage.panel, ahead);
    if (scaled_steps == 0) return;
    constexpr int full = bundle_packs<T>;
    if (passage.writes_matrix)
        return fast_givens_panels<Route::scale_back_and_write, full>(bundle, passage, packs / full, ahead);
    if (!passage.reads_matrix) return fast_givens_packs(bundle, passage, packs, ahead);
    (passage.hands_on_factors
         ? fast_givens_panels<Route::read_and_hand_on, full, T>
         : fast_givens_panels<Route::read_and_scale_back, full, T>)(bundle, passage, packs / full, ahead);
}

// For a bundle that counts on the factors of one that has been left out, or applied plainly.
template <class T>
void divide_by_factors(const Bundle<T>& previous, Pack<T>* c, Index packs) {
    for (Index i = 0; i < previous.ld; ++i) {
        const Real<T> inverse = 1 / previous.scales()[i + bundle_width];
        for (Index p = 0; p < packs; ++p)
            c[i * strip_packs<T> + p] = scaled_back(c[i * strip_packs<T> + p], inverse);
    }
}

// Applies sequence k, which spans `span`, to the window's strip. What follows ends at `next_end`, and starts
// with `next`. Where it can, the first bundle does the packing on its way, and the last one the unpacking.
template <Side S, class T>
HESSTRI_INLINE void apply_sequence(const BundleGrid<T>& grid, Index k, Range span, Index next_end,
                                   const Bundle<T>& next, Window<S, strip_packs<T>, T>& window,
                                   Lookahead& ahead) {
    using Form = typename Bundle<T>::Form;
    const Bundle<T>* bundles = &grid.at(k, 0);
    const Index last = grid.slots - 1;
    const auto is_whole = [&](Index slot) {
        return bundles[slot].is_scaled() && grid.skipped(k, slot) == 0 &&
               bundles[slot].steps() == bundles[slot].ld;
    };
    const bool reads = window.is_direct(span) && is_whole(0) && window.unread(span) >= bundles[0].ld;
    const bool writes = window.is_direct(span) && last > 0 && is_whole(last) &&
                        bundles[last].first + bundle_width >= next_end;
    window.move_to(span, reads ? bundles[0].ld : 0);
    for (Index slot = 0; slot <= last; ++slot) {
        const Bundle<T>& bundle = bundles[slot];
        const Index skip = grid.skipped(k, slot);
        if (skip >= bundle.count || bundle.form == Form::identity) continue;
        const bool is_direct = (reads && slot == 0) || (writes && slot == last);
        Passage<T> passage{.panel = window.at(bundle.first + skip) - skip * strip_packs<T>,
                           .matrix = is_direct ? window.columns_from(bundle.first) : Columns<T>{},
                           .reads_matrix = reads && slot == 0,
                           .writes_matrix = writes && slot == last,
                           .hands_on_factors = slot < last && bundles[slot + 1].form == Form::scaled_further,
                           .later_factors = (slot < last ? bundles[slot + 1] : next).factors,
                           .has_time = grid.slots >= 8};
        if (bundle.form == Form::scaled_further && skip == 0 && grid.skipped(k, slot - 1) > 0)
            divide_by_factors(bundles[slot - 1], passage.panel, window.packs());
        apply_to_panels(bundle, skip, window.packs(), passage, ahead);
    }
    if (writes) window.forget_from(bundles[last].first + bundle_width);
}

template <class T>
void apply_to_column(const Bundle<T>* bundles, Index count, T* column, Index origin) {
    using Form = typename Bundle<T>::Form;
    for (Index slot = 0; slot < count; ++slot) {
        const Bundle<T>& bundle = bundles[slot];
        T* x = column + (bundle.first - origin);
        const Index steps = bundle.is_scaled() ? bundle.steps() : 0;
        for (Index t = 0; bundle.form != Form::identity && steps < bundle.ld && t < bundle.count; ++t)
            rotate_column(bundle.wave(t) + steps, bundle.wave_size(t) - steps, x + t + steps);
        if (steps > 0)
            fast_givens_column(bundle, slot + 1 < count && bundles[slot + 1].form == Form::scaled_further, x);
    }
}

}  // namespace
}  // namespace hesstri
