// The argument lists of the Fortran entry points, which only the preprocessor can share.
#pragma once

#include "api/call.hpp"

#define HESSTRI_EXPORT extern "C" [[gnu::visibility("default")]]

#define HESSTRI_LEADING_PARAMETERS                                                        \
    const char *compq, const char *compz, const hesstri::Int *n, const hesstri::Int *ilo, \
        const hesstri::Int *ihi
#define HESSTRI_MATRIX_PARAMETERS(T)                                                                   \
    T *a, const hesstri::Int *lda, T *b, const hesstri::Int *ldb, T *q, const hesstri::Int *ldq, T *z, \
        const hesstri::Int *ldz
#define HESSTRI_ARGUMENTS(routine, band) \
    { hesstri::Routine::routine, *compq, *compz, *n, *ilo, *ihi, band, a, *lda, b, *ldb, q, *ldq, z, *ldz }

// A routine with xGGHD3's arguments.
#define HESSTRI_DEFINE_WHOLE(symbol, name, T)                                                     \
    HESSTRI_EXPORT void symbol(HESSTRI_LEADING_PARAMETERS, HESSTRI_MATRIX_PARAMETERS(T), T* work, \
                               const hesstri::Int* lwork, hesstri::Int* info) {                   \
        *info = hesstri::call_with_workspace<T>(name, HESSTRI_ARGUMENTS(whole, 1), work, *lwork); \
    }
