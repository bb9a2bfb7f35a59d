// The Fortran entry points of libhesstri.
#include "api/entry.hpp"
#include "api/fortran_calls.hpp"
#include "hesstri.h"

using namespace hesstri;
using Int = hesstri_int;
using IntIn = const Int*;
using Complex = hesstri_complex_float;
using DoubleComplex = hesstri_complex_double;

#ifndef HESSTRI_WITHOUT_S
void sgghrd2_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, float* a, IntIn lda,
              float* b, IntIn ldb, float* q, IntIn ldq, float* z, IntIn ldz, float* work, IntIn lwork,
              Int* info) {
    SCalls::gghd3(own("SGGHRD2"), compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork,
                  info);
}
void sgghrr_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, float* a,
             IntIn lda, float* b, IntIn ldb, float* q, IntIn ldq, float* z, IntIn ldz, float* work,
             IntIn lwork, Int* info) {
    SCalls::one_of_two_stages<Routine::stage_one>(own("SGGHRR"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void sghtrd_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, float* a,
             IntIn lda, float* b, IntIn ldb, float* q, IntIn ldq, float* z, IntIn ldz, float* work,
             IntIn lwork, Int* info) {
    SCalls::one_of_two_stages<Routine::stage_two>(own("SGHTRD"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void shgeqz2_(const char* job, const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, float* h,
              IntIn ldh, float* t, IntIn ldt, float* alphar, float* alphai, float* beta, float* q, IntIn ldq,
              float* z, IntIn ldz, float* work, IntIn lwork, Int* info) {
    SCalls::hgeqz(own("SHGEQZ2"), job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alphar, alphai, beta, q,
                  ldq, z, ldz, work, lwork, info);
}
void stgevc2_(const char* side, const char* howmny, IntIn select, IntIn n, const float* s, IntIn lds,
              const float* p, IntIn ldp, float* vl, IntIn ldvl, float* vr, IntIn ldvr, IntIn mm, Int* m,
              float* work, Int* info) {
    SCalls::tgevc(own("STGEVC2"), side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work,
                  info);
}
void stgsen2_(IntIn ijob, IntIn wantq, IntIn wantz, IntIn select, IntIn n, float* a, IntIn lda, float* b,
              IntIn ldb, float* alphar, float* alphai, float* beta, float* q, IntIn ldq, float* z, IntIn ldz,
              Int* m, float* pl, float* pr, float* dif, float* work, IntIn lwork, Int* iwork, IntIn liwork,
              Int* info) {
    SCalls::tgsen(own("STGSEN2"), ijob, wantq, wantz, select, n, a, lda, b, ldb, alphar, alphai, beta, q, ldq,
                  z, ldz, m, pl, pr, dif, work, lwork, iwork, liwork, info);
}
void stgexc2_(IntIn wantq, IntIn wantz, IntIn n, float* a, IntIn lda, float* b, IntIn ldb, float* q,
              IntIn ldq, float* z, IntIn ldz, Int* ifst, Int* ilst, float* work, IntIn lwork, Int* info) {
    SCalls::tgexc(own("STGEXC2"), wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, work, lwork,
                  info);
}
void sggev2_(const char* jobvl, const char* jobvr, IntIn n, float* a, IntIn lda, float* b, IntIn ldb,
             float* alphar, float* alphai, float* beta, float* vl, IntIn ldvl, float* vr, IntIn ldvr,
             float* work, IntIn lwork, Int* info) {
    SCalls::ggev(own("SGGEV2"), jobvl, jobvr, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr,
                 work, lwork, info);
}
void sgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg, IntIn n,
             float* a, IntIn lda, float* b, IntIn ldb, Int* sdim, float* alphar, float* alphai, float* beta,
             float* vsl, IntIn ldvsl, float* vsr, IntIn ldvsr, float* work, IntIn lwork, Int* bwork,
             Int* info) {
    SCalls::gges(own("SGGES2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), n, a, lda, b, ldb,
                 sdim, alphar, alphai, beta, vsl, ldvsl, vsr, ldvsr, work, lwork, bwork, info);
}
void sggevxx_(const char* jobvl, const char* jobvr, const char* refine, IntIn n, const float* a, IntIn lda,
              const float* b, IntIn ldb, float* alphar, float* alphai, float* beta, float* vl, IntIn ldvl,
              float* vr, IntIn ldvr, float* ferr, float* work, IntIn lwork, Int* info) {
    SCalls::ggevxx(own("SGGEVXX"), jobvl, jobvr, refine, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl,
                   vr, ldvr, ferr, work, lwork, info);
}
void sggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense, IntIn n, float* a,
              IntIn lda, float* b, IntIn ldb, float* alphar, float* alphai, float* beta, float* vl,
              IntIn ldvl, float* vr, IntIn ldvr, Int* ilo, Int* ihi, float* lscale, float* rscale,
              float* abnrm, float* bbnrm, float* rconde, float* rcondv, float* work, IntIn lwork, Int* iwork,
              Int* bwork, Int* info) {
    SCalls::ggevx(own("SGGEVX2"), balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alphar, alphai, beta, vl,
                  ldvl, vr, ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, iwork,
                  bwork, info);
}
void sggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg,
              const char* sense, IntIn n, float* a, IntIn lda, float* b, IntIn ldb, Int* sdim, float* alphar,
              float* alphai, float* beta, float* vsl, IntIn ldvsl, float* vsr, IntIn ldvsr, float* rconde,
              float* rcondv, float* work, IntIn lwork, Int* iwork, IntIn liwork, Int* bwork, Int* info) {
    SCalls::ggesx(own("SGGESX2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), sense, n, a, lda, b,
                  ldb, sdim, alphar, alphai, beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, iwork,
                  liwork, bwork, info);
}
void stgsna2_(const char* job, const char* howmny, IntIn select, IntIn n, const float* a, IntIn lda,
              const float* b, IntIn ldb, const float* vl, IntIn ldvl, const float* vr, IntIn ldvr, float* s,
              float* dif, IntIn mm, Int* m, float* work, IntIn lwork, Int* iwork, Int* info) {
    SCalls::tgsna(own("STGSNA2"), job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m,
                  work, lwork, iwork, info);
}
#endif

#ifndef HESSTRI_WITHOUT_D
void dgghrd2_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, double* a, IntIn lda,
              double* b, IntIn ldb, double* q, IntIn ldq, double* z, IntIn ldz, double* work, IntIn lwork,
              Int* info) {
    DCalls::gghd3(own("DGGHRD2"), compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork,
                  info);
}
void dgghrr_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, double* a,
             IntIn lda, double* b, IntIn ldb, double* q, IntIn ldq, double* z, IntIn ldz, double* work,
             IntIn lwork, Int* info) {
    DCalls::one_of_two_stages<Routine::stage_one>(own("DGGHRR"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void dghtrd_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, double* a,
             IntIn lda, double* b, IntIn ldb, double* q, IntIn ldq, double* z, IntIn ldz, double* work,
             IntIn lwork, Int* info) {
    DCalls::one_of_two_stages<Routine::stage_two>(own("DGHTRD"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void dhgeqz2_(const char* job, const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, double* h,
              IntIn ldh, double* t, IntIn ldt, double* alphar, double* alphai, double* beta, double* q,
              IntIn ldq, double* z, IntIn ldz, double* work, IntIn lwork, Int* info) {
    DCalls::hgeqz(own("DHGEQZ2"), job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alphar, alphai, beta, q,
                  ldq, z, ldz, work, lwork, info);
}
void dtgevc2_(const char* side, const char* howmny, IntIn select, IntIn n, const double* s, IntIn lds,
              const double* p, IntIn ldp, double* vl, IntIn ldvl, double* vr, IntIn ldvr, IntIn mm, Int* m,
              double* work, Int* info) {
    DCalls::tgevc(own("DTGEVC2"), side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work,
                  info);
}
void dtgsen2_(IntIn ijob, IntIn wantq, IntIn wantz, IntIn select, IntIn n, double* a, IntIn lda, double* b,
              IntIn ldb, double* alphar, double* alphai, double* beta, double* q, IntIn ldq, double* z,
              IntIn ldz, Int* m, double* pl, double* pr, double* dif, double* work, IntIn lwork, Int* iwork,
              IntIn liwork, Int* info) {
    DCalls::tgsen(own("DTGSEN2"), ijob, wantq, wantz, select, n, a, lda, b, ldb, alphar, alphai, beta, q, ldq,
                  z, ldz, m, pl, pr, dif, work, lwork, iwork, liwork, info);
}
void dtgexc2_(IntIn wantq, IntIn wantz, IntIn n, double* a, IntIn lda, double* b, IntIn ldb, double* q,
              IntIn ldq, double* z, IntIn ldz, Int* ifst, Int* ilst, double* work, IntIn lwork, Int* info) {
    DCalls::tgexc(own("DTGEXC2"), wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, work, lwork,
                  info);
}
void dggev2_(const char* jobvl, const char* jobvr, IntIn n, double* a, IntIn lda, double* b, IntIn ldb,
             double* alphar, double* alphai, double* beta, double* vl, IntIn ldvl, double* vr, IntIn ldvr,
             double* work, IntIn lwork, Int* info) {
    DCalls::ggev(own("DGGEV2"), jobvl, jobvr, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl, vr, ldvr,
                 work, lwork, info);
}
void dgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg, IntIn n,
             double* a, IntIn lda, double* b, IntIn ldb, Int* sdim, double* alphar, double* alphai,
             double* beta, double* vsl, IntIn ldvsl, double* vsr, IntIn ldvsr, double* work, IntIn lwork,
             Int* bwork, Int* info) {
    DCalls::gges(own("DGGES2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), n, a, lda, b, ldb,
                 sdim, alphar, alphai, beta, vsl, ldvsl, vsr, ldvsr, work, lwork, bwork, info);
}
void dggevxx_(const char* jobvl, const char* jobvr, const char* refine, IntIn n, const double* a, IntIn lda,
              const double* b, IntIn ldb, double* alphar, double* alphai, double* beta, double* vl,
              IntIn ldvl, double* vr, IntIn ldvr, double* ferr, double* work, IntIn lwork, Int* info) {
    DCalls::ggevxx(own("DGGEVXX"), jobvl, jobvr, refine, n, a, lda, b, ldb, alphar, alphai, beta, vl, ldvl,
                   vr, ldvr, ferr, work, lwork, info);
}
void dggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense, IntIn n, double* a,
              IntIn lda, double* b, IntIn ldb, double* alphar, double* alphai, double* beta, double* vl,
              IntIn ldvl, double* vr, IntIn ldvr, Int* ilo, Int* ihi, double* lscale, double* rscale,
              double* abnrm, double* bbnrm, double* rconde, double* rcondv, double* work, IntIn lwork,
              Int* iwork, Int* bwork, Int* info) {
    DCalls::ggevx(own("DGGEVX2"), balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alphar, alphai, beta, vl,
                  ldvl, vr, ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, iwork,
                  bwork, info);
}
void dggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg,
              const char* sense, IntIn n, double* a, IntIn lda, double* b, IntIn ldb, Int* sdim,
              double* alphar, double* alphai, double* beta, double* vsl, IntIn ldvsl, double* vsr,
              IntIn ldvsr, double* rconde, double* rcondv, double* work, IntIn lwork, Int* iwork,
              IntIn liwork, Int* bwork, Int* info) {
    DCalls::ggesx(own("DGGESX2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), sense, n, a, lda, b,
                  ldb, sdim, alphar, alphai, beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, iwork,
                  liwork, bwork, info);
}
void dtgsna2_(const char* job, const char* howmny, IntIn select, IntIn n, const double* a, IntIn lda,
              const double* b, IntIn ldb, const double* vl, IntIn ldvl, const double* vr, IntIn ldvr,
              double* s, double* dif, IntIn mm, Int* m, double* work, IntIn lwork, Int* iwork, Int* info) {
    DCalls::tgsna(own("DTGSNA2"), job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m,
                  work, lwork, iwork, info);
}
#endif

#ifndef HESSTRI_WITHOUT_C
void cgghrd2_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, Complex* a, IntIn lda,
              Complex* b, IntIn ldb, Complex* q, IntIn ldq, Complex* z, IntIn ldz, Complex* work, IntIn lwork,
              Int* info) {
    CCalls::gghd3(own("CGGHRD2"), compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork,
                  info);
}
void cgghrr_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, Complex* a,
             IntIn lda, Complex* b, IntIn ldb, Complex* q, IntIn ldq, Complex* z, IntIn ldz, Complex* work,
             IntIn lwork, Int* info) {
    CCalls::one_of_two_stages<Routine::stage_one>(own("CGGHRR"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void cghtrd_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, Complex* a,
             IntIn lda, Complex* b, IntIn ldb, Complex* q, IntIn ldq, Complex* z, IntIn ldz, Complex* work,
             IntIn lwork, Int* info) {
    CCalls::one_of_two_stages<Routine::stage_two>(own("CGHTRD"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void chgeqz2_(const char* job, const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi,
              Complex* h, IntIn ldh, Complex* t, IntIn ldt, Complex* alpha, Complex* beta, Complex* q,
              IntIn ldq, Complex* z, IntIn ldz, Complex* work, IntIn lwork, float* rwork, Int* info) {
    CCalls::hgeqz(own("CHGEQZ2"), job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alpha, beta, q, ldq, z, ldz,
                  work, lwork, rwork, info);
}
void ctgevc2_(const char* side, const char* howmny, IntIn select, IntIn n, const Complex* s, IntIn lds,
              const Complex* p, IntIn ldp, Complex* vl, IntIn ldvl, Complex* vr, IntIn ldvr, IntIn mm, Int* m,
              Complex* work, float* rwork, Int* info) {
    CCalls::tgevc(own("CTGEVC2"), side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work,
                  rwork, info);
}
void ctgsen2_(IntIn ijob, IntIn wantq, IntIn wantz, IntIn select, IntIn n, Complex* a, IntIn lda, Complex* b,
              IntIn ldb, Complex* alpha, Complex* beta, Complex* q, IntIn ldq, Complex* z, IntIn ldz, Int* m,
              float* pl, float* pr, float* dif, Complex* work, IntIn lwork, Int* iwork, IntIn liwork,
              Int* info) {
    CCalls::tgsen(own("CTGSEN2"), ijob, wantq, wantz, select, n, a, lda, b, ldb, alpha, beta, q, ldq, z, ldz,
                  m, pl, pr, dif, work, lwork, iwork, liwork, info);
}
void ctgexc2_(IntIn wantq, IntIn wantz, IntIn n, Complex* a, IntIn lda, Complex* b, IntIn ldb, Complex* q,
              IntIn ldq, Complex* z, IntIn ldz, IntIn ifst, Int* ilst, Int* info) {
    CCalls::tgexc(own("CTGEXC2"), wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, info);
}
void cggev2_(const char* jobvl, const char* jobvr, IntIn n, Complex* a, IntIn lda, Complex* b, IntIn ldb,
             Complex* alpha, Complex* beta, Complex* vl, IntIn ldvl, Complex* vr, IntIn ldvr, Complex* work,
             IntIn lwork, float* rwork, Int* info) {
    CCalls::ggev(own("CGGEV2"), jobvl, jobvr, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, work, lwork,
                 rwork, info);
}
void cgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg, IntIn n,
             Complex* a, IntIn lda, Complex* b, IntIn ldb, Int* sdim, Complex* alpha, Complex* beta,
             Complex* vsl, IntIn ldvsl, Complex* vsr, IntIn ldvsr, Complex* work, IntIn lwork, float* rwork,
             Int* bwork, Int* info) {
    CCalls::gges(own("CGGES2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), n, a, lda, b, ldb,
                 sdim, alpha, beta, vsl, ldvsl, vsr, ldvsr, work, lwork, rwork, bwork, info);
}
void cggevxx_(const char* jobvl, const char* jobvr, const char* refine, IntIn n, const Complex* a, IntIn lda,
              const Complex* b, IntIn ldb, Complex* alpha, Complex* beta, Complex* vl, IntIn ldvl,
              Complex* vr, IntIn ldvr, float* ferr, Complex* work, IntIn lwork, Int* info) {
    CCalls::ggevxx(own("CGGEVXX"), jobvl, jobvr, refine, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr,
                   ferr, work, lwork, info);
}
void cggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense, IntIn n,
              Complex* a, IntIn lda, Complex* b, IntIn ldb, Complex* alpha, Complex* beta, Complex* vl,
              IntIn ldvl, Complex* vr, IntIn ldvr, Int* ilo, Int* ihi, float* lscale, float* rscale,
              float* abnrm, float* bbnrm, float* rconde, float* rcondv, Complex* work, IntIn lwork,
              float* rwork, Int* iwork, Int* bwork, Int* info) {
    CCalls::ggevx(own("CGGEVX2"), balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr,
                  ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, rwork, iwork,
                  bwork, info);
}
void cggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg,
              const char* sense, IntIn n, Complex* a, IntIn lda, Complex* b, IntIn ldb, Int* sdim,
              Complex* alpha, Complex* beta, Complex* vsl, IntIn ldvsl, Complex* vsr, IntIn ldvsr,
              float* rconde, float* rcondv, Complex* work, IntIn lwork, float* rwork, Int* iwork,
              IntIn liwork, Int* bwork, Int* info) {
    CCalls::ggesx(own("CGGESX2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), sense, n, a, lda, b,
                  ldb, sdim, alpha, beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, rwork, iwork,
                  liwork, bwork, info);
}
void ctgsna2_(const char* job, const char* howmny, IntIn select, IntIn n, const Complex* a, IntIn lda,
              const Complex* b, IntIn ldb, const Complex* vl, IntIn ldvl, const Complex* vr, IntIn ldvr,
              float* s, float* dif, IntIn mm, Int* m, Complex* work, IntIn lwork, Int* iwork, Int* info) {
    CCalls::tgsna(own("CTGSNA2"), job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m,
                  work, lwork, iwork, info);
}
#endif

#ifndef HESSTRI_WITHOUT_Z
void zgghrd2_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, DoubleComplex* a,
              IntIn lda, DoubleComplex* b, IntIn ldb, DoubleComplex* q, IntIn ldq, DoubleComplex* z,
              IntIn ldz, DoubleComplex* work, IntIn lwork, Int* info) {
    ZCalls::gghd3(own("ZGGHRD2"), compq, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork,
                  info);
}
void zgghrr_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, DoubleComplex* a,
             IntIn lda, DoubleComplex* b, IntIn ldb, DoubleComplex* q, IntIn ldq, DoubleComplex* z, IntIn ldz,
             DoubleComplex* work, IntIn lwork, Int* info) {
    ZCalls::one_of_two_stages<Routine::stage_one>(own("ZGGHRR"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void zghtrd_(const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi, IntIn r, DoubleComplex* a,
             IntIn lda, DoubleComplex* b, IntIn ldb, DoubleComplex* q, IntIn ldq, DoubleComplex* z, IntIn ldz,
             DoubleComplex* work, IntIn lwork, Int* info) {
    ZCalls::one_of_two_stages<Routine::stage_two>(own("ZGHTRD"), compq, compz, n, ilo, ihi, r, a, lda, b, ldb,
                                                  q, ldq, z, ldz, work, lwork, info);
}
void zhgeqz2_(const char* job, const char* compq, const char* compz, IntIn n, IntIn ilo, IntIn ihi,
              DoubleComplex* h, IntIn ldh, DoubleComplex* t, IntIn ldt, DoubleComplex* alpha,
              DoubleComplex* beta, DoubleComplex* q, IntIn ldq, DoubleComplex* z, IntIn ldz,
              DoubleComplex* work, IntIn lwork, double* rwork, Int* info) {
    ZCalls::hgeqz(own("ZHGEQZ2"), job, compq, compz, n, ilo, ihi, h, ldh, t, ldt, alpha, beta, q, ldq, z, ldz,
                  work, lwork, rwork, info);
}
void ztgevc2_(const char* side, const char* howmny, IntIn select, IntIn n, const DoubleComplex* s, IntIn lds,
              const DoubleComplex* p, IntIn ldp, DoubleComplex* vl, IntIn ldvl, DoubleComplex* vr, IntIn ldvr,
              IntIn mm, Int* m, DoubleComplex* work, double* rwork, Int* info) {
    ZCalls::tgevc(own("ZTGEVC2"), side, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m, work,
                  rwork, info);
}
void ztgsen2_(IntIn ijob, IntIn wantq, IntIn wantz, IntIn select, IntIn n, DoubleComplex* a, IntIn lda,
              DoubleComplex* b, IntIn ldb, DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* q,
              IntIn ldq, DoubleComplex* z, IntIn ldz, Int* m, double* pl, double* pr, double* dif,
              DoubleComplex* work, IntIn lwork, Int* iwork, IntIn liwork, Int* info) {
    ZCalls::tgsen(own("ZTGSEN2"), ijob, wantq, wantz, select, n, a, lda, b, ldb, alpha, beta, q, ldq, z, ldz,
                  m, pl, pr, dif, work, lwork, iwork, liwork, info);
}
void ztgexc2_(IntIn wantq, IntIn wantz, IntIn n, DoubleComplex* a, IntIn lda, DoubleComplex* b, IntIn ldb,
              DoubleComplex* q, IntIn ldq, DoubleComplex* z, IntIn ldz, IntIn ifst, Int* ilst, Int* info) {
    ZCalls::tgexc(own("ZTGEXC2"), wantq, wantz, n, a, lda, b, ldb, q, ldq, z, ldz, ifst, ilst, info);
}
void zggev2_(const char* jobvl, const char* jobvr, IntIn n, DoubleComplex* a, IntIn lda, DoubleComplex* b,
             IntIn ldb, DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vl, IntIn ldvl,
             DoubleComplex* vr, IntIn ldvr, DoubleComplex* work, IntIn lwork, double* rwork, Int* info) {
    ZCalls::ggev(own("ZGGEV2"), jobvl, jobvr, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr, work, lwork,
                 rwork, info);
}
void zgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg, IntIn n,
             DoubleComplex* a, IntIn lda, DoubleComplex* b, IntIn ldb, Int* sdim, DoubleComplex* alpha,
             DoubleComplex* beta, DoubleComplex* vsl, IntIn ldvsl, DoubleComplex* vsr, IntIn ldvsr,
             DoubleComplex* work, IntIn lwork, double* rwork, Int* bwork, Int* info) {
    ZCalls::gges(own("ZGGES2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), n, a, lda, b, ldb,
                 sdim, alpha, beta, vsl, ldvsl, vsr, ldvsr, work, lwork, rwork, bwork, info);
}
void zggevxx_(const char* jobvl, const char* jobvr, const char* refine, IntIn n, const DoubleComplex* a,
              IntIn lda, const DoubleComplex* b, IntIn ldb, DoubleComplex* alpha, DoubleComplex* beta,
              DoubleComplex* vl, IntIn ldvl, DoubleComplex* vr, IntIn ldvr, double* ferr, DoubleComplex* work,
              IntIn lwork, Int* info) {
    ZCalls::ggevxx(own("ZGGEVXX"), jobvl, jobvr, refine, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr, ldvr,
                   ferr, work, lwork, info);
}
void zggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense, IntIn n,
              DoubleComplex* a, IntIn lda, DoubleComplex* b, IntIn ldb, DoubleComplex* alpha,
              DoubleComplex* beta, DoubleComplex* vl, IntIn ldvl, DoubleComplex* vr, IntIn ldvr, Int* ilo,
              Int* ihi, double* lscale, double* rscale, double* abnrm, double* bbnrm, double* rconde,
              double* rcondv, DoubleComplex* work, IntIn lwork, double* rwork, Int* iwork, Int* bwork,
              Int* info) {
    ZCalls::ggevx(own("ZGGEVX2"), balanc, jobvl, jobvr, sense, n, a, lda, b, ldb, alpha, beta, vl, ldvl, vr,
                  ldvr, ilo, ihi, lscale, rscale, abnrm, bbnrm, rconde, rcondv, work, lwork, rwork, iwork,
                  bwork, info);
}
void zggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg,
              const char* sense, IntIn n, DoubleComplex* a, IntIn lda, DoubleComplex* b, IntIn ldb, Int* sdim,
              DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vsl, IntIn ldvsl, DoubleComplex* vsr,
              IntIn ldvsr, double* rconde, double* rcondv, DoubleComplex* work, IntIn lwork, double* rwork,
              Int* iwork, IntIn liwork, Int* bwork, Int* info) {
    ZCalls::ggesx(own("ZGGESX2"), jobvsl, jobvsr, sort, reinterpret_cast<void*>(selctg), sense, n, a, lda, b,
                  ldb, sdim, alpha, beta, vsl, ldvsl, vsr, ldvsr, rconde, rcondv, work, lwork, rwork, iwork,
                  liwork, bwork, info);
}
void ztgsna2_(const char* job, const char* howmny, IntIn select, IntIn n, const DoubleComplex* a, IntIn lda,
              const DoubleComplex* b, IntIn ldb, const DoubleComplex* vl, IntIn ldvl, const DoubleComplex* vr,
              IntIn ldvr, double* s, double* dif, IntIn mm, Int* m, DoubleComplex* work, IntIn lwork,
              Int* iwork, Int* info) {
    ZCalls::tgsna(own("ZTGSNA2"), job, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m,
                  work, lwork, iwork, info);
}
#endif
