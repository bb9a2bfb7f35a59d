// The whole solve of a pencil on a grid, once the arguments are checked. All processes call these together,
// and get the same eigenvalues and result.
//
// The caller's arrays are written only at the very end, so a lack of memory leaves them as they were.
#pragma once

#include "distributed/resources.hpp"

namespace hesstri::distributed {

template <class T>
struct SolveCall {
    const Communicator& processes;
    const Problem& problem;  // all of it is active, and Q and Z are to be set if they are wanted
    const PerPart<LocalArray<T>>& arrays;
    const Eigenvalues<T>& values;
    const ProcessResources<T>& resources;
    Report& report;
};

// As the local ones, but that the first leaves A and B as they are.
template <class T>
Index solve_for_vectors(const SolveCall<T>& call);

template <class T>
SchurOutcome solve_for_schur(const SolveCall<T>& call, const Chooser& chooser);

}  // namespace hesstri::distributed
