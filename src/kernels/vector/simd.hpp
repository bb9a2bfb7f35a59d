// Vectors of real numbers, of the width that the including source file chose.
#pragma once

#include "kernels/vector/prelude.hpp"

namespace hesstri {
namespace {

constexpr int vector_bytes = HESSTRI_VECTOR_BYTES;
constexpr int vector_registers = HESSTRI_VECTOR_REGISTERS;

constexpr bool has_fused_multiply_add = vector_bytes > 16 || vector_registers > 16;  // AVX2 and on, or NEON

template <class T>
constexpr int lanes = vector_bytes / static_cast<int>(sizeof(Real<T>));

template <class R>
struct VectorOf {
    using Type [[gnu::vector_size(vector_bytes)]] = R;
};
template <class T>
using Vector = typename VectorOf<Real<T>>::Type;

template <class V>
constexpr int width_of = sizeof(V) / sizeof(V{}[0]);

template <class R>
HESSTRI_INLINE Vector<R> load_vector(const R* p) {
    Vector<R> x;
    std::memcpy(&x, p, sizeof x);
    return x;
}

template <class R>
HESSTRI_INLINE void store_vector(R* p, Vector<R> x) {
    std::memcpy(p, &x, sizeof x);
}

// Only the first `count` lanes touch memory, 0 <= count <= lanes. The others load as zero.
template <class R>
HESSTRI_INLINE Vector<R> load_vector(const R* p, int count) {
#if HESSTRI_VECTOR_BYTES == 64
    if constexpr (sizeof(R) == sizeof(double)) {
        return _mm512_maskz_loadu_pd(static_cast<__mmask8>((1U << count) - 1), p);
    } else {
        return _mm512_maskz_loadu_ps(static_cast<__mmask16>((1U << count) - 1), p);
    }
#else
    if (count == lanes<R>) return load_vector(p);
#if HESSTRI_VECTOR_BYTES == 32
    // Eight lanes are too many to take one by one.
    if constexpr (sizeof(R) == sizeof(float))
        return _mm256_maskload_ps(
            p, _mm256_cmpgt_epi32(_mm256_set1_epi32(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)));
#endif
    Vector<R> x{};
    HESSTRI_UNROLL
    for (int l = 0; l < lanes<R> - 1; ++l) {
        if (l < count) x[l] = p[l];
    }
    return x;
#endif
}

template <class R>
HESSTRI_INLINE void store_vector(R* p, Vector<R> x, int count) {
#if HESSTRI_VECTOR_BYTES == 64
    if constexpr (sizeof(R) == sizeof(double)) {
        _mm512_mask_storeu_pd(p, static_cast<__mmask8>((1U << count) - 1), x);
    } else {
        _mm512_mask_storeu_ps(p, static_cast<__mmask16>((1U << count) - 1), x);
    }
#else
    if (count == lanes<R>) return store_vector(p, x);
#if HESSTRI_VECTOR_BYTES == 32
    // By halves and quarters, as AMD's masked stores are slow.
    if constexpr (sizeof(R) == sizeof(float)) {
        __m128 rest = _mm256_castps256_ps128(x);
        if ((count & 4) != 0) {
            _mm_storeu_ps(std::exchange(p, p + 4), rest);
            rest = _mm256_extractf128_ps(x, 1);
        }
        if ((count & 2) != 0) {
            std::memcpy(std::exchange(p, p + 2), &rest, 2 * sizeof(R));
            rest = _mm_movehl_ps(rest, rest);
        }
        if ((count & 1) != 0) *p = rest[0];
        return;
    }
#endif
    HESSTRI_UNROLL
    for (int l = 0; l < lanes<R> - 1; ++l) {
        if (l < count) p[l] = x[l];
    }
#endif
}

// total += Sign a b. Fusing is spelt out, and off elsewhere: left to itself, the compiler fuses in
// some shapes of a kernel and not in others, and the bits would depend on how a matrix is sliced.
template <int Sign, class V>
HESSTRI_INLINE void multiply_add(V& total, V a, V b) {
    [[maybe_unused]] constexpr bool is_double = sizeof(a[0]) == sizeof(double);
    if constexpr (Sign < 0) a = -a;
#if HESSTRI_VECTOR_BYTES == 64
    if constexpr (is_double) total = _mm512_fmadd_pd(a, b, total);
    if constexpr (!is_double) total = _mm512_fmadd_ps(a, b, total);
#elif HESSTRI_VECTOR_BYTES == 32
    if constexpr (is_double) total = _mm256_fmadd_pd(a, b, total);
    if constexpr (!is_double) total = _mm256_fmadd_ps(a, b, total);
#elif defined(__aarch64__)
    if constexpr (is_double) total = vfmaq_f64(total, a, b);
    if constexpr (!is_double) total = vfmaq_f32(total, a, b);
#else
    total += a * b;
#endif
}

// The shuffles in use. Lane l of the result is lane source_lane(...) of the two operands end to end.
enum class Shuffle { every_other, interleave, exchange, shift, butterfly };

constexpr int source_lane(Shuffle kind, int n, int l, int step, int half) {
    switch (kind) {
        case Shuffle::every_other:
            return 2 * l + half;
        case Shuffle::interleave:
            return l % 2 * n + half * n / 2 + l / 2;
        case Shuffle::exchange:  // runs of `step` lanes, from each operand in turn
            return l / step % 2 * (n - step) + l + half * step;
        case Shuffle::shift:
            return l + 1;
        default:
            return l ^ step;
    }
}

template <Shuffle Kind, int Step, int Half, class V, int... L>
HESSTRI_INLINE V shuffle_lanes(V a, V b, std::integer_sequence<int, L...> /*lanes*/) {
#if defined(__clang__) || __GNUC__ >= 12
    return __builtin_shufflevector(a, b, source_lane(Kind, sizeof...(L), L, Step, Half)...);
#else
    return __builtin_shuffle(a, b, decltype(a < b){source_lane(Kind, sizeof...(L), L, Step, Half)...});
#endif
}

template <Shuffle Kind, int Step, int Half, class V>
HESSTRI_INLINE V shuffle(V a, V b) {
    return shuffle_lanes<Kind, Step, Half>(a, b, std::make_integer_sequence<int, width_of<V>>{});
}

// Transposes the square matrix whose rows are tile[0], tile[1], ...
template <class V, int Step = 1>
HESSTRI_INLINE void transpose(V* tile) {
    if constexpr (Step < width_of<V>) {
        HESSTRI_UNROLL
        for (int i = 0; i < width_of<V>; ++i) {
            if ((i & Step) != 0) continue;
            const V upper = tile[i];
            const V lower = tile[i + Step];
            tile[i] = shuffle<Shuffle::exchange, Step, 0>(upper, lower);
            tile[i + Step] = shuffle<Shuffle::exchange, Step, 1>(upper, lower);
        }
        transpose<V, 2 * Step>(tile);
    }
}

// The sum of the lanes, in every lane.
template <class V, int Step = width_of<V> / 2>
HESSTRI_INLINE V lane_sum(V x) {
    if constexpr (Step == 0) {
        return x;
    } else {
        return lane_sum<V, Step / 2>(x + shuffle<Shuffle::butterfly, Step, 0>(x, x));
    }
}

// Keeps `a` where `b` is NaN.
template <class V>
HESSTRI_INLINE V larger(V a, V b) {
    return b > a ? b : a;
}

template <class V, int Step = width_of<V> / 2>
HESSTRI_INLINE V lane_max(V x) {
    if constexpr (Step == 0) {
        return x;
    } else {
        return lane_max<V, Step / 2>(larger(x, shuffle<Shuffle::butterfly, Step, 0>(x, x)));
    }
}

template <class V>
HESSTRI_INLINE V absolute(V x) {
    return larger(x, -x);
}

// As std::copysign, for a size that has no sign.
template <class V>
HESSTRI_INLINE V with_sign(V size, V sign) {
    using Bits = decltype(size < sign);
    return reinterpret_cast<V>(reinterpret_cast<Bits>(size) |
                               (reinterpret_cast<Bits>(sign) & reinterpret_cast<Bits>(-V{})));
}

template <class V>
HESSTRI_INLINE V square_roots(V x) {
    [[maybe_unused]] constexpr bool is_double = sizeof(x[0]) == sizeof(double);
#if HESSTRI_VECTOR_BYTES == 64
    if constexpr (is_double) x = _mm512_maskz_sqrt_pd(0xff, x);
    if constexpr (!is_double) x = _mm512_maskz_sqrt_ps(0xffff, x);
#elif HESSTRI_VECTOR_BYTES == 32
    if constexpr (is_double) x = _mm256_sqrt_pd(x);
    if constexpr (!is_double) x = _mm256_sqrt_ps(x);
#else
    HESSTRI_UNROLL
    for (int l = 0; l < width_of<V>; ++l) x[l] = std::sqrt(x[l]);
#endif
    return x;
}

// False if a lane is NaN.
template <class R>
HESSTRI_INLINE bool all_at_least(Vector<R> x, R least) {
#if HESSTRI_VECTOR_BYTES == 64
    if constexpr (sizeof(R) == sizeof(double))
        return _mm512_cmp_pd_mask(x, least - Vector<R>{}, _CMP_NGE_UQ) == 0;
    if constexpr (sizeof(R) == sizeof(float))
        return _mm512_cmp_ps_mask(x, least - Vector<R>{}, _CMP_NGE_UQ) == 0;
#elif HESSTRI_VECTOR_BYTES == 32
    if constexpr (sizeof(R) == sizeof(double))
        return _mm256_movemask_pd(_mm256_cmp_pd(x, least - Vector<R>{}, _CMP_NGE_UQ)) == 0;
    if constexpr (sizeof(R) == sizeof(float))
        return _mm256_movemask_ps(_mm256_cmp_ps(x, least - Vector<R>{}, _CMP_NGE_UQ)) == 0;
#else
    return lane_max(x >= least ? Vector<R>{} : Vector<R>{} + 1)[0] == 0;
#endif
}

// 0, 1, 2, ...
template <class R>
HESSTRI_INLINE Vector<R> lane_numbers() {
    Vector<R> numbers{};
    HESSTRI_UNROLL
    for (int l = 0; l < lanes<R>; ++l) numbers[l] = static_cast<R>(l);
    return numbers;
}

constexpr Index line_bytes = 64;

// An address may lie outside its array, where only integer arithmetic is defined.
template <bool Writes, int Locality>
HESSTRI_INLINE void prefetch(std::uintptr_t address) {
    const auto* p = reinterpret_cast<const void*>(address);  // NOLINT(performance-no-int-to-ptr)
    __builtin_prefetch(p, Writes ? 1 : 0, Locality);
}

// A line that is merely shared with another core would stall the store.
template <class T>
HESSTRI_INLINE void prefetch_to_write(const T* p, Index offset = 0) {
    prefetch<true, 3>(reinterpret_cast<std::uintptr_t>(p) + offset * sizeof(T));
}

template <class T>
HESSTRI_INLINE void prefetch_to_read(const T* p, Index offset) {
    prefetch<false, 3>(reinterpret_cast<std::uintptr_t>(p) + offset * sizeof(T));
}

// Into the second level only, whose queue is longer.
HESSTRI_INLINE void prefetch_from_afar(std::uintptr_t address) { prefetch<false, 2>(address); }

// The lanes that hold something when `remaining` entries are left.
template <class T>
HESSTRI_INLINE int lanes_in_use(Index remaining) {
    return static_cast<int>(std::clamp<Index>(remaining, 0, lanes<T>));
}

}  // namespace
}  // namespace hesstri
