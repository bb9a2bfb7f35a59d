// Rotations in scalar arithmetic.
#pragma once

#include <utility>

#include "kernels/transforms.hpp"

namespace hesstri {

// Gives a rotation that has been divided by a rounded norm the length 1, and corrects r, which has that norm.
//
// Where norms recur, as all do for B = I, so does their rounding error. The mean of c^2 + |s|^2 - 1 is then
// up to 0.4 ulp, and that adds up over thousands of rotations. One Newton step leaves 0.02 ulp. The largest
// part enters it as (1 - x) (1 + x), which makes that as exact as a fused multiply-add would.
template <class T>
[[gnu::always_inline]] inline Rotation<T> unbiased(const Rotation<T>& g, T& r) {
    using R = Real<T>;
    const R sine = magnitude(g.s);
    const R largest = std::max(std::abs(g.c), sine);
    R rest = abs_squared(std::min(std::abs(g.c), sine));
    if constexpr (is_complex<T>) rest += abs_squared(std::min(std::abs(g.s.real()), std::abs(g.s.imag())));
    const R lack = (1 - largest) * (1 + largest) - rest;
    r -= r / R{2} * lack;
    return {g.c + g.c / 2 * lack, g.s + g.s / R{2} * lack};
}

// The rotation that maps (f, g) to (r, 0), for |r| = norm in the safe range. Leaves r in f.
template <class T>
[[gnu::always_inline]] inline Rotation<T> rotation_for(T& f, T g, Real<T> norm) {
    using R = Real<T>;
    if constexpr (is_complex<T>) {
        // A tiny f needs a scale of its own to yield its phase.
        const R scale = magnitude(f) < safe_small<R> ? normalizer(magnitude(f)) : 1;
        const R size = std::sqrt(abs_squared(f * scale));
        const T phase = size == 0 ? T{1} : f * scale / size;
        f = phase * norm;
        return unbiased<T>(
            {scale == 1 ? size / norm : size / norm / scale, times(phase, conjugate(g) / norm)}, f);
    } else {
        const R r = std::copysign(norm, f);
        return unbiased<T>({std::exchange(f, r) / r, g / r}, f);
    }
}

// The same for any f and g. Leaves 0 in g.
template <class T>
[[gnu::always_inline]] inline Rotation<T> eliminate(T& f, T& g) {
    using R = Real<T>;
    const T lower = std::exchange(g, T{});
    if (lower == T{}) return {1, 0};
    const R largest = std::max(magnitude(f), magnitude(lower));
    if (!needs_scaling(largest)) [[likely]] {
        return rotation_for(f, lower, std::sqrt(abs_squared(f) + abs_squared(lower)));
    }
    const R scale = normalizer(largest);
    T upper = f * scale;
    const Rotation<T> rotation =
        rotation_for(upper, lower * scale, std::sqrt(abs_squared(upper) + abs_squared(lower * scale)));
    f = upper / scale;
    return rotation;
}

template <class T>
[[gnu::always_inline]] inline void rotate(const Rotation<T>& g, T& x, T& y) {
    const T first = g.c * x + times(g.s, y);
    y = g.c * y - times(conjugate(g.s), x);
    x = first;
}

// The rotation of two rows that is the adjoint of this one of two columns, and the other way round.
template <class T>
[[gnu::always_inline]] inline Rotation<T> adjoint(const Rotation<T>& g) {
    return {g.c, conjugate(g.s)};
}

// The rotation of two columns that clears `fill` against the `diagonal` entry on its right, and updates that.
template <class T>
[[gnu::always_inline]] inline Rotation<T> restoring_rotation(T& diagonal, T fill) {
    const Rotation<T> g = eliminate(diagonal, fill);
    return {g.c, -conjugate(g.s)};
}

// Makes the wave G for which G^H x is zero after its first entry, and overwrites x with that.
template <class T>
void make_wave(T* x, Index length, Rotation<T>* g) {
    Index i = length - 2;
    while (i >= 0 && x[i + 1] == T{}) g[i--] = {1, 0};
    // While nothing needs scaling, a running sum of squares lets the square roots overlap.
    if (!needs_scaling(magnitude(x[i + 1]))) {
        Real<T> squares = abs_squared(x[i + 1]);
        for (; i >= 0 && magnitude(x[i]) <= safe_large<Real<T>>; --i) {
            squares += abs_squared(x[i]);
            g[i] = adjoint(rotation_for(x[i], std::exchange(x[i + 1], T{}), std::sqrt(squares)));
        }
    }
    for (; i >= 0; --i) g[i] = adjoint(eliminate(x[i], x[i + 1]));
}

// Kernels::restore_triangle for a few rows. Each right rotation waits for the one before it, through
// the 2 x 2 block on the diagonal:
//
//     corner  above        That block is kept in registers.
//     fill    diagonal
template <class T>
[[gnu::always_inline]] inline void restore_small_triangle(const Rotation<T>* left, Rotation<T>* right,
                                                          MatrixView<T> b) {
    const Index last = b.rows - 1;
    T diagonal = b(last, last);
    T above = b(last - 1, last);
    for (Index i = last - 1; i >= 0; --i) {
        const Rotation<T> from_left = adjoint(left[i]);
        T corner = from_left.c * b(i, i);
        const T fill = -times(conjugate(from_left.s), b(i, i));
        rotate(from_left, above, diagonal);
        const Rotation<T> from_right = restoring_rotation(diagonal, fill);
        rotate(from_right, corner, above);
        right[i] = from_right;
        b(i + 1, i + 1) = std::exchange(diagonal, corner);
        b(i, i + 1) = above;
        if (i > 0) {
            above = b(i - 1, i);
            rotate(from_right, above, b(i - 1, i + 1));
        }
        for (Index row = i - 2; row >= 0; --row) rotate(from_right, b(row, i), b(row, i + 1));
        for (Index j = i + 2; j <= last; ++j) rotate(from_left, b(i, j), b(i + 1, j));
    }
    b(0, 0) = diagonal;
}

}  // namespace hesstri
