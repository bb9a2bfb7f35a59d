// xHGEQZ2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/invocation.hpp"
#include "reorder/eigenvalues.hpp"

namespace hesstri {

template <class T>
struct Hgeqz {
    char job;
    char compq;
    char compz;
    Index n;
    Index ilo;
    Index ihi;
    T* h;
    Index ldh;
    T* t;
    Index ldt;
    Eigenvalues<T> values;
    T* q;
    Index ldq;
    T* z;
    Index ldz;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work, Index lwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
