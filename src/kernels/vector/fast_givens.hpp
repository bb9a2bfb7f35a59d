// The scaled steps of a bundle: on a panel, where nearly all flops of rotations are spent, or on a column.
#pragma once

#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

// Each wave carries one column of the panel in registers, and one more is on its way through them.
template <class T>
constexpr int bundle_packs = vector_registers / 8 / parts<T>;

// A strip is 256 bytes high in every set. A bundle passes through it in panels of bundle_packs.
template <class T>
constexpr int strip_packs = 256 / vector_bytes / parts<T>;

template <class T>
constexpr int strip_panels = strip_packs<T> / bundle_packs<T>;

// Takes x through the scaled rotation of the pair (x, carry): as the second member out, with the first
// carried on.
template <bool Exchange, class T>
HESSTRI_INLINE void fast_givens(Pack<T>& x, Pack<T>& carry, const Pack<T>& u, const Pack<T>& v) {
    if constexpr (Exchange) {
        add_product(x, carry, v);
        add_product(carry, x, u);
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

// Where the steps of a scaled bundle take their entries from and put them.
template <class T>
struct Passage {
    Pack<T>* panel;  // these two are at the bundle's first index
    Columns<T> matrix;
    bool reads_matrix;  // else the panel
    bool writes_matrix;
    bool hands_on_factors;
    const T* later_factors;  // of the next bundle
    bool has_time;           // enough bundles to prefetch the matrix at half the rate
};

// The ways through a bundle. Only whole strips go to or from the matrix.
enum class Route { hand_on, scale_back, read_and_hand_on, read_and_scale_back, scale_back_and_write };

// Where a strip is one panel, the steps prefetch as they go. Narrower vectors have no instructions to spare
// for that, but pause often enough between panels.
template <class T>
constexpr bool steps_prefetch = strip_panels<T> == 1;

template <class T>
HESSTRI_INLINE void prefetch_factors(const T*& factors, Index steps) {
    constexpr Index bytes = (2 * bundle_width + 1) * sizeof(T);
    for (Index line = 0; line < steps * bytes - bytes / 8; line += line_bytes)
        __builtin_prefetch(reinterpret_cast<const char*>(factors) + line);
    factors += steps * (2 * bundle_width + 1);
}

// Steps i, i - 1, ... in lockstep.
template <Route Way, bool Exchange, int Steps, int Packs, class T>
HESSTRI_INLINE void fast_givens_steps(const Bundle<T>& bundle, Index i, Passage<T>& passage, Fetch& fetch,
                                      Pack<T> (&carry)[bundle_width][Packs]) {
    constexpr bool reads = Way == Route::read_and_hand_on || Way == Route::read_and_scale_back;
    constexpr bool scales_back = Way != Route::hand_on && Way != Route::read_and_hand_on;
    constexpr Index stride = strip_packs<T>;
    Pack<T> x[Steps][Packs];
    HESSTRI_UNROLL
    for (int s = 0; s < Steps; ++s) {
        if constexpr (steps_prefetch<T>) {
            fetch.turn();
            prefetch_factors(passage.later_factors, 1);
        }
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) {
            x[s][p] =
                reads ? load(passage.matrix[i - s] + p * lanes<T>) : passage.panel[(i - s) * stride + p];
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
            for (int p = 0; p < Packs; ++p) fast_givens<Exchange>(x[s][p], carry[t][p], u, v);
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
                store(passage.matrix[out] + p * lanes<T>, x[s][p]);
            } else {
                passage.panel[out * stride + p] = x[s][p];
            }
        }
    }
}

template <Route Way, int Packs, class T>
HESSTRI_INLINE void fast_givens_panel(const Bundle<T>& bundle, Index steps, Passage<T>& passage,
                                      Fetch& fetch) {
    constexpr Index stride = strip_packs<T>;
    Pack<T> carry[bundle_width][Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < bundle_width * Packs; ++i)
        carry[i / Packs][i % Packs] = passage.panel[(steps + i / Packs) * stride + i % Packs];
    // An entry meets four operations in a row. Two steps at once hide that, if the panel is too low to.
    constexpr int together = is_complex<T> || Packs >= 4 ? 1 : 2;
    Index step = steps - 1;
    if (steps % together != 0) fast_givens_steps<Way, false, 1>(bundle, step--, passage, fetch, carry);
    for (; step >= bundle.exchanges; step -= together)
        fast_givens_steps<Way, false, together>(bundle, step, passage, fetch, carry);
    if constexpr (!is_complex<T>) {
        for (; step >= 0; step -= together)
            fast_givens_steps<Way, true, together>(bundle, step, passage, fetch, carry);
    }
    HESSTRI_UNROLL
    for (int i = 0; i < bundle_width * Packs; ++i)
        passage.panel[i / Packs * stride + i % Packs] =
            scaled_back(carry[i / Packs][i % Packs], bundle.scales()[i / Packs]);
}

// For so many panels under each other. Its arguments fit the registers: a structure that the caller has just
// written would be copied with wider loads, which wait for all stores of the call before.
template <Route Way, int Packs, class T>
[[gnu::noinline]] void fast_givens_panels(const Bundle<T>& given, const Passage<T>& start, Index panels,
                                          Lookahead& ahead) {
    // No store can touch these copies.
    const Bundle<T> bundle = given;
    Passage<T> passage = start;
    const Index steps = bundle.steps();
    if constexpr (steps_prefetch<T>) {
        Fetch fetch = ahead.next(steps);
        fast_givens_panel<Way, Packs>(bundle, steps, passage, fetch);
    } else {
        const Index turns = ceil_div(bundle.ld, strip_panels<T>) >> (passage.has_time ? 1U : 0U);
        for (Fetch fetch = ahead.next(turns * panels); panels > 0; --panels) {
            for (Index i = 0; fetch.stride != 0 && i < turns; ++i) fetch.turn();
            prefetch_factors(passage.later_factors, ceil_div(steps, strip_panels<T>));
            fast_givens_panel<Way, Packs>(bundle, steps, passage, fetch);
            passage.panel += Packs;
            if constexpr (Way > Route::scale_back) passage.matrix.base += Packs * lanes<T>;
        }
    }
}

template <class T>
HESSTRI_INLINE void fast_givens_column(Bundle<T> bundle, bool hands_on_factors, T* x) {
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
                entry = plus_product_conj(entry, carry[t], bundle.v(t)[i]);
                carry[t] = plus_product_conj(carry[t], entry, bundle.u(t)[i]);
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

}  // namespace
}  // namespace hesstri
