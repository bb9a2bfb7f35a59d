// xTGSNA2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/invocation.hpp"

namespace hesstri {

template <class T>
struct Tgsna {
    char job;
    char howmny;
    const void* select;
    Index n;
    const T* a;
    Index lda;
    const T* b;
    Index ldb;
    const T* vl;
    Index ldvl;
    const T* vr;
    Index ldvr;
    Real<T>* s;
    Real<T>* dif;
    Index mm;
    void* m;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work, Index lwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
