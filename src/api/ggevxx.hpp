// xGGEVXX: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/driver_arguments.hpp"

namespace hesstri {

// Nothing writes to A and B.
template <class T>
struct Ggevxx : DriverArguments<T> {
    char refine;
    Real<T>* ferr;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work, Index lwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
