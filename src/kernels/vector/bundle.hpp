// Applying a sequence of bundles, each in its form, to a strip or to a column.
#pragma once

#include "kernels/vector/fast_givens.hpp"
#include "kernels/vector/rotate.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

// Rotations `some` of a wave that starts at c, on so many packs.
template <class T, int Packs = bundle_packs<T>>
HESSTRI_INLINE void rotate_packs(const Rotation<T>* g, Range some, Pack<T>* c, Index packs, Fetch<1> fetch) {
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

// Its arguments fit the registers: a structure that the caller has just written would be copied with wider
// loads, which wait for all stores of the call before.
template <bool ScalesBack, int Packs, class T>
[[gnu::noinline]] void fast_givens_onward(const Bundle<T>& bundle, Pack<T>* panel, Index panels,
                                          const T* later_factors, Lookahead<1>& ahead) {
    const Index steps = bundle.steps();
    fast_givens_panels<Route::onward, ScalesBack, Packs>(
        bundle, steps, {panel, panel + steps * strip_packs<T>, panel, {}, later_factors}, panels, ahead);
}

// The scaled steps, on so many packs.
template <class T, int Packs = bundle_packs<T>>
HESSTRI_INLINE void fast_givens_packs(const Bundle<T>& bundle, bool scales_back, Pack<T>* panel, Index packs,
                                      const T* later_factors, Lookahead<1>& ahead) {
    if (packs >= Packs)
        (scales_back
             ? fast_givens_onward<true, Packs, T>
             : fast_givens_onward<false, Packs, T>)(bundle, panel, packs / Packs, later_factors, ahead);
    if constexpr (Packs > 1) {
        if (packs % Packs > 0)
            fast_givens_packs<T, Packs - 1>(bundle, scales_back, panel + round_down(packs, Packs),
                                            packs % Packs, later_factors, ahead);
    }
}

// The rotations that the scaled steps leave, without the bundle's first `skip` waves.
template <class T>
[[gnu::noinline]] void apply_plainly(const Bundle<T>& bundle, Index skip, Index scaled_steps, Index packs,
                                     Pack<T>* panel, Lookahead<1>& ahead) {
    for (Index t = skip; t < bundle.count; ++t) {
        const Range plain{scaled_steps, bundle.wave_size(t)};
        if (!plain.empty())
            rotate_packs<T>(bundle.wave(t), plain, panel + t * strip_packs<T>, packs,
                            ahead.next(plain.size()));
    }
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

// Applies sequence k, which spans `span`, to the window's strip. `next` is the first unit of what follows.
template <Side S, class T>
HESSTRI_INLINE void apply_sequence(const BundleGrid<T>& grid, Index k, Range span, const Bundle<T>& next,
                                   Window<S, strip_packs<T>, T>& window, Lookahead<1>& ahead) {
    using Form = typename Bundle<T>::Form;
    const Bundle<T>* bundles = &grid.at(k, 0);
    const Index last = grid.slots - 1;
    window.move_to(span);
    for (Index slot = 0; slot <= last; ++slot) {
        const Bundle<T>& bundle = bundles[slot];
        const Index skip = grid.skipped(k, slot);
        if (skip >= bundle.count || bundle.form == Form::identity) continue;
        Pack<T>* panel = window.at(bundle.first + skip) - skip * strip_packs<T>;
        if (bundle.form == Form::scaled_further && skip == 0 && grid.skipped(k, slot - 1) > 0)
            divide_by_factors(bundles[slot - 1], panel, window.packs());
        const Index scaled_steps = bundle.is_scaled() && skip == 0 ? bundle.steps() : 0;
        if (scaled_steps < bundle.ld) apply_plainly(bundle, skip, scaled_steps, window.packs(), panel, ahead);
        if (scaled_steps > 0)
            fast_givens_packs(bundle, slot == last || bundles[slot + 1].form != Form::scaled_further, panel,
                              window.packs(), (slot < last ? bundles[slot + 1] : next).factors, ahead);
    }
    ahead.finish();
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
