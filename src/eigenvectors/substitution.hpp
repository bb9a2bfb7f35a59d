// Solving (beta S - alpha P) x = r for many eigenvalues of (S, P) at once, mostly by matrix products.
#pragma once

#include <span>

#include "eigenvectors/form.hpp"

namespace hesstri {

// The rows that are solved before the rest of the right side hears of them.
constexpr Index tile_rows = 120;

template <class T>
constexpr Index panel_scratch(Index width) {
    return product_scratch<T> + 2 * (tile_rows + 1) * width;
}

// One vector. The larger of alpha and beta is near 1.
struct Wanted {
    Range block;
    Index offset;  // the columns before its own, as the form counts
    std::complex<double> alpha;
    double beta;
    double least_pivot;  // with a right side: relative to the pivot's entries of S and P
    double factor;       // is multiplied by what has been put on the vector to keep it in range
};

// The system is singular. So with a right side, the equation of the eigenvalue's own pivot is left out, and
// its unknown is zero.
enum class RightSides {
    none,           // x is zero on entry, and becomes an eigenvector. The blocks ascend.
    raising_small,  // another pivot under the least is replaced by that
    leaving_small,  // it is left out too
};

// x holds the right sides, and has the columns of the wanted vectors and no others. Its rows are in the order
// of memory. If the form has only some columns, it solves for those rows, and takes them off the others.
template <class T>
void substitute(const Form<T>& form, std::span<Wanted> wanted, RightSides sides, MatrixView<T> x,
                const DenseKernels<T>& kernels, T* scratch);

}  // namespace hesstri
