// A pencil that takes each transformation at once: a small one, or the copy of a window.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/rotation.hpp"
#include "update/pencil.hpp"

namespace hesstri {

template <class T>
struct Unblocked {
    const Kernels<T>& kernels;
    MatrixView<T> a;
    MatrixView<T> b;
    Accumulator<T> q;
    Accumulator<T> z;
    // Rows above this range and columns after it are left as they are.
    Range extent;
    Trail<T> trail{};

    static Unblocked of(const Pencil<T>& pencil, const Kernels<T>& kernels) {
        return {kernels,
                pencil.a,
                pencil.b,
                {{pencil.q, nullptr, {}}},
                {{pencil.z, nullptr, {}}},
                {0, pencil.order()}};
    }

    [[nodiscard]] Bulge<T> bulge(Index degree) { return {a, b, q, z, extent, degree, trail}; }

    // Mixes the rows from `first` on, in A and B from these columns on.
    [[gnu::always_inline]] void mix_rows(Index first, const SmallUnitary<T>& u, Index in_a, Index in_b) {
        const Range rows{first, first + u.order};
        kernels.dense.mix_left(u, a.block(rows, {in_a, extent.end}), b.block(rows, {in_b, extent.end}),
                               q.open(rows));
    }

    // Mixes the columns from `first` on, in A and B above these rows.
    [[gnu::always_inline]] void mix_columns(Index first, const SmallUnitary<T>& u, Index in_a, Index in_b) {
        const Range columns{first, first + u.order};
        kernels.dense.mix_right(u, a.block({extent.begin, in_a}, columns),
                                b.block({extent.begin, in_b}, columns), z.open(columns));
    }

    // Makes B(j, j) real and not negative, for a column that ends there.
    void normalize_column(Index j) {
        const T diagonal = b(j, j);
        if (std::imag(diagonal) == 0 && !std::signbit(std::real(diagonal))) return;
        const T factor = conjugate(phase_of(diagonal));
        b(j, j) = modulus(diagonal);
        if (factor == T{1}) return;
        scale_matrix(a.block({extent.begin, j + 1}, {j, j + 1}), factor);
        scale_matrix(b.block({extent.begin, j}, {j, j + 1}), factor);
        scale_matrix(z.open({j, j + 1}), factor);
    }

    // Clears column j of A in all rows of the span but the first, by a wave of rotations, and keeps B
    // triangular. Those rows of A begin at column j, and those columns end before row `end`. Each of `left`
    // and `right` has room for the wave.
    void clear_column(Index j, Range span, Index end, Rotation<T>* left, Rotation<T>* right) {
        kernels.make_wave(&a(span.begin, j), span.size(), left);
        apply_wave(span, j + 1, end, left, right);
    }

    // The same for a given wave, which A takes from column `first` on.
    [[gnu::always_inline]] void apply_wave(Range span, Index first, Index end, const Rotation<T>* left,
                                           Rotation<T>* right) {
        kernels.restore_triangle(left, right, b.block(span, span));
        // This needs no right rotation, and so runs while the last of those wait for their square roots.
        kernels.rotate_columns(left, q.open(span));
        kernels.rotate_columns(right, b.block({extent.begin, span.begin}, span));
        if (span.end < extent.end) kernels.rotate_rows(left, b.block(span, {span.end, extent.end}));
        // In the other order, a convective band loses a digit or two.
        kernels.rotate_rows(left, a.block(span, {first, extent.end}));
        kernels.rotate_columns(right, a.block({extent.begin, end}, span));
        kernels.rotate_columns(right, z.open(span));
    }
};

}  // namespace hesstri
