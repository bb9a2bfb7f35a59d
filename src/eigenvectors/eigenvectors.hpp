// The eigenvectors of a Schur form, once the arguments are checked.
#pragma once

#include "core/selection.hpp"
#include "schedule/phase.hpp"

namespace hesstri {

template <class T>
struct VectorProblem {
    MatrixView<T> s;
    MatrixView<T> p;
    Selection selection;
    // One column for each selected row. A side that is not wanted has none.
    MatrixView<T> left;
    MatrixView<T> right;
    bool transforms;  // all are selected, and are to be multiplied by what `left` and `right` hold
};

// The first selected block of two whose eigenvalues are real, as xTGEVC meets them; else -1.
template <class T>
Index first_real_pair(const VectorProblem<T>& problem);

// If it can get no memory, a problem that `transforms` needs `spare`, of 2 n entries. Returns false, with
// nothing changed, if that is null.
template <class T>
bool find_eigenvectors(const VectorProblem<T>& problem, T* spare, Resources& resources);

template <class T>
Index eigenvector_workspace_bytes(Index order, const Resources& resources);

}  // namespace hesstri
