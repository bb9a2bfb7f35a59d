// The problem, as the algorithms see it.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

template <class T>
struct Pencil {
    MatrixView<T> a;
    MatrixView<T> b;
    MatrixView<T> q;  // has no rows if it is not wanted
    MatrixView<T> z;  // likewise
    Range active;     // ILO..IHI; the first of these rows and columns is never transformed

    [[nodiscard]] Index order() const { return a.rows; }
};

}  // namespace hesstri
