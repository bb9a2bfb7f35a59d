// Newton's method for all eigenpairs, with the Schur form for the Jacobian (Dongarra, Moler and Wilkinson).
#pragma once

#include "eigenvectors/form.hpp"
#include "refine/estimate.hpp"
#include "schedule/phase.hpp"

namespace hesstri {

// The vectors x of (A, B) = q (S, P) z^H. For the left ones all is given as of the adjoint pencil: the form
// is the left one, q and z are exchanged, and so are x and y.
template <class T>
struct NewtonProblem {
    std::array<UnitMatrix<T>, 2> pencil;  // with the units of the form
    double norm;                          // the larger of their Frobenius norms
    Form<T> form;
    MatrixView<T> q;
    MatrixView<T> z;
    MatrixView<T> x;
    MatrixView<T> y;
    Eigenvalues<T> values;  // only to tell the pairs
    // One for each row, with alpha and beta. The second row of a pair is not used.
    Estimate* estimates;
    // Whether the better vectors replace those in x. With `others`, only where that is better too.
    bool improves;
    const Estimate* others;
};

// The workspace must suffice.
template <class T>
void run_newton(const NewtonProblem<T>& problem, Resources& resources);

template <class T>
Index newton_workspace_bytes(Index order, const Resources& resources);

}  // namespace hesstri
