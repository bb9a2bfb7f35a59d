// xGGEV2 and xGGES2: their arguments in Fortran's terms, their checks, and the calls.
#pragma once

#include "api/invocation.hpp"
#include "reorder/eigenvalues.hpp"

namespace hesstri {

// What the two share. `left` and `right` are VL and VR, or VSL and VSR.
template <class T>
struct DriverArguments {
    char jobvl;
    char jobvr;
    Index n;
    T* a;
    Index lda;
    T* b;
    Index ldb;
    Eigenvalues<T> values;
    T* left;
    Index ldleft;
    T* right;
    Index ldright;
};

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

}  // namespace hesstri
