// The Fortran argument lists of all that follows the reduction, and the calls that they stand for. A call
// expects an Invocation `call` and its `caller`. I and T are as in entry.hpp, and FIELD is REAL or COMPLEX.
#pragma once

#include "api/drivers.hpp"
#include "api/entry.hpp"
#include "api/hgeqz.hpp"
#include "api/tgevc.hpp"
#include "api/tgexc.hpp"
#include "api/tgsen.hpp"

// clang-format off
#define HESSTRI_IF_REAL_REAL(...) __VA_ARGS__
#define HESSTRI_IF_REAL_COMPLEX(...)
#define HESSTRI_IF_COMPLEX_REAL(...)
#define HESSTRI_IF_COMPLEX_COMPLEX(...) __VA_ARGS__
#define HESSTRI_IF_REAL(FIELD, ...) HESSTRI_IF_REAL_##FIELD(__VA_ARGS__)
#define HESSTRI_IF_COMPLEX(FIELD, ...) HESSTRI_IF_COMPLEX_##FIELD(__VA_ARGS__)
#define HESSTRI_EITHER(FIELD, real, complex) HESSTRI_IF_REAL(FIELD, real) HESSTRI_IF_COMPLEX(FIELD, complex)

#define HESSTRI_VALUE_PARAMETERS(T, FIELD) T* alpha, HESSTRI_IF_REAL(FIELD, T* alphai,) T* beta
#define HESSTRI_VALUES(FIELD) {alpha, HESSTRI_EITHER(FIELD, alphai, nullptr), beta}
#define HESSTRI_PAIR_PARAMETERS(I, T, first, second) T* first, const I* ld##first, T* second, const I* ld##second
#define HESSTRI_PAIR(first, second) first, HESSTRI_LOAD(ld##first), second, HESSTRI_LOAD(ld##second)
#define HESSTRI_RWORK(T, FIELD) HESSTRI_IF_COMPLEX(FIELD, [[maybe_unused]] hesstri::Real<T>* rwork,)
#define HESSTRI_SCHUR_FORM \
    {HESSTRI_LOAD(wantq) != 0, HESSTRI_LOAD(wantz) != 0, HESSTRI_LOAD(n), HESSTRI_PAIR(a, b), HESSTRI_PAIR(q, z)}
#define HESSTRI_DRIVER(FIELD) \
    {*jobvl, *jobvr, HESSTRI_LOAD(n), HESSTRI_PAIR(a, b), HESSTRI_VALUES(FIELD), HESSTRI_PAIR(vl, vr)}
#define HESSTRI_DRIVER_WORK(FIELD) {work, HESSTRI_LOAD(lwork), HESSTRI_EITHER(FIELD, nullptr, rwork)}

// Each list lacks its last argument, INFO, which the call gives.
#define HESSTRI_HGEQZ_PARAMETERS(I, T, FIELD)                                                 \
    const char* job, HESSTRI_LEADING_PARAMETERS(I), HESSTRI_PAIR_PARAMETERS(I, T, h, t),      \
    HESSTRI_VALUE_PARAMETERS(T, FIELD), HESSTRI_PAIR_PARAMETERS(I, T, q, z),                  \
    T* work, const I* lwork, HESSTRI_RWORK(T, FIELD)
#define HESSTRI_HGEQZ_CALL(T, FIELD, is_xlaqz0)                                               \
    hesstri::Hgeqz<T>{*job, *compq, *compz, HESSTRI_LOAD(n), HESSTRI_LOAD(ilo), HESSTRI_LOAD(ihi), \
                      HESSTRI_PAIR(h, t), HESSTRI_VALUES(FIELD), HESSTRI_PAIR(q, z)}          \
        .from_fortran(call, work, HESSTRI_LOAD(lwork), is_xlaqz0)

#define HESSTRI_TGEVC_PARAMETERS(I, T, FIELD)                                                 \
    const char* side, const char* howmny, const I* select, const I* n,                        \
    HESSTRI_PAIR_PARAMETERS(I, const T, s, p), HESSTRI_PAIR_PARAMETERS(I, T, vl, vr),         \
    const I* mm, I* m, T* work, HESSTRI_RWORK(T, FIELD)
#define HESSTRI_TGEVC_CALL(T, FIELD)                                                          \
    hesstri::Tgevc<T>{*side, *howmny, select, HESSTRI_LOAD(n), HESSTRI_PAIR(s, p),            \
                      HESSTRI_PAIR(vl, vr), HESSTRI_LOAD(mm), m}                              \
        .from_fortran(call, work)

#define HESSTRI_TGSEN_PARAMETERS(I, T, FIELD)                                                 \
    const I* ijob, const I* wantq, const I* wantz, const I* select, const I* n,               \
    HESSTRI_PAIR_PARAMETERS(I, T, a, b), HESSTRI_VALUE_PARAMETERS(T, FIELD),                  \
    HESSTRI_PAIR_PARAMETERS(I, T, q, z), I* m, hesstri::Real<T>* pl, hesstri::Real<T>* pr,    \
    hesstri::Real<T>* dif, T* work, const I* lwork, I* iwork, const I* liwork,
#define HESSTRI_TGSEN_CALL(T, FIELD)                                                          \
    hesstri::Tgsen<T>{HESSTRI_LOAD(ijob), select, HESSTRI_SCHUR_FORM, HESSTRI_VALUES(FIELD), m, pl, pr, dif} \
        .from_fortran(call, work, HESSTRI_LOAD(lwork), iwork, HESSTRI_LOAD(liwork))

#define HESSTRI_TGEXC_PARAMETERS(I, T, FIELD)                                                 \
    const I* wantq, const I* wantz, const I* n, HESSTRI_MATRIX_PARAMETERS(I, T),              \
    HESSTRI_IF_COMPLEX(FIELD, const) I* ifst, I* ilst, HESSTRI_IF_REAL(FIELD, T* work, const I* lwork,)
#define HESSTRI_TGEXC_CALL(T, FIELD)                                                          \
    hesstri::Tgexc<T>{HESSTRI_SCHUR_FORM, const_cast<void*>(static_cast<const void*>(ifst)), ilst} \
        .from_fortran(call HESSTRI_IF_REAL(FIELD, , work, HESSTRI_LOAD(lwork)))

#define HESSTRI_GGEV_PARAMETERS(I, T, FIELD)                                                  \
    const char* jobvl, const char* jobvr, const I* n, HESSTRI_PAIR_PARAMETERS(I, T, a, b),    \
    HESSTRI_VALUE_PARAMETERS(T, FIELD), HESSTRI_PAIR_PARAMETERS(I, T, vl, vr),                \
    T* work, const I* lwork, HESSTRI_RWORK(T, FIELD)
#define HESSTRI_GGEV_CALL(T, FIELD) \
    hesstri::Ggev<T>{HESSTRI_DRIVER(FIELD)}.from_fortran(call, HESSTRI_DRIVER_WORK(FIELD))

#define HESSTRI_GGES_PARAMETERS(I, T, FIELD, Select)                                          \
    const char* jobvl, const char* jobvr, const char* sort, Select selctg, const I* n,        \
    HESSTRI_PAIR_PARAMETERS(I, T, a, b), I* sdim, HESSTRI_VALUE_PARAMETERS(T, FIELD),         \
    HESSTRI_PAIR_PARAMETERS(I, T, vl, vr), T* work, const I* lwork, HESSTRI_RWORK(T, FIELD) I* /*bwork*/,
#define HESSTRI_GGES_CALL(T, FIELD, is_xgges)                                                 \
    hesstri::Gges<T>{HESSTRI_DRIVER(FIELD), *sort, reinterpret_cast<void (*)()>(selctg), sdim} \
        .from_fortran(call, HESSTRI_DRIVER_WORK(FIELD), is_xgges)
// clang-format on
