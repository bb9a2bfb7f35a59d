// The one pass over a pencil that every reduction begins with.
#pragma once

#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// The largest entries. Passes over NaN.
template <class T>
struct Sizes {
    Real<T> a = 0;
    Real<T> b = 0;
    Real<T> factors = 0;  // of Q and Z, as far as they are given
};

// Clears what lies under A's `band` and B's diagonal.
template <class T>
Sizes<T> clear_and_measure(const Pencil<T>& pencil, Index band, int threads, Resources& resources);

// The same for a pencil that is reduced in place. It tells only whether A and B are of an ordinary size.
template <class T>
Sizes<T> clear_and_glance(const Pencil<T>& pencil, Index band);

}  // namespace hesstri
