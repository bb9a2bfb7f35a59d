// Splitting off the infinite eigenvalues by unitary transformations (Van Dooren), and making B triangular.
//
//     A A A A      . . B B
//     . A A A      . . B B
//     . . A A      . . B B
//     . . A A      . . B B
//
// Where columns of B are zero, a QR factorization of those columns of A splits off as many infinite
// eigenvalues. What is left of B is singular again if they have Jordan chains. Zero rows are zero columns of
// the mirror image. A null space that zeros do not show is first turned into zero rows.
#pragma once

#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// Narrows the pencil's active rows. Q and Z are unset on entry, and each stays so if nothing is done on its
// side. Returns the `finite_beta` for qz(). `spare` has 2 n entries, and `indices` n.
template <class T>
double staircase(Pencil<T>& pencil, T* spare, std::int32_t* indices, Resources& resources);

}  // namespace hesstri
