// The dense kernels of the set on BLAS and LAPACK.
#pragma once

#include "host/lapack.hpp"
#include "kernels/dense.hpp"

namespace hesstri::blas {

// These are too small for a call of the BLAS.
template <Side S, class T>
void mix(const SmallUnitary<T>& u, const MatrixView<T>& c) {
    for (Index line = 0; line < (S == Side::left ? c.cols : c.rows); ++line) {
        const auto entry = [&](Index i) -> T& { return S == Side::left ? c(i, line) : c(line, i); };
        std::array<T, SmallUnitary<T>::most> x{};
        for (Index i = 0; i < u.order; ++i) x[i] = entry(i);
        for (Index j = 0; j < u.order; ++j) {
            T sum{};
            for (Index i = 0; i < SmallUnitary<T>::most; ++i)
                sum += times(x[i], S == Side::left ? conjugate(u.rows[i][j]) : u.rows[i][j]);
            entry(j) = sum;
        }
    }
}

template <Side S, class T>
void mix_pencil(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
                const MatrixView<T>& factor) {
    mix<S>(u, a);
    mix<S>(u, b);
    mix<Side::right>(u, factor);
}

template <Side S, class T>
void apply_factor(const Factor<T>& factor, MatrixView<T> c, T* scratch) {
    const MatrixView<T> u = factor.u.block(factor.changed, factor.changed);
    for_each_slice({0, S == Side::left ? c.cols : c.rows}, 2 * dense_grain<T>, [&](Range some) {
        const MatrixView<T> part =
            S == Side::left ? c.block(factor.changed, some) : c.block(some, factor.changed);
        const MatrixView<T> old{scratch, part.rows, part.cols, part.rows};
        copy_matrix(part, old);
        S == Side::left ? lapack::gemm<T>('C', 'N', 1, u, old, 0, part)
                        : lapack::gemm<T>('N', 'N', 1, old, u, 0, part);
    });
}

// xGEMM scales last, so it gets a scaled copy of a if the sums could leave the range.
template <class T>
void multiply(const Product<T>& p, T* scratch) {
    const char op = p.takes_adjoint ? 'C' : 'N';
    if (p.c.empty()) return;
    if (!needs_scaling(std::abs(p.scale)))
        return lapack::gemm<T>(op, 'N', p.scale, p.a, p.b, p.adds ? 1 : 0, p.c);
    for_each_slice({0, p.depth()}, product_depth, [&](Range terms) {
        for_each_slice({0, p.c.rows}, dense_grain<T>, [&](Range rows) {
            const MatrixView<T> part = p.takes_adjoint ? p.a.block(terms, rows) : p.a.block(rows, terms);
            const MatrixView<T> copy{scratch, part.rows, part.cols, part.rows};
            copy_matrix(part, copy);
            scale_matrix<T>(copy, p.scale);
            lapack::gemm<T>(op, 'N', 1, copy, p.b.row_slice(terms), p.adds || terms.begin > 0 ? 1 : 0,
                            p.c.row_slice(rows));
        });
    });
}

}  // namespace hesstri::blas
