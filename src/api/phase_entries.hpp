// The Fortran entry points of the phases after the reduction. I, T and WHO are as in entry.hpp. FIELD is REAL
// or COMPLEX.
#pragma once

#include "api/entry.hpp"
#include "api/hgeqz.hpp"
#include "api/tgevc.hpp"
#include "api/tgexc.hpp"
#include "api/tgsen.hpp"

#define HESSTRI_IF_REAL_REAL(...) __VA_ARGS__
#define HESSTRI_IF_REAL_COMPLEX(...)
#define HESSTRI_IF_COMPLEX_REAL(...)
#define HESSTRI_IF_COMPLEX_COMPLEX(...) __VA_ARGS__
#define HESSTRI_IF_REAL(FIELD, ...) HESSTRI_IF_REAL_##FIELD(__VA_ARGS__)
#define HESSTRI_IF_COMPLEX(FIELD, ...) HESSTRI_IF_COMPLEX_##FIELD(__VA_ARGS__)

#define HESSTRI_VALUE_PARAMETERS(T, FIELD) T *alpha, HESSTRI_IF_REAL(FIELD, T*alphai, ) T *beta
#define HESSTRI_VALUES(FIELD) \
    { alpha, HESSTRI_IF_REAL(FIELD, alphai) HESSTRI_IF_COMPLEX(FIELD, nullptr), beta }
#define HESSTRI_PAIR_PARAMETERS(I, T, first, second) \
    T *first, const I *ld##first, T *second, const I *ld##second
#define HESSTRI_PAIR(first, second) first, HESSTRI_LOAD(ld##first), second, HESSTRI_LOAD(ld##second)
#define HESSTRI_SCHUR_FORM                                                                       \
    {                                                                                            \
        HESSTRI_LOAD(wantq) != 0, HESSTRI_LOAD(wantz) != 0, HESSTRI_LOAD(n), HESSTRI_PAIR(a, b), \
            HESSTRI_PAIR(q, z)                                                                   \
    }
#define HESSTRI_BEGIN(name, WHO)        \
    const hesstri::Caller caller = WHO; \
    hesstri::Invocation call { name, caller }

#define HESSTRI_DEFINE_HGEQZ(symbol, name, I, T, FIELD, WHO)                                            \
    HESSTRI_EXPORT void symbol(const char* job, HESSTRI_LEADING_PARAMETERS(I),                          \
                               HESSTRI_PAIR_PARAMETERS(I, T, h, t), HESSTRI_VALUE_PARAMETERS(T, FIELD), \
                               HESSTRI_PAIR_PARAMETERS(I, T, q, z), T* work, const I* lwork,            \
                               HESSTRI_IF_COMPLEX(FIELD, hesstri::Real<T>* /*rwork*/, ) I* info) {      \
        HESSTRI_BEGIN(name, WHO);                                                                       \
        const hesstri::Hgeqz<T> x{*job,                                                                 \
                                  *compq,                                                               \
                                  *compz,                                                               \
                                  HESSTRI_LOAD(n),                                                      \
                                  HESSTRI_LOAD(ilo),                                                    \
                                  HESSTRI_LOAD(ihi),                                                    \
                                  HESSTRI_PAIR(h, t),                                                   \
                                  HESSTRI_VALUES(FIELD),                                                \
                                  HESSTRI_PAIR(q, z)};                                                  \
        hesstri::store_integer(caller, info, x.from_fortran(call, work, HESSTRI_LOAD(lwork)));          \
    }

#define HESSTRI_DEFINE_TGEVC(symbol, name, I, T, FIELD, WHO)                                       \
    HESSTRI_EXPORT void symbol(const char* side, const char* howmny, const I* select, const I* n,  \
                               HESSTRI_PAIR_PARAMETERS(I, const T, s, p),                          \
                               HESSTRI_PAIR_PARAMETERS(I, T, vl, vr), const I* mm, I* m, T* work,  \
                               HESSTRI_IF_COMPLEX(FIELD, hesstri::Real<T>* /*rwork*/, ) I* info) { \
        HESSTRI_BEGIN(name, WHO);                                                                  \
        const hesstri::Tgevc<T> x{*side,                                                           \
                                  *howmny,                                                         \
                                  select,                                                          \
                                  HESSTRI_LOAD(n),                                                 \
                                  HESSTRI_PAIR(s, p),                                              \
                                  HESSTRI_PAIR(vl, vr),                                            \
                                  HESSTRI_LOAD(mm),                                                \
                                  m};                                                              \
        hesstri::store_integer(caller, info, x.from_fortran(call, work));                          \
    }

#define HESSTRI_DEFINE_TGSEN(symbol, name, I, T, FIELD, WHO)                                               \
    HESSTRI_EXPORT void symbol(const I* ijob, const I* wantq, const I* wantz, const I* select, const I* n, \
                               HESSTRI_PAIR_PARAMETERS(I, T, a, b), HESSTRI_VALUE_PARAMETERS(T, FIELD),    \
                               HESSTRI_PAIR_PARAMETERS(I, T, q, z), I* m, hesstri::Real<T>* pl,            \
                               hesstri::Real<T>* pr, hesstri::Real<T>* dif, T* work, const I* lwork,       \
                               I* iwork, const I* liwork, I* info) {                                       \
        HESSTRI_BEGIN(name, WHO);                                                                          \
        const hesstri::Tgsen<T> x{                                                                         \
            HESSTRI_LOAD(ijob), select, HESSTRI_SCHUR_FORM, HESSTRI_VALUES(FIELD), m, pl, pr, dif};        \
        hesstri::store_integer(                                                                            \
            caller, info, x.from_fortran(call, work, HESSTRI_LOAD(lwork), iwork, HESSTRI_LOAD(liwork)));   \
    }

#define HESSTRI_DEFINE_TGEXC(symbol, name, I, T, FIELD, WHO)                                                \
    HESSTRI_EXPORT void symbol(const I* wantq, const I* wantz, const I* n, HESSTRI_MATRIX_PARAMETERS(I, T), \
                               HESSTRI_IF_COMPLEX(FIELD, const) I* ifst, I* ilst,                           \
                               HESSTRI_IF_REAL(FIELD, T* work, const I* lwork, ) I* info) {                 \
        HESSTRI_BEGIN(name, WHO);                                                                           \
        const hesstri::Tgexc<T> x{HESSTRI_SCHUR_FORM, const_cast<I*>(ifst), ilst};                          \
        hesstri::store_integer(caller, info,                                                                \
                               x.from_fortran(call HESSTRI_IF_REAL(FIELD, , work, HESSTRI_LOAD(lwork))));   \
    }
