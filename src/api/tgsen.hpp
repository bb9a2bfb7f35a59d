// xTGSEN2: its arguments in Fortran's terms, their checks, and the call.
#pragma once

#include "api/schur_arguments.hpp"
#include "reorder/eigenvalues.hpp"

namespace hesstri {

template <class T>
struct Tgsen {
    Index ijob;
    const void* select;
    SchurArguments<T> form;
    Eigenvalues<T> values;
    void* m;
    Real<T>* pl;
    Real<T>* pr;
    Real<T>* dif;

    // Both return INFO.
    Index from_fortran(Invocation& call, T* work, Index lwork, void* iwork, Index liwork) const;
    Index from_c(Invocation& call, int layout) const;
};

}  // namespace hesstri
