// The 2 x 2 blocks of a real Schur form.
//
// In standard form such a block has complex eigenvalues, and its B is diagonal, with B(0, 0) >= B(1, 1) > 0.
#pragma once

#include <optional>

#include "reorder/corner.hpp"

namespace hesstri {

// Brings the block at row i to standard form, or else to triangular form with B's diagonal not negative. It
// counts as complex only if any solver must find it so, after its entries are rounded by `roundoff`.
void standardize_pair(Corner<double>& corner, Index i, double roundoff);

// alpha / beta, where the imaginary part of alpha and beta are positive. Beta is the root of B's determinant.
// The complex Schur form of the block has (alpha, beta) times `skew` on its diagonal, and then the conjugate
// over it.
struct PairEigenvalue {
    std::complex<double> alpha;
    double beta;
    double skew;
};

// For a corner that is one block, whose B is diagonal. Nothing if it is further than `roundoff` from complex.
std::optional<PairEigenvalue> pair_eigenvalue(const Corner<double>& corner, double roundoff);

}  // namespace hesstri
