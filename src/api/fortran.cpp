// The Fortran entry points of libhesstri.
#include "api/own_caller.hpp"
#include "hesstri.h"

#define DEFINE_STAGE(symbol, name, routine, I, T)                                                          \
    HESSTRI_EXPORT void symbol(HESSTRI_LEADING_PARAMETERS(I), const I* r, HESSTRI_MATRIX_PARAMETERS(I, T), \
                               T* work, const I* lwork, I* info) {                                         \
        const hesstri::Caller caller = HESSTRI_OWN_CALLER;                                                 \
        *info = hesstri::call_with_workspace<T>(name, HESSTRI_ARGUMENTS(routine, *r), work, *lwork);       \
    }

#define DEFINE_ROUTINES(x, X, T)                                                     \
    HESSTRI_DEFINE_WHOLE(x##gghrd2_, X "GGHRD2", hesstri_int, T, HESSTRI_OWN_CALLER) \
    DEFINE_STAGE(x##gghrr_, X "GGHRR", stage_one, hesstri_int, T)                    \
    DEFINE_STAGE(x##ghtrd_, X "GHTRD", stage_two, hesstri_int, T)

DEFINE_ROUTINES(s, "S", float)
DEFINE_ROUTINES(d, "D", double)
DEFINE_ROUTINES(c, "C", std::complex<float>)
DEFINE_ROUTINES(z, "Z", std::complex<double>)
