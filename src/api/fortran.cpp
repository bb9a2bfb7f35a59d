// The Fortran entry points of libhesstri.
#include "api/own_caller.hpp"
#include "api/phase_entries.hpp"
#include "hesstri.h"

#define DEFINE_STAGE(symbol, name, routine, I, T)                                                          \
    HESSTRI_EXPORT void symbol(HESSTRI_LEADING_PARAMETERS(I), const I* r, HESSTRI_MATRIX_PARAMETERS(I, T), \
                               T* work, const I* lwork, I* info) {                                         \
        const hesstri::Caller caller = HESSTRI_OWN_CALLER;                                                 \
        *info = hesstri::call_with_workspace<T>(name, HESSTRI_ARGUMENTS(routine, *r), work, *lwork);       \
    }

#define DEFINE_ROUTINES(x, X, T, FIELD)                                                     \
    HESSTRI_DEFINE_WHOLE(x##gghrd2_, X "GGHRD2", hesstri_int, T, HESSTRI_OWN_CALLER)        \
    DEFINE_STAGE(x##gghrr_, X "GGHRR", stage_one, hesstri_int, T)                           \
    DEFINE_STAGE(x##ghtrd_, X "GHTRD", stage_two, hesstri_int, T)                           \
    HESSTRI_DEFINE_HGEQZ(x##hgeqz2_, X "HGEQZ2", hesstri_int, T, FIELD, HESSTRI_OWN_CALLER) \
    HESSTRI_DEFINE_TGEVC(x##tgevc2_, X "TGEVC2", hesstri_int, T, FIELD, HESSTRI_OWN_CALLER) \
    HESSTRI_DEFINE_TGSEN(x##tgsen2_, X "TGSEN2", hesstri_int, T, FIELD, HESSTRI_OWN_CALLER) \
    HESSTRI_DEFINE_TGEXC(x##tgexc2_, X "TGEXC2", hesstri_int, T, FIELD, HESSTRI_OWN_CALLER)

DEFINE_ROUTINES(s, "S", float, REAL)
DEFINE_ROUTINES(d, "D", double, REAL)
DEFINE_ROUTINES(c, "C", std::complex<float>, COMPLEX)
DEFINE_ROUTINES(z, "Z", std::complex<double>, COMPLEX)
