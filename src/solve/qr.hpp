// Making B triangular.
#pragma once

#include "schedule/job.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// With B = Q R in the active rows, A becomes Q^H A and B becomes R. The pencil's Q is unset on entry, and
// stays so if B is triangular. `spare` has n entries.
template <class T>
void triangularize_b(Pencil<T>& pencil, T* spare, Resources& resources);

template <class T>
Index qr_workspace_bytes(const Pencil<T>& pencil, const Resources& resources);

}  // namespace hesstri
