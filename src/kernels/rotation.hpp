// Making one rotation, and applying it to one pair.
#pragma once

#include <utility>

#include "kernels/transforms.hpp"

namespace hesstri {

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
        return {scale == 1 ? size / norm : size / norm / scale, times(phase, conjugate(g) / norm)};
    } else {
        const R r = std::copysign(norm, f);
        return {std::exchange(f, r) / r, g / r};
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

}  // namespace hesstri
