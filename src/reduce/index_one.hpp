// Tells simple infinite eigenvalues from Jordan chains of them.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

// B is singular only by rows and columns of zeros, which have the same numbers. The index is then 1 if the
// block of A where they cross is not singular. Returns true if its LU factorization shows that clearly, and
// false also if that would take more than a small share of the reduction's time.
//
// The factorization is made in B's columns of zeros, which are cleared again.
template <class T>
bool has_index_one(MatrixView<T> a, MatrixView<T> b);

}  // namespace hesstri
