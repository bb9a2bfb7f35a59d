// Turning a bundle of rotations into its scaled form.
//
// An index with the factor d holds its entries divided by d. A rotation multiplies the factors of its pair
// by its cosine, so they only shrink, and each entry is rounded much as by the plain rotation. Nothing but
// overflow has to be feared. A near-exchange multiplies one factor by its sine and divides the other by it,
// which is as accurate while the sine is large.
#pragma once

#include "kernels/vector/reflect.hpp"

namespace hesstri {
namespace {

constexpr double least_sine_of_exchange = 0.5;
// The carried entry is stored times their product, and should not come much closer to underflow.
constexpr double least_product_of_sines = 0x1p-6;

// The cosines and sines of `count` rotations. The remaining lanes get the identity.
template <class T>
HESSTRI_INLINE void load_rotations(const Rotation<T>* g, int count, Vector<T>& c, Pack<T>& s) {
    using R = Real<T>;
    if constexpr (is_complex<T>) {
        for (int l = 0; l < lanes<T>; ++l) {
            const Rotation<T> one = l < count ? g[l] : Rotation<T>{1, 0};
            c[l] = one.c;
            s.part[0][l] = one.s.real();
            s.part[1][l] = one.s.imag();
        }
    } else {
        const Pack<std::complex<R>> pairs = load(reinterpret_cast<const std::complex<R>*>(g), count);
        c = lane_numbers<R>() < static_cast<R>(count) ? pairs.part[0] : Vector<T>{} + 1;
        s.part[0] = pairs.part[1];
    }
}

// Takes the factors d through one wave of so many rotations, from the last to the first, and stores u and v.
// Returns false, before it divides by them, if they fall under `least` or are NaN.
template <class T>
HESSTRI_INLINE bool scale_wave(const Rotation<T>* g, Index steps, Real<T>* d, T* u, T* v, Real<T> least) {
    using R = Real<T>;
    using V = Vector<T>;
    V later = d[steps] - V{};  // in its first lane: the factor that the rotation before these has carried on
    for (Index i = round_down(steps - 1, lanes<T>); i >= 0; i -= lanes<T>) {
        const int count = lanes_in_use<T>(steps - i);
        const V lane = lane_numbers<R>();
        V c{};
        Pack<T> s{};
        load_rotations(g + i, count, c, s);
        const V first = lane < static_cast<R>(count) ? load_vector(d + i, count) : later;
        const V carried = c * first;
        const V second = shuffle<Shuffle::shift, 0, 0>(carried, later);
        const V finished = c * second;
        if (!all_at_least(absolute(finished), least) || !all_at_least(absolute(carried), least)) return false;
        store(u + i, scaled_lanes(s, second / carried), count);
        store(v + i, scaled_lanes(conjugated(s), -first / finished), count);
        store_vector(d + i + 1, finished, count);
        later = carried;
    }
    d[0] = later[0];
    return true;
}

// The same for near-exchanges. On entry u[i] is the product of the sines up to number i.
template <class R>
HESSTRI_INLINE bool scale_exchanges(const Rotation<R>* g, Index steps, R* d, R* u, R* v, R least) {
    using V = Vector<R>;
    const R last = d[steps] / u[steps - 1];
    for (Index i = round_down(steps - 1, lanes<R>); i >= 0; i -= lanes<R>) {
        const int count = lanes_in_use<R>(steps - i);
        const auto in_use = lane_numbers<R>() < static_cast<R>(count);
        const V ones = V{} + 1;
        V c{};
        Pack<R> s{};
        load_rotations(g + i, count, c, s);
        const V finished = in_use ? -s.part[0] * load_vector(d + i, count) : ones;
        if (!all_at_least(absolute(finished), least)) return false;
        const V carried = in_use ? load_vector(u + i, count) * last : ones;
        store_vector(u + i, c * (-finished / carried), count);
        store_vector(v + i, c * (carried / finished), count);
        store_vector(d + i + 1, finished, count);
    }
    d[0] = last;
    return true;
}

// The u and v of a bundle, wave after wave, as they are computed.
template <class T>
struct Coefficients {
    Index ld;
    Uninitialized<T, Bundle<T>::step_size * longest_scaled_wave> entries;

    HESSTRI_INLINE T* u(Index t) { return &entries[2 * t * ld]; }
    HESSTRI_INLINE T* v(Index t) { return u(t) + ld; }

    // Sorts them by steps.
    HESSTRI_INLINE void store_in(const Bundle<T>& bundle) {
        constexpr Index size = Bundle<T>::step_size;
        constexpr int together = std::min<int>(size, lanes<T>);
        for (Index i = 0; i < bundle.steps(); i += tile_rows<T>) {
            const auto steps = static_cast<int>(std::min<Index>(tile_rows<T>, bundle.steps() - i));
            HESSTRI_UNROLL
            for (Index j = 0; j < size; j += together) {
                Pack<T> tile[tile_rows<T>];
                load_rows(&entries[i + j * ld], ld, tile_rows<T>, together, tile);
                HESSTRI_UNROLL
                for (int s = 0; s < tile_rows<T>; ++s) {
                    if (s < steps) store(bundle.step(i + s) + j, tile[s], together);
                }
            }
        }
    }
};

// Leaves the products of their sines in u.
template <class T>
HESSTRI_INLINE Index count_exchanges(const Bundle<T>& bundle, Coefficients<T>& made) {
    using R = Real<T>;
    Index steps = bundle.steps();
    for (Index t = 0; t < bundle_width; ++t) {
        // As reals, sines are the odd entries.
        const Rotation<T>* g = bundle.wave(t);
        const Vector<T> ignore_cosines = shuffle<Shuffle::interleave, 0, 0>(Vector<T>{} + 1, Vector<T>{});
        Index i = 0;
        while (i + lanes<T> / 2 <= steps &&
               all_at_least(absolute(load_vector(&g[i].c)) + ignore_cosines, R(least_sine_of_exchange)))
            i += lanes<T> / 2;
        while (i < steps && magnitude(g[i].s) >= R(least_sine_of_exchange)) ++i;
        steps = i;
    }
    // All waves at once, as each product waits for the one before.
    R products[bundle_width] = {1, 1, 1, 1};
    for (Index i = 0; i < steps; ++i) {
        HESSTRI_UNROLL
        for (int t = 0; t < bundle_width; ++t) made.u(t)[i] = products[t] *= bundle.wave(t)[i].s;
    }
    for (Index t = 0; t < bundle_width; ++t) {
        while (steps > 0 && std::abs(made.u(t)[steps - 1]) < R(least_product_of_sines)) --steps;
    }
    return round_down(steps, 2);
}

template <class T>
HESSTRI_INLINE bool scale_bundle(Bundle<T>& given, const Bundle<T>* previous, Real<T> least) {
    using R = Real<T>;
    Bundle<T> bundle = given;  // which no store can touch
    Coefficients<T> made;
    made.ld = round_up(bundle.ld, lanes<T>);
    if constexpr (!is_complex<T>) given.exchanges = bundle.exchanges = count_exchanges(bundle, made);
    const Index steps = bundle.steps();
    R* scales = bundle.scales();
    for (Index i = 0; i < steps; i += lanes<T>) {
        const int count = lanes_in_use<T>(steps - i);
        store_vector(
            scales + i,
            previous != nullptr ? load_vector(previous->scales() + bundle_width + i, count) : Vector<T>{} + 1,
            count);
    }
    std::fill_n(scales + steps, bundle_width, R{1});
    for (Index t = 0; t < bundle_width; ++t) {
        const Index split = bundle.exchanges;
        if (split < steps && !scale_wave(bundle.wave(t) + split, steps - split, scales + t + split,
                                         made.u(t) + split, made.v(t) + split, least))
            return false;
        if constexpr (!is_complex<T>) {
            if (split > 0 && !scale_exchanges(bundle.wave(t), split, scales + t, made.u(t), made.v(t), least))
                return false;
        }
    }
    made.store_in(bundle);
    return true;
}

template <class T>
HESSTRI_INLINE bool is_identity(const Bundle<T>& bundle) {
    for (Index t = 0; t < bundle_width; ++t) {
        const Rotation<T>* g = bundle.wave(t);
        if (std::any_of(g, g + bundle.wave_size(t), [](const Rotation<T>& one) { return one.s != T{}; }))
            return false;
    }
    return true;
}

template <class T>
void prepare_bundle(Bundle<T>& bundle, const Bundle<T>* previous, Real<T> least_scale) {
    using Form = typename Bundle<T>::Form;
    // A sample tells whether small factors leave room, to spare an attempt; they vary little in a bundle.
    const auto leaves_room = [&] {
        return abs_squared(previous->scales()[bundle_width + bundle.ld / 2]) >= least_scale;
    };
    if (is_identity(bundle)) {
        bundle.form = Form::identity;
    } else if (bundle.ld > longest_scaled_wave) {
        bundle.form = Form::plain;
    } else if (previous != nullptr && previous->is_scaled() && bundle.steps() == bundle.ld && leaves_room() &&
               scale_bundle(bundle, previous, least_scale)) {
        bundle.form = Form::scaled_further;
    } else if (scale_bundle<T>(bundle, nullptr, least_scale)) {
        bundle.form = Form::scaled;
    }
}

}  // namespace
}  // namespace hesstri
