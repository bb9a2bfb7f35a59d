// The Fortran entry points of libhesstri.
#include "api/own_caller.hpp"
#include "api/phase_entries.hpp"
#include "hesstri.h"

// `parameters` is a list in parentheses that lacks INFO.
#define DEFINE(symbol, name, parameters, ...)                       \
    HESSTRI_EXPORT void symbol(LIST parameters hesstri_int* info) { \
        hesstri::Invocation call{name, HESSTRI_OWN_CALLER};         \
        const hesstri::Caller& caller = call.caller;                \
        *info = static_cast<hesstri_int>(__VA_ARGS__);              \
    }
#define LIST(...) __VA_ARGS__

// clang-format off
#define DEFINE_REDUCTION(symbol, name, T, routine, band, ...)                                               \
    DEFINE(symbol, name, (HESSTRI_LEADING_PARAMETERS(hesstri_int), __VA_ARGS__, T* work, const hesstri_int* lwork,), \
           hesstri::call_with_workspace<T>(name, HESSTRI_ARGUMENTS(routine, band), work, *lwork, call.settings))

#define DEFINE_ROUTINES(x, X, T, FIELD)                                                                     \
    DEFINE_REDUCTION(x##gghrd2_, X "GGHRD2", T, whole, 1, HESSTRI_MATRIX_PARAMETERS(hesstri_int, T))        \
    DEFINE_REDUCTION(x##gghrr_, X "GGHRR", T, stage_one, *r,                                                \
                     const hesstri_int* r, HESSTRI_MATRIX_PARAMETERS(hesstri_int, T))                       \
    DEFINE_REDUCTION(x##ghtrd_, X "GHTRD", T, stage_two, *r,                                                \
                     const hesstri_int* r, HESSTRI_MATRIX_PARAMETERS(hesstri_int, T))                       \
    DEFINE(x##hgeqz2_, X "HGEQZ2", (HESSTRI_HGEQZ_PARAMETERS(hesstri_int, T, FIELD)),                       \
           HESSTRI_HGEQZ_CALL(T, FIELD, false))                                                             \
    DEFINE(x##tgevc2_, X "TGEVC2", (HESSTRI_TGEVC_PARAMETERS(hesstri_int, T, FIELD)), HESSTRI_TGEVC_CALL(T, FIELD)) \
    DEFINE(x##tgsen2_, X "TGSEN2", (HESSTRI_TGSEN_PARAMETERS(hesstri_int, T, FIELD)), HESSTRI_TGSEN_CALL(T, FIELD)) \
    DEFINE(x##tgexc2_, X "TGEXC2", (HESSTRI_TGEXC_PARAMETERS(hesstri_int, T, FIELD)), HESSTRI_TGEXC_CALL(T, FIELD)) \
    DEFINE(x##ggev2_, X "GGEV2", (HESSTRI_GGEV_PARAMETERS(hesstri_int, T, FIELD)), HESSTRI_GGEV_CALL(T, FIELD)) \
    DEFINE(x##gges2_, X "GGES2", (HESSTRI_GGES_PARAMETERS(hesstri_int, T, FIELD, hesstri_##x##_select)),    \
           HESSTRI_GGES_CALL(T, FIELD, false))
// clang-format on

DEFINE_ROUTINES(s, "S", float, REAL)
DEFINE_ROUTINES(d, "D", double, REAL)
DEFINE_ROUTINES(c, "C", std::complex<float>, COMPLEX)
DEFINE_ROUTINES(z, "Z", std::complex<double>, COMPLEX)
