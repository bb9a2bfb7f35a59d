// The Fortran entry points of libhesstri.
#include "api/entry.hpp"
#include "hesstri.h"

#define DEFINE_STAGE(symbol, name, routine, T)                                                       \
    HESSTRI_EXPORT void symbol(HESSTRI_LEADING_PARAMETERS, const hesstri::Int* r,                    \
                               HESSTRI_MATRIX_PARAMETERS(T), T* work, const hesstri::Int* lwork,     \
                               hesstri::Int* info) {                                                 \
        *info = hesstri::call_with_workspace<T>(name, HESSTRI_ARGUMENTS(routine, *r), work, *lwork); \
    }

#define DEFINE_ROUTINES(x, X, T)                     \
    HESSTRI_DEFINE_WHOLE(x##gghrd2_, X "GGHRD2", T)  \
    DEFINE_STAGE(x##gghrr_, X "GGHRR", stage_one, T) \
    DEFINE_STAGE(x##ghtrd_, X "GHTRD", stage_two, T)

DEFINE_ROUTINES(s, "S", float)
DEFINE_ROUTINES(d, "D", double)
DEFINE_ROUTINES(c, "C", std::complex<float>)
DEFINE_ROUTINES(z, "Z", std::complex<double>)
