// How sensitive the first m eigenvalues of a Schur form are, and their deflating subspaces (Kagstrom and
// Poromaa). `work` has room for 2 m (n - m) entries.
#pragma once

#include <array>

#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// xTGSEN's PL and PR.
template <class T>
std::array<Real<T>, 2> projection_bounds(const Pencil<T>& pencil, Index m, T* work, Resources& resources);

enum class DifNorm {
    frobenius,  // upper bounds, from one solve each
    one,        // estimates, from some five; they need twice the room
};

// Difu and Difl.
template <class T>
std::array<Real<T>, 2> separations(const Pencil<T>& pencil, Index m, DifNorm norm, T* work,
                                   Resources& resources);

}  // namespace hesstri
