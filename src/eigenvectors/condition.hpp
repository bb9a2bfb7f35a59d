// Reciprocal condition numbers of single eigenvalues and eigenvectors of a Schur form, as xTGSNA defines
// them.
#pragma once

#include "eigenvectors/eigenvectors.hpp"

namespace hesstri {

template <class T>
struct ConditionProblem {
    // If `left` and `right` are not empty, they hold the vectors by which the eigenvalues are judged.
    VectorProblem<T> form;
    // An entry for each selected row. Null if not wanted.
    Real<T>* of_values;
    Real<T>* of_vectors;

    // What it needs to finish without any other memory.
    [[nodiscard]] Index spare_entries() const {
        const Index count = of_vectors != nullptr ? 5 : (form.right.empty() ? 2 : 0);
        return count * (2 / parts<T>)*form.s.rows;
    }
};

// Under order 4, `spare` is not used. Returns false, with nothing changed, if it is needed and null.
template <class T>
bool find_conditions(const ConditionProblem<T>& problem, T* spare, Resources& resources);

template <class T>
Index condition_workspace_bytes(Index order, const Resources& resources);

}  // namespace hesstri
