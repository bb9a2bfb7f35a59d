// How far one eigenvalue is from the rest of a Schur form, without moving it there.
//
// Were (a, b) moved to the top, with (S22, P22) behind it, Dif would be the least singular value of
//
//     a I   -S22
//     b I   -P22
//
// Let (alpha, beta) be (a, b) with length 1, x and y the right and left vectors, M = beta S - alpha P,
// N = conj(alpha) S + beta P, and N x = rho q, all three vectors of length 1. That matrix is then unitarily
// equivalent to the map (r, l) -> (M r, N r - rho l), for r orthogonal to x and l to q, with results that are
// made orthogonal to q. Its inverse and the adjoint of that take a substitution and a product each, on the
// form as it stands. So inverse iteration can work on many eigenvalues at once.
#pragma once

#include "eigenvectors/panel.hpp"

namespace hesstri {

// x and y hold the vectors of a panel of the right form, of length 1, and `room` has three times their
// columns. Stores an entry for each column. It is never under the true value, but for rounding.
template <class T>
void estimate_separations(const Panel<T>& panel, const Form<T>& left_form,
                          std::array<MatrixView<T>, 2> x_and_y, MatrixView<T> room, Real<T>* results,
                          const DenseKernels<T>& kernels, T* scratch);

// Calls visit(rows, those rows of S x, those of P x), with the form's units. With `is_triangular`, most of
// the zeros are not read.
template <class T, class Visit>
void for_each_product(const Form<T>& form, bool is_triangular, MatrixView<T> x,
                      const DenseKernels<T>& kernels, T* scratch, Visit visit) {
    for_each_slice({0, form.order()}, tile_rows, [&](Range rows) {
        const Range terms{is_triangular ? std::max<Index>(0, rows.begin - 1) : 0, form.order()};
        const MatrixView<T> sx{scratch + product_scratch<T>, rows.size(), x.cols, rows.size()};
        const MatrixView<T> px{sx.column(x.cols), rows.size(), x.cols, rows.size()};
        for (const auto& [m, result] : {std::pair{&form.s, sx}, std::pair{&form.p, px}}) {
            Product<T> product = form.product(*m, rows, terms, x.row_slice(form.stored(terms)), result);
            product.adds = false;
            kernels.multiply(product, scratch);
        }
        visit(form.stored(rows), sx, px);
    });
}

}  // namespace hesstri
