// The generalized Sylvester equation for two Schur forms, and its adjoint:
//
//     A1 R - L A2 = C          A1^H R + B1^H L = C
//     B1 R - L B2 = F          R A2^H + L B2^H = -F
#pragma once

#include "schedule/phase.hpp"

namespace hesstri {

enum class SylvesterJob {
    solve,
    solve_adjoint,
    grow,  // chooses a right side of entries 1 and -1, on top of the given one, that makes the solution large
};

template <class T>
struct Sylvester {
    struct Form {
        MatrixView<T> a;
        MatrixView<T> b;
    };

    Form first;
    Form second;
    // The equation is for the A and B times these, which bring their entries to 2 at most.
    Real<T> a_unit;
    Real<T> b_unit;
    MatrixView<T> r;  // C on entry
    MatrixView<T> l;  // F on entry
};

// Eigenvalues of the two forms that are as good as equal are taken to be a roundoff apart. Returns false if
// the solution has an entry over 2^700, or 2^96 in single precision. It is then of no use.
template <class T>
bool solve_sylvester(const Sylvester<T>& equation, SylvesterJob job, Resources& resources);

template <class T>
Index sylvester_workspace_bytes(Index first_order, Index second_order, const Resources& resources);

}  // namespace hesstri
