// The problem, as the algorithms see it.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

template <class T, template <class> class View = MatrixView>
struct Pencil {
    View<T> a;
    View<T> b;
    View<T> q;     // has no rows if it is not wanted
    View<T> z;     // likewise
    Range active;  // ILO..IHI; the first of these rows and columns is never transformed
    // The factor is to be the identity, but nothing has been written to it yet.
    bool q_is_unset = false;
    bool z_is_unset = false;

    // For whoever does not leave that to its deferred updates.
    void set_factors() {
        if (std::exchange(q_is_unset, false)) set_identity(q);
        if (std::exchange(z_is_unset, false)) set_identity(z);
    }

    [[nodiscard]] Index order() const { return a.rows; }
};

}  // namespace hesstri
