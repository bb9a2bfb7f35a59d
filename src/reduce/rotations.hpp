// The one-stage reduction by rotations. It works in place and on one thread.
#pragma once

#include "kernels/kernels.hpp"
#include "reduce/pencil.hpp"

namespace hesstri {

// Leaves A with `band` subdiagonals.
template <class T>
void reduce_by_rotations(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels);

}  // namespace hesstri
