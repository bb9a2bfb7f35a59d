// xGGEVX's solve: the caller chooses the balancing, is told of it, and gets the balanced pencil's Schur form.
#pragma once

#include "solve/solve.hpp"

namespace hesstri {

template <class T>
struct ExpertProblem {
    SolveProblem<T> solve;  // with 5 n indices
    bool permutes;
    bool scales;
    bool wants_schur;
    // As xGGBAL sets them.
    Real<T>* row_scales;
    Real<T>* column_scales;
};

struct ExpertOutcome {
    Index missing;  // as for qz()
    Range active;
    std::array<double, 2> one_norms;  // of the balanced A and B
};

// Leaves the eigenvectors in Q and Z.
template <class T>
ExpertOutcome solve_expertly(const ExpertProblem<T>& problem, const Settings& settings, Resources& resources,
                             SolveReport& report);

}  // namespace hesstri
