// The entry points of libhesstri_lapack. Nothing in the library calls these names.
#include "api/entry.hpp"

#define DEFINE_ROUTINES(x, X, T)                                                            \
    HESSTRI_DEFINE_WHOLE(x##gghd3_, X "GGHD3", T)                                           \
    HESSTRI_EXPORT void x##gghrd_(HESSTRI_LEADING_PARAMETERS, HESSTRI_MATRIX_PARAMETERS(T), \
                                  hesstri::Int* info) {                                     \
        *info = hesstri::call_without_workspace<T>(X "GGHRD", HESSTRI_ARGUMENTS(whole, 1)); \
    }

DEFINE_ROUTINES(s, "S", float)
DEFINE_ROUTINES(d, "D", double)
DEFINE_ROUTINES(c, "C", std::complex<float>)
DEFINE_ROUTINES(z, "Z", std::complex<double>)
