#include "qz/exact_shift.hpp"

#include <optional>

#include "core/uninitialized.hpp"
#include "qz/tuning.hpp"

namespace hesstri {
namespace {

using Complex = std::complex<double>;

// The last rows and columns of a block, scaled. Each column but the last is divided by minus its entry under
// the diagonal of A.
template <class T, class W = Wide<T>>
HymanTriangle<W> tail_of(MatrixView<T> a, MatrixView<T> b, Range block, const Scales<T>& scales,
                         typename HymanTriangle<W>::Entry* room) {
    Index first = block.end - 1;
    while (first > std::max(block.begin, block.end - HymanTriangle<W>::most) &&
           magnitude(a(first, first - 1)) * double{scales.a} > safe_small<double>)
        --first;
    const HymanTriangle<W> tail{block.end - first, room};
    for (Index j = 0; j < tail.order; ++j) {
        const T* in_a = &a(first, first + j);
        const T* in_b = &b(first, first + j);
        const W unit = j + 1 < tail.order ? quotient(W{-1}, W{in_a[j + 1]} * double{scales.a}) : 1;
        for (Index i = 0; i <= j; ++i) {
            tail.column(j)[i] = {times(W{in_a[i]} * double{scales.a}, unit),
                                 times(W{in_b[i]} * double{scales.b}, unit)};
        }
    }
    return tail;
}

// For the last pivot, which is the quotient of the last two minors. None if it would be longer than `reach`.
std::optional<Complex> newton_step(const std::array<Minor, 2>& minors, double reach) {
    const auto& [before, last] = minors;
    const Complex above = times(last.value, before.value);
    const Complex below = times(last.slope, before.value) - times(last.value, before.slope);
    if (!(magnitude(above) < reach * magnitude(below)) || magnitude(last.slope) >= Minor::limit) return {};
    return quotient(above, below);
}

// Whether one sweep with the shifts of the last two rows will do. It squares that entry.
template <class T>
bool is_about_to_deflate(MatrixView<T> a, Index i) {
    return magnitude(a(i, i - 1)) <
           16 * std::sqrt(ulp<T>) * std::max(magnitude(a(i, i)), magnitude(a(i - 1, i - 1)));
}

}  // namespace

template <class T>
[[gnu::flatten]] Shift exact_shift(const Unblocked<T>& pencil, Range block, const Shift& start,
                                   const Scales<T>& scales) {
    using Tail = HymanTriangle<Wide<T>>;
    const double size = 1 + magnitude(start.first);
    const double gap = std::min(magnitude(start.first - start.second), magnitude(start.first));
    if (block.size() < 3 || needs_scaling(gap) || needs_scaling(size) ||
        is_about_to_deflate(pencil.a, block.end - start.degree))
        return start;
    Uninitialized<typename Tail::Entry, Tail::most*(Tail::most + 1) / 2> room;
    const Tail tail = tail_of(pencil.a, pencil.b, block, scales, &room[0]);
    // The shift is then wrong by the square of that, and two sweeps raise it to the fourth power.
    const double last_step = std::sqrt(std::sqrt(double{ulp<T>})) * gap;
    // A real start could never reach a complex eigenvalue.
    Complex shift = start.first + Complex{0, !is_complex<T> && start.degree == 1 ? 0.35 * gap : 0};
    std::array<Minor, 2> minors;
    for (Index k = 0; tail.order > 2 && k < most_newton_steps; ++k) {
        const Index rows = std::min(tail.order, first_rows_for_shift + k * more_rows_for_shift);
        pencil.kernels.dense.last_minors(tail, tail.order - rows, shift, minors);
        const std::optional<Complex> step = newton_step(minors, size);
        if (!step) break;
        shift -= *step;
        if (magnitude(*step) > last_step) continue;
        if (is_complex<T>) return {shift, shift, 1};
        if (std::abs(shift.imag()) <= last_step) return {shift.real(), shift.real(), 1};
        return {shift, conjugate(shift), 2};
    }
    return start;
}

#define INSTANTIATE(T) \
    template Shift exact_shift<T>(const Unblocked<T>&, Range, const Shift&, const Scales<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
