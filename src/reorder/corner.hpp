// One or two diagonal blocks of a pencil, taken out to be worked on in double precision.
#pragma once

#include "core/blocks.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

// What it is now is q^H (A, B) z of what it was. A and B each have a power of two that keeps them in range.
template <class W>
struct Corner {
    static constexpr Index most = SmallUnitary<W>::most;

    // All beyond the order is zero, so that loops need not know it.
    struct Square {
        std::array<W, most * most> entries{};

        W& operator()(Index i, Index j) { return entries[i + most * j]; }
        const W& operator()(Index i, Index j) const { return entries[i + most * j]; }
        [[nodiscard]] MatrixView<W> view() { return {entries.data(), most, most, most}; }

        void rotate_columns(Index j, const Rotation<W>& g) {
            for (Index i = 0; i < most; ++i) rotate(g, (*this)(i, j), (*this)(i, j + 1));
        }
        void rotate_rows(Index i, const Rotation<W>& g) {
            for (Index j = 0; j < most; ++j) rotate(g, (*this)(i, j), (*this)(i + 1, j));
        }
    };

    Index order = 0;
    Square a;
    Square b;
    Square q;
    Square z;
    double a_scale = 1;
    double b_scale = 1;
    double grain = 0;  // the spacing of the pencil's subnormal numbers, times 2^52

    // Reads nothing under the blocks, or under B's diagonal. `lower` may be 0.
    template <class T>
    static Corner of(MatrixView<T> a, MatrixView<T> b, Index first, Index upper, Index lower) {
        Corner c;
        c.order = upper + lower;
        c.grain = 0x1p52 * std::numeric_limits<Real<T>>::denorm_min();
        for (Index j = 0; j < c.order; ++j) {
            for (Index i = 0; i < (j < upper ? upper : c.order); ++i) c.a(i, j) = a(first + i, first + j);
            for (Index i = 0; i <= j; ++i) c.b(i, j) = b(first + i, first + j);
            c.q(j, j) = c.z(j, j) = 1;
        }
        c.a_scale = normalize(c.a);
        c.b_scale = normalize(c.b);
        return c;
    }

    // Of the rows, or the columns, i and i + 1.
    void rotate_rows(Index i, const Rotation<W>& g) {
        a.rotate_rows(i, g);
        b.rotate_rows(i, g);
        q.rotate_columns(i, adjoint(g));
    }
    void rotate_columns(Index j, const Rotation<W>& g) {
        a.rotate_columns(j, g);
        b.rotate_columns(j, g);
        z.rotate_columns(j, g);
    }

    // Zeroes m(i + 1, j) of A or B by a rotation of the rows i and i + 1.
    void clear_by_rows(Square& m, Index i, Index j) {
        W upper = m(i, j);
        W lower = m(i + 1, j);
        if (lower != W{}) rotate_rows(i, eliminate(upper, lower));
        m(i + 1, j) = 0;
    }

    // For a real corner.
    void make_positive(Index j) {
        if (!std::signbit(std::real(b(j, j)))) return;
        for (Square* m : {&a, &b, &z}) {
            for (Index i = 0; i < most; ++i) (*m)(i, j) = W{} - (*m)(i, j);
        }
    }

    // Puts it back, and has the rest of the pencil follow.
    template <class T>
    void commit(Unblocked<T>& pencil, Index first) const {
        SmallUnitary<T> left{order, {}};
        SmallUnitary<T> right{order, {}};
        const double a_factor = 1 / a_scale;
        const double b_factor = 1 / b_scale;
        for (Index j = 0; j < order; ++j) {
            for (Index i = 0; i < order; ++i) {
                left.rows[i][j] = static_cast<T>(q(i, j));
                right.rows[i][j] = static_cast<T>(z(i, j));
                if (i <= j + (is_complex<T> ? 0 : 1))
                    pencil.a(first + i, first + j) = static_cast<T>(a(i, j) * a_factor);
                if (i <= j) pencil.b(first + i, first + j) = static_cast<T>(b(i, j) * b_factor);
            }
        }
        pencil.mix_rows(first, left, first + order, first + order);
        pencil.mix_columns(first, right, first, first);
    }

private:
    static double normalize(Square& m) {
        const double largest = largest_magnitude(m.entries.data(), most * most);
        if (largest > 0x1p-40 && largest < 0x1p40) return 1;
        const double scale = normalizer(largest);
        for (W& x : m.entries) x *= scale;
        return scale;
    }
};

}  // namespace hesstri
