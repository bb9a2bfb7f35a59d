// The pencil of a vibration with little or no damping has eigenvalues near the imaginary axis, and its
// Hessenberg-triangular form is zero, or nearly so, in a checkerboard:
//
//     . x . x      x . x .
//     x . x .        x . x
//       x . x          x .
//         x .            x
//
// That keeps displacements apart from velocities, whose scales may differ by many digits. Imaginary shifts
// preserve it, and xHGEQZ owes its accuracy on such pencils to them. But a window can have eigenvalues in
// mirrored pairs off the axis, which the pencil does not have. Splitting those, or shifting by them, fills
// the zeros.
#pragma once

#include <span>

#include "qz/shifts.hpp"
#include "update/claims.hpp"

namespace hesstri {

// Reads only the tiles on the diagonal.
template <class T>
bool looks_undamped(MatrixView<T> a, Range block) {
    Index votes = 0;
    for (Index i = block.begin; !is_complex<T> && i + 1 < block.end; ++i) {
        if ((i + 1) % Claims::tile == 0) continue;
        const auto mean = [](T x, T y) { return std::sqrt(magnitude(x)) * std::sqrt(magnitude(y)); };
        votes += mean(a(i, i), a(i + 1, i + 1)) < mean(a(i, i + 1), a(i + 1, i)) / 100 ? 1 : -1;
    }
    return votes > 0;
}

// Drops the shifts that are real or have a mirror image, unless most are so, and returns how many are left.
// Those next to the axis go onto it: the scales would magnify even that distance.
inline Index keep_imaginary(std::span<Shift> shifts) {
    const auto is_within = [](const Shift& shift, double angle) {
        return std::abs(shift.first.real()) <= angle * shift.first.imag();
    };
    const auto is_spurious = [&](const Shift& shift) {
        const auto mirrors = [&](const Shift& other) {
            return magnitude(other.first + conjugate(shift.first)) < std::abs(shift.first.real());
        };
        return shift.first.imag() == 0 || (!is_within(shift, 1e-8) && std::ranges::any_of(shifts, mirrors));
    };
    if (2 * std::ranges::count_if(shifts, is_spurious) > std::ssize(shifts)) return std::ssize(shifts);
    Index kept = 0;
    for (Shift& shift : shifts) {
        if (!is_spurious(shift)) std::swap(shifts[kept++], shift);
    }
    for (Shift& shift : shifts) {
        if (is_within(shift, 1e-6)) shift.second = -(shift.first = {0, shift.first.imag()});
    }
    return kept;
}

}  // namespace hesstri
