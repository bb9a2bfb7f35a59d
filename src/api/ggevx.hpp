// xGGEVX2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/driver_arguments.hpp"

namespace hesstri {

template <class T>
struct Ggevx : DriverArguments<T> {
    char balanc;
    char sense;
    void* ilo;
    void* ihi;
    Real<T>* lscale;
    Real<T>* rscale;
    Real<T>* abnrm;
    Real<T>* bbnrm;
    Real<T>* rconde;
    Real<T>* rcondv;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work, Index lwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
