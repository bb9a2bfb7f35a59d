// The kernel set on BLAS and LAPACK.
#include <array>

#include "host/lapack.hpp"
#include "kernels/blas_dense.hpp"
#include "kernels/blas_rotations.hpp"
#include "kernels/column_order.hpp"
#include "kernels/tables.hpp"

namespace hesstri {
namespace {

constexpr Index grain = 32;
// Rows or columns per call: bounds the work arrays.
constexpr Index slice = 256;

template <class T>
T make_reflector(T* x, Index length, T* v) {
    const T tau = lapack::larfg(length, x);
    v[0] = 1;
    for (Index i = 1; i < length; ++i) {
        v[i] = std::exchange(x[i], T{});
        // Some xNRM2 pass over a NaN among zeros, and xLARFG then leaves it in v with tau = 0.
        if (is_nan(v[i])) x[0] = v[i];
    }
    return tau;
}

template <class T>
void reflect_left(Reflector<T> h, const MatrixView<T>& c) {
    std::array<Real<T>, slice * parts<T>> work;  // of reals, which are not zeroed first
    for_each_slice({0, c.cols}, slice, [&](Range some) {
        lapack::larf('L', h.v, conjugate(h.tau), c.column_slice(some), reinterpret_cast<T*>(work.data()));
    });
}

template <class T>
void reflect_right(Reflector<T> h, const MatrixView<T>& c) {
    std::array<Real<T>, slice * parts<T>> work;
    for_each_slice({0, c.rows}, slice, [&](Range some) {
        lapack::larf('R', h.v, h.tau, c.row_slice(some), reinterpret_cast<T*>(work.data()));
    });
}

// Enough for LAPACK's blocked code, whose triangular factor takes 65 x 64 entries.
constexpr Index factor_work(Index order) { return 64 * (order + 65); }

Index opposite_scratch(Index order, Index basis_columns) {
    return order * (order + basis_columns + 3) + factor_work(order);
}

template <class T>
void opposite_basis(MatrixView<T> square, MatrixView<T> basis, T* scratch) {
    const Index m = square.rows;
    const MatrixView<T> sorted{scratch, m, m, m};
    const MatrixView<T> sorted_basis{sorted.column(m), m, basis.cols, m};
    T* tau = sorted_basis.column(basis.cols);
    auto* keys = reinterpret_cast<std::int32_t*>(tau + m);
    std::int32_t* place = keys + m;
    T* work = tau + 3 * m;

    Real<T> largest = 0;
    for (Index j = 0; j < m; ++j) {
        const Real<T> size = largest_magnitude(square.column(j), m);
        keys[j] = size_key(size);
        largest = std::max(largest, size);
    }
    sorted_places(keys, static_cast<std::int32_t>(m), place);
    const Real<T> scale = normalizer(largest);
    for (Index j = 0; j < m; ++j) {
        for (Index i = 0; i < m; ++i) sorted(i, place[j]) = square(i, j) * scale;
    }

    lapack::gerqf(sorted, tau, work, factor_work(m));
    set_identity(sorted_basis);
    lapack::unmrq('L', lapack::adjoint<T>, sorted, tau, sorted_basis, work, factor_work(m));
    for (Index j = 0; j < basis.cols; ++j) {
        for (Index i = 0; i < m; ++i) basis(i, j) = sorted_basis(place[i], j);
    }
}

template <class T>
void apply_to_column(const Block<T>* blocks, Index count, T* x, Index origin) {
    std::array<Real<T>, widest_block * parts<T>> work{};
    T* w = reinterpret_cast<T*>(work.data());
    for (const Block<T>* block = blocks; block < blocks + count && block->count > 0; ++block) {
        block->permute(x + (block->first - origin));
        lapack::gemv<T>('C', 1, block->v_matrix(), x + (block->first - origin), 0, w);
        lapack::gemv<T>('N', -1, block->y_matrix(), w, 1, x + (block->first - origin));
    }
}

// Calls apply(block, kept, span, v, y) in the grid's order, with what the cut leaves of each block.
template <class T, class Apply>
void for_each_block(const BlockGrid<T>& grid, Apply apply) {
    for (Index k = grid.sequences.end - 1; k >= grid.sequences.begin; --k) {
        for (Index slot = 0; slot < grid.slots; ++slot) {
            const Block<T>& block = grid.at(k, slot);
            const Range kept{grid.skipped(k, slot), block.count};
            if (kept.empty()) continue;
            const Range rows{kept.begin, block.length};
            apply(block, kept, Range{block.first + kept.begin, block.span().end},
                  block.v_matrix().block(rows, kept), block.y_matrix().block(rows, kept));
        }
    }
}

Index apply_scratch(Index /*span*/) { return slice * widest_block; }

template <class T>
void apply_left(const BlockGrid<T>& grid, MatrixView<T> part, T* scratch) {
    const Submatrix<T> c(part, grid.origin, 0);
    for_each_slice({0, part.cols}, slice, [&](Range columns) {
        for_each_block(grid,
                       [&](const Block<T>& block, Range kept, Range span, MatrixView<T> v, MatrixView<T> y) {
                           for (Index t = kept.begin; t < kept.end; ++t) {
                               if (block.pivot[t] != t)
                                   swap_rows(c.block(block.span(), columns), t, block.pivot[t]);
                           }
                           const MatrixView<T> w{scratch, kept.size(), columns.size(), kept.size()};
                           lapack::gemm<T>('C', 'N', 1, v, c.block(span, columns), 0, w);
                           lapack::gemm<T>('N', 'N', -1, y, w, 1, c.block(span, columns));
                       });
    });
}

template <class T>
void apply_right(const BlockGrid<T>& grid, MatrixView<T> part, T* scratch) {
    const Submatrix<T> c(part, 0, grid.origin);
    for_each_slice({0, part.rows}, slice, [&](Range rows) {
        for_each_block(grid,
                       [&](const Block<T>& block, Range kept, Range span, MatrixView<T> v, MatrixView<T> y) {
                           for (Index t = kept.begin; t < kept.end; ++t) {
                               if (block.pivot[t] != t)
                                   swap_columns(c.block(rows, block.span()), t, block.pivot[t]);
                           }
                           const MatrixView<T> w{scratch, rows.size(), kept.size(), rows.size()};
                           lapack::gemm<T>('N', 'N', 1, c.block(rows, span), v, 0, w);
                           lapack::gemm<T>('N', 'C', -1, w, y, 1, c.block(rows, span));
                       });
    });
}

// A BLAS has nothing for these four.
template <class T>
void introduce(const Bulge<T>& bulge, Index first, const std::array<T, 3>& column) {
    kernels_of<T>(best_kernel_set()).dense.introduce(bulge, first, column);
}

template <class T>
void chase(const Bulge<T>& bulge, Range path, Index end) {
    kernels_of<T>(best_kernel_set()).dense.chase(bulge, path, end);
}

template <class T>
void chase_chain(const Bulge<T>& bulge, std::span<Range> paths, Index end) {
    kernels_of<T>(best_kernel_set()).dense.chase_chain(bulge, paths, end);
}

template <class T>
void last_minors(const HymanTriangle<Wide<T>>& pencil, Index first, const std::complex<double>& shift,
                 std::array<Minor, 2>& result) {
    kernels_of<T>(best_kernel_set()).dense.last_minors(pencil, first, shift, result);
}

}  // namespace

template <class T>
const Kernels<T>& blas_kernels() {
    static constexpr Kernels<T> table{
        .blocks = {grain, apply_to_column<T>, apply_left<T>, apply_right<T>, apply_scratch},
        .bundles = {grain, blas::apply_to_column<T>, blas::apply_bundles<Side::left, T>,
                    blas::apply_bundles<Side::right, T>, blas::bundle_scratch},
        .dense = {blas::mix_pencil<Side::left, T>, blas::mix_pencil<Side::right, T>, introduce<T>, chase<T>,
                  chase_chain<T>, last_minors<T>, blas::apply_factor<Side::left, T>,
                  blas::apply_factor<Side::right, T>, blas::multiply<T>, nullptr},
        .block_width = 0,
        .make_reflector = make_reflector<T>,
        .reflect_left = reflect_left<T>,
        .reflect_right = reflect_right<T>,
        .opposite_basis = opposite_basis<T>,
        .opposite_scratch = opposite_scratch,
        .make_wave = make_wave<false, T>,
        .rotate_columns = blas::rotate_columns<T>,
        .rotate_rows = blas::rotate_rows<T>,
        .rotate_by_waves = nullptr,
        .restore_triangle = blas::restore_triangle<T>,
        .prepare_bundle = blas::prepare_bundle<T>,
        .apply_to_strips = nullptr,
    };
    return table;
}

#define INSTANTIATE(T) template const Kernels<T>& blas_kernels<T>();
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
