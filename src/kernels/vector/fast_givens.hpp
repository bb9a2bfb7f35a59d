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

// Step i takes in column i of a panel, and puts out the one that is bundle_width further on. That goes where
// it belongs in the panel, or in place of the one taken in. Either may be a column of the matrix instead.
enum class Route { onward, in_place, from_matrix, to_matrix };

// Where the steps of a scaled bundle take their entries from and put them.
template <class T>
struct Passage {
    Pack<T>* panel;
    Pack<T>* carried;        // the last bundle_width columns
    Pack<T>* finished;       // the first ones, afterwards
    Columns<T> matrix;       // one for each step
    const T* later_factors;  // of the next bundle
};

// Where a strip is one panel, the steps prefetch as they go. Narrower vectors have no instructions to spare
// for that, but pause often enough between panels.
template <class T>
constexpr bool steps_prefetch = strip_panels<T> == 1;

template <class T>
HESSTRI_INLINE void prefetch_entries(const T* p, Index count, Index further_bytes = 0) {
    for (Index byte = 0; byte < count * Index{sizeof(T)}; byte += line_bytes)
        prefetch_to_read(reinterpret_cast<const char*>(p), further_bytes + byte);
}

// Where the next step finds what it needs.
template <class T>
struct Position {
    Pack<T>* column;
    const T* coefficients;
    Index step;
    const Real<T>* scales;
    const Index* offsets;  // of the columns in the matrix
    Index to_later;        // the bytes from the coefficients to those of the next bundle
};

// So many steps in lockstep.
template <Route Way, bool ScalesBack, bool Exchange, int Steps, int Packs, class T>
HESSTRI_INLINE void fast_givens_steps(Position<T>& at, T* matrix, Fetch<1>& fetch,
                                      Pack<T> (&carry)[bundle_width][Packs]) {
    constexpr Index stride = strip_packs<T>;
    constexpr Index size = Bundle<T>::step_size;
    Pack<T> x[Steps][Packs];
    HESSTRI_UNROLL
    for (int s = 0; s < Steps; ++s) {
        if constexpr (steps_prefetch<T>) {
            fetch.turn();
            prefetch_entries(at.coefficients + s * size, size, at.to_later);
        }
        const T* source = Way == Route::from_matrix ? matrix + at.offsets[at.step - s] : nullptr;
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) {
            x[s][p] = Way == Route::from_matrix ? load(source + p * lanes<T>) : at.column[p - s * stride];
            keep_in_registers(x[s][p]);
        }
    }
    HESSTRI_UNROLL
    for (int t = 0; t < bundle_width; ++t) {
        HESSTRI_UNROLL
        for (int s = 0; s < Steps; ++s) {
            const Pack<T> u = broadcast(at.coefficients[s * size + 2 * t]);
            const Pack<T> v = broadcast(at.coefficients[s * size + 2 * t + 1]);
            HESSTRI_UNROLL
            for (int p = 0; p < Packs; ++p) fast_givens<Exchange>(x[s][p], carry[t][p], u, v);
        }
    }
    HESSTRI_UNROLL
    for (int s = 0; s < Steps; ++s) {
        const Index out = (Way == Route::onward ? bundle_width : 0) - s;
        const Real<T> scale = at.scales[at.step - s + bundle_width];
        T* target = Way == Route::to_matrix ? matrix + at.offsets[at.step - s] : nullptr;
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) {
            if constexpr (ScalesBack) x[s][p] = scaled_back(x[s][p], scale);
            if constexpr (Way == Route::to_matrix) {
                store(target + p * lanes<T>, x[s][p]);
            } else {
                at.column[out * stride + p] = x[s][p];
            }
        }
    }
    at.column -= Steps * stride;
    at.coefficients += Steps * size;
    at.step -= Steps;
}

template <Route Way, bool ScalesBack, int Packs, class T>
HESSTRI_INLINE void fast_givens_panel(const Bundle<T>& bundle, Index steps, const Passage<T>& passage,
                                      Fetch<1>& fetch) {
    constexpr Index stride = strip_packs<T>;
    Pack<T> carry[bundle_width][Packs];
    HESSTRI_UNROLL
    for (int i = 0; i < bundle_width * Packs; ++i)
        carry[i / Packs][i % Packs] = passage.carried[i / Packs * stride + i % Packs];
    // An entry meets four operations in a row. Two steps at once hide that, if the panel is too low to.
    constexpr int together = is_complex<T> || Packs >= 4 ? 1 : 2;
    const Real<T>* scales = bundle.scales();
    Position<T> at{passage.panel + (steps - 1) * stride,
                   bundle.step(steps - 1),
                   steps - 1,
                   scales,
                   passage.matrix.offsets,
                   reinterpret_cast<std::intptr_t>(passage.later_factors) -
                       reinterpret_cast<std::intptr_t>(bundle.factors)};
    T* matrix = passage.matrix.base;
    if (steps % together != 0) fast_givens_steps<Way, ScalesBack, false, 1>(at, matrix, fetch, carry);
    while (at.coefficients < bundle.step(bundle.exchanges - 1))
        fast_givens_steps<Way, ScalesBack, false, together>(at, matrix, fetch, carry);
    if constexpr (!is_complex<T>) {
        while (at.coefficients < bundle.step(-1))
            fast_givens_steps<Way, ScalesBack, true, together>(at, matrix, fetch, carry);
    }
    HESSTRI_UNROLL
    for (int t = 0; t < bundle_width; ++t) {
        const Real<T> scale = scales[t];
        HESSTRI_UNROLL
        for (int p = 0; p < Packs; ++p) passage.finished[t * stride + p] = scaled_back(carry[t][p], scale);
    }
}

// For so many panels under each other. No store can touch the copies of the bundle and the passage.
template <Route Way, bool ScalesBack, int Packs, class T>
HESSTRI_INLINE void fast_givens_panels(const Bundle<T> bundle, Index steps, Passage<T> passage, Index panels,
                                       Lookahead<1>& ahead) {
    prefetch_entries(bundle.scales(), ScalesBack ? steps + bundle_width : 1);
    if constexpr (steps_prefetch<T>) {
        Fetch<1> fetch = ahead.next(steps);
        fast_givens_panel<Way, ScalesBack, Packs>(bundle, steps, passage, fetch);
    } else {
        const Index turns = ceil_div(bundle.ld, strip_panels<T>);
        const Index share = turns * Bundle<T>::step_size;
        Fetch<1> fetch = ahead.next(turns * panels);
        for (Index panel = 0; panel < panels; ++panel) {
            for (Index i = 0; fetch.stride != 0 && i < turns; ++i) fetch.turn();
            prefetch_entries(passage.later_factors, share, panel * share * Index{sizeof(T)});
            fast_givens_panel<Way, ScalesBack, Packs>(bundle, steps, passage, fetch);
            passage.panel += Packs;
            passage.carried += Packs;
            passage.finished += Packs;
            if constexpr (Way >= Route::from_matrix) passage.matrix.base += Packs * lanes<T>;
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
                entry = plus_product_conj(entry, carry[t], bundle.step(i)[2 * t + 1]);
                carry[t] = plus_product_conj(carry[t], entry, bundle.step(i)[2 * t]);
            } else {
                const T first = plus_product_conj(entry, carry[t], bundle.step(i)[2 * t]);
                entry = plus_product_conj(carry[t], entry, bundle.step(i)[2 * t + 1]);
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
