// Asking the caller's SELCTG about an eigenvalue.
#pragma once

#include "reorder/eigenvalues.hpp"

namespace hesstri {

// Its type is its caller's: a LOGICAL of either width, and any kind of complex number.
template <class Logical, class T>
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
bool is_selected(void (*selctg)(), const Eigenvalues<T>& values, Index j) {
    if constexpr (is_complex<T>) {
        return reinterpret_cast<Logical (*)(T*, T*)>(selctg)(values.alpha + j, values.beta + j) != 0;
    } else {
        return reinterpret_cast<Logical (*)(T*, T*, T*)>(selctg)(values.alpha + j, values.imaginary + j,
                                                                 values.beta + j) != 0;
    }
}

}  // namespace hesstri
