// The local QR factorization, with its exchanges of rows, on whole columns. The owner of a panel factors it,
// and all apply it to their columns.
#pragma once

#include "distributed/columns/dealt.hpp"
#include "distributed/resources.hpp"

namespace hesstri::distributed {

template <class T>
void factor_columns(const QrProblem<T, Dealt>& problem, T* spare, const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
