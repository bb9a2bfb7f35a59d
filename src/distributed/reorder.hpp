// Reordering a Schur form in tiles. All processes call these together.
#pragma once

#include "distributed/tiled_pencil.hpp"

namespace hesstri::distributed {

// Brings the chosen eigenvalues first, and stores all in their new order, times the factors for alpha and
// beta. The chooser is asked on all processes, before and afterwards, and the answers on process 0 count.
template <class T>
SchurOutcome sort(TiledPencil<T>& pencil, const Chooser& chooser, const Eigenvalues<T>& values,
                  std::array<Real<T>, 2> factors);

// Of the scratch that it takes on one process.
template <class T>
Index reordering_bytes(const Site<T>& site, const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
