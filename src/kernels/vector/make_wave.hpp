// Making the wave that clears a column. Only a sum of squares passes from one rotation to the next, so real
// ones take their square roots and divisions in the lanes of a vector.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// With the Newton step of unbiased().
template <class R>
HESSTRI_INLINE void store_unbiased(Rotation<R>* g, int count, Vector<R> c, Vector<R> s) {
    Vector<R> lack = Vector<R>{} + 1;
    multiply_add<-1>(lack, c, c);
    multiply_add<-1>(lack, s, s);
    multiply_add<1>(c, lack, c / 2);
    multiply_add<1>(s, lack, s / 2);
    store(reinterpret_cast<std::complex<R>*>(g), Pack<std::complex<R>>{{c, s}}, count);
}

// As make_wave(), as far up as nothing needs scaling. Returns the length that is left.
template <class R>
HESSTRI_INLINE Index make_wave_in_lanes(R* x, Index length, Rotation<R>* g) {
    using V = Vector<R>;
    const V lane = lane_numbers<R>();
    V later = x[length - 1] - V{};  // in its first lane: what the entries below have been rotated into
    V squares = later * later;
    for (Index i = round_down(length - 2, lanes<R>); i >= 0; length = i + 1, i -= lanes<R>) {
        const int count = lanes_in_use<R>(length - 1 - i);
        const V upper = load_vector(x + i, count);
        if (!all_at_least(-absolute(upper), -safe_large<R>)) break;
        const V own_squares = upper * upper;
        V sums{};
        HESSTRI_UNROLL
        for (int l = lanes<R> - 1; l >= 0; --l) {
            squares += own_squares[l];
            sums = lane == static_cast<R>(l) ? squares : sums;
        }
        const V r = lane < static_cast<R>(count) ? with_sign(square_roots(sums), upper) : later;
        const V inverse = 1 / r;
        store_unbiased(g + i, count, upper * inverse, shuffle<Shuffle::shift, 0, 0>(r, later) * inverse);
        store_vector(x + i + 1, V{}, count);
        later = r;
    }
    x[length - 1] = later[0];
    return length;
}

template <class T>
void make_fused_wave(T* x, Index length, Rotation<T>* g) {
    if constexpr (!is_complex<T> && has_fused_multiply_add && lanes<T> >= 4) {
        for (; length > 1 && x[length - 1] == 0; --length) g[length - 2] = {1, 0};
        if (length > 4 && !needs_scaling(std::abs(x[length - 1]))) length = make_wave_in_lanes(x, length, g);
        if (length == 1) return;
    }
    make_wave<has_fused_multiply_add>(x, length, g);
}

}  // namespace
}  // namespace hesstri
