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

    // Both return INFO. The complex xLAQZ0 has the real one's error numbers.
    Index from_fortran(Invocation& call, T* work, Index lwork, bool is_xlaqz0 = false) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
