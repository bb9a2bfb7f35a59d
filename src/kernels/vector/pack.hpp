// A vector of scalars. Complex ones keep their real and imaginary parts in separate registers,
// so that their arithmetic needs no shuffles.
#pragma once

#include "kernels/vector/simd.hpp"

namespace hesstri {
namespace {

template <class T>
struct [[gnu::may_alias]] Pack {
    Vector<T> part[parts<T>];
};

template <class T>
HESSTRI_INLINE const Real<T>* as_reals(const T* p) {
    return reinterpret_cast<const Real<T>*>(p);
}

template <class T>
HESSTRI_INLINE Real<T>* as_reals(T* p) {
    return reinterpret_cast<Real<T>*>(p);
}

// Touches `count` scalars; the remaining lanes are zero.
template <class T>
HESSTRI_INLINE Pack<T> load(const T* p, int count = lanes<T>) {
    if constexpr (is_complex<T>) {
        const int in_low = std::min(2 * count, lanes<T>);
        const Vector<T> low = load_vector(as_reals(p), in_low);
        const Vector<T> high = load_vector(as_reals(p) + in_low, 2 * count - in_low);
        return {
            {shuffle<Shuffle::every_other, 0, 0>(low, high), shuffle<Shuffle::every_other, 0, 1>(low, high)}};
    } else {
        return {{load_vector(p, count)}};
    }
}

template <class T>
HESSTRI_INLINE void store(T* p, const Pack<T>& x, int count = lanes<T>) {
    if constexpr (is_complex<T>) {
        const int in_low = std::min(2 * count, lanes<T>);
        store_vector(as_reals(p), shuffle<Shuffle::interleave, 0, 0>(x.part[0], x.part[1]), in_low);
        store_vector(as_reals(p) + in_low, shuffle<Shuffle::interleave, 0, 1>(x.part[0], x.part[1]),
                     2 * count - in_low);
    } else {
        store_vector(p, x.part[0], count);
    }
}

// x - 0 is x for every x, zeros included, so the compiler emits the bare broadcast.
template <class T>
HESSTRI_INLINE Pack<T> broadcast(const T& x) {
    if constexpr (is_complex<T>) {
        return {{as_reals(&x)[0] - Vector<T>{}, as_reals(&x)[1] - Vector<T>{}}};
    } else {
        return {{x - Vector<T>{}}};
    }
}

// Entry i of an array of packs in memory.
template <class T>
HESSTRI_INLINE T entry(const Pack<T>* packs, Index i) {
    const auto at = static_cast<std::size_t>(i);
    const Real<T>* p = reinterpret_cast<const Real<T>*>(packs + at / lanes<T>) + at % lanes<T>;
    if constexpr (is_complex<T>) {
        return {p[0], p[lanes<T>]};
    } else {
        return p[0];
    }
}

template <class T>
HESSTRI_INLINE Pack<T> conjugated(Pack<T> x) {
    if constexpr (is_complex<T>) x.part[1] = -x.part[1];
    return x;
}

template <class T>
HESSTRI_INLINE Pack<T> scaled(Pack<T> x, Real<T> factor) {
    x.part[0] *= factor;
    if constexpr (is_complex<T>) x.part[1] *= factor;
    return x;
}

template <class T>
HESSTRI_INLINE Pack<T> scaled_lanes(Pack<T> x, Vector<T> factors) {
    x.part[0] *= factors;
    if constexpr (is_complex<T>) x.part[1] *= factors;
    return x;
}

template <class T>
HESSTRI_INLINE Pack<T> sum(Pack<T> x, const Pack<T>& y) {
    x.part[0] += y.part[0];
    if constexpr (is_complex<T>) x.part[1] += y.part[1];
    return x;
}

template <class T>
HESSTRI_INLINE Pack<T> sum_of_lanes(Pack<T> x) {
    x.part[0] = lane_sum(x.part[0]);
    if constexpr (is_complex<T>) x.part[1] = lane_sum(x.part[1]);
    return x;
}

// total += Sign a b, with b conjugated if Conjugate is -1.
template <int Sign, int Conjugate, class T>
HESSTRI_INLINE void accumulate(Pack<T>& total, const Pack<T>& a, const Pack<T>& b) {
    multiply_add<Sign>(total.part[0], a.part[0], b.part[0]);
    if constexpr (is_complex<T>) {
        multiply_add<Sign>(total.part[1], a.part[1], b.part[0]);
        multiply_add<-Sign * Conjugate>(total.part[0], a.part[1], b.part[1]);
        multiply_add<Sign * Conjugate>(total.part[1], a.part[0], b.part[1]);
    }
}

template <class T>
HESSTRI_INLINE void add_product(Pack<T>& total, const Pack<T>& a, const Pack<T>& b) {
    accumulate<1, 1>(total, a, b);
}
template <class T>
HESSTRI_INLINE void subtract_product(Pack<T>& total, const Pack<T>& a, const Pack<T>& b) {
    accumulate<-1, 1>(total, a, b);
}
template <class T>
HESSTRI_INLINE void add_product_conj(Pack<T>& total, const Pack<T>& a, const Pack<T>& b) {
    accumulate<1, -1>(total, a, b);
}
template <class T>
HESSTRI_INLINE void subtract_product_conj(Pack<T>& total, const Pack<T>& a, const Pack<T>& b) {
    accumulate<-1, -1>(total, a, b);
}

template <class T>
HESSTRI_INLINE Pack<T> product(const Pack<T>& a, const Pack<T>& b) {
    if constexpr (is_complex<T>) {
        Pack<T> total{};
        add_product(total, a, b);
        return total;
    } else {
        return {{a.part[0] * b.part[0]}};
    }
}

// total + a conj(b) in one lane, fused where the vectors are.
template <class T>
HESSTRI_INLINE T plus_product_conj(T total, T a, T b) {
    if constexpr (is_complex<T>) {
        return {plus_product_conj(plus_product_conj(total.real(), a.real(), b.real()), a.imag(), b.imag()),
                plus_product_conj(plus_product_conj(total.imag(), a.imag(), b.real()), -a.real(), b.imag())};
    } else {
        return plus_product<has_fused_multiply_add>(total, a, b);
    }
}

// Left to itself, the compiler loads an operand anew for each use, and copies registers to make that fit.
template <class T>
HESSTRI_INLINE void keep_in_registers([[maybe_unused]] Pack<T>& x) {
#if defined(__x86_64__)
    HESSTRI_UNROLL
    for (int i = 0; i < parts<T>; ++i) asm("" : "+v"(x.part[i]));
#endif
}

// How many rows of c to treat apart so that the vectors of all others lie within one cache line.
template <class T>
HESSTRI_INLINE Index rows_before_alignment(MatrixView<T> c) {
    if (c.rows < 8 * lanes<T> || c.ld * sizeof(T) % vector_bytes != 0) return 0;
    return static_cast<Index>(-reinterpret_cast<std::uintptr_t>(c.data) % vector_bytes / sizeof(T));
}

// Transposes the square matrix whose rows are tile[0], tile[1], ...
template <class T>
HESSTRI_INLINE void transpose_packs(Pack<T>* tile) {
    HESSTRI_UNROLL
    for (int part = 0; part < parts<T>; ++part) {
        Vector<T> vectors[lanes<T>];
        HESSTRI_UNROLL
        for (int l = 0; l < lanes<T>; ++l) vectors[l] = tile[l].part[part];
        transpose(vectors);
        HESSTRI_UNROLL
        for (int l = 0; l < lanes<T>; ++l) tile[l].part[part] = vectors[l];
    }
}

// The next column of a tile. The compiler would otherwise keep a pointer for each, and run out of registers.
template <class T>
HESSTRI_INLINE T* step_by(T* p, Index ld) {
    asm("" : "+r"(p));
    return p + ld;
}

// A tile has a pack's worth of columns, and as many rows as one vector holds.
template <class T>
constexpr int tile_rows = lanes<T> / parts<T>;

// Loads the first `rows` rows and `cols` columns of the tile at p, one pack for each row.
template <class T>
HESSTRI_INLINE void load_rows(const T* p, Index ld, int rows, int cols, Pack<T>* out) {
    Vector<T> tile[lanes<T>];
    HESSTRI_UNROLL
    for (int j = 0; j < lanes<T>; ++j) {
        if (j > 0 && j < cols) p = step_by(p, ld);
        tile[j] = j < cols ? load_vector(as_reals(p), rows * parts<T>) : Vector<T>{};
    }
    transpose(tile);
    HESSTRI_UNROLL
    for (int i = 0; i < lanes<T>; ++i) out[i / parts<T>].part[i % parts<T>] = tile[i];
}

template <class T>
HESSTRI_INLINE void store_rows(T* p, Index ld, int rows, int cols, const Pack<T>* in) {
    Vector<T> tile[lanes<T>];
    HESSTRI_UNROLL
    for (int i = 0; i < lanes<T>; ++i) tile[i] = in[i / parts<T>].part[i % parts<T>];
    transpose(tile);
    HESSTRI_UNROLL
    for (int j = 0; j < lanes<T>; ++j) {
        if (j > 0 && j < cols) p = step_by(p, ld);
        if (j < cols) store_vector(as_reals(p), tile[j], rows * parts<T>);
    }
}

}  // namespace
}  // namespace hesstri
