// Calling LAPACK directly, as the tests and the timing program do.
#pragma once

#include <complex>
#include <cstddef>

#include "core/scalar.hpp"
#include "hesstri.h"

namespace hesstri::support {

using Int = hesstri_int;

using Length = std::size_t;  // of a Fortran string
using IntRef = const Int&;   // Fortran passes by reference
using Letter = const char&;

// The one of four routines that has T's precision. The others need not exist.
template <class T, class S, class D, class C, class Z>
consteval auto* pick(S* s, D* d, C* c, Z* z) {
    if constexpr (precision_letter<T> == 's') {
        return s;
    } else if constexpr (precision_letter<T> == 'd') {
        return d;
    } else if constexpr (precision_letter<T> == 'c') {
        return c;
    } else {
        return z;
    }
}

}  // namespace hesstri::support
