// Applying one bundle of rotations: to a packed panel, where nearly all flops are spent, or to a column.
#pragma once

#include "kernels/vector/lookahead.hpp"
#include "kernels/vector/rotate.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

// Each wave carries one column of the panel in registers, and one more is on its way through them.
template <class T>
constexpr int bundle_packs = vector_registers / 8 / parts<T>;

// Rotations `some` of a wave that starts at c.
template <class T, int Packs>
HESSTRI_INLINE void rotate_panel(const Rotation<T>* g, Range some, Pack<T>* c, Fetch fetch) {
    constexpr Index stride = bundle_packs<T>;
    if (some.empty()) return;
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

// Takes x through the scaled rotation of the pair (x, carry): as the second member out, with the first
// carried on.
template <bool Exchange, class T>
HESSTRI_INLINE void shear(Pack<T>& x, Pack<T>& carry, const Pack<T>& u, const Pack<T>& v) {
    if constexpr (Exchange) {
        add_product(carry, x, u);
        add_product(x, carry, v);
    } else {
        Pack<T> first = x;
        Pack<T> second = carry;
        add_product(first, carry, u);
        add_product(second, x, v);
        carry = first;
        x = second;
    }
}

// Adding +0 keeps a negative factor from turning it into -0.
template <class T>
HESSTRI_INLINE Pack<T> scaled_back(const Pack<T>& x, Real<T> factor) {
    Pack<T> result{};
    HESSTRI_UNROLL
    for (int i = 0; i < parts<T>; ++i) multiply_add<1>(result.part[i], x.part[i], factor - Vector<T>{});
    return result;
}

// Where the steps of a scaled bundle take their entries from and put them, and what they fetch meanwhile.
template <class T>
struct Passage {
    Pack<T>* panel;        // these three are at the bundle's first index
    const T* from_matrix;  // null: from the panel
    T* to_matrix;
    Index ld;
    bool hands_on_factors;
    const T* later_factors;
    Fetch fetch;
};

// The ways through a bundle. Only whole panels go to or from the matrix.
enum class Route { hand_on, scale_back, read_and_hand_on, read_and_scale_back, scale_back_and_write };

// Steps i, i - 1, ... in lockstep.
template <Route Way, bool Exchange, int Steps, int Packs, class T>
HESSTRI_INLINE void shear_steps(const Bundle<T>& bundle, Index i, Passage<T>& passage,
                                Pack<T> (&carry)[bundle_width][Packs]) {
    constexpr bool reads = Way == Route::read_and_hand_on || Way == Route::read_and_scale_back;
    constexpr bool scales_back = Way != Route::hand_on && Way != Route::read_and_hand_on;
    constexpr Index stride = bundle_packs<T>;
    Pack<T> x[Steps][Packs];
    HESSTRI_UNROLL
    for (int s = 0; s < Steps; ++s) {
        passage.fetch.turn();
        for (std::size_t line = 0; line < 8 * sizeof(T); line += line_bytes)
            __builtin_prefetch(reinterpret_cast<const char*>(passage.later_factors) + line);
        passage.later_factors += 2 * bundle_width + 1;
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) {
            x[s][p] = reads ? load(passage.from_matrix + (i - s) * passage.ld + p * lanes<T>)
                            : passage.panel[(i - s) * stride + p];
            keep_in_registers(x[s][p]);
        }
    }
    HESSTRI_UNROLL
    for (int t = 0; t < bundle_width; ++t) {
        HESSTRI_UNROLL
        for (int s = 0; s < Steps; ++s) {
            const Pack<T> u = broadcast(bundle.u(t)[i - s]);
            const Pack<T> v = broadcast(bundle.v(t)[i - s]);
            HESSTRI_UNROLL
            for (int p = 0; p < Packs; ++p) shear<Exchange>(x[s][p], carry[t][p], u, v);
        }
    }
    HESSTRI_UNROLL
    for (int s = 0; s < Steps; ++s) {
        const Index out = i - s + bundle_width;
        const Real<T> scale = bundle.scales()[out];
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) {
            if constexpr (scales_back) x[s][p] = scaled_back(x[s][p], scale);
            if constexpr (Way == Route::scale_back_and_write) {
                store(passage.to_matrix + out * passage.ld + p * lanes<T>, x[s][p]);
            } else {
                passage.panel[out * stride + p] = x[s][p];
            }
        }
    }
}

// The arguments are copies, which no store can touch.
template <Route Way, int Packs, class T>
HESSTRI_INLINE void shear_panel(Bundle<T> bundle, Passage<T> passage) {
    constexpr Index stride = bundle_packs<T>;
    const Index steps = bundle.steps();
    Pack<T> carry[bundle_width][Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < bundle_width * Packs; ++i)
        carry[i / Packs][i % Packs] = passage.panel[(steps + i / Packs) * stride + i % Packs];
    // Two steps at once hide the latency of the up to eight operations that an entry meets in a row.
    constexpr int together = is_complex<T> ? 1 : 2;
    Index step = steps - 1;
    if (steps % together != 0) shear_steps<Way, false, 1>(bundle, step--, passage, carry);
    for (; step >= bundle.exchanges; step -= together)
        shear_steps<Way, false, together>(bundle, step, passage, carry);
    if constexpr (!is_complex<T>) {
        for (; step > 0; step -= 2) shear_steps<Way, true, 2>(bundle, step, passage, carry);
    }
    HESSTRI_UNROLL
    for (int i = 0; i < bundle_width * Packs; ++i)
        passage.panel[i / Packs * stride + i % Packs] =
            scaled_back(carry[i / Packs][i % Packs], bundle.scales()[i / Packs]);
}

// c = c U, without the bundle's first `skip` waves.
template <class T, int Packs = bundle_packs<T>>
void apply_to_panel(const Bundle<T>& bundle, Index skip, Index packs, Passage<T>& passage, Lookahead& ahead) {
    if constexpr (Packs > 1) {
        if (packs < Packs) return apply_to_panel<T, Packs - 1>(bundle, skip, packs, passage, ahead);
    }
    const Index scaled_steps = bundle.is_scaled() && skip == 0 ? bundle.steps() : 0;
    for (Index t = skip; scaled_steps < bundle.ld && t < bundle.count; ++t) {
        const Range plain{scaled_steps, bundle.wave_size(t)};
        rotate_panel<T, Packs>(bundle.wave(t), plain, passage.panel + t * bundle_packs<T>,
                               ahead.next(plain.size()));
    }
    if (scaled_steps == 0) return;
    passage.fetch = ahead.next(scaled_steps);
    if constexpr (Packs == bundle_packs<T>) {
        if (passage.to_matrix != nullptr)
            return shear_panel<Route::scale_back_and_write, Packs>(bundle, passage);
        if (passage.from_matrix != nullptr && passage.hands_on_factors)
            return shear_panel<Route::read_and_hand_on, Packs>(bundle, passage);
        if (passage.from_matrix != nullptr)
            return shear_panel<Route::read_and_scale_back, Packs>(bundle, passage);
    }
    passage.hands_on_factors ? shear_panel<Route::hand_on, Packs>(bundle, passage)
                             : shear_panel<Route::scale_back, Packs>(bundle, passage);
}

// For a bundle that counts on the factors of one that has been left out, or applied plainly.
template <class T>
void divide_by_factors(const Bundle<T>& previous, Pack<T>* c, Index packs) {
    for (Index i = 0; i < previous.ld; ++i) {
        const Real<T> inverse = 1 / previous.scales()[i + bundle_width];
        for (Index p = 0; p < packs; ++p)
            c[i * bundle_packs<T> + p] = scaled_back(c[i * bundle_packs<T> + p], inverse);
    }
}

// Applies chain k, which spans `span`, to the window's strip. What follows ends at `next_end`, and starts
// with `next`. Where it can, the first bundle does the packing on its way, and the last one the unpacking.
template <Side S, class T>
HESSTRI_INLINE void apply_chain(const BundleGrid<T>& grid, Index k, Range span, Index next_end,
                                const Bundle<T>& next, Window<S, bundle_packs<T>, T>& window,
                                Lookahead& ahead) {
    using Form = typename Bundle<T>::Form;
    const Bundle<T>* bundles = &grid.at(k, 0);
    const Index last = grid.slots - 1;
    const auto is_whole = [&](Index slot) {
        return bundles[slot].is_scaled() && grid.skipped(k, slot) == 0 &&
               bundles[slot].steps() == bundles[slot].ld;
    };
    const bool reads =
        window.is_like_panel() && is_whole(0) && !window.holds_any_before(span.begin + bundles[0].ld);
    const bool writes = window.is_like_panel() && last > 0 && is_whole(last) &&
                        bundles[last].first + bundle_width >= next_end;
    window.move_to(span, reads ? bundles[0].ld : 0);
    for (Index slot = 0; slot <= last; ++slot) {
        const Bundle<T>& bundle = bundles[slot];
        const Index skip = grid.skipped(k, slot);
        if (skip >= bundle.count || bundle.form == Form::identity) continue;
        T* in_matrix = S == Side::right ? window.strip().column(bundle.first) : nullptr;
        Passage<T> passage{.panel = window.at(bundle.first + skip) - skip * bundle_packs<T>,
                           .from_matrix = reads && slot == 0 ? in_matrix : nullptr,
                           .to_matrix = writes && slot == last ? in_matrix : nullptr,
                           .ld = window.strip().ld,
                           .hands_on_factors = slot < last && bundles[slot + 1].form == Form::scaled_further,
                           .later_factors = (slot < last ? bundles[slot + 1] : next).factors,
                           .fetch = {}};
        if (bundle.form == Form::scaled_further && skip == 0 && grid.skipped(k, slot - 1) > 0)
            divide_by_factors(bundles[slot - 1], passage.panel, window.packs());
        apply_to_panel(bundle, skip, window.packs(), passage, ahead);
    }
    if (writes) window.forget_from(bundles[last].first + bundle_width);
}

template <class T>
HESSTRI_INLINE void shear_column(Bundle<T> bundle, bool hands_on_factors, T* x) {
    const Index steps = bundle.steps();
    const Real<T>* scales = bundle.scales();
    T carry[bundle_width];
    HESSTRI_UNROLL
    for (int t = 0; t < bundle_width; ++t) carry[t] = x[steps + t];
    for (Index i = steps - 1; i >= 0; --i) {
        T entry = x[i];
        HESSTRI_UNROLL
        for (int t = 0; t < bundle_width; ++t) {
            if (!is_complex<T> && i < bundle.exchanges) {
                carry[t] = plus_product_conj(carry[t], entry, bundle.u(t)[i]);
                entry = plus_product_conj(entry, carry[t], bundle.v(t)[i]);
            } else {
                const T first = plus_product_conj(entry, carry[t], bundle.u(t)[i]);
                entry = plus_product_conj(carry[t], entry, bundle.v(t)[i]);
                carry[t] = first;
            }
        }
        x[i + bundle_width] = hands_on_factors ? entry : entry * scales[i + bundle_width];
    }
    HESSTRI_UNROLL
    for (int t = 0; t < bundle_width; ++t) x[t] = carry[t] * scales[t];
}

template <class T>
void apply_to_column(const Bundle<T>* bundles, Index count, T* column) {
    using Form = typename Bundle<T>::Form;
    for (Index slot = 0; slot < count; ++slot) {
        const Bundle<T>& bundle = bundles[slot];
        T* x = column + bundle.first;
        const Index steps = bundle.is_scaled() ? bundle.steps() : 0;
        for (Index t = 0; bundle.form != Form::identity && steps < bundle.ld && t < bundle.count; ++t)
            rotate_column(bundle.wave(t) + steps, bundle.wave_size(t) - steps, x + t + steps);
        if (steps > 0)
            shear_column(bundle, slot + 1 < count && bundles[slot + 1].form == Form::scaled_further, x);
    }
}

}  // namespace
}  // namespace hesstri
