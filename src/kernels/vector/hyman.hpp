// Hyman's recurrence for the leading minors of a Hessenberg-triangular pencil.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// The parts of a Minor, in one register or in two.
struct MinorParts {
    static constexpr int count = vector_bytes > 16 ? 1 : 2;
    using V [[gnu::vector_size(sizeof(Minor) / count)]] = double;

    V part[count];

    HESSTRI_INLINE void add(const MinorParts& x, V factors) {
        HESSTRI_UNROLL
        for (int i = 0; i < count; ++i) {
#if HESSTRI_VECTOR_BYTES > 16
            part[i] = _mm256_fmadd_pd(x.part[i], factors, part[i]);
#else
            multiply_add<1>(part[i], x.part[i], factors);
#endif
        }
    }
    HESSTRI_INLINE void add(const MinorParts& x, double factor) { add(x, factor - V{}); }

    // The same for the factor times i.
    HESSTRI_INLINE void add_imaginary(MinorParts x, double factor) {
        for (V& one : x.part) one = shuffle<Shuffle::butterfly, 1, 0>(one, one);
        add(x, shuffle<Shuffle::interleave, 0, 0>(-factor - V{}, factor - V{}));
    }

    HESSTRI_INLINE void take_off_slope(const MinorParts& x) {
        part[count - 1] -=
            count == 1 ? shuffle<Shuffle::exchange, width_of<V> / 2, 0>(V{}, x.part[0]) : x.part[0];
    }

    HESSTRI_INLINE void clamp() {
        const V limit = Minor::limit - V{};
        for (V& one : part) one = larger(one < limit ? one : limit, -limit);
    }
};

// The sum of minors times the entries of a column. Its imaginary part is kept apart until the end.
template <class W>
struct ColumnSum {
    MinorParts sums[parts<W>];

    HESSTRI_INLINE void add(const MinorParts& minor, const W& entry) {
        HESSTRI_UNROLL
        for (int i = 0; i < parts<W>; ++i) sums[i].add(minor, as_reals(&entry)[i]);
    }

    HESSTRI_INLINE MinorParts total() {
        if constexpr (is_complex<W>) sums[0].add_imaginary(sums[1], 1);
        return sums[0];
    }
};

template <class W>
void last_minors(const HymanTriangle<W>& pencil, Index first, const std::complex<double>& shift,
                 std::array<Minor, 2>& result) {
    MinorParts minors[HymanTriangle<W>::most + 1];
    MinorParts last{};
    last.part[0][0] = 1;
    for (Index j = first; j < pencil.order; ++j) {
        const auto* column = pencil.column(j);
        ColumnSum<W> by_a{};
        ColumnSum<W> by_b{};
        for (Index i = first; i < j; ++i) {
            by_a.add(minors[i], column[i].a);
            by_b.add(minors[i], column[i].b);
        }
        by_a.add(minors[j] = last, column[j].a);
        by_b.add(last, column[j].b);
        const MinorParts of_b = by_b.total();
        last = by_a.total();
        last.add(of_b, -shift.real());
        last.add_imaginary(of_b, -shift.imag());
        last.take_off_slope(of_b);
        last.clamp();
    }
    result = {std::bit_cast<Minor>(minors[pencil.order - 1]), std::bit_cast<Minor>(last)};
}

}  // namespace
}  // namespace hesstri
