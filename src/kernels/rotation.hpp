// Rotations in scalar arithmetic.
#pragma once

#include <utility>

#include "kernels/transforms.hpp"

namespace hesstri {

// total + a b. `Fused` is for the kernels of a processor that has that instruction.
template <bool Fused, class R>
[[gnu::always_inline]] inline R plus_product(R total, R a, R b) {
    if constexpr (!Fused) {
        return total + a * b;
    } else if constexpr (sizeof(R) == sizeof(float)) {
        return __builtin_fmaf(a, b, total);
    } else {
        return __builtin_fma(a, b, total);
    }
}

template <bool Fused, class T>
[[gnu::always_inline]] inline T plus_multiple(T total, Real<T> a, T b) {
    if constexpr (is_complex<T>) {
        return {plus_product<Fused>(total.real(), a, b.real()),
                plus_product<Fused>(total.imag(), a, b.imag())};
    } else {
        return plus_product<Fused>(total, a, b);
    }
}

// 1 - c^2 - |s|^2. Without fusing, the largest part enters as (1 - x) (1 + x), which is as exact.
template <bool Fused, class T>
[[gnu::always_inline]] inline Real<T> lack_of_length(const Rotation<T>& g) {
    using R = Real<T>;
    if constexpr (Fused) {
        const R lack =
            plus_product<true>(plus_product<true>(R{1}, -g.c, g.c), -std::real(g.s), std::real(g.s));
        return is_complex<T> ? plus_product<true>(lack, -std::imag(g.s), std::imag(g.s)) : lack;
    } else {
        const R sine = magnitude(g.s);
        const R largest = std::max(std::abs(g.c), sine);
        R rest = abs_squared(std::min(std::abs(g.c), sine));
        if constexpr (is_complex<T>)
            rest += abs_squared(std::min(std::abs(g.s.real()), std::abs(g.s.imag())));
        return (1 - largest) * (1 + largest) - rest;
    }
}

// Gives a rotation that has been divided by a rounded norm the length 1, and corrects r, which has that norm.
//
// Where norms recur, as all do for B = I, so does their rounding error. The mean of c^2 + |s|^2 - 1 is then
// up to 0.4 ulp, and that adds up over thousands of rotations. One Newton step leaves 0.02 ulp.
template <bool Fused, class T>
[[gnu::always_inline]] inline Rotation<T> unbiased(const Rotation<T>& g, T& r) {
    using R = Real<T>;
    const R lack = lack_of_length<Fused>(g);
    r = plus_multiple<Fused>(r, lack, r / R{-2});
    return {plus_product<Fused>(g.c, lack, g.c / 2), plus_multiple<Fused>(g.s, lack, g.s / R{2})};
}

// The rotation that maps (f, g) to (r, 0), for |r| = norm in the safe range. Leaves r in f. It is biased.
template <class T>
[[gnu::always_inline]] inline Rotation<T> rotation_for(T& f, T g, Real<T> norm) {
    using R = Real<T>;
    if constexpr (is_complex<T>) {
        // A tiny f needs a scale of its own to yield its phase.
        const R scale = magnitude(f) < safe_small<R> ? normalizer(magnitude(f)) : 1;
        const R size = std::sqrt(abs_squared(f * scale));
        const T phase = size == 0 ? T{1} : f * scale / size;
        f = phase * norm;
        return {scale == 1 ? size / norm : size / norm / scale, times(phase, conjugate(g) / norm)};
    } else {
        const R r = std::copysign(norm, f);
        return {std::exchange(f, r) / r, g / r};
    }
}

// The same for any f, and any g but 0.
template <class T>
[[gnu::always_inline]] inline Rotation<T> rotation_for(T& f, T g) {
    using R = Real<T>;
    const R largest = std::max(magnitude(f), magnitude(g));
    if (!needs_scaling(largest)) [[likely]] {
        return rotation_for(f, g, std::sqrt(abs_squared(f) + abs_squared(g)));
    }
    const R scale = normalizer(largest);
    T upper = f * scale;
    const Rotation<T> rotation =
        rotation_for(upper, g * scale, std::sqrt(abs_squared(upper) + abs_squared(g * scale)));
    f = upper / scale;
    return rotation;
}

// The unbiased one, for any f and g. Leaves 0 in g.
template <bool Fused = false, class T>
[[gnu::always_inline]] inline Rotation<T> eliminate(T& f, T& g) {
    const T lower = std::exchange(g, T{});
    return lower == T{} ? Rotation<T>{1, 0} : unbiased<Fused>(rotation_for(f, lower), f);
}

template <bool Fused = false, class T>
[[gnu::always_inline]] inline void rotate(const Rotation<T>& g, T& x, T& y) {
    const T first = plus_multiple<Fused>(times(g.s, y), g.c, x);
    y = plus_multiple<Fused>(-times(conjugate(g.s), x), g.c, y);
    x = first;
}

// The rotation of two rows that is the adjoint of this one of two columns, and the other way round.
template <class T>
[[gnu::always_inline]] inline Rotation<T> adjoint(const Rotation<T>& g) {
    return {g.c, conjugate(g.s)};
}

// The rotation of two columns that clears `fill` against the `diagonal` entry on its right, and updates that.
template <bool Fused = false, class T>
[[gnu::always_inline]] inline Rotation<T> restoring_rotation(T& diagonal, T fill) {
    const Rotation<T> g = eliminate<Fused>(diagonal, fill);
    return {g.c, -conjugate(g.s)};
}

// Makes the wave G for which G^H x is zero after its first entry, and overwrites x with that.
template <bool Fused = false, class T>
[[gnu::always_inline]] inline void make_wave(T* x, Index length, Rotation<T>* g) {
    Index i = length - 2;
    while (i >= 0 && x[i + 1] == T{}) g[i--] = {1, 0};
    // While nothing needs scaling, a running sum of squares lets the square roots overlap.
    if (!needs_scaling(magnitude(x[i + 1]))) {
        Real<T> squares = abs_squared(x[i + 1]);
        for (; i >= 0 && magnitude(x[i]) <= safe_large<Real<T>>; --i) {
            squares += abs_squared(x[i]);
            const T lower = std::exchange(x[i + 1], T{});
            if constexpr (is_complex<T>) {
                g[i] = adjoint(unbiased<Fused>(rotation_for(x[i], lower, std::sqrt(squares)), x[i]));
            } else {
                // The next rotation does not wait for a corrected r, and the correction spares a division.
                T r = std::copysign(std::sqrt(squares), x[i]);
                const T inverse = 1 / r;
                g[i] = unbiased<Fused, T>({std::exchange(x[i], r) * inverse, lower * inverse}, r);
            }
        }
    }
    for (; i >= 0; --i) g[i] = adjoint(eliminate<Fused>(x[i], x[i + 1]));
}

// Kernels::restore_triangle for a few rows. Each right rotation waits for the one before it, through
// the 2 x 2 block on the diagonal:
//
//     corner  above        That block is kept in registers.
//     fill    diagonal
template <bool Fused = false, class T>
[[gnu::always_inline]] inline void restore_small_triangle(const Rotation<T>* left, Rotation<T>* right,
                                                          MatrixView<T> b) {
    const Index last = b.rows - 1;
    T diagonal = b(last, last);
    T above = b(last - 1, last);
    for (Index i = last - 1; i >= 0; --i) {
        const Rotation<T> from_left = adjoint(left[i]);
        T corner = from_left.c * b(i, i);
        const T fill = -times(conjugate(from_left.s), b(i, i));
        rotate<Fused>(from_left, above, diagonal);
        // The entries that the next rotation needs do not wait for the correction of this one.
        Rotation<T> rough{1, 0};
        if (fill != T{}) rough = rotation_for(diagonal, fill);
        rough.s = -conjugate(rough.s);
        rotate<Fused>(rough, corner, above);
        b(i, i + 1) = above;
        if (i > 0) {
            above = b(i - 1, i);
            rotate<Fused>(rough, above, b(i - 1, i + 1));
        }
        const Rotation<T> from_right = right[i] = unbiased<Fused>(rough, diagonal);
        b(i + 1, i + 1) = std::exchange(diagonal, corner);
        for (Index row = i - 2; row >= 0; --row) rotate<Fused>(from_right, b(row, i), b(row, i + 1));
        for (Index j = i + 2; j <= last; ++j) rotate<Fused>(from_left, b(i, j), b(i + 1, j));
    }
    b(0, 0) = diagonal;
}

}  // namespace hesstri
