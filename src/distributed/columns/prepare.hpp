// The phases of a driver before the reduction. They are the local ones, on whole columns.
#pragma once

#include "core/convection.hpp"
#include "distributed/columns/dealt.hpp"
#include "distributed/diagonals.hpp"
#include "distributed/resources.hpp"

namespace hesstri::distributed {

template <class T>
void gather(const Diagonals<T>& diagonals, const Dealt<T>& a, const Dealt<T>& b) {
    diagonals.gather(a.processes(), [&](int which, Index i, Index j) {
        return a.has(j) ? (which == 0 ? a : b).column(j) + i : nullptr;
    });
}

// What the later phases need to know of those.
template <class T>
struct Prepared {
    std::array<Real<T>, 2> factors;  // that A and B have been multiplied by
    Convection convection;
    double finite_beta;
};

// Rescales, permutes and climbs the staircase. Q and Z take all of that, and stay unset if it is nothing.
// `spare` has 2 n entries, and `indices` 3 n. The diagonals are overwritten.
template <class T>
Prepared<T> prepare(Pencil<T, Dealt>& pencil, T* spare, std::int32_t* indices, const Diagonals<T>& diagonals,
                    const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
