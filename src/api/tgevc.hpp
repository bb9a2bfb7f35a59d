// xTGEVC2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/invocation.hpp"

namespace hesstri {

template <class T>
struct Tgevc {
    char side;
    char howmny;
    const void* select;
    Index n;
    const T* s;
    Index lds;
    const T* p;
    Index ldp;
    T* vl;
    Index ldvl;
    T* vr;
    Index ldvr;
    Index mm;
    void* m;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
