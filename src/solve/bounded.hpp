// The solve that refines its results, and bounds their errors.
#pragma once

#include "solve/solve.hpp"

namespace hesstri {

template <class T>
struct BoundedProblem {
    Pencil<T> pencil;    // A and B are only read. Q and Z get the eigenvectors.
    bool is_transposed;  // all four are stored by rows
    bool refines;
    Eigenvalues<T> values;
    Real<T>* radii;
};

// Returns as qz() does; or nothing, with nothing changed, if there is no memory.
template <class T>
std::optional<Index> solve_with_bounds(const BoundedProblem<T>& problem, const Settings& settings,
                                       Resources& resources, SolveReport& report);

// Reads no matrix.
template <class T>
Index bounded_workspace_bytes(const Pencil<T>& pencil, const Settings& settings, const Resources& resources);

}  // namespace hesstri
