// Keeping B triangular under a wave of rotations.
#pragma once

#include "kernels/vector/rotate.hpp"

namespace hesstri {
namespace {

// Rotations in a block on the diagonal. It divides 32.
template <class T>
constexpr Index triangle_steps = std::min(32, 8 * lanes<T>);

// A pack's worth of columns of such a block, after the left wave has made it Hessenberg.
template <class T>
struct HessenbergColumns {
    static constexpr Index packs = triangle_steps<T> / lanes<T>;

    Pack<T> last_rows[lanes<T> + 1];   // from the first column's diagonal entry on
    Pack<T> columns[lanes<T>][packs];  // down to the diagonal

    // `part` ends at its last diagonal entry. A row is finished by the rotation above it, so a pack of
    // `columns` takes its first row from the tile above.
    template <bool Whole>
    HESSTRI_INLINE void load_rotated(const Rotation<T>* left, MatrixView<T> part) {
        const int cols = Whole ? lanes<T> : static_cast<int>(part.cols);
        const Index first = part.rows - cols;
        Pack<T> carry{};
        Pack<T> rows[lanes<T> + 1];
        rotate_tile(left + first, &part(first, 0), part.ld, cols, cols, carry, rows + 1);
        HESSTRI_UNROLL
        for (int l = 1; l <= lanes<T>; ++l) last_rows[l] = rows[l];
        for (Index i = first;; i -= lanes<T>) {
            Pack<T> above[lanes<T>];
            if (i > 0)
                rotate_tile(left + i - lanes<T>, &part(i - lanes<T>, 0), part.ld, lanes<T>, cols, carry,
                            above);
            rows[0] = i > 0 ? above[lanes<T> - 1] : carry;
            if (i == first) last_rows[0] = rows[0];
            transpose_packs(rows);
            HESSTRI_UNROLL
            for (int l = 0; l < lanes<T>; ++l) columns[l][i / lanes<T>] = rows[l];
            if (i == 0) break;
            HESSTRI_UNROLL
            for (int l = 1; l < lanes<T>; ++l) rows[l] = above[l - 1];
        }
    }

private:
    // finished[l] is row l + 1.
    HESSTRI_INLINE static void rotate_tile(const Rotation<T>* left, const T* p, Index ld, int rows, int cols,
                                           Pack<T>& carry, Pack<T>* finished) {
        HESSTRI_UNROLL
        for (int l = 0; l < lanes<T>; ++l) {
            if (l > 0 && l < cols) p = step_by(p, ld);
            finished[l] = l < cols ? load(p, rows) : Pack<T>{};
        }
        transpose_packs(finished);
        HESSTRI_UNROLL
        for (int l = lanes<T> - 1; l >= 0; --l) {
            if (l < rows) finished[l] = rotate_and_carry(adjoint(left[l]), finished[l], carry);
        }
    }
};

// GCC 12 divides a pair of floats in four lanes. If the pair was spilled, the other two come from the stack,
// and may raise FE_INVALID. This keeps the divisions apart.
template <class T>
HESSTRI_INLINE T divided_by_parts(T x, Real<T> divisor) {
#if defined(__x86_64__)
    if constexpr (std::is_same_v<T, std::complex<float>>) {
        float real = x.real() / divisor;
        asm("" : "+x"(real));
        return {real, x.imag() / divisor};
    }
#endif
    return x / divisor;
}

// Makes the rotation that clears `fill`, stores the new diagonal entry in `finished`, and moves `diagonal` on
// to the corner.
//
//     corner  above
//     fill    diagonal
template <class T>
HESSTRI_INLINE Rotation<T> step_up(T& diagonal, T fill, T corner, T above, T& finished) {
    using R = Real<T>;
    const R size = magnitude(diagonal);
    const R largest = std::max({size, magnitude(fill), magnitude(corner), magnitude(above)});
    if (size >= safe_small<R> && std::max(magnitude(corner), magnitude(above)) >= safe_small<R> &&
        largest <= safe_large<R> && fill != T{}) [[likely]] {
        // No product can leave the range, so the next diagonal entry need not wait for the rotation.
        const R square = abs_squared(diagonal);
        const R norm =
            std::sqrt(is_complex<T> ? square + abs_squared(fill)
                                    : std::real(plus_product_conj(T{abs_squared(fill)}, diagonal, diagonal)));
        const R length = is_complex<T> ? std::sqrt(square) : size;
        const T phase =
            is_complex<T> ? divided_by_parts(diagonal, length) : T{std::copysign(R{1}, std::real(diagonal))};
        const T minus_sine = times(conjugate(phase), fill);
        diagonal = (length * corner - times(minus_sine, above)) / norm;
        finished = phase * norm;
        return unbiased<has_fused_multiply_add, T>({length / norm, -minus_sine / norm}, finished);
    }
    const Rotation<T> g = restoring_rotation(diagonal, fill);
    finished = std::exchange(diagonal, g.c * corner + times(g.s, above));
    return g;
}

// Each right rotation waits for the one before it through the entry on the diagonal and the one above it.
// Those are worked out apart, so the vectors have all the time of a square root and a division.
template <class T>
void restore_block(const Rotation<T>* left, Rotation<T>* right, MatrixView<T> b) {
    const Index last = b.rows - 1;
    rotate_column(left, last, b.column(last));
    T diagonal = b(last, last);
    T above = b(last - 1, last);
    Pack<T> carry[HessenbergColumns<T>::packs];
    for (Index i = 0; i < last; i += lanes<T>)
        carry[i / lanes<T>] = load(&b(i, last), lanes_in_use<T>(last - i));
    HessenbergColumns<T> h;
    for (Index first = round_down(last - 1, lanes<T>); first >= 0; first -= lanes<T>) {
        const Index end = std::min(last, first + lanes<T>);
        const Index full_packs = first / lanes<T>;
        const MatrixView<T> part = b.block({0, end}, {first, end});
        part.cols == lanes<T> ? h.template load_rotated<true>(left, part)
                              : h.template load_rotated<false>(left, part);
        for (Index i = end - 1; i >= first; --i) {
            T* finished = b.column(i + 1);
            const Rotation<T> g = step_up(diagonal, entry(&h.last_rows[i + 1 - first], i - first),
                                          entry(&h.last_rows[i - first], i - first), above, finished[i + 1]);
            right[i] = g;
            const Pack<T>* x = h.columns[i - first];
            if (i > 0) above = plus_product_conj(g.c * entry(x, i - 1), entry(carry, i - 1), conjugate(g.s));
            store(finished + first, rotate_and_carry(g, x[full_packs], carry[full_packs]),
                  static_cast<int>(i + 1 - first));
            for (Index p = 0; p < full_packs; ++p)
                store(finished + p * lanes<T>, rotate_and_carry(g, x[p], carry[p]));
        }
    }
    b(0, 0) = diagonal;
}

template <class T>
void restore_tiny_block(const Rotation<T>* left, Rotation<T>* right, MatrixView<T> b) {
    restore_small_triangle<has_fused_multiply_add>(left, right, b);
}

template <class T>
void restore_triangle(const Rotation<T>* left, Rotation<T>* right, const MatrixView<T>& b) {
    const Index above = b.rows - b.cols;
    for (Index last = b.cols - 1; last > 0; last -= triangle_steps<T>) {
        const Range columns{std::max<Index>(0, last - triangle_steps<T>), last + 1};
        const Range rows{above + columns.begin, above + columns.end};
        (rows.size() > 9 ? restore_block<T> : restore_tiny_block<T>)(left + rows.begin, right + columns.begin,
                                                                     b.block(rows, columns));
        if (rows.begin > 0) rotate_both(left, right + columns.begin, b.block({0, rows.begin + 1}, columns));
    }
}

}  // namespace
}  // namespace hesstri
