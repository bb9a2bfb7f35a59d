// xGGEV2, xGGES2 and xGGESX2: their arguments in Fortran's terms, their checks, and the calls.
#pragma once

#include "api/driver_arguments.hpp"

namespace hesstri {

// RWORK is null for a real pencil.
template <class T>
struct DriverWork {
    T* work;
    Index lwork;
    Real<T>* rwork;
};

// All calls return INFO.
template <class T>
struct Ggev : DriverArguments<T> {
    Index from_fortran(Invocation& call, const DriverWork<T>& work) const;
    Index from_c(Invocation& call, int layout) const;
};

template <class T>
struct Gges : DriverArguments<T> {
    char sort;
    void (*selctg)();
    void* sdim;

    // The real xGGES wants more WORK than xGGES3.
    Index from_fortran(Invocation& call, const DriverWork<T>& work, bool is_xgges = false) const;
    Index from_c(Invocation& call, int layout) const;
};

template <class T>
struct Ggesx {
    Gges<T> schur;
    char sense;
    Real<T>* rconde;
    Real<T>* rcondv;

    Index from_fortran(Invocation& call, const DriverWork<T>& work, void* iwork, Index liwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
