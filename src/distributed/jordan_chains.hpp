// Whether a pencil with a singular B may have Jordan chains of infinite eigenvalues, by the rules of the
// local survey.
#pragma once

#include "distributed/survey.hpp"

namespace hesstri::distributed {

// It takes at most the size of a process's part of A, and a few columns, from `workspace` or else from the
// system. Without that on all processes, the answer is the safe one: yes.
template <class T>
bool may_have_jordan_chains(const Communicator& processes, const Problem& problem,
                            const PerPart<LocalArray<T>>& arrays, const Survey& found,
                            std::span<std::byte> workspace);

}  // namespace hesstri::distributed
