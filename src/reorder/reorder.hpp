// Moving eigenvalues along the diagonal of a Schur form.
#pragma once

#include "core/selection.hpp"
#include "reorder/marks.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// Brings the selected blocks of the active rows to their top. Both they and the others keep their order. A
// block stays behind one that it cannot be swapped with.
template <class T>
Gathered reorder(const Pencil<T>& pencil, const Selection& selection, Resources& resources);

// The most that it needs for a pencil of this order. Reads no matrix.
template <class T>
Index reorder_workspace_bytes(const Pencil<T>& pencil, const Resources& resources);

// Makes the diagonal of B real and not negative in the blocks of one row, by scaling rows.
template <class T>
void normalize_rows(const Pencil<T>& pencil);

}  // namespace hesstri
