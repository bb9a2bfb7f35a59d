// Whether a pencil is badly scaled, by the rules of the local survey.
#pragma once

#include "distributed/survey.hpp"

namespace hesstri::distributed {

// It takes a number for each row, column and process, from `workspace` or else from the system. Without that
// on all processes, the answer is the safe one: yes.
template <class T>
bool is_badly_scaled(const Communicator& processes, const Problem& problem,
                     const PerPart<LocalArray<T>>& arrays, std::span<std::byte> workspace);

}  // namespace hesstri::distributed
