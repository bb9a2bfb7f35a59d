// A few waves of plain rotations in one pass over their columns, with the bits of rotate_columns.
#pragma once

#include "kernels/vector/fast_givens.hpp"
#include "kernels/vector/rotate.hpp"

namespace hesstri {
namespace {

// As in a bundle, each wave carries one column in registers, and one more is on its way through them.
template <int Waves, class T>
void rotate_strips(const Rotation<T>* g, Index stride, const MatrixView<T>& view) {
    constexpr int packs = bundle_packs<T>;
    constexpr Index height = Index{packs} * lanes<T>;
    const MatrixView<T> c{view.data, view.rows, view.cols, view.ld};  // in registers
    const Index steps = c.cols - Waves;
    for (Index row = 0; row < c.rows; row += height) {
        Entries<T> carry[Waves][packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Waves * packs; ++i)
            carry[i / packs][i % packs] = Entries<T>::load(&c(row + i % packs * lanes<T>, steps + i / packs));
        for (Index j = steps - 1; j >= 0; --j) {
            T* column = &c(row, j);
            Entries<T> x[packs];
            HESSTRI_UNROLL
            for (int p = 0; p < packs; ++p) {
                x[p] = Entries<T>::load(column + p * lanes<T>);
                keep_in_registers(x[p].room);
            }
            HESSTRI_UNROLL
            for (Index i = 0; i < height; i += line_bytes / sizeof(T)) prefetch_to_write(column, height + i);
            HESSTRI_UNROLL
            for (int t = 0; t < Waves; ++t) {
                const Rotation<T> one = g[t * stride + j];
                HESSTRI_UNROLL
                for (int p = 0; p < packs; ++p) x[p] = rotate_and_carry(one, x[p], carry[t][p]);
            }
            HESSTRI_UNROLL
            for (int p = 0; p < packs; ++p) store(column + Waves * c.ld + p * lanes<T>, x[p]);
        }
        HESSTRI_UNROLL
        for (int i = 0; i < Waves * packs; ++i)
            store(&c(row + i % packs * lanes<T>, i / packs), carry[i / packs][i % packs]);
    }
}

template <class T>
void rotate_by_waves(const Rotation<T>* g, Index stride, Index waves, const MatrixView<T>& c) {
    static_assert(bundle_width == 4);
    constexpr std::array kernels = {rotate_strips<2, T>, rotate_strips<3, T>, rotate_strips<4, T>};
    const Index rows = waves > 1 ? round_down(c.rows, bundle_packs<T> * lanes<T>) : 0;
    if (rows > 0) kernels[waves - 2](g, stride, c.row_slice({0, rows}));
    for (Index t = 0; rows < c.rows && t < waves; ++t)
        rotate_columns(g + t * stride, c.block({rows, c.rows}, {t, c.cols - waves + t + 1}));
}

}  // namespace
}  // namespace hesstri
