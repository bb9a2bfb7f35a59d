// Chasing a bulge. qz/bulge.hpp has the picture.
#pragma once

#include "kernels/vector/mix.hpp"
#include "kernels/vector/stride.hpp"

namespace hesstri {
namespace {

constexpr bool fuses = has_fused_multiply_add;

// Also false for NaN.
template <class R>
HESSTRI_INLINE bool is_safe(R size) {
    return size > safe_small<R> && size < safe_large<R>;
}

// Rotations of the neighbours among Size indices. The last one acts first.
template <class T, int Size>
struct ShortWave {
    std::array<Rotation<T>, Size - 1> g;

    // The one, of rows, that clears x after its first entry.
    HESSTRI_INLINE static ShortWave clearing(std::array<T, Size>& x) {
        ShortWave wave;
        if constexpr (Size == 3) {
            // Unless something needs scaling, the two square roots can overlap.
            if (is_safe(std::abs(x[1]) + std::abs(x[2])) && std::abs(x[0]) < safe_large<T>) [[likely]] {
                const T lower = plus_product<fuses>(x[2] * x[2], x[1], x[1]);
                const T whole = std::sqrt(plus_product<fuses>(lower, x[0], x[0]));
                wave.g[1] = rotation_for(x[1], std::exchange(x[2], T{}), std::sqrt(lower));
                wave.g[0] = unbiased<fuses>(rotation_for(x[0], x[1], whole), x[0]);
                wave.g[1] = unbiased<fuses>(wave.g[1], x[1]);
                x[1] = 0;
                return wave;
            }
        }
        for (int i = Size - 2; i >= 0; --i) wave.g[i] = eliminate<fuses>(x[i], x[i + 1]);
        return wave;
    }

    HESSTRI_INLINE void apply(T* p, Index stride) const {
        std::array<T, Size> x;
        for (int i = 0; i < Size; ++i) x[i] = p[i * stride];
        for (int i = Size - 2; i >= 0; --i) rotate<fuses>(g[i], x[i], x[i + 1]);
        for (int i = 0; i < Size; ++i) p[i * stride] = x[i];
    }

    [[nodiscard]] HESSTRI_INLINE SmallUnitary<T> unitary(Side side) const {
        if constexpr (Size == 2) {
            return SmallUnitary<T>::of(side == Side::left ? adjoint(g[0]) : g[0]);
        } else {
            const auto [c, s] = g[0];
            return {3, {{{c, -s}, {s * g[1].c, c * g[1].c, -g[1].s}, {s * g[1].s, c * g[1].s, g[1].c}}}};
        }
    }
};

// The wave that makes the rows of B under p triangular again. The second rotation is found from a
// determinant, without waiting for the first.
template <int Size, class T>
HESSTRI_INLINE ShortWave<T, Size> restoring_wave(MatrixView<T> b, Index p) {
    ShortWave<T, Size> wave;
    T diagonal = b(p + 1, p + 1);
    const T fill = std::exchange(b(p + 1, p), T{});
    if constexpr (Size == 3) {
        T& last = b(p + 2, p + 2);
        T& above = b(p + 1, p + 2);
        const T below = std::exchange(b(p + 2, p + 1), T{});
        if (is_safe(std::abs(last) + std::abs(below)) && is_safe(std::abs(fill)) &&
            std::abs(diagonal) + std::abs(above) < safe_large<T>) [[likely]] {
            const T squares = plus_product<fuses>(below * below, last, last);
            const T determinant = diagonal * last - above * below;
            const T norm = std::copysign(std::sqrt(squares), last);
            const T both = std::copysign(
                std::sqrt(plus_product<fuses>(fill * fill * squares, determinant, determinant)), determinant);
            wave.g[1] = unbiased<fuses, T>({std::exchange(last, norm) / norm, -below / norm}, last);
            b(p + 1, p + 1) = both / norm;
            wave.g[0] = unbiased<fuses, T>({determinant / both, -fill * norm / both}, b(p + 1, p + 1));
            rotate<fuses>(wave.g[1], diagonal, above);
            return wave;
        }
        wave.g[1] = restoring_rotation<fuses>(last, below);
        rotate<fuses>(wave.g[1], diagonal, above);
    }
    wave.g[0] = restoring_rotation<fuses>(diagonal, fill);
    b(p + 1, p + 1) = diagonal;
    return wave;
}

// The right half of a step, in the rows under p. A has Rows of them.
template <int Size, int Rows, class T>
HESSTRI_INLINE ShortWave<T, Size> restore_b(MatrixView<T> a, MatrixView<T> b, Index p) {
    const ShortWave<T, Size> wave = restoring_wave<Size>(b, p);
    for (int i = 1; i <= Rows; ++i) wave.apply(&a(p + i, p), a.ld);
    return wave;
}

// The left half, in the columns up to p + Size.
template <int Size, class T>
HESSTRI_INLINE ShortWave<T, Size> clear_a(MatrixView<T> a, MatrixView<T> b, Index p) {
    std::array<T, Size> x;
    for (int i = 0; i < Size; ++i) x[i] = a(p + 1 + i, p);
    const auto wave = ShortWave<T, Size>::clearing(x);
    for (int i = 0; i < Size; ++i) a(p + 1 + i, p) = x[i];
    for (int j = 1; j <= Size; ++j) {
        wave.apply(&b(p + 1, p + j), 1);
        wave.apply(&a(p + 1, p + j), 1);
    }
    return wave;
}

// Mixes the rows from `first` on, in the columns from `from` on.
template <int Size, class T>
HESSTRI_INLINE void mix_bulge_rows(const Bulge<T>& x, const SmallUnitary<T>& u, Index first, Index from) {
    const Range rows{first, first + Size};
    const Range columns{from, x.extent.end};
    mix_left_by<Size>(u, x.a.block(rows, columns), x.b.block(rows, columns), x.q.open(rows));
}

// Mixes the columns from p on, down to row p.
template <int Size, class T>
HESSTRI_INLINE void mix_bulge_columns(const Bulge<T>& x, const SmallUnitary<T>& u, Index p) {
    const Range rows{x.extent.begin, p + 1};
    const Range columns{p, p + Size};
    mix_right_by<Size>(u, x.a.block(rows, columns), x.b.block(rows, columns), x.z.open(columns));
}

// Making a half step takes long, but few instructions. It comes before the bulk of the other side's update,
// which does not need it, so that the processor can do both at once.
template <int Size, class T>
void chase_whole(const Bulge<T>& x, Range path) {
    ShortWave<T, Size> left{};
    for (Index p = path.begin; p < path.end; ++p) {
        const ShortWave<T, Size> right = restore_b<Size, Size>(x.a, x.b, p);
        if (p > path.begin) mix_bulge_rows<Size>(x, left.unitary(Side::left), p, p + Size);
        left = clear_a<Size>(x.a, x.b, p);
        for (int i = 0; i < Size - 1; ++i) x.trail.note(p, i, Size - 1, left.g[i], right.g[i]);
        mix_bulge_columns<Size>(x, right.unitary(Side::right), p);
    }
    if (!path.empty()) mix_bulge_rows<Size>(x, left.unitary(Side::left), path.end, path.end + Size);
}

// So many steps from `first`. The matrices have the rows for a whole stride.
template <int Size, class T>
void chase_stride(const Bulge<T>& x, Index first, Index steps) {
    const MatrixView<T> a = x.a;
    const MatrixView<T> b = x.b;
    const Index near_end = first + steps + Size;
    Stride<T, Size> left;
    Stride<T, Size> right;
    for (Index p = first; p < first + steps; ++p) {
        const ShortWave<T, Size> from_right = restore_b<Size, Size>(a, b, p);
        const ShortWave<T, Size> from_left = clear_a<Size>(a, b, p);
        for (Index j = p + Size + 1; j < near_end; ++j) {
            from_left.apply(&b(p + 1, j), 1);
            from_left.apply(&a(p + 1, j), 1);
        }
        for (Index i = first + 1; i <= p; ++i) {
            from_right.apply(&a(i, p), a.ld);
            from_right.apply(&b(i, p), b.ld);
        }
        for (int i = 0; i < Size - 1; ++i) {
            left.steps[p - first][i] = from_left.g[i];
            right.steps[p - first][i] = from_right.g[i];
            x.trail.note(p, i, Size - 1, from_left.g[i], from_right.g[i]);
        }
    }
    finish_left(x, left, first, steps, near_end);
    finish_right(x, right, first, steps);
}

// Strides pay once there is enough to update. The extent must not decide, or the eigenvalues would depend on
// what else is wanted. An odd stride comes first, where it has the rows of the next.
template <int Size, class T>
HESSTRI_INLINE void chase_inside(const Bulge<T>& x, Range path) {
    constexpr Index most = Stride<T, Size>::most;
    constexpr Index least_order = 88;
    if (path.size() < most || x.a.rows < least_order) return chase_whole<Size>(x, path);
    for (Index steps = (path.size() - 1) % most + 1; !path.empty(); path.begin += std::exchange(steps, most))
        chase_stride<Size>(x, path.begin, steps);
}

// The step for a bulge that fills the rest of its block.
template <int Size, class T>
void shrink(const Bulge<T>& x, Index p) {
    mix_bulge_columns<Size>(x, restore_b<Size, Size - 1>(x.a, x.b, p).unitary(Side::right), p);
    if constexpr (Size > 2)
        mix_bulge_rows<Size - 1>(x, clear_a<Size - 1>(x.a, x.b, p).unitary(Side::left), p + 1, p + Size);
}

template <class T, int Size = is_complex<T> ? 2 : 3>
void introduce(const Bulge<T>& x, Index first, const std::array<T, 3>& column) {
    if constexpr (Size > 2) {
        if (x.degree + 1 < Size) return introduce<T, Size - 1>(x, first, column);
    }
    std::array<T, Size> entries;
    std::copy_n(column.begin(), Size, entries.begin());
    mix_bulge_rows<Size>(x, ShortWave<T, Size>::clearing(entries).unitary(Side::left), first, first);
}

template <class T>
void chase(const Bulge<T>& x, Range path, Index end) {
    const Range whole{path.begin, std::min(path.end, end - x.degree - 1)};
    if (x.degree == 1) chase_inside<2>(x, whole);
    if constexpr (!is_complex<T>) {
        if (x.degree == 2) chase_inside<3>(x, whole);
        if (x.degree == 2 && path.contains(end - 3)) shrink<3>(x, end - 3);
    }
    if (path.contains(end - 2)) shrink<2>(x, end - 2);
}

}  // namespace
}  // namespace hesstri
