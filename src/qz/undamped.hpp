// The pencil of a vibration with little or no damping has eigenvalues near the imaginary axis, and its
// Hessenberg-triangular form is zero, or nearly so, in a checkerboard:
//
//     . x . x      x . x .
//     x . x .        x . x
//       x . x          x .
//         x .            x
//
// That keeps displacements apart from velocities. If their scales differ, it is worth as many digits as they
// differ by. Shifts from the last two rows preserve it, as xHGEQZ's do. So do those of a window, unless some
// are real or lie in mirrored pairs off the axis. Then the block is left to one bulge at a time.
#pragma once

#include <span>

#include "qz/shifts.hpp"
#include "update/window_batches.hpp"

namespace hesstri {

// Reads only the tiles on the diagonal.
template <class T>
bool is_undamped_in_two_scales(MatrixView<T> a, MatrixView<T> b, Range block) {
    const auto mean = [](T x, T y) { return std::sqrt(magnitude(x)) * std::sqrt(magnitude(y)); };
    const auto are_apart = [](T x, T y) {
        return std::min(magnitude(x), magnitude(y)) < std::max(magnitude(x), magnitude(y)) / 1000;
    };
    Index votes = 0;
    for (Index i = block.begin; !is_complex<T> && i + 1 < block.end; ++i) {
        if ((i + 1) % window_tile == 0) continue;
        const bool has_pattern = mean(a(i, i), a(i + 1, i + 1)) < mean(a(i, i + 1), a(i + 1, i)) / 100;
        const bool has_scales = are_apart(b(i, i), b(i + 1, i + 1)) || are_apart(a(i, i + 1), a(i + 1, i));
        votes += has_pattern && has_scales ? 1 : -1;
    }
    return votes > 0;
}

inline bool would_fill_checkerboard(std::span<const Shift> shifts) {
    return std::ranges::any_of(shifts, [](const Shift& shift) {
        return std::abs(shift.first.real()) > std::abs(shift.first.imag()) * ulp<double>;
    });
}

}  // namespace hesstri
