// The one-stage reduction by rotations, for small pencils and for when memory is short.
#pragma once

#include "kernels/kernels.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// Leaves A with `band` subdiagonals. Uses one thread and no workspace.
template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels);

}  // namespace hesstri
