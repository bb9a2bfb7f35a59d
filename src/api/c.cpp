// The C entry points of libhesstri.
#include "api/entry.hpp"
#include "api/fortran_calls.hpp"
#include "api/layout.hpp"
#include "hesstri.h"

using namespace hesstri;
using Int = hesstri_int;
using Complex = hesstri_complex_float;
using DoubleComplex = hesstri_complex_double;

namespace {

static_assert(row_major == HESSTRI_ROW_MAJOR && column_major == HESSTRI_COL_MAJOR);

thread_local constinit const volatile int* registered_flag = nullptr;

template <class Call>
Int run(Invocation call, int layout, const Call& arguments) {
    const StopScope scope(registered_flag);
    const Index info = is_stopped() ? 0 : arguments.from_c(call, layout);
    return is_stopped() ? HESSTRI_STOPPED : static_cast<Int>(info);
}

}  // namespace

int hesstri_set_option(const char* name, const char* value) { return set_option(name, value); }

int hesstri_get_threads() {
    const Invocation call = own("hesstri_get_threads");
    return processors_for(call.caller, call.settings.threading, call.settings.chosen_threads).threads;
}

void hesstri_set_stop_flag(const volatile int* flag) { registered_flag = flag; }

#ifndef HESSTRI_WITHOUT_S
Int hesstri_sgghrd2(int layout, char compq, char compz, Int n, Int ilo, Int ihi, float* a, Int lda, float* b,
                    Int ldb, float* q, Int ldq, float* z, Int ldz) {
    return run(
        own("hesstri_sgghrd2"), layout,
        Arguments<float>{Routine::whole, compq, compz, n, ilo, ihi, 1, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_sgghrr(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, float* a, Int lda,
                   float* b, Int ldb, float* q, Int ldq, float* z, Int ldz) {
    return run(
        own("hesstri_sgghrr"), layout,
        Arguments<float>{Routine::stage_one, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_sghtrd(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, float* a, Int lda,
                   float* b, Int ldb, float* q, Int ldq, float* z, Int ldz) {
    return run(
        own("hesstri_sghtrd"), layout,
        Arguments<float>{Routine::stage_two, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_shgeqz2(int layout, char job, char compq, char compz, Int n, Int ilo, Int ihi, float* h, Int ldh,
                    float* t, Int ldt, float* alphar, float* alphai, float* beta, float* q, Int ldq, float* z,
                    Int ldz) {
    return run(
        own("hesstri_shgeqz2"), layout,
        Hgeqz<float>{job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, {alphar, alphai, beta}, q, ldq, z, ldz});
}
Int hesstri_stgevc2(int layout, char side, char howmny, const Int* select, Int n, const float* s, Int lds,
                    const float* p, Int ldp, float* vl, Int ldvl, float* vr, Int ldvr, Int mm, Int* m) {
    return run(own("hesstri_stgevc2"), layout,
               Tgevc<float>{side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m});
}
Int hesstri_stgsen2(int layout, Int ijob, Int wantq, Int wantz, const Int* select, Int n, float* a, Int lda,
                    float* b, Int ldb, float* alphar, float* alphai, float* beta, float* q, Int ldq, float* z,
                    Int ldz, Int* m, float* pl, float* pr, float* dif) {
    return run(own("hesstri_stgsen2"), layout,
               Tgsen<float>{ijob,
                            select,
                            {wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz},
                            {alphar, alphai, beta},
                            m,
                            pl,
                            pr,
                            dif});
}
Int hesstri_stgexc2(int layout, Int wantq, Int wantz, Int n, float* a, Int lda, float* b, Int ldb, float* q,
                    Int ldq, float* z, Int ldz, Int* ifst, Int* ilst) {
    return run(own("hesstri_stgexc2"), layout,
               Tgexc<float>{{wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz}, ifst, ilst});
}
Int hesstri_sggev2(int layout, char jobvl, char jobvr, Int n, float* a, Int lda, float* b, Int ldb,
                   float* alphar, float* alphai, float* beta, float* vl, Int ldvl, float* vr, Int ldvr) {
    return run(own("hesstri_sggev2"), layout,
               Ggev<float>{{jobvl, jobvr, n, a, lda, b, ldb, {alphar, alphai, beta}, vl, ldvl, vr, ldvr}});
}
Int hesstri_sgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_s_select selctg, Int n, float* a,
                   Int lda, float* b, Int ldb, Int* sdim, float* alphar, float* alphai, float* beta,
                   float* vsl, Int ldvsl, float* vsr, Int ldvsr) {
    return run(
        own("hesstri_sgges2"), layout,
        Gges<float>{{jobvsl, jobvsr, n, a, lda, b, ldb, {alphar, alphai, beta}, vsl, ldvsl, vsr, ldvsr},
                    sort,
                    reinterpret_cast<void (*)()>(selctg),
                    sdim});
}
Int hesstri_sggevxx(int layout, char jobvl, char jobvr, char refine, Int n, const float* a, Int lda,
                    const float* b, Int ldb, float* alphar, float* alphai, float* beta, float* vl, Int ldvl,
                    float* vr, Int ldvr, float* ferr) {
    return run(own("hesstri_sggevxx"), layout,
               Ggevxx<float>{{jobvl,
                              jobvr,
                              n,
                              const_cast<float*>(a),
                              lda,
                              const_cast<float*>(b),
                              ldb,
                              {alphar, alphai, beta},
                              vl,
                              ldvl,
                              vr,
                              ldvr},
                             refine,
                             ferr});
}
Int hesstri_sggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, Int n, float* a, Int lda,
                    float* b, Int ldb, float* alphar, float* alphai, float* beta, float* vl, Int ldvl,
                    float* vr, Int ldvr, Int* ilo, Int* ihi, float* lscale, float* rscale, float* abnrm,
                    float* bbnrm, float* rconde, float* rcondv) {
    return run(own("hesstri_sggevx2"), layout,
               Ggevx<float>{{jobvl, jobvr, n, a, lda, b, ldb, {alphar, alphai, beta}, vl, ldvl, vr, ldvr},
                            balanc,
                            sense,
                            ilo,
                            ihi,
                            lscale,
                            rscale,
                            abnrm,
                            bbnrm,
                            rconde,
                            rcondv});
}
Int hesstri_sggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_s_select selctg, char sense,
                    Int n, float* a, Int lda, float* b, Int ldb, Int* sdim, float* alphar, float* alphai,
                    float* beta, float* vsl, Int ldvsl, float* vsr, Int ldvsr, float* rconde, float* rcondv) {
    return run(
        own("hesstri_sggesx2"), layout,
        Ggesx<float>{{{jobvsl, jobvsr, n, a, lda, b, ldb, {alphar, alphai, beta}, vsl, ldvsl, vsr, ldvsr},
                      sort,
                      reinterpret_cast<void (*)()>(selctg),
                      sdim},
                     sense,
                     rconde,
                     rcondv});
}
Int hesstri_stgsna2(int layout, char job, char howmny, const Int* select, Int n, const float* a, Int lda,
                    const float* b, Int ldb, const float* vl, Int ldvl, const float* vr, Int ldvr, float* s,
                    float* dif, Int mm, Int* m) {
    return run(own("hesstri_stgsna2"), layout,
               Tgsna<float>{job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m});
}
#endif

#ifndef HESSTRI_WITHOUT_D
Int hesstri_dgghrd2(int layout, char compq, char compz, Int n, Int ilo, Int ihi, double* a, Int lda,
                    double* b, Int ldb, double* q, Int ldq, double* z, Int ldz) {
    return run(
        own("hesstri_dgghrd2"), layout,
        Arguments<double>{Routine::whole, compq, compz, n, ilo, ihi, 1, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_dgghrr(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, double* a, Int lda,
                   double* b, Int ldb, double* q, Int ldq, double* z, Int ldz) {
    return run(
        own("hesstri_dgghrr"), layout,
        Arguments<double>{Routine::stage_one, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_dghtrd(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, double* a, Int lda,
                   double* b, Int ldb, double* q, Int ldq, double* z, Int ldz) {
    return run(
        own("hesstri_dghtrd"), layout,
        Arguments<double>{Routine::stage_two, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_dhgeqz2(int layout, char job, char compq, char compz, Int n, Int ilo, Int ihi, double* h, Int ldh,
                    double* t, Int ldt, double* alphar, double* alphai, double* beta, double* q, Int ldq,
                    double* z, Int ldz) {
    return run(own("hesstri_dhgeqz2"), layout,
               Hgeqz<double>{
                   job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, {alphar, alphai, beta}, q, ldq, z, ldz});
}
Int hesstri_dtgevc2(int layout, char side, char howmny, const Int* select, Int n, const double* s, Int lds,
                    const double* p, Int ldp, double* vl, Int ldvl, double* vr, Int ldvr, Int mm, Int* m) {
    return run(own("hesstri_dtgevc2"), layout,
               Tgevc<double>{side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m});
}
Int hesstri_dtgsen2(int layout, Int ijob, Int wantq, Int wantz, const Int* select, Int n, double* a, Int lda,
                    double* b, Int ldb, double* alphar, double* alphai, double* beta, double* q, Int ldq,
                    double* z, Int ldz, Int* m, double* pl, double* pr, double* dif) {
    return run(own("hesstri_dtgsen2"), layout,
               Tgsen<double>{ijob,
                             select,
                             {wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz},
                             {alphar, alphai, beta},
                             m,
                             pl,
                             pr,
                             dif});
}
Int hesstri_dtgexc2(int layout, Int wantq, Int wantz, Int n, double* a, Int lda, double* b, Int ldb,
                    double* q, Int ldq, double* z, Int ldz, Int* ifst, Int* ilst) {
    return run(own("hesstri_dtgexc2"), layout,
               Tgexc<double>{{wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz}, ifst, ilst});
}
Int hesstri_dggev2(int layout, char jobvl, char jobvr, Int n, double* a, Int lda, double* b, Int ldb,
                   double* alphar, double* alphai, double* beta, double* vl, Int ldvl, double* vr, Int ldvr) {
    return run(own("hesstri_dggev2"), layout,
               Ggev<double>{{jobvl, jobvr, n, a, lda, b, ldb, {alphar, alphai, beta}, vl, ldvl, vr, ldvr}});
}
Int hesstri_dgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_d_select selctg, Int n, double* a,
                   Int lda, double* b, Int ldb, Int* sdim, double* alphar, double* alphai, double* beta,
                   double* vsl, Int ldvsl, double* vsr, Int ldvsr) {
    return run(
        own("hesstri_dgges2"), layout,
        Gges<double>{{jobvsl, jobvsr, n, a, lda, b, ldb, {alphar, alphai, beta}, vsl, ldvsl, vsr, ldvsr},
                     sort,
                     reinterpret_cast<void (*)()>(selctg),
                     sdim});
}
Int hesstri_dggevxx(int layout, char jobvl, char jobvr, char refine, Int n, const double* a, Int lda,
                    const double* b, Int ldb, double* alphar, double* alphai, double* beta, double* vl,
                    Int ldvl, double* vr, Int ldvr, double* ferr) {
    return run(own("hesstri_dggevxx"), layout,
               Ggevxx<double>{{jobvl,
                               jobvr,
                               n,
                               const_cast<double*>(a),
                               lda,
                               const_cast<double*>(b),
                               ldb,
                               {alphar, alphai, beta},
                               vl,
                               ldvl,
                               vr,
                               ldvr},
                              refine,
                              ferr});
}
Int hesstri_dggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, Int n, double* a, Int lda,
                    double* b, Int ldb, double* alphar, double* alphai, double* beta, double* vl, Int ldvl,
                    double* vr, Int ldvr, Int* ilo, Int* ihi, double* lscale, double* rscale, double* abnrm,
                    double* bbnrm, double* rconde, double* rcondv) {
    return run(own("hesstri_dggevx2"), layout,
               Ggevx<double>{{jobvl, jobvr, n, a, lda, b, ldb, {alphar, alphai, beta}, vl, ldvl, vr, ldvr},
                             balanc,
                             sense,
                             ilo,
                             ihi,
                             lscale,
                             rscale,
                             abnrm,
                             bbnrm,
                             rconde,
                             rcondv});
}
Int hesstri_dggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_d_select selctg, char sense,
                    Int n, double* a, Int lda, double* b, Int ldb, Int* sdim, double* alphar, double* alphai,
                    double* beta, double* vsl, Int ldvsl, double* vsr, Int ldvsr, double* rconde,
                    double* rcondv) {
    return run(
        own("hesstri_dggesx2"), layout,
        Ggesx<double>{{{jobvsl, jobvsr, n, a, lda, b, ldb, {alphar, alphai, beta}, vsl, ldvsl, vsr, ldvsr},
                       sort,
                       reinterpret_cast<void (*)()>(selctg),
                       sdim},
                      sense,
                      rconde,
                      rcondv});
}
Int hesstri_dtgsna2(int layout, char job, char howmny, const Int* select, Int n, const double* a, Int lda,
                    const double* b, Int ldb, const double* vl, Int ldvl, const double* vr, Int ldvr,
                    double* s, double* dif, Int mm, Int* m) {
    return run(own("hesstri_dtgsna2"), layout,
               Tgsna<double>{job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m});
}
#endif

#ifndef HESSTRI_WITHOUT_C
Int hesstri_cgghrd2(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Complex* a, Int lda,
                    Complex* b, Int ldb, Complex* q, Int ldq, Complex* z, Int ldz) {
    return run(
        own("hesstri_cgghrd2"), layout,
        Arguments<Complex>{Routine::whole, compq, compz, n, ilo, ihi, 1, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_cgghrr(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, Complex* a, Int lda,
                   Complex* b, Int ldb, Complex* q, Int ldq, Complex* z, Int ldz) {
    return run(
        own("hesstri_cgghrr"), layout,
        Arguments<Complex>{Routine::stage_one, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_cghtrd(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, Complex* a, Int lda,
                   Complex* b, Int ldb, Complex* q, Int ldq, Complex* z, Int ldz) {
    return run(
        own("hesstri_cghtrd"), layout,
        Arguments<Complex>{Routine::stage_two, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q, ldq, z, ldz});
}
Int hesstri_chgeqz2(int layout, char job, char compq, char compz, Int n, Int ilo, Int ihi, Complex* h,
                    Int ldh, Complex* t, Int ldt, Complex* alpha, Complex* beta, Complex* q, Int ldq,
                    Complex* z, Int ldz) {
    return run(own("hesstri_chgeqz2"), layout,
               Hgeqz<Complex>{
                   job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, {alpha, nullptr, beta}, q, ldq, z, ldz});
}
Int hesstri_ctgevc2(int layout, char side, char howmny, const Int* select, Int n, const Complex* s, Int lds,
                    const Complex* p, Int ldp, Complex* vl, Int ldvl, Complex* vr, Int ldvr, Int mm, Int* m) {
    return run(own("hesstri_ctgevc2"), layout,
               Tgevc<Complex>{side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m});
}
Int hesstri_ctgsen2(int layout, Int ijob, Int wantq, Int wantz, const Int* select, Int n, Complex* a, Int lda,
                    Complex* b, Int ldb, Complex* alpha, Complex* beta, Complex* q, Int ldq, Complex* z,
                    Int ldz, Int* m, float* pl, float* pr, float* dif) {
    return run(own("hesstri_ctgsen2"), layout,
               Tgsen<Complex>{ijob,
                              select,
                              {wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz},
                              {alpha, nullptr, beta},
                              m,
                              pl,
                              pr,
                              dif});
}
Int hesstri_ctgexc2(int layout, Int wantq, Int wantz, Int n, Complex* a, Int lda, Complex* b, Int ldb,
                    Complex* q, Int ldq, Complex* z, Int ldz, Int ifst, Int ilst) {
    return run(own("hesstri_ctgexc2"), layout,
               Tgexc<Complex>{{wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz}, &ifst, &ilst});
}
Int hesstri_cggev2(int layout, char jobvl, char jobvr, Int n, Complex* a, Int lda, Complex* b, Int ldb,
                   Complex* alpha, Complex* beta, Complex* vl, Int ldvl, Complex* vr, Int ldvr) {
    return run(own("hesstri_cggev2"), layout,
               Ggev<Complex>{{jobvl, jobvr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vl, ldvl, vr, ldvr}});
}
Int hesstri_cgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_c_select selctg, Int n,
                   Complex* a, Int lda, Complex* b, Int ldb, Int* sdim, Complex* alpha, Complex* beta,
                   Complex* vsl, Int ldvsl, Complex* vsr, Int ldvsr) {
    return run(
        own("hesstri_cgges2"), layout,
        Gges<Complex>{{jobvsl, jobvsr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vsl, ldvsl, vsr, ldvsr},
                      sort,
                      reinterpret_cast<void (*)()>(selctg),
                      sdim});
}
Int hesstri_cggevxx(int layout, char jobvl, char jobvr, char refine, Int n, const Complex* a, Int lda,
                    const Complex* b, Int ldb, Complex* alpha, Complex* beta, Complex* vl, Int ldvl,
                    Complex* vr, Int ldvr, float* ferr) {
    return run(own("hesstri_cggevxx"), layout,
               Ggevxx<Complex>{{jobvl,
                                jobvr,
                                n,
                                const_cast<Complex*>(a),
                                lda,
                                const_cast<Complex*>(b),
                                ldb,
                                {alpha, nullptr, beta},
                                vl,
                                ldvl,
                                vr,
                                ldvr},
                               refine,
                               ferr});
}
Int hesstri_cggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, Int n, Complex* a, Int lda,
                    Complex* b, Int ldb, Complex* alpha, Complex* beta, Complex* vl, Int ldvl, Complex* vr,
                    Int ldvr, Int* ilo, Int* ihi, float* lscale, float* rscale, float* abnrm, float* bbnrm,
                    float* rconde, float* rcondv) {
    return run(own("hesstri_cggevx2"), layout,
               Ggevx<Complex>{{jobvl, jobvr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vl, ldvl, vr, ldvr},
                              balanc,
                              sense,
                              ilo,
                              ihi,
                              lscale,
                              rscale,
                              abnrm,
                              bbnrm,
                              rconde,
                              rcondv});
}
Int hesstri_cggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_c_select selctg, char sense,
                    Int n, Complex* a, Int lda, Complex* b, Int ldb, Int* sdim, Complex* alpha, Complex* beta,
                    Complex* vsl, Int ldvsl, Complex* vsr, Int ldvsr, float* rconde, float* rcondv) {
    return run(
        own("hesstri_cggesx2"), layout,
        Ggesx<Complex>{{{jobvsl, jobvsr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vsl, ldvsl, vsr, ldvsr},
                        sort,
                        reinterpret_cast<void (*)()>(selctg),
                        sdim},
                       sense,
                       rconde,
                       rcondv});
}
Int hesstri_ctgsna2(int layout, char job, char howmny, const Int* select, Int n, const Complex* a, Int lda,
                    const Complex* b, Int ldb, const Complex* vl, Int ldvl, const Complex* vr, Int ldvr,
                    float* s, float* dif, Int mm, Int* m) {
    return run(own("hesstri_ctgsna2"), layout,
               Tgsna<Complex>{job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m});
}
#endif

#ifndef HESSTRI_WITHOUT_Z
Int hesstri_zgghrd2(int layout, char compq, char compz, Int n, Int ilo, Int ihi, DoubleComplex* a, Int lda,
                    DoubleComplex* b, Int ldb, DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz) {
    return run(own("hesstri_zgghrd2"), layout,
               Arguments<DoubleComplex>{Routine::whole, compq, compz, n, ilo, ihi, 1, a, lda, b, ldb, q, ldq,
                                        z, ldz});
}
Int hesstri_zgghrr(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, DoubleComplex* a,
                   Int lda, DoubleComplex* b, Int ldb, DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz) {
    return run(own("hesstri_zgghrr"), layout,
               Arguments<DoubleComplex>{Routine::stage_one, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q,
                                        ldq, z, ldz});
}
Int hesstri_zghtrd(int layout, char compq, char compz, Int n, Int ilo, Int ihi, Int r, DoubleComplex* a,
                   Int lda, DoubleComplex* b, Int ldb, DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz) {
    return run(own("hesstri_zghtrd"), layout,
               Arguments<DoubleComplex>{Routine::stage_two, compq, compz, n, ilo, ihi, r, a, lda, b, ldb, q,
                                        ldq, z, ldz});
}
Int hesstri_zhgeqz2(int layout, char job, char compq, char compz, Int n, Int ilo, Int ihi, DoubleComplex* h,
                    Int ldh, DoubleComplex* t, Int ldt, DoubleComplex* alpha, DoubleComplex* beta,
                    DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz) {
    return run(own("hesstri_zhgeqz2"), layout,
               Hgeqz<DoubleComplex>{
                   job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, {alpha, nullptr, beta}, q, ldq, z, ldz});
}
Int hesstri_ztgevc2(int layout, char side, char howmny, const Int* select, Int n, const DoubleComplex* s,
                    Int lds, const DoubleComplex* p, Int ldp, DoubleComplex* vl, Int ldvl, DoubleComplex* vr,
                    Int ldvr, Int mm, Int* m) {
    return run(own("hesstri_ztgevc2"), layout,
               Tgevc<DoubleComplex>{side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m});
}
Int hesstri_ztgsen2(int layout, Int ijob, Int wantq, Int wantz, const Int* select, Int n, DoubleComplex* a,
                    Int lda, DoubleComplex* b, Int ldb, DoubleComplex* alpha, DoubleComplex* beta,
                    DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz, Int* m, double* pl, double* pr,
                    double* dif) {
    return run(own("hesstri_ztgsen2"), layout,
               Tgsen<DoubleComplex>{ijob,
                                    select,
                                    {wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz},
                                    {alpha, nullptr, beta},
                                    m,
                                    pl,
                                    pr,
                                    dif});
}
Int hesstri_ztgexc2(int layout, Int wantq, Int wantz, Int n, DoubleComplex* a, Int lda, DoubleComplex* b,
                    Int ldb, DoubleComplex* q, Int ldq, DoubleComplex* z, Int ldz, Int ifst, Int ilst) {
    return run(
        own("hesstri_ztgexc2"), layout,
        Tgexc<DoubleComplex>{{wantq != 0, wantz != 0, n, a, lda, b, ldb, q, ldq, z, ldz}, &ifst, &ilst});
}
Int hesstri_zggev2(int layout, char jobvl, char jobvr, Int n, DoubleComplex* a, Int lda, DoubleComplex* b,
                   Int ldb, DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vl, Int ldvl,
                   DoubleComplex* vr, Int ldvr) {
    return run(
        own("hesstri_zggev2"), layout,
        Ggev<DoubleComplex>{{jobvl, jobvr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vl, ldvl, vr, ldvr}});
}
Int hesstri_zgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_z_select selctg, Int n,
                   DoubleComplex* a, Int lda, DoubleComplex* b, Int ldb, Int* sdim, DoubleComplex* alpha,
                   DoubleComplex* beta, DoubleComplex* vsl, Int ldvsl, DoubleComplex* vsr, Int ldvsr) {
    return run(own("hesstri_zgges2"), layout,
               Gges<DoubleComplex>{
                   {jobvsl, jobvsr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vsl, ldvsl, vsr, ldvsr},
                   sort,
                   reinterpret_cast<void (*)()>(selctg),
                   sdim});
}
Int hesstri_zggevxx(int layout, char jobvl, char jobvr, char refine, Int n, const DoubleComplex* a, Int lda,
                    const DoubleComplex* b, Int ldb, DoubleComplex* alpha, DoubleComplex* beta,
                    DoubleComplex* vl, Int ldvl, DoubleComplex* vr, Int ldvr, double* ferr) {
    return run(own("hesstri_zggevxx"), layout,
               Ggevxx<DoubleComplex>{{jobvl,
                                      jobvr,
                                      n,
                                      const_cast<DoubleComplex*>(a),
                                      lda,
                                      const_cast<DoubleComplex*>(b),
                                      ldb,
                                      {alpha, nullptr, beta},
                                      vl,
                                      ldvl,
                                      vr,
                                      ldvr},
                                     refine,
                                     ferr});
}
Int hesstri_zggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, Int n, DoubleComplex* a,
                    Int lda, DoubleComplex* b, Int ldb, DoubleComplex* alpha, DoubleComplex* beta,
                    DoubleComplex* vl, Int ldvl, DoubleComplex* vr, Int ldvr, Int* ilo, Int* ihi,
                    double* lscale, double* rscale, double* abnrm, double* bbnrm, double* rconde,
                    double* rcondv) {
    return run(
        own("hesstri_zggevx2"), layout,
        Ggevx<DoubleComplex>{{jobvl, jobvr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vl, ldvl, vr, ldvr},
                             balanc,
                             sense,
                             ilo,
                             ihi,
                             lscale,
                             rscale,
                             abnrm,
                             bbnrm,
                             rconde,
                             rcondv});
}
Int hesstri_zggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_z_select selctg, char sense,
                    Int n, DoubleComplex* a, Int lda, DoubleComplex* b, Int ldb, Int* sdim,
                    DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vsl, Int ldvsl,
                    DoubleComplex* vsr, Int ldvsr, double* rconde, double* rcondv) {
    return run(own("hesstri_zggesx2"), layout,
               Ggesx<DoubleComplex>{
                   {{jobvsl, jobvsr, n, a, lda, b, ldb, {alpha, nullptr, beta}, vsl, ldvsl, vsr, ldvsr},
                    sort,
                    reinterpret_cast<void (*)()>(selctg),
                    sdim},
                   sense,
                   rconde,
                   rcondv});
}
Int hesstri_ztgsna2(int layout, char job, char howmny, const Int* select, Int n, const DoubleComplex* a,
                    Int lda, const DoubleComplex* b, Int ldb, const DoubleComplex* vl, Int ldvl,
                    const DoubleComplex* vr, Int ldvr, double* s, double* dif, Int mm, Int* m) {
    return run(
        own("hesstri_ztgsna2"), layout,
        Tgsna<DoubleComplex>{job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m});
}
#endif
