// The rotations of a bulge's steps, and applying those of many steps in one pass.
#pragma once

#include "kernels/vector/entries.hpp"

namespace hesstri {
namespace {

constexpr bool fuses = has_fused_multiply_add;

// As that of Entries.
template <class T>
HESSTRI_INLINE void rotate_pair(const Rotation<T>& g, Pack<T>& x, Pack<T>& y) {
    const Vector<T> c = g.c - Vector<T>{};
    const Pack<T> s = broadcast(g.s);
    Pack<T> first = product(y, s);
    y = scaled_lanes(y, c);
    subtract_product_conj(y, x, s);
    HESSTRI_UNROLL
    for (int i = 0; i < parts<T>; ++i) multiply_add<1>(first.part[i], x.part[i], c);
    x = first;
}

// One step, on one side: rotations of the neighbours among Size indices. The last one acts first.
template <class T, int Size>
struct ShortWave {
    std::array<Rotation<T>, Size - 1> g;

    // The one, of rows, that clears x after its first entry.
    HESSTRI_INLINE static ShortWave clearing(std::array<T, Size>& x) {
        ShortWave wave;
        make_wave<fuses>(x.data(), Size, wave.g.data());
        for (Rotation<T>& g : wave.g) g = adjoint(g);
        return wave;
    }

    // On packs, or on Entries.
    template <class Some>
    HESSTRI_INLINE void apply(Some* x) const {
        HESSTRI_UNROLL
        for (int i = Size - 2; i >= 0; --i) rotate_pair(g[i], x[i], x[i + 1]);
    }

    // On the first `count` alone.
    HESSTRI_INLINE void apply(Entries<T>* x, Index count) const {
        Entries<T> all[Size];
        HESSTRI_UNROLL
        for (int i = 0; i < Size; ++i) all[i] = x[i];
        apply(all);
        HESSTRI_UNROLL
        for (int i = 0; i < Size; ++i) x[i].take_first(count, all[i]);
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

// Consecutive steps. Each begins one index after the one before.
template <class T, int Size>
using Steps = std::span<const ShortWave<T, Size>>;

// Takes in so many rows at p, each of which allows the step that ends with it. Unless they are the first,
// that finishes the tile before, which is in x and is written back. They take its place.
template <bool IsFirst, class T, int Size>
HESSTRI_INLINE void take_tile(const ShortWave<T, Size>* steps, Index first, int count, MatrixView<T> c,
                              Pack<T> (&x)[2 * tile_rows<T>]) {
    constexpr int height = tile_rows<T>;
    constexpr int lag = Size - 1;
    load_rows(c.data + first, c.ld, count, static_cast<int>(c.cols), x + height);
    HESSTRI_UNROLL
    for (int i = IsFirst ? lag : 0; i < height; ++i) {
        if (i < count) steps[first + i - lag].apply(x + height + i - lag);
        if (!IsFirst && i + 1 == lag)
            store_rows(c.data + first - height, c.ld, height, static_cast<int>(c.cols), x);
    }
    HESSTRI_UNROLL
    for (int i = 0; i < height; ++i) x[i] = x[height + i];
}

// On a pack's worth of columns.
template <class T, int Size>
HESSTRI_INLINE void steps_on_tiles(const ShortWave<T, Size>* steps, MatrixView<T> c) {
    constexpr int height = tile_rows<T>;
    Pack<T> x[2 * height];
    Index first = 0;
    auto count = static_cast<int>(std::min<Index>(c.rows, height));
    take_tile<true>(steps, first, count, c, x);
    while (first + 2 * height <= c.rows) take_tile<false>(steps, first += height, height, c, x);
    if (first + height < c.rows) {
        first += height;
        count = static_cast<int>(c.rows - first);
        take_tile<false>(steps, first, count, c, x);
    }
    store_rows(c.data + first, c.ld, count, static_cast<int>(c.cols), x);
}

// From the left, on all rows of c.
template <class T, int Size>
void steps_on_rows(Steps<T, Size> steps, const MatrixView<T>& view) {
    const MatrixView<T> c = view;  // in registers
    Index j = 0;
    for (; j + lanes<T> <= c.cols; j += lanes<T>)
        steps_on_tiles<T, Size>(steps.data(), {c.column(j), c.rows, lanes<T>, c.ld});
    if (j < c.cols) steps_on_tiles(steps.data(), c.column_slice({j, c.cols}));
}

// A pack of rows on its way to the right.
template <class T, int Size>
struct SlidingColumns {
    T* column;
    Index ld;
    Entries<T> x[Size];

    HESSTRI_INLINE void take(int i, int count) { x[i] = Entries<T>::load(column + i * ld, count); }
    HESSTRI_INLINE void give(int count) {
        store(column, x[0], count);
        column += ld;
        HESSTRI_UNROLL
        for (int i = 0; i + 1 < Size; ++i) x[i] = x[i + 1];
    }
};

// The packs may overlap. Lane l waits for `delay` + l steps, and its columns before that are not touched.
template <bool Delays, class T, int Size, std::size_t Packs>
HESSTRI_INLINE void steps_on_packs(Steps<T, Size> steps, std::array<SlidingColumns<T, Size>, Packs> packs,
                                   int count, Index delay = 0) {
    const auto lanes_at = [=](Index s) {
        return Delays ? static_cast<int>(std::min<Index>(count, s + 1 - delay)) : count;
    };
    HESSTRI_UNROLL
    for (int i = 0; i < Size - 1; ++i) {
        HESSTRI_UNROLL
        for (auto& pack : packs) pack.take(i, lanes_at(i));
    }
    Index s = 0;
    for (; Delays && s < std::ssize(steps) && (s + 1 - delay < count || count < lanes<T>); ++s) {
        const ShortWave<T, Size> wave = steps[s];
        HESSTRI_UNROLL
        for (auto& pack : packs) pack.take(Size - 1, lanes_at(s + Size - 1));
        HESSTRI_UNROLL
        for (auto& pack : packs) {
            wave.apply(pack.x, lanes_at(s));
            pack.give(lanes_at(s));
        }
    }
    for (; s < std::ssize(steps); ++s) {
        const ShortWave<T, Size> wave = steps[s];
        HESSTRI_UNROLL
        for (auto& pack : packs) pack.take(Size - 1, Delays ? lanes<T> : count);
        HESSTRI_UNROLL
        for (auto& pack : packs) {
            wave.apply(pack.x);
            pack.give(Delays ? lanes<T> : count);
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Size - 1; ++i) {
        HESSTRI_UNROLL
        for (auto& pack : packs) store(pack.column + i * pack.ld, pack.x[i], count);
    }
}

// From the right, on all columns of c.
template <class T, int Size>
void steps_on_columns(Steps<T, Size> steps, const MatrixView<T>& view) {
    constexpr Index height = lanes<T>;
    const MatrixView<T> c = view;  // in registers
    const auto at = [&](Index i) { return SlidingColumns<T, Size>{c.data + i, c.ld, {}}; };
    if (c.rows == 0) return;
    if (c.rows <= height) return steps_on_packs<false>(steps, std::array{at(0)}, static_cast<int>(c.rows));
    Index i = 0;
    for (; c.rows - i > 3 * height; i += 2 * height)
        steps_on_packs<false>(steps, std::array{at(i), at(i + height)}, height);
    c.rows - i > 2 * height
        ? steps_on_packs<false>(steps, std::array{at(i), at(i + height), at(c.rows - height)}, height)
        : steps_on_packs<false>(steps, std::array{at(i), at(c.rows - height)}, height);
}

// From the right, on a and b. Step s acts on their rows down to `corner` + s; the last step acts on all.
template <class T, int Size>
void steps_on_trapezoids(Steps<T, Size> steps, const MatrixView<T>& a, const MatrixView<T>& b) {
    const Index corner = a.rows - std::ssize(steps);
    for (Index i = 0; i < a.rows; i += lanes<T>) {
        const Index first = std::max<Index>(0, i - corner);
        steps_on_packs<true>(steps.subspan(first),
                             std::array{SlidingColumns<T, Size>{&a(i, first), a.ld, {}},
                                        SlidingColumns<T, Size>{&b(i, first), b.ld, {}}},
                             lanes_in_use<T>(a.rows - i), i - corner - first);
    }
}

}  // namespace
}  // namespace hesstri
