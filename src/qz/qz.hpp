// QZ for a Hessenberg-triangular pencil, once the arguments are checked.
#pragma once

#include "reorder/eigenvalues.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// What a driver has seen of the pencil before its reduction.
struct QzHints {
    double finite_beta = std::numeric_limits<double>::infinity();  // no larger beta is neglected
    bool is_convective = false;                                    // see core/convection.hpp
    bool is_balanced = false;  // then it has no two scales to keep apart; see undamped.hpp
    bool has_unitary_factors = false;
};

// Unless it `wants_schur`, only the blocks on the diagonal are those of the Schur form. Returns the number of
// eigenvalues that it has not found: the first ones, which it sets to NaN. With a NaN or Inf in the pencil
// that is all.
template <class T>
Index qz(Pencil<T> pencil, bool wants_schur, const Eigenvalues<T>& values, Resources& resources,
         QzHints hints = {});

// What it needs for a pencil of this shape. Reads no matrix.
template <class T>
Index qz_workspace_bytes(const Pencil<T>& pencil, const Resources& resources);

}  // namespace hesstri
