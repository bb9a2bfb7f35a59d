// What the choice of method needs to know about a distributed pencil. Nothing is changed.
#pragma once

#include "distributed/block_cyclic.hpp"
#include "distributed/communicator.hpp"

namespace hesstri::distributed {

// The same on all processes. NaN is passed over.
struct Survey {
    double largest_in_a = 0;
    double largest_in_b = 0;
    double largest_in_factors = 0;
    Index band = 0;  // of A's active block
    double negligible_in_b = 0;
    bool b_is_singular = false;
};

template <class T>
Survey survey(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays);

}  // namespace hesstri::distributed
