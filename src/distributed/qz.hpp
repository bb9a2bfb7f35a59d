// QZ on a grid. All processes call these together, and get the same eigenvalues and result.
#pragma once

#include "distributed/tiled_pencil.hpp"
#include "qz/qz.hpp"

namespace hesstri::distributed {

// As the local qz(). What lies under the subdiagonal of A and the diagonal of B counts as zero.
template <class T>
Index qz(TiledPencil<T>& pencil, bool wants_schur, const Eigenvalues<T>& values, QzHints hints = {});

// One call of PxHGEQZ2, once its arguments are checked.
template <class T>
Index qz(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
         bool wants_schur, const Eigenvalues<T>& values, const ProcessResources<T>& resources,
         Report& report);

// Of the scratch that it takes on one process.
template <class T>
Index qz_bytes(const Site<T>& site, const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
