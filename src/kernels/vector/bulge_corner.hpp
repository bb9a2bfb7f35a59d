// The steps of a bulge, on the entries that decide them. qz/bulge.hpp has the picture.
#pragma once

#include "kernels/vector/short_wave.hpp"

namespace hesstri {
namespace {

// For step p: the rows from p + 1 on and the columns from p on, in registers and in double precision.
//
//          A           B
//     x x x n     + x x n       + fill
//     + x x n       + x n       n taken in by the step
//         n n           n
template <class T, int Size>
class BulgeCorner {
public:
    HESSTRI_INLINE BulgeCorner(MatrixView<T> a, MatrixView<T> b, Index p) {
        HESSTRI_UNROLL
        for (int k = 0; k < last * Size; ++k) {
            const int i = k / Size;
            const int j = k % Size;
            a_[i][j] = a(p + 1 + i, p + j);
            if (j >= i) b_[i][j] = b(p + 1 + i, p + j);
        }
        if constexpr (Size == 3) a(p + 2, p) = 0;
    }

    // Writes row p + 1 back, as far as column p + Size.
    HESSTRI_INLINE void step(MatrixView<T> a, MatrixView<T> b, Index p) {
        a_[last][last] = a(p + Size, p + last);
        if (!make_both_at_once()) [[unlikely]]
            make_in_turn();
        HESSTRI_UNROLL
        for (int i = 0; i < Size; ++i) {
            a_[i][Size] = a(p + 1 + i, p + Size);
            b_[i][Size] = b(p + 1 + i, p + Size);
        }
        apply_left();
        b(p + 1, p) = 0;
        HESSTRI_UNROLL
        for (int j = 0; j <= Size; ++j) {
            a(p + 1, p + j) = static_cast<T>(a_[0][j]);
            if (j > 0) b(p + 1, p + j) = static_cast<T>(b_[0][j]);
        }
        HESSTRI_UNROLL
        for (int k = 0; k < last * Size; ++k) {
            a_[k / Size][k % Size] = a_[k / Size + 1][k % Size + 1];
            b_[k / Size][k % Size] = b_[k / Size + 1][k % Size + 1];
        }
    }

    // The rotations of the last step.
    HESSTRI_INLINE void tell(ShortWave<T, Size>& left, ShortWave<T, Size>& right) const {
        HESSTRI_UNROLL
        for (int i = 0; i < last; ++i) {
            left.g[i].c = static_cast<Real<T>>(left_[i].c);
            left.g[i].s = static_cast<T>(left_[i].s);
            right.g[i].c = static_cast<Real<T>>(right_[i].c);
            right.g[i].s = static_cast<T>(right_[i].s);
        }
    }

    // p is the step that would come next.
    HESSTRI_INLINE void write_back(MatrixView<T> a, MatrixView<T> b, Index p) const {
        HESSTRI_UNROLL
        for (int k = 0; k < last * Size; ++k) {
            const int i = k / Size;
            const int j = k % Size;
            a(p + 1 + i, p + j) = static_cast<T>(a_[i][j]);
            if (j >= i) b(p + 1 + i, p + j) = static_cast<T>(b_[i][j]);
        }
    }

private:
    using W = Wide<T>;
    using Wave = std::array<Rotation<W>, Size - 1>;
    static constexpr int last = Size - 1;

    // The right wave's first column is a null vector of B's rows, and A times that is what the left wave
    // clears. Neither depends on its length, so the square roots of one need not wait for those of the other.
    // Returns false, with nothing changed, if a product might leave the range.
    HESSTRI_INLINE bool make_both_at_once() {
        if (!(bound_on_entries() < (is_complex<T> ? 0x1p120 : 0x1p160) &&
              magnitude(b_[0][0]) > safe_small<double>))
            return false;
        if constexpr (Size == 2) {
            return make_single();
        } else {
            return make_double();
        }
    }

    HESSTRI_INLINE bool make_single() {
        const W fill = b_[0][0];
        W& diagonal = b_[0][1];
        W x = plus_product_conj(times(diagonal, a_[0][0]), a_[0][1], -conjugate(fill));
        const W y = -times(fill, a_[1][1]);
        if (!(std::min(magnitude(x), magnitude(diagonal)) > safe_small<double>)) return false;
        left_[0] = clearing(x, y);
        const Rotation<W> g = clearing(diagonal, fill);
        right_[0] = {g.c, -conjugate(g.s)};
        apply_right_to_a();
        a_[0][0] = is_complex<T> ? times(x, conjugate(diagonal) * (1 / abs_squared(diagonal)))
                                 : quotient(x, diagonal);
        return true;
    }

    // As eliminate(), with one square root and one division.
    HESSTRI_INLINE static Rotation<W> clearing(W& f, W g) {
        const double squares = abs_squared(f) + abs_squared(g);
        if constexpr (is_complex<T>) {
            const double inverse = 1 / std::sqrt(abs_squared(f) * squares);
            W unused{};
            const Rotation<W> rotation =
                corrected({abs_squared(f) * inverse, times(f * inverse, conjugate(g))}, unused);
            f = plus_multiple<fuses>(times(rotation.s, g), rotation.c, f);
            return rotation;
        } else {
            const W first = std::exchange(f, std::copysign(std::sqrt(squares), f));
            return rotation_of(first, g, f);
        }
    }

    HESSTRI_INLINE bool make_double() {
        const W fill = b_[0][0];
        const W below = b_[1][1];
        const W corner = b_[1][2];
        const W determinant = plus_product<fuses>(-b_[0][2] * below, b_[0][1], corner);
        std::array<W, 3> x{0, 0, fill * below * a_[2][2]};
        for (const int i : {0, 1}) {
            const W rest = plus_product<fuses>(below * a_[i][2], -corner, a_[i][1]);
            x[i] = plus_product<fuses>(fill * rest, determinant, a_[i][0]);
        }
        if (!(std::abs(corner) + std::abs(below) > safe_small<W> &&
              std::abs(x[1]) + std::abs(x[2]) > safe_small<W> * safe_small<W>))
            return false;
        const W lower_squares = plus_product<fuses>(x[2] * x[2], x[1], x[1]);
        const W squares = plus_product<fuses>(below * below, corner, corner);
        const W lower = std::copysign(std::sqrt(lower_squares), x[1]);
        W whole = std::copysign(std::sqrt(plus_product<fuses>(lower_squares, x[0], x[0])), x[0]);
        const W norm = std::copysign(std::sqrt(squares), corner);
        W both = std::copysign(
            std::sqrt(plus_product<fuses>(fill * fill * squares, determinant, determinant)), determinant);
        W unused = lower;
        left_[1] = rotation_of(x[1], x[2], unused);
        left_[0] = rotation_of(x[0], lower, whole);
        right_[1] = rotation_of(corner, -below, b_[1][2] = norm);
        right_[0] = rotation_of(determinant, -fill * norm, both);
        rotate<fuses>(right_[1], b_[0][1], b_[0][2]);
        b_[0][1] = both / norm;
        apply_right_to_a();
        a_[0][0] = whole / both;
        return true;
    }

    // (f, g) / r, unbiased. Corrects r.
    HESSTRI_INLINE static Rotation<W> rotation_of(double f, double g, double& r) {
        const double inverse = 1 / r;
        return corrected({f * inverse, g * inverse}, r);
    }

    // Rounding to single precision hides the bias.
    HESSTRI_INLINE static Rotation<W> corrected(const Rotation<W>& rough, W& r) {
        return sizeof(Real<T>) < sizeof(double) ? rough : unbiased<fuses>(rough, r);
    }

    [[nodiscard]] HESSTRI_INLINE double bound_on_entries() const {
        if constexpr (std::is_same_v<T, float>) return std::numeric_limits<T>::max();
        double size = magnitude(a_[last][last]);
        HESSTRI_UNROLL
        for (int k = 0; k < last * Size; ++k) {
            size += sum_of_parts(a_[k / Size][k % Size]);
            if (k % Size >= k / Size) size += sum_of_parts(b_[k / Size][k % Size]);
        }
        return size;
    }

    HESSTRI_INLINE void make_in_turn() {
        if constexpr (Size == 3) {
            right_[1] = restoring_rotation<fuses>(b_[1][2], b_[1][1]);
            rotate<fuses>(right_[1], b_[0][1], b_[0][2]);
        }
        right_[0] = restoring_rotation<fuses>(b_[0][1], b_[0][0]);
        apply_right_to_a();
        if constexpr (Size == 3) left_[1] = eliminate<fuses>(a_[1][0], a_[2][0]);
        left_[0] = eliminate<fuses>(a_[0][0], a_[1][0]);
    }

    HESSTRI_INLINE void apply_right_to_a() {
        HESSTRI_UNROLL
        for (int j = last - 1; j >= 0; --j) {
            const Rotation<W> g = right_[j];
            HESSTRI_UNROLL
            for (int i = 0; i < last; ++i) rotate<fuses>(g, a_[i][j], a_[i][j + 1]);
            a_[last][j] = times(g.s, a_[last][j + 1]);
            a_[last][j + 1] *= g.c;
        }
    }

    HESSTRI_INLINE void apply_left() {
        HESSTRI_UNROLL
        for (int i = last - 1; i >= 0; --i) {
            const Rotation<W> g = left_[i];
            b_[i + 1][i + 1] = -times(conjugate(g.s), b_[i][i + 1]);
            b_[i][i + 1] *= g.c;
            HESSTRI_UNROLL
            for (int j = 1; j <= Size; ++j) {
                if (j > i + 1) rotate<fuses>(g, b_[i][j], b_[i + 1][j]);
                rotate<fuses>(g, a_[i][j], a_[i + 1][j]);
            }
        }
    }

    W a_[Size][Size + 1]{};
    W b_[Size][Size + 1]{};
    Wave left_;
    Wave right_;
};

}  // namespace
}  // namespace hesstri
