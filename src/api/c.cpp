// The C entry points of libhesstri.
#include "api/layout.hpp"
#include "api/own_caller.hpp"
#include "api/phase_entries.hpp"
#include "hesstri.h"

namespace hesstri {
namespace {

static_assert(row_major == HESSTRI_ROW_MAJOR && column_major == HESSTRI_COL_MAJOR);

template <class Routine>
hesstri_int phase_from_c(Invocation call, int layout, const Routine& arguments) {
    return static_cast<hesstri_int>(arguments.from_c(call, layout));
}

}  // namespace
}  // namespace hesstri

#define LEADING int layout, char compq, char compz, hesstri_int n, hesstri_int ilo, hesstri_int ihi
#define MATRICES(T) T *a, hesstri_int lda, T *b, hesstri_int ldb, T *q, hesstri_int ldq, T *z, hesstri_int ldz
#define CALL_PHASE(name, ...) \
    return hesstri::phase_from_c({"hesstri_" name, HESSTRI_OWN_CALLER}, layout, hesstri::__VA_ARGS__)
#define CALL(name, T, routine, band)                                                                     \
    CALL_PHASE(name, Arguments<T>{hesstri::Routine::routine, compq, compz, n, ilo, ihi, band, a, lda, b, \
                                  ldb, q, ldq, z, ldz, HESSTRI_OWN_CALLER})

#define DEFINE_ROUTINES(x, T)                                                                                \
    HESSTRI_EXPORT hesstri_int hesstri_##x##gghrd2(LEADING, MATRICES(T)) { CALL(#x "gghrd2", T, whole, 1); } \
    HESSTRI_EXPORT hesstri_int hesstri_##x##gghrr(LEADING, hesstri_int r, MATRICES(T)) {                     \
        CALL(#x "gghrr", T, stage_one, r);                                                                   \
    }                                                                                                        \
    HESSTRI_EXPORT hesstri_int hesstri_##x##ghtrd(LEADING, hesstri_int r, MATRICES(T)) {                     \
        CALL(#x "ghtrd", T, stage_two, r);                                                                   \
    }

DEFINE_ROUTINES(s, float)
DEFINE_ROUTINES(d, double)
DEFINE_ROUTINES(c, std::complex<float>)
DEFINE_ROUTINES(z, std::complex<double>)

#define PAIR(T, first, second) T *first, hesstri_int ld##first, T *second, hesstri_int ld##second
#define SCHUR_FORM \
    { wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz }

#define DEFINE_PHASES(x, T, FIELD)                                                                          \
    HESSTRI_EXPORT hesstri_int hesstri_##x##hgeqz2(                                                         \
        int layout, char job, char compq, char compz, hesstri_int n, hesstri_int ilo, hesstri_int ihi,      \
        PAIR(T, h, t), HESSTRI_VALUE_PARAMETERS(T, FIELD), PAIR(T, q, z)) {                                 \
        CALL_PHASE(#x "hgeqz2", Hgeqz<T>{job, compq, compz, n, ilo, ihi, h, ldh, t, ldt,                    \
                                         HESSTRI_VALUES(FIELD), q, ldq, z, ldz});                           \
    }                                                                                                       \
    HESSTRI_EXPORT hesstri_int hesstri_##x##tgevc2(                                                         \
        int layout, char side, char howmny, const hesstri_int* select, hesstri_int n, PAIR(const T, s, p),  \
        PAIR(T, vl, vr), hesstri_int mm, hesstri_int* m) {                                                  \
        CALL_PHASE(#x "tgevc2",                                                                             \
                   Tgevc<T>{side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m});           \
    }                                                                                                       \
    HESSTRI_EXPORT hesstri_int hesstri_##x##tgsen2(                                                         \
        int layout, hesstri_int ijob, hesstri_int wantq, hesstri_int wantz, const hesstri_int* select,      \
        hesstri_int n, PAIR(T, a, b), HESSTRI_VALUE_PARAMETERS(T, FIELD), PAIR(T, q, z), hesstri_int* m,    \
        hesstri::Real<T>* pl, hesstri::Real<T>* pr, hesstri::Real<T>* dif) {                                \
        CALL_PHASE(#x "tgsen2", Tgsen<T>{ijob, select, SCHUR_FORM, HESSTRI_VALUES(FIELD), m, pl, pr, dif}); \
    }                                                                                                       \
    HESSTRI_EXPORT hesstri_int hesstri_##x##tgexc2(                                                         \
        int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n, MATRICES(T),                       \
        hesstri_int HESSTRI_IF_REAL(FIELD, *) ifst, hesstri_int HESSTRI_IF_REAL(FIELD, *) ilst) {           \
        CALL_PHASE(#x "tgexc2", Tgexc<T>{SCHUR_FORM, HESSTRI_IF_COMPLEX(FIELD, &) ifst,                     \
                                         HESSTRI_IF_COMPLEX(FIELD, &) ilst});                               \
    }

#define DRIVER(FIELD) \
    { jobvl, jobvr, n, a, lda, b, ldb, HESSTRI_VALUES(FIELD), vl, ldvl, vr, ldvr }
#define DEFINE_DRIVERS(x, T, FIELD)                                                                       \
    HESSTRI_EXPORT hesstri_int hesstri_##x##ggev2(int layout, char jobvl, char jobvr, hesstri_int n,      \
                                                  PAIR(T, a, b), HESSTRI_VALUE_PARAMETERS(T, FIELD),      \
                                                  PAIR(T, vl, vr)) {                                      \
        CALL_PHASE(#x "ggev2", Ggev<T>{DRIVER(FIELD)});                                                   \
    }                                                                                                     \
    HESSTRI_EXPORT hesstri_int hesstri_##x##gges2(                                                        \
        int layout, char jobvl, char jobvr, char sort, hesstri_##x##_select selctg, hesstri_int n,        \
        PAIR(T, a, b), hesstri_int* sdim, HESSTRI_VALUE_PARAMETERS(T, FIELD), PAIR(T, vl, vr)) {          \
        CALL_PHASE(#x "gges2", Gges<T>{DRIVER(FIELD), sort, reinterpret_cast<void (*)()>(selctg), sdim}); \
    }

DEFINE_DRIVERS(s, float, REAL)
DEFINE_DRIVERS(d, double, REAL)
DEFINE_DRIVERS(c, std::complex<float>, COMPLEX)
DEFINE_DRIVERS(z, std::complex<double>, COMPLEX)

DEFINE_PHASES(s, float, REAL)
DEFINE_PHASES(d, double, REAL)
DEFINE_PHASES(c, std::complex<float>, COMPLEX)
DEFINE_PHASES(z, std::complex<double>, COMPLEX)
