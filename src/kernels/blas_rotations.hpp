// The rotation kernels of the set on BLAS and LAPACK.
#pragma once

#include "host/lapack.hpp"
#include "kernels/rotation.hpp"

namespace hesstri::blas {

template <class T>
void rotate_rows(const Rotation<T>* g, const MatrixView<T>& c) {
    for (Index i = c.rows - 2; c.cols == 1 && i >= 0; --i) rotate(adjoint(g[i]), c(i, 0), c(i + 1, 0));
    for (Index i = c.rows - 2; c.cols > 1 && i >= 0; --i)
        lapack::rot(c.cols, &c(i, 0), &c(i + 1, 0), c.ld, g[i].c, conjugate(g[i].s));
}

template <class T>
void rotate_columns(const Rotation<T>* g, const MatrixView<T>& c) {
    if (c.empty()) return;
    for (Index j = c.cols - 2; j >= 0; --j)
        lapack::rot(c.rows, c.column(j), c.column(j + 1), 1, g[j].c, g[j].s);
}

template <class T>
void restore_triangle(const Rotation<T>* left, Rotation<T>* right, const MatrixView<T>& b) {
    constexpr Index small = 16;
    const Index above = b.rows - b.cols;
    for (Index last = b.cols - 1; last > 0; last -= small) {
        const Range columns{std::max<Index>(0, last - small), last + 1};
        const Range rows{above + columns.begin, above + columns.end};
        restore_small_triangle(left + rows.begin, right + columns.begin, b.block(rows, columns));
        rotate_columns(right + columns.begin, b.block({0, rows.begin}, columns));
        rotate_rows(left, b.block({0, rows.begin + 1}, {columns.begin + 1, columns.end}));
    }
}

// xGEMM has no use for the scaled form.
template <class T>
void prepare_bundle(Bundle<T>& /*bundle*/, const Bundle<T>* /*previous*/, Real<T> /*least_scale*/) {}

template <class T>
void apply_to_column(const Bundle<T>* bundles, Index count, T* x, Index origin) {
    for (const Bundle<T>* bundle = bundles; bundle < bundles + count; ++bundle) {
        for (Index t = 0; t < bundle->count; ++t)
            rotate_rows<T>(bundle->wave(t),
                           {x + (bundle->first - origin + t), bundle->wave_size(t) + 1, 1, 1});
    }
}

// Calls visit(wave, indices) for what the cut leaves of a sequence.
template <class T, class Visit>
void for_each_wave(const BundleGrid<T>& grid, Index sequence, Visit visit) {
    for (Index slot = 0; slot < grid.slots; ++slot) {
        const Bundle<T>& bundle = grid.at(sequence, slot);
        for (Index t = grid.skipped(sequence, slot); t < bundle.count; ++t)
            visit(bundle.wave(t), Range{bundle.first + t, bundle.first + t + bundle.wave_size(t) + 1});
    }
}

constexpr Index product_slice = 128;

constexpr Index bundle_scratch(Index span) { return span * (span + product_slice); }

// A sequence is multiplied out for xGEMM if the matrix is large enough to repay that.
template <Side S, class T>
void apply_bundles(const BundleGrid<T>& grid, MatrixView<T> held, T* scratch) {
    const Submatrix<T> c(held, S == Side::left ? grid.origin : 0, S == Side::left ? 0 : grid.origin);
    const Index extent = S == Side::left ? held.cols : held.rows;
    for (Index k = grid.sequences.end - 1; k >= grid.sequences.begin; --k) {
        const Range span = grid.span(k);
        if (extent <= span.size() || span.empty()) {
            for_each_wave(grid, k, [&](const Rotation<T>* g, Range some) {
                S == Side::left ? rotate_rows(g, c.row_slice(some)) : rotate_columns(g, c.column_slice(some));
            });
            continue;
        }
        const MatrixView<T> u{scratch, span.size(), span.size(), span.size()};
        set_identity(u);
        for_each_wave(grid, k, [&](const Rotation<T>* g, Range some) {
            rotate_columns(
                g, u.block({0, some.end - span.begin}, {some.begin - span.begin, some.end - span.begin}));
        });
        for_each_slice({0, extent}, product_slice, [&](Range some) {
            const MatrixView<T> part = S == Side::left ? c.block(span, some) : c.block(some, span);
            const MatrixView<T> old{u.column(u.cols), part.rows, part.cols, part.rows};
            for (Index j = 0; j < part.cols; ++j) std::copy_n(part.column(j), part.rows, old.column(j));
            S == Side::left ? lapack::gemm<T>('C', 'N', 1, u, old, 0, part)
                            : lapack::gemm<T>('N', 'N', 1, old, u, 0, part);
        });
    }
}

}  // namespace hesstri::blas
