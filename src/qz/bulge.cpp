#include "qz/bulge.hpp"

namespace hesstri {
namespace {

// Also false for NaN.
template <class R>
[[gnu::always_inline]] inline bool is_safe(R size) {
    return size > safe_small<R> && size < safe_large<R>;
}

// Rotations of the neighbours among Size indices. The last one acts first.
template <class T, int Size>
struct ShortWave {
    std::array<Rotation<T>, Size - 1> g;

    // The one, of rows, that clears x after its first entry.
    [[gnu::always_inline]] static ShortWave clearing(std::array<T, Size>& x) {
        ShortWave wave;
        if constexpr (Size == 3) {
            // Unless something needs scaling, the two square roots can overlap.
            if (is_safe(std::abs(x[1]) + std::abs(x[2])) && std::abs(x[0]) < safe_large<T>) [[likely]] {
                const T lower = x[1] * x[1] + x[2] * x[2];
                const T whole = std::sqrt(x[0] * x[0] + lower);
                wave.g[1] = rotation_for(x[1], std::exchange(x[2], T{}), std::sqrt(lower));
                wave.g[0] = rotation_for(x[0], std::exchange(x[1], T{}), whole);
                return wave;
            }
        }
        for (int i = Size - 2; i >= 0; --i) wave.g[i] = eliminate(x[i], x[i + 1]);
        return wave;
    }

    [[gnu::always_inline]] void apply(T* p, Index stride) const {
        std::array<T, Size> x;
        for (int i = 0; i < Size; ++i) x[i] = p[i * stride];
        for (int i = Size - 2; i >= 0; --i) rotate(g[i], x[i], x[i + 1]);
        for (int i = 0; i < Size; ++i) p[i * stride] = x[i];
    }

    // Into a mixer of this order. Building a new one for each step would take longer than the step.
    [[gnu::always_inline]] void store(Mixer<T>& u, Side side) const {
        const Rotation<T> first = side == Side::left ? adjoint(g[0]) : g[0];
        u.rows[0][0] = first.c;
        u.rows[0][1] = -conjugate(first.s);
        if constexpr (Size == 2) {
            u.rows[1][0] = first.s;
            u.rows[1][1] = first.c;
        } else {
            u.rows[1][0] = first.s * g[1].c;
            u.rows[1][1] = first.c * g[1].c;
            u.rows[1][2] = -g[1].s;
            u.rows[2][0] = first.s * g[1].s;
            u.rows[2][1] = first.c * g[1].s;
            u.rows[2][2] = g[1].c;
        }
    }

    [[nodiscard, gnu::always_inline]] Mixer<T> mixer(Side side) const {
        Mixer<T> u{Size, {}};
        store(u, side);
        return u;
    }
};

// The wave that makes the rows of B under p triangular again. The second rotation is found from a
// determinant, without waiting for the first.
template <int Size, class T>
[[gnu::always_inline]] inline ShortWave<T, Size> restoring_wave(MatrixView<T> b, Index p) {
    ShortWave<T, Size> wave;
    T diagonal = b(p + 1, p + 1);
    const T fill = std::exchange(b(p + 1, p), T{});
    if constexpr (Size == 3) {
        T& last = b(p + 2, p + 2);
        T& above = b(p + 1, p + 2);
        const T below = std::exchange(b(p + 2, p + 1), T{});
        if (is_safe(std::abs(last) + std::abs(below)) && is_safe(std::abs(fill)) &&
            std::abs(diagonal) + std::abs(above) < safe_large<T>) [[likely]] {
            const T squares = last * last + below * below;
            const T determinant = diagonal * last - above * below;
            const T norm = std::copysign(std::sqrt(squares), last);
            const T both =
                std::copysign(std::sqrt(determinant * determinant + fill * fill * squares), determinant);
            wave.g[1] = unbiased<T>({std::exchange(last, norm) / norm, -below / norm}, last);
            b(p + 1, p + 1) = both / norm;
            wave.g[0] = unbiased<T>({determinant / both, -fill * norm / both}, b(p + 1, p + 1));
            rotate(wave.g[1], diagonal, above);
            return wave;
        }
        wave.g[1] = restoring_rotation(last, below);
        rotate(wave.g[1], diagonal, above);
    }
    wave.g[0] = restoring_rotation(diagonal, fill);
    b(p + 1, p + 1) = diagonal;
    return wave;
}

// The right half of a step, in the rows under p. A has Rows of them.
template <int Size, int Rows, class T>
[[gnu::always_inline]] inline ShortWave<T, Size> restore_b(MatrixView<T> a, MatrixView<T> b, Index p) {
    const ShortWave<T, Size> wave = restoring_wave<Size>(b, p);
    for (int i = 1; i <= Rows; ++i) wave.apply(&a(p + i, p), a.ld);
    return wave;
}

// The left half, in the columns up to p + Size.
template <int Size, class T>
[[gnu::always_inline]] inline ShortWave<T, Size> clear_a(MatrixView<T> a, MatrixView<T> b, Index p) {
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

// Making a half step takes long, but few instructions. It comes before the bulk of the other side's update,
// which does not need it, so that the processor can do both at once.
template <int Size, class T>
void chase_whole(Eager<T>& pencil, Range path) {
    const MatrixView<T> a = pencil.a;
    const MatrixView<T> b = pencil.b;
    Mixer<T> left{Size, {}};
    Mixer<T> right = left;
    for (Index p = path.begin; p < path.end; ++p) {
        restore_b<Size, Size>(a, b, p).store(right, Side::right);
        if (p > path.begin) pencil.mix_rows(p, left, p + Size, p + Size);
        clear_a<Size>(a, b, p).store(left, Side::left);
        pencil.mix_columns(p, right, p + 1, p + 1);
    }
    if (!path.empty()) pencil.mix_rows(path.end, left, path.end + Size, path.end + Size);
}

// The step for a bulge that fills the rest of its block.
template <int Size, class T>
void shrink(Eager<T>& pencil, Index p) {
    pencil.mix_columns(p, restore_b<Size, Size - 1>(pencil.a, pencil.b, p).mixer(Side::right), p + 1, p + 1);
    if constexpr (Size > 2)
        pencil.mix_rows(p + 1, clear_a<Size - 1>(pencil.a, pencil.b, p).mixer(Side::left), p + Size,
                        p + Size);
}

template <int Size, class T>
void introduce(Eager<T>& pencil, Index first, const std::array<T, 3>& column) {
    std::array<T, Size> x;
    std::copy_n(column.begin(), Size, x.begin());
    const auto wave = ShortWave<T, Size>::clearing(x);
    pencil.mix_rows(first, wave.mixer(Side::left), first, first);
}

}  // namespace

template <class T>
void introduce_bulge(Eager<T>& pencil, Index first, Index degree, const std::array<T, 3>& column) {
    if constexpr (!is_complex<T>) {
        if (degree == 2) return introduce<3>(pencil, first, column);
    }
    introduce<2>(pencil, first, column);
}

template <class T>
void chase_bulge(Eager<T>& pencil, Index degree, Range path, Index end) {
    const Range whole{path.begin, std::min(path.end, end - degree - 1)};
    if (degree == 1) chase_whole<2>(pencil, whole);
    if constexpr (!is_complex<T>) {
        if (degree == 2) chase_whole<3>(pencil, whole);
        if (degree == 2 && path.contains(end - 3)) shrink<3>(pencil, end - 3);
    }
    if (path.contains(end - 2)) shrink<2>(pencil, end - 2);
}

#define INSTANTIATE(T)                                                                  \
    template void introduce_bulge<T>(Eager<T>&, Index, Index, const std::array<T, 3>&); \
    template void chase_bulge<T>(Eager<T>&, Index, Range, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
