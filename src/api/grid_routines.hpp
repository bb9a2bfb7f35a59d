// The routines on a grid: their arguments in Fortran's terms, and the calls. Each returns INFO.
#pragma once

#include "api/grid_call.hpp"

namespace hesstri {

template <class T>
int pgghrd(Invocation& call, GridArguments<T>& x);

template <class T>
int phgeqz(Invocation& call, char job, GridArguments<T>& x, const Eigenvalues<T>& values);

template <class T>
int pggev(Invocation& call, GridArguments<T>& x, const Eigenvalues<T>& values);

struct GridSorting {
    char sort;
    void (*selctg)();
    int* sdim;
};

template <class T>
int pgges(Invocation& call, GridArguments<T>& x, const GridSorting& sorting, const Eigenvalues<T>& values);

}  // namespace hesstri
