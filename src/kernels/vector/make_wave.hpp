// Making the wave that clears a column. Only a sum of squares passes from one rotation to the next, so real
// ones take their square roots and divisions in the lanes of a vector.
#pragma once

#include "kernels/vector/lane_rotation.hpp"
#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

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
        const V lower = shuffle<Shuffle::shift, 0, 0>(r, later);
        V corrected = r;  // which the next rotations do not wait for
        const auto made = LaneRotation<R>::unbiased(upper * inverse, lower * inverse, corrected);
        store(reinterpret_cast<std::complex<R>*>(g + i), Pack<std::complex<R>>{{made.c, made.s}}, count);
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
