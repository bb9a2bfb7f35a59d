// The distributed reduction. All processes call these together.
#pragma once

#include "distributed/survey.hpp"
#include "distributed/tiled_pencil.hpp"

namespace hesstri::distributed {

// One call of PxGGHRD2, once its arguments are checked.
template <class T>
Report reduce(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
              const ProcessResources<T>& resources);

// Whether two stages would cost this pencil accuracy, if the options leave a choice.
template <class T>
bool needs_one_stage(const Communicator& processes, const Problem& problem,
                     const PerPart<LocalArray<T>>& arrays, const Survey& found,
                     const ProcessResources<T>& resources);

// The stages themselves. They may leave anything under the subdiagonal of A and the diagonal of B.
template <class T>
void reduce(TiledPencil<T>& pencil, const Survey& found);

// Of the scratch that those take on one process.
template <class T>
Index reduction_bytes(const Site<T>& site);

}  // namespace hesstri::distributed
