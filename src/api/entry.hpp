// The argument lists of the Fortran entry points, which only the preprocessor can share.
#pragma once

#include "api/call.hpp"

namespace hesstri {

#ifdef HESSTRI_ILP64
constexpr bool is_wide_build = true;
#else
constexpr bool is_wide_build = false;
#endif

}  // namespace hesstri

#define HESSTRI_EXPORT extern "C" [[gnu::visibility("default")]]

// In these, I is the type of the integers: void if only the caller knows. `caller` is the Caller.
#define HESSTRI_LEADING_PARAMETERS(I) \
    const char *compq, const char *compz, const I *n, const I *ilo, const I *ihi
#define HESSTRI_MATRIX_PARAMETERS(I, T) \
    T *a, const I *lda, T *b, const I *ldb, T *q, const I *ldq, T *z, const I *ldz
#define HESSTRI_LOAD(integer) hesstri::load_integer(caller, integer)
#define HESSTRI_ARGUMENTS(routine, band)                                                                  \
    {                                                                                                     \
        hesstri::Routine::routine, *compq, *compz, HESSTRI_LOAD(n), HESSTRI_LOAD(ilo), HESSTRI_LOAD(ihi), \
            band, a, HESSTRI_LOAD(lda), b, HESSTRI_LOAD(ldb), q, HESSTRI_LOAD(ldq), z, HESSTRI_LOAD(ldz), \
            caller                                                                                        \
    }
