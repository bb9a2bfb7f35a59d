// Better eigenvectors for eigenvalues that stay as they are.
#pragma once

#include "reduce/plan.hpp"
#include "solve/residuals.hpp"

namespace hesstri {

// Takes each flagged vector one step towards the least singular vector of beta A - alpha B, in O(n^2),
// through the Hessenberg-triangular form. That is made in the two matrices of `room`. Returns false if there
// is no memory.
template <class T>
bool improve_vectors(const Eigenpairs<T>& pairs, const std::int32_t* flags, std::array<MatrixView<T>, 2> room,
                     const Settings& settings, Resources& resources);

}  // namespace hesstri
