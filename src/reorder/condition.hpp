// How sensitive the first eigenvalues of a Schur form are, and their deflating subspaces (Kagstrom and
// Poromaa).
#pragma once

#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

enum class DifNorm {
    frobenius,  // upper bounds, from one solve each
    one,        // estimates, from some five; they need twice the room
};

// What xTGSEN's IJOB asks for, with so many rows selected.
struct SubspaceRequest {
    Index job;
    Index order;
    Index selected;

    [[nodiscard]] bool wants_projections() const { return job == 1 || job >= 4; }
    [[nodiscard]] bool wants_separations() const { return job >= 2; }
    [[nodiscard]] DifNorm norm() const { return job == 3 || job == 5 ? DifNorm::one : DifNorm::frobenius; }

    [[nodiscard]] Index unknowns() const { return job == 0 ? 0 : 2 * selected * (order - selected); }
    [[nodiscard]] Index entries() const { return unknowns() * (norm() == DifNorm::one ? 2 : 1); }
};

// Those that are not wanted may be null.
template <class T>
struct SubspaceConditions {
    Real<T>* pl;
    Real<T>* pr;
    Real<T>* dif;  // Difu and Difl
};

// They are zero unless the form `is_ordered`. `work` has the request's entries.
template <class T>
void estimate_conditions(const Pencil<T>& pencil, const SubspaceRequest& request, bool is_ordered,
                         const SubspaceConditions<T>& results, T* work, Resources& resources);

}  // namespace hesstri
