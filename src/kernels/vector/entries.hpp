// As many scalars as a Pack has, but with the parts of complex ones side by side, as in memory. For a
// rotation or two it does not pay to separate them. The arithmetic gives the same bits as that of packs.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

template <class T>
struct Entries {
    Pack<T> room;

    HESSTRI_INLINE static Entries load(const T* p, int count = lanes<T>) {
        const int in_low = std::min(parts<T> * count, lanes<T>);
        Entries x{{{load_vector(as_reals(p), in_low)}}};
        if constexpr (is_complex<T>) x.room.part[1] = load_vector(as_reals(p) + in_low, 2 * count - in_low);
        return x;
    }

    // += Sign a b, with b conjugated if Conjugate is -1.
    template <int Sign, int Conjugate>
    HESSTRI_INLINE void accumulate(const Entries& a, const T& b) {
        const Pack<T> factor = broadcast(b);
        HESSTRI_UNROLL
        for (int i = 0; i < parts<T>; ++i) {
            const Vector<T> x = a.room.part[i];
            multiply_add<Sign>(room.part[i], x, factor.part[0]);
            if constexpr (is_complex<T>)
                multiply_add<Sign * Conjugate>(
                    room.part[i], shuffle<Shuffle::butterfly, 1, 0>(x, x),
                    shuffle<Shuffle::interleave, 0, 0>(-factor.part[1], factor.part[1]));
        }
    }

    // Takes the first `count` of the others.
    HESSTRI_INLINE void take_first(Index count, const Entries& others) {
        HESSTRI_UNROLL
        for (int i = 0; i < parts<T>; ++i) {
            const auto takes =
                lane_numbers<Real<T>>() < static_cast<Real<T>>(parts<T> * count - Index{i} * lanes<T>);
            room.part[i] = takes ? others.room.part[i] : room.part[i];
        }
    }
};

template <class T>
HESSTRI_INLINE void store(T* p, const Entries<T>& x, int count = lanes<T>) {
    const int in_low = std::min(parts<T> * count, lanes<T>);
    store_vector(as_reals(p), x.room.part[0], in_low);
    if constexpr (is_complex<T>) store_vector(as_reals(p) + in_low, x.room.part[1], 2 * count - in_low);
}

// Rotates the pair (x, carry): returns the new second member, and carries the new first one on.
template <class T>
HESSTRI_INLINE Entries<T> rotate_and_carry(const Rotation<T>& g, const Entries<T>& x, Entries<T>& carry) {
    Entries<T> second{scaled(carry.room, g.c)};
    second.template accumulate<-1, -1>(x, g.s);
    Entries<T> first{scaled(x.room, g.c)};
    first.template accumulate<1, 1>(carry, g.s);
    carry = first;
    return second;
}

// x is the one that the step before has changed, so it comes last.
template <class T>
HESSTRI_INLINE void rotate_pair(const Rotation<T>& g, Entries<T>& x, Entries<T>& y) {
    Entries<T> first{};
    if constexpr (is_complex<T>) {
        first.template accumulate<1, 1>(y, g.s);
    } else {
        first.room = scaled(y.room, g.s);
    }
    y.room = scaled(y.room, g.c);
    y.template accumulate<-1, -1>(x, g.s);
    HESSTRI_UNROLL
    for (int i = 0; i < parts<T>; ++i) multiply_add<1>(first.room.part[i], x.room.part[i], g.c - Vector<T>{});
    x = first;
}

}  // namespace
}  // namespace hesstri
