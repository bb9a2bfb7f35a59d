// The Fortran argument lists, and the calls that they stand for. Our own names and the drop-in's share them.
#pragma once

#include "api/call.hpp"
#include "api/drivers.hpp"
#include "api/ggevx.hpp"
#include "api/ggevxx.hpp"
#include "api/hgeqz.hpp"
#include "api/tgevc.hpp"
#include "api/tgexc.hpp"
#include "api/tgsen.hpp"
#include "api/tgsna.hpp"

namespace hesstri {

// An integer of the caller's width.
using In = const void*;

struct Integers {
    const Caller& caller;

    Index operator()(In from) const { return load_integer(caller, from); }
    void store(void* to, Index value) const { store_integer(caller, to, value); }
};

template <class T>
struct CommonCalls {
    static void gghd3(Invocation&& call, const char* compq, const char* compz, In n, In ilo, In ihi, T* a,
                      In lda, T* b, In ldb, T* q, In ldq, T* z, In ldz, T* work, In lwork, void* info) {
        const Integers i{call.caller};
        i.store(info, call_with_workspace<T>(call.name,
                                             {Routine::whole, *compq, *compz, i(n), i(ilo), i(ihi), 1, a,
                                              i(lda), b, i(ldb), q, i(ldq), z, i(ldz), call.caller},
                                             work, i(lwork), call.settings));
    }

    static void gghrd(Invocation&& call, const char* compq, const char* compz, In n, In ilo, In ihi, T* a,
                      In lda, T* b, In ldb, T* q, In ldq, T* z, In ldz, void* info) {
        const Integers i{call.caller};
        i.store(info, call_without_workspace<T>(call.name,
                                                {Routine::whole, *compq, *compz, i(n), i(ilo), i(ihi), 1, a,
                                                 i(lda), b, i(ldb), q, i(ldq), z, i(ldz), call.caller},
                                                call.settings));
    }

    template <Routine Stage>
    static void one_of_two_stages(Invocation&& call, const char* compq, const char* compz, In n, In ilo,
                                  In ihi, In r, T* a, In lda, T* b, In ldb, T* q, In ldq, T* z, In ldz,
                                  T* work, In lwork, void* info) {
        const Integers i{call.caller};
        i.store(info, call_with_workspace<T>(call.name,
                                             {Stage, *compq, *compz, i(n), i(ilo), i(ihi), i(r), a, i(lda), b,
                                              i(ldb), q, i(ldq), z, i(ldz), call.caller},
                                             work, i(lwork), call.settings));
    }

    static void tgsna(Invocation&& call, const char* job, const char* howmny, In select, In n, const T* a,
                      In lda, const T* b, In ldb, const T* vl, In ldvl, const T* vr, In ldvr, Real<T>* s,
                      Real<T>* dif, In mm, void* m, T* work, In lwork, void* /*iwork*/, void* info) {
        const Integers i{call.caller};
        const auto x = Tgsna<T>{*job, *howmny, select, i(n),    a, i(lda), b,     i(ldb),
                                vl,   i(ldvl), vr,     i(ldvr), s, dif,    i(mm), m};
        i.store(info, x.from_fortran(call, work, i(lwork)));
    }
};

template <class T>
struct RealCalls : CommonCalls<T> {
    static void hgeqz(Invocation&& call, const char* job, const char* compq, const char* compz, In n, In ilo,
                      In ihi, T* h, In ldh, T* t, In ldt, T* alphar, T* alphai, T* beta, T* q, In ldq, T* z,
                      In ldz, T* work, In lwork, void* info) {
        const Integers i{call.caller};
        i.store(info, Hgeqz<T>{*job,
                               *compq,
                               *compz,
                               i(n),
                               i(ilo),
                               i(ihi),
                               h,
                               i(ldh),
                               t,
                               i(ldt),
                               {alphar, alphai, beta},
                               q,
                               i(ldq),
                               z,
                               i(ldz)}
                          .from_fortran(call, work, i(lwork)));
    }

    static void laqz0(Invocation&& call, const char* job, const char* compq, const char* compz, In n, In ilo,
                      In ihi, T* h, In ldh, T* t, In ldt, T* alphar, T* alphai, T* beta, T* q, In ldq, T* z,
                      In ldz, T* work, In lwork, In /*rec*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Hgeqz<T>{*job,
                               *compq,
                               *compz,
                               i(n),
                               i(ilo),
                               i(ihi),
                               h,
                               i(ldh),
                               t,
                               i(ldt),
                               {alphar, alphai, beta},
                               q,
                               i(ldq),
                               z,
                               i(ldz)}
                          .from_fortran(call, work, i(lwork), true));
    }

    static void tgevc(Invocation&& call, const char* side, const char* howmny, In select, In n, const T* s,
                      In lds, const T* p, In ldp, T* vl, In ldvl, T* vr, In ldvr, In mm, void* m, T* work,
                      void* info) {
        const Integers i{call.caller};
        i.store(info, Tgevc<T>{*side, *howmny, select, i(n), s, i(lds), p, i(ldp), vl, i(ldvl), vr, i(ldvr),
                               i(mm), m}
                          .from_fortran(call, work));
    }

    static void tgsen(Invocation&& call, In ijob, In wantq, In wantz, In select, In n, T* a, In lda, T* b,
                      In ldb, T* alphar, T* alphai, T* beta, T* q, In ldq, T* z, In ldz, void* m, Real<T>* pl,
                      Real<T>* pr, Real<T>* dif, T* work, In lwork, void* iwork, In liwork, void* info) {
        const Integers i{call.caller};
        i.store(info,
                Tgsen<T>{i(ijob),
                         select,
                         {i(wantq) != 0, i(wantz) != 0, i(n), a, i(lda), b, i(ldb), q, i(ldq), z, i(ldz)},
                         {alphar, alphai, beta},
                         m,
                         pl,
                         pr,
                         dif}
                    .from_fortran(call, work, i(lwork), iwork, i(liwork)));
    }

    static void tgexc(Invocation&& call, In wantq, In wantz, In n, T* a, In lda, T* b, In ldb, T* q, In ldq,
                      T* z, In ldz, void* ifst, void* ilst, T* work, In lwork, void* info) {
        const Integers i{call.caller};
        i.store(
            info,
            Tgexc<T>{
                {i(wantq) != 0, i(wantz) != 0, i(n), a, i(lda), b, i(ldb), q, i(ldq), z, i(ldz)}, ifst, ilst}
                .from_fortran(call, work, i(lwork)));
    }

    static void ggev(Invocation&& call, const char* jobvl, const char* jobvr, In n, T* a, In lda, T* b,
                     In ldb, T* alphar, T* alphai, T* beta, T* vl, In ldvl, T* vr, In ldvr, T* work, In lwork,
                     void* info) {
        const Integers i{call.caller};
        i.store(info, Ggev<T>{{*jobvl,
                               *jobvr,
                               i(n),
                               a,
                               i(lda),
                               b,
                               i(ldb),
                               {alphar, alphai, beta},
                               vl,
                               i(ldvl),
                               vr,
                               i(ldvr)}}
                          .from_fortran(call, {work, i(lwork), nullptr}));
    }

    template <bool IsXgges = false>
    static void gges(Invocation&& call, const char* jobvl, const char* jobvr, const char* sort, void* selctg,
                     In n, T* a, In lda, T* b, In ldb, void* sdim, T* alphar, T* alphai, T* beta, T* vl,
                     In ldvl, T* vr, In ldvr, T* work, In lwork, void* /*bwork*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Gges<T>{{*jobvl,
                               *jobvr,
                               i(n),
                               a,
                               i(lda),
                               b,
                               i(ldb),
                               {alphar, alphai, beta},
                               vl,
                               i(ldvl),
                               vr,
                               i(ldvr)},
                              *sort,
                              reinterpret_cast<void (*)()>(selctg),
                              sdim}
                          .from_fortran(call, {work, i(lwork), nullptr}, IsXgges));
    }

    static void ggevxx(Invocation&& call, const char* jobvl, const char* jobvr, const char* refine, In n,
                       const T* a, In lda, const T* b, In ldb, T* alphar, T* alphai, T* beta, T* vl, In ldvl,
                       T* vr, In ldvr, Real<T>* ferr, T* work, In lwork, void* info) {
        const Integers i{call.caller};
        const auto x = Ggevxx<T>{{*jobvl,
                                  *jobvr,
                                  i(n),
                                  const_cast<T*>(a),
                                  i(lda),
                                  const_cast<T*>(b),
                                  i(ldb),
                                  {alphar, alphai, beta},
                                  vl,
                                  i(ldvl),
                                  vr,
                                  i(ldvr)},
                                 *refine,
                                 ferr};
        i.store(info, x.from_fortran(call, work, i(lwork)));
    }

    static void ggevx(Invocation&& call, const char* balanc, const char* jobvl, const char* jobvr,
                      const char* sense, In n, T* a, In lda, T* b, In ldb, T* alphar, T* alphai, T* beta,
                      T* vl, In ldvl, T* vr, In ldvr, void* ilo, void* ihi, Real<T>* lscale, Real<T>* rscale,
                      Real<T>* abnrm, Real<T>* bbnrm, Real<T>* rconde, Real<T>* rcondv, T* work, In lwork,
                      void* /*iwork*/, void* /*bwork*/, void* info) {
        const Integers i{call.caller};
        const auto x = Ggevx<T>{
            {*jobvl, *jobvr, i(n), a, i(lda), b, i(ldb), {alphar, alphai, beta}, vl, i(ldvl), vr, i(ldvr)},
            *balanc,
            *sense,
            ilo,
            ihi,
            lscale,
            rscale,
            abnrm,
            bbnrm,
            rconde,
            rcondv};
        i.store(info, x.from_fortran(call, work, i(lwork)));
    }

    static void ggesx(Invocation&& call, const char* jobvsl, const char* jobvsr, const char* sort,
                      void* selctg, const char* sense, In n, T* a, In lda, T* b, In ldb, void* sdim,
                      T* alphar, T* alphai, T* beta, T* vsl, In ldvsl, T* vsr, In ldvsr, Real<T>* rconde,
                      Real<T>* rcondv, T* work, In lwork, void* iwork, In liwork, void* /*bwork*/,
                      void* info) {
        const Integers i{call.caller};
        const auto x = Ggesx<T>{{{*jobvsl,
                                  *jobvsr,
                                  i(n),
                                  a,
                                  i(lda),
                                  b,
                                  i(ldb),
                                  {alphar, alphai, beta},
                                  vsl,
                                  i(ldvsl),
                                  vsr,
                                  i(ldvsr)},
                                 *sort,
                                 reinterpret_cast<void (*)()>(selctg),
                                 sdim},
                                *sense,
                                rconde,
                                rcondv};
        i.store(info, x.from_fortran(call, {work, i(lwork), nullptr}, iwork, i(liwork)));
    }
};

template <class T>
struct ComplexCalls : CommonCalls<T> {
    static void hgeqz(Invocation&& call, const char* job, const char* compq, const char* compz, In n, In ilo,
                      In ihi, T* h, In ldh, T* t, In ldt, T* alpha, T* beta, T* q, In ldq, T* z, In ldz,
                      T* work, In lwork, Real<T>* /*rwork*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Hgeqz<T>{*job,
                               *compq,
                               *compz,
                               i(n),
                               i(ilo),
                               i(ihi),
                               h,
                               i(ldh),
                               t,
                               i(ldt),
                               {alpha, nullptr, beta},
                               q,
                               i(ldq),
                               z,
                               i(ldz)}
                          .from_fortran(call, work, i(lwork)));
    }

    static void laqz0(Invocation&& call, const char* job, const char* compq, const char* compz, In n, In ilo,
                      In ihi, T* h, In ldh, T* t, In ldt, T* alpha, T* beta, T* q, In ldq, T* z, In ldz,
                      T* work, In lwork, Real<T>* /*rwork*/, In /*rec*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Hgeqz<T>{*job,
                               *compq,
                               *compz,
                               i(n),
                               i(ilo),
                               i(ihi),
                               h,
                               i(ldh),
                               t,
                               i(ldt),
                               {alpha, nullptr, beta},
                               q,
                               i(ldq),
                               z,
                               i(ldz)}
                          .from_fortran(call, work, i(lwork), true));
    }

    static void tgevc(Invocation&& call, const char* side, const char* howmny, In select, In n, const T* s,
                      In lds, const T* p, In ldp, T* vl, In ldvl, T* vr, In ldvr, In mm, void* m, T* work,
                      Real<T>* /*rwork*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Tgevc<T>{*side, *howmny, select, i(n), s, i(lds), p, i(ldp), vl, i(ldvl), vr, i(ldvr),
                               i(mm), m}
                          .from_fortran(call, work));
    }

    static void tgsen(Invocation&& call, In ijob, In wantq, In wantz, In select, In n, T* a, In lda, T* b,
                      In ldb, T* alpha, T* beta, T* q, In ldq, T* z, In ldz, void* m, Real<T>* pl,
                      Real<T>* pr, Real<T>* dif, T* work, In lwork, void* iwork, In liwork, void* info) {
        const Integers i{call.caller};
        i.store(info,
                Tgsen<T>{i(ijob),
                         select,
                         {i(wantq) != 0, i(wantz) != 0, i(n), a, i(lda), b, i(ldb), q, i(ldq), z, i(ldz)},
                         {alpha, nullptr, beta},
                         m,
                         pl,
                         pr,
                         dif}
                    .from_fortran(call, work, i(lwork), iwork, i(liwork)));
    }

    static void tgexc(Invocation&& call, In wantq, In wantz, In n, T* a, In lda, T* b, In ldb, T* q, In ldq,
                      T* z, In ldz, In ifst, void* ilst, void* info) {
        const Integers i{call.caller};
        i.store(info,
                Tgexc<T>{{i(wantq) != 0, i(wantz) != 0, i(n), a, i(lda), b, i(ldb), q, i(ldq), z, i(ldz)},
                         const_cast<void*>(ifst),
                         ilst}
                    .from_fortran(call));
    }

    static void ggev(Invocation&& call, const char* jobvl, const char* jobvr, In n, T* a, In lda, T* b,
                     In ldb, T* alpha, T* beta, T* vl, In ldvl, T* vr, In ldvr, T* work, In lwork,
                     Real<T>* rwork, void* info) {
        const Integers i{call.caller};
        i.store(info, Ggev<T>{{*jobvl,
                               *jobvr,
                               i(n),
                               a,
                               i(lda),
                               b,
                               i(ldb),
                               {alpha, nullptr, beta},
                               vl,
                               i(ldvl),
                               vr,
                               i(ldvr)}}
                          .from_fortran(call, {work, i(lwork), rwork}));
    }

    template <bool IsXgges = false>
    static void gges(Invocation&& call, const char* jobvl, const char* jobvr, const char* sort, void* selctg,
                     In n, T* a, In lda, T* b, In ldb, void* sdim, T* alpha, T* beta, T* vl, In ldvl, T* vr,
                     In ldvr, T* work, In lwork, Real<T>* rwork, void* /*bwork*/, void* info) {
        const Integers i{call.caller};
        i.store(info, Gges<T>{{*jobvl,
                               *jobvr,
                               i(n),
                               a,
                               i(lda),
                               b,
                               i(ldb),
                               {alpha, nullptr, beta},
                               vl,
                               i(ldvl),
                               vr,
                               i(ldvr)},
                              *sort,
                              reinterpret_cast<void (*)()>(selctg),
                              sdim}
                          .from_fortran(call, {work, i(lwork), rwork}, IsXgges));
    }

    static void ggevxx(Invocation&& call, const char* jobvl, const char* jobvr, const char* refine, In n,
                       const T* a, In lda, const T* b, In ldb, T* alpha, T* beta, T* vl, In ldvl, T* vr,
                       In ldvr, Real<T>* ferr, T* work, In lwork, void* info) {
        const Integers i{call.caller};
        const auto x = Ggevxx<T>{{*jobvl,
                                  *jobvr,
                                  i(n),
                                  const_cast<T*>(a),
                                  i(lda),
                                  const_cast<T*>(b),
                                  i(ldb),
                                  {alpha, nullptr, beta},
                                  vl,
                                  i(ldvl),
                                  vr,
                                  i(ldvr)},
                                 *refine,
                                 ferr};
        i.store(info, x.from_fortran(call, work, i(lwork)));
    }

    static void ggevx(Invocation&& call, const char* balanc, const char* jobvl, const char* jobvr,
                      const char* sense, In n, T* a, In lda, T* b, In ldb, T* alpha, T* beta, T* vl, In ldvl,
                      T* vr, In ldvr, void* ilo, void* ihi, Real<T>* lscale, Real<T>* rscale, Real<T>* abnrm,
                      Real<T>* bbnrm, Real<T>* rconde, Real<T>* rcondv, T* work, In lwork, Real<T>* /*rwork*/,
                      void* /*iwork*/, void* /*bwork*/, void* info) {
        const Integers i{call.caller};
        const auto x = Ggevx<T>{
            {*jobvl, *jobvr, i(n), a, i(lda), b, i(ldb), {alpha, nullptr, beta}, vl, i(ldvl), vr, i(ldvr)},
            *balanc,
            *sense,
            ilo,
            ihi,
            lscale,
            rscale,
            abnrm,
            bbnrm,
            rconde,
            rcondv};
        i.store(info, x.from_fortran(call, work, i(lwork)));
    }

    static void ggesx(Invocation&& call, const char* jobvsl, const char* jobvsr, const char* sort,
                      void* selctg, const char* sense, In n, T* a, In lda, T* b, In ldb, void* sdim, T* alpha,
                      T* beta, T* vsl, In ldvsl, T* vsr, In ldvsr, Real<T>* rconde, Real<T>* rcondv, T* work,
                      In lwork, Real<T>* rwork, void* iwork, In liwork, void* /*bwork*/, void* info) {
        const Integers i{call.caller};
        const auto x = Ggesx<T>{{{*jobvsl,
                                  *jobvsr,
                                  i(n),
                                  a,
                                  i(lda),
                                  b,
                                  i(ldb),
                                  {alpha, nullptr, beta},
                                  vsl,
                                  i(ldvsl),
                                  vsr,
                                  i(ldvsr)},
                                 *sort,
                                 reinterpret_cast<void (*)()>(selctg),
                                 sdim},
                                *sense,
                                rconde,
                                rcondv};
        i.store(info, x.from_fortran(call, {work, i(lwork), rwork}, iwork, i(liwork)));
    }
};

// By LAPACK's letters.
using SCalls = RealCalls<float>;
using DCalls = RealCalls<double>;
using CCalls = ComplexCalls<std::complex<float>>;
using ZCalls = ComplexCalls<std::complex<double>>;

}  // namespace hesstri
