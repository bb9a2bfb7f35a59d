// The entry points of libhesstri_scalapack.
#include "api/entry.hpp"
#include "api/grid_routines.hpp"
#include "hesstri_scalapack.h"

using namespace hesstri;
using Complex = hesstri_complex_float;
using DoubleComplex = hesstri_complex_double;

namespace {

template <class T>
int gghrd(Invocation call, GridArguments<T> x) {
    return pgghrd(call, x);
}

template <class T>
int hgeqz(Invocation call, GridArguments<T> x, char job, Eigenvalues<T> values) {
    return phgeqz(call, job, x, values);
}

template <class T>
int ggev(Invocation call, GridArguments<T> x, Eigenvalues<T> values) {
    return pggev(call, x, values);
}

template <class T>
int gges(Invocation call, GridArguments<T> x, GridSorting sorting, Eigenvalues<T> values) {
    return pgges(call, x, sorting, values);
}

}  // namespace

#ifndef HESSTRI_WITHOUT_S
int hesstri_psgghrd2(char compq, char compz, int n, int ilo, int ihi, float* a, const int* desca, float* b,
                     const int* descb, float* q, const int* descq, float* z, const int* descz) {
    float work{};
    return gghrd<float>(
        own("hesstri_psgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void psgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, float* a,
               const int* desca, float* b, const int* descb, float* q, const int* descq, float* z,
               const int* descz, float* work, const int* lwork, int* info) {
    *info = gghrd<float>(
        own("PSGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
int hesstri_pshgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, float* h, const int* desch,
                     float* t, const int* desct, float* alphar, float* alphai, float* beta, float* q,
                     const int* descq, float* z, const int* descz) {
    float work{};
    return hgeqz<float>(own("hesstri_pshgeqz2"),
                        {compq, compz, n, ilo, ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, &work, 1},
                        job, {alphar, alphai, beta});
}
void pshgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, float* h, const int* desch, float* t, const int* desct, float* alphar,
               float* alphai, float* beta, float* q, const int* descq, float* z, const int* descz,
               float* work, const int* lwork, int* info) {
    *info = hgeqz<float>(
        own("PSHGEQZ2"),
        {*compq, *compz, *n, *ilo, *ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, work, *lwork}, *job,
        {alphar, alphai, beta});
}
int hesstri_psggev2(char jobvl, char jobvr, int n, float* a, const int* desca, float* b, const int* descb,
                    float* alphar, float* alphai, float* beta, float* vl, const int* descvl, float* vr,
                    const int* descvr) {
    float work{};
    return ggev<float>(own("hesstri_psggev2"),
                       {jobvl, jobvr, n, 1, n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, &work, 1},
                       {alphar, alphai, beta});
}
void psggev2_(const char* jobvl, const char* jobvr, const int* n, float* a, const int* desca, float* b,
              const int* descb, float* alphar, float* alphai, float* beta, float* vl, const int* descvl,
              float* vr, const int* descvr, float* work, const int* lwork, int* info) {
    *info = ggev<float>(
        own("PSGGEV2"),
        {*jobvl, *jobvr, *n, 1, *n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, work, *lwork},
        {alphar, alphai, beta});
}
int hesstri_psgges2(char jobvsl, char jobvsr, char sort, hesstri_s_select selctg, int n, float* a,
                    const int* desca, float* b, const int* descb, int* sdim, float* alphar, float* alphai,
                    float* beta, float* vsl, const int* descvsl, float* vsr, const int* descvsr) {
    float work{};
    return gges<float>(
        own("hesstri_psgges2"),
        {jobvsl, jobvsr, n, 1, n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, &work, 1},
        {sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alphar, alphai, beta});
}
void psgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg, const int* n,
              float* a, const int* desca, float* b, const int* descb, int* sdim, float* alphar, float* alphai,
              float* beta, float* vsl, const int* descvsl, float* vsr, const int* descvsr, float* work,
              const int* lwork, int* info) {
    *info = gges<float>(
        own("PSGGES2"),
        {*jobvsl, *jobvsr, *n, 1, *n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, work, *lwork},
        {*sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alphar, alphai, beta});
}
#endif

#ifndef HESSTRI_WITHOUT_D
int hesstri_pdgghrd2(char compq, char compz, int n, int ilo, int ihi, double* a, const int* desca, double* b,
                     const int* descb, double* q, const int* descq, double* z, const int* descz) {
    double work{};
    return gghrd<double>(
        own("hesstri_pdgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pdgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, double* a,
               const int* desca, double* b, const int* descb, double* q, const int* descq, double* z,
               const int* descz, double* work, const int* lwork, int* info) {
    *info = gghrd<double>(
        own("PDGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
int hesstri_pdhgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, double* h, const int* desch,
                     double* t, const int* desct, double* alphar, double* alphai, double* beta, double* q,
                     const int* descq, double* z, const int* descz) {
    double work{};
    return hgeqz<double>(
        own("hesstri_pdhgeqz2"),
        {compq, compz, n, ilo, ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, &work, 1}, job,
        {alphar, alphai, beta});
}
void pdhgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, double* h, const int* desch, double* t, const int* desct, double* alphar,
               double* alphai, double* beta, double* q, const int* descq, double* z, const int* descz,
               double* work, const int* lwork, int* info) {
    *info = hgeqz<double>(
        own("PDHGEQZ2"),
        {*compq, *compz, *n, *ilo, *ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, work, *lwork}, *job,
        {alphar, alphai, beta});
}
int hesstri_pdggev2(char jobvl, char jobvr, int n, double* a, const int* desca, double* b, const int* descb,
                    double* alphar, double* alphai, double* beta, double* vl, const int* descvl, double* vr,
                    const int* descvr) {
    double work{};
    return ggev<double>(own("hesstri_pdggev2"),
                        {jobvl, jobvr, n, 1, n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, &work, 1},
                        {alphar, alphai, beta});
}
void pdggev2_(const char* jobvl, const char* jobvr, const int* n, double* a, const int* desca, double* b,
              const int* descb, double* alphar, double* alphai, double* beta, double* vl, const int* descvl,
              double* vr, const int* descvr, double* work, const int* lwork, int* info) {
    *info = ggev<double>(
        own("PDGGEV2"),
        {*jobvl, *jobvr, *n, 1, *n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, work, *lwork},
        {alphar, alphai, beta});
}
int hesstri_pdgges2(char jobvsl, char jobvsr, char sort, hesstri_d_select selctg, int n, double* a,
                    const int* desca, double* b, const int* descb, int* sdim, double* alphar, double* alphai,
                    double* beta, double* vsl, const int* descvsl, double* vsr, const int* descvsr) {
    double work{};
    return gges<double>(
        own("hesstri_pdgges2"),
        {jobvsl, jobvsr, n, 1, n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, &work, 1},
        {sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alphar, alphai, beta});
}
void pdgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg, const int* n,
              double* a, const int* desca, double* b, const int* descb, int* sdim, double* alphar,
              double* alphai, double* beta, double* vsl, const int* descvsl, double* vsr, const int* descvsr,
              double* work, const int* lwork, int* info) {
    *info = gges<double>(
        own("PDGGES2"),
        {*jobvsl, *jobvsr, *n, 1, *n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, work, *lwork},
        {*sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alphar, alphai, beta});
}
#endif

#ifndef HESSTRI_WITHOUT_C
int hesstri_pcgghrd2(char compq, char compz, int n, int ilo, int ihi, Complex* a, const int* desca,
                     Complex* b, const int* descb, Complex* q, const int* descq, Complex* z,
                     const int* descz) {
    Complex work{};
    return gghrd<Complex>(
        own("hesstri_pcgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pcgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, Complex* a,
               const int* desca, Complex* b, const int* descb, Complex* q, const int* descq, Complex* z,
               const int* descz, Complex* work, const int* lwork, int* info) {
    *info = gghrd<Complex>(
        own("PCGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
int hesstri_pchgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, Complex* h, const int* desch,
                     Complex* t, const int* desct, Complex* alpha, Complex* beta, Complex* q,
                     const int* descq, Complex* z, const int* descz) {
    Complex work{};
    return hgeqz<Complex>(
        own("hesstri_pchgeqz2"),
        {compq, compz, n, ilo, ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, &work, 1}, job,
        {alpha, nullptr, beta});
}
void pchgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, Complex* h, const int* desch, Complex* t, const int* desct, Complex* alpha,
               Complex* beta, Complex* q, const int* descq, Complex* z, const int* descz, Complex* work,
               const int* lwork, int* info) {
    *info = hgeqz<Complex>(
        own("PCHGEQZ2"),
        {*compq, *compz, *n, *ilo, *ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, work, *lwork}, *job,
        {alpha, nullptr, beta});
}
int hesstri_pcggev2(char jobvl, char jobvr, int n, Complex* a, const int* desca, Complex* b, const int* descb,
                    Complex* alpha, Complex* beta, Complex* vl, const int* descvl, Complex* vr,
                    const int* descvr) {
    Complex work{};
    return ggev<Complex>(
        own("hesstri_pcggev2"),
        {jobvl, jobvr, n, 1, n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, &work, 1},
        {alpha, nullptr, beta});
}
void pcggev2_(const char* jobvl, const char* jobvr, const int* n, Complex* a, const int* desca, Complex* b,
              const int* descb, Complex* alpha, Complex* beta, Complex* vl, const int* descvl, Complex* vr,
              const int* descvr, Complex* work, const int* lwork, int* info) {
    *info = ggev<Complex>(
        own("PCGGEV2"),
        {*jobvl, *jobvr, *n, 1, *n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, work, *lwork},
        {alpha, nullptr, beta});
}
int hesstri_pcgges2(char jobvsl, char jobvsr, char sort, hesstri_c_select selctg, int n, Complex* a,
                    const int* desca, Complex* b, const int* descb, int* sdim, Complex* alpha, Complex* beta,
                    Complex* vsl, const int* descvsl, Complex* vsr, const int* descvsr) {
    Complex work{};
    return gges<Complex>(
        own("hesstri_pcgges2"),
        {jobvsl, jobvsr, n, 1, n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, &work, 1},
        {sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alpha, nullptr, beta});
}
void pcgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg, const int* n,
              Complex* a, const int* desca, Complex* b, const int* descb, int* sdim, Complex* alpha,
              Complex* beta, Complex* vsl, const int* descvsl, Complex* vsr, const int* descvsr,
              Complex* work, const int* lwork, int* info) {
    *info = gges<Complex>(
        own("PCGGES2"),
        {*jobvsl, *jobvsr, *n, 1, *n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, work, *lwork},
        {*sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alpha, nullptr, beta});
}
#endif

#ifndef HESSTRI_WITHOUT_Z
int hesstri_pzgghrd2(char compq, char compz, int n, int ilo, int ihi, DoubleComplex* a, const int* desca,
                     DoubleComplex* b, const int* descb, DoubleComplex* q, const int* descq, DoubleComplex* z,
                     const int* descz) {
    DoubleComplex work{};
    return gghrd<DoubleComplex>(
        own("hesstri_pzgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pzgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi,
               DoubleComplex* a, const int* desca, DoubleComplex* b, const int* descb, DoubleComplex* q,
               const int* descq, DoubleComplex* z, const int* descz, DoubleComplex* work, const int* lwork,
               int* info) {
    *info = gghrd<DoubleComplex>(
        own("PZGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
int hesstri_pzhgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, DoubleComplex* h,
                     const int* desch, DoubleComplex* t, const int* desct, DoubleComplex* alpha,
                     DoubleComplex* beta, DoubleComplex* q, const int* descq, DoubleComplex* z,
                     const int* descz) {
    DoubleComplex work{};
    return hgeqz<DoubleComplex>(
        own("hesstri_pzhgeqz2"),
        {compq, compz, n, ilo, ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, &work, 1}, job,
        {alpha, nullptr, beta});
}
void pzhgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, DoubleComplex* h, const int* desch, DoubleComplex* t, const int* desct,
               DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* q, const int* descq,
               DoubleComplex* z, const int* descz, DoubleComplex* work, const int* lwork, int* info) {
    *info = hgeqz<DoubleComplex>(
        own("PZHGEQZ2"),
        {*compq, *compz, *n, *ilo, *ihi, {{h, t, q, z}}, {{desch, desct, descq, descz}}, work, *lwork}, *job,
        {alpha, nullptr, beta});
}
int hesstri_pzggev2(char jobvl, char jobvr, int n, DoubleComplex* a, const int* desca, DoubleComplex* b,
                    const int* descb, DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vl,
                    const int* descvl, DoubleComplex* vr, const int* descvr) {
    DoubleComplex work{};
    return ggev<DoubleComplex>(
        own("hesstri_pzggev2"),
        {jobvl, jobvr, n, 1, n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, &work, 1},
        {alpha, nullptr, beta});
}
void pzggev2_(const char* jobvl, const char* jobvr, const int* n, DoubleComplex* a, const int* desca,
              DoubleComplex* b, const int* descb, DoubleComplex* alpha, DoubleComplex* beta,
              DoubleComplex* vl, const int* descvl, DoubleComplex* vr, const int* descvr, DoubleComplex* work,
              const int* lwork, int* info) {
    *info = ggev<DoubleComplex>(
        own("PZGGEV2"),
        {*jobvl, *jobvr, *n, 1, *n, {{a, b, vl, vr}}, {{desca, descb, descvl, descvr}}, work, *lwork},
        {alpha, nullptr, beta});
}
int hesstri_pzgges2(char jobvsl, char jobvsr, char sort, hesstri_z_select selctg, int n, DoubleComplex* a,
                    const int* desca, DoubleComplex* b, const int* descb, int* sdim, DoubleComplex* alpha,
                    DoubleComplex* beta, DoubleComplex* vsl, const int* descvsl, DoubleComplex* vsr,
                    const int* descvsr) {
    DoubleComplex work{};
    return gges<DoubleComplex>(
        own("hesstri_pzgges2"),
        {jobvsl, jobvsr, n, 1, n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, &work, 1},
        {sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alpha, nullptr, beta});
}
void pzgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg, const int* n,
              DoubleComplex* a, const int* desca, DoubleComplex* b, const int* descb, int* sdim,
              DoubleComplex* alpha, DoubleComplex* beta, DoubleComplex* vsl, const int* descvsl,
              DoubleComplex* vsr, const int* descvsr, DoubleComplex* work, const int* lwork, int* info) {
    *info = gges<DoubleComplex>(
        own("PZGGES2"),
        {*jobvsl, *jobvsr, *n, 1, *n, {{a, b, vsl, vsr}}, {{desca, descb, descvsl, descvsr}}, work, *lwork},
        {*sort, reinterpret_cast<void (*)()>(selctg), sdim}, {alpha, nullptr, beta});
}
#endif
