// The entry points of libhesstri_scalapack.
#include "api/own_caller.hpp"
#include "api/pgghrd.hpp"
#include "hesstri_scalapack.h"

#define MATRICES(T) \
    T *a, const int *desca, T *b, const int *descb, T *q, const int *descq, T *z, const int *descz
#define CALL(name, T, compq, compz, n, ilo, ihi, work, lwork)                                  \
    hesstri::Invocation call{name, HESSTRI_OWN_CALLER};                                        \
    hesstri::Pgghrd<T> arguments {                                                             \
        compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, lwork \
    }

#define DEFINE_ROUTINES(x, X, T)                                                                            \
    HESSTRI_EXPORT void p##x##gghrd2_(HESSTRI_LEADING_PARAMETERS(int), MATRICES(T), T* work,                \
                                      const int* lwork, int* info) {                                        \
        CALL("P" X "GGHRD2", T, *compq, *compz, *n, *ilo, *ihi, work, *lwork);                              \
        *info = arguments.run(call);                                                                        \
    }                                                                                                       \
    HESSTRI_EXPORT int hesstri_p##x##gghrd2(char compq, char compz, int n, int ilo, int ihi, MATRICES(T)) { \
        T work{};                                                                                           \
        CALL("hesstri_p" #x "gghrd2", T, compq, compz, n, ilo, ihi, &work, 1);                              \
        return arguments.run(call);                                                                         \
    }

DEFINE_ROUTINES(s, "S", float)
DEFINE_ROUTINES(d, "D", double)
DEFINE_ROUTINES(c, "C", std::complex<float>)
DEFINE_ROUTINES(z, "Z", std::complex<double>)
