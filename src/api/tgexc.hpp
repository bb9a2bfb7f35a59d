// xTGEXC2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/schur_arguments.hpp"

namespace hesstri {

template <class T>
struct Tgexc {
    SchurArguments<T> form;
    void* ifst;  // these are written only if they change
    void* ilst;

    // Both return INFO. The complex routines have no WORK.
    Index from_fortran(Invocation& call, T* work = nullptr, Index lwork = 0) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
