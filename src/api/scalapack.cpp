// The entry points of libhesstri_scalapack.
#include "api/entry.hpp"
#include "api/pgghrd.hpp"
#include "hesstri_scalapack.h"

using namespace hesstri;
using Complex = hesstri_complex_float;
using DoubleComplex = hesstri_complex_double;

namespace {

template <class T>
int run(Invocation call, Pgghrd<T> arguments) {
    return arguments.run(call);
}

}  // namespace

#ifndef HESSTRI_WITHOUT_S
int hesstri_psgghrd2(char compq, char compz, int n, int ilo, int ihi, float* a, const int* desca, float* b,
                     const int* descb, float* q, const int* descq, float* z, const int* descz) {
    float work{};
    return run<float>(own("hesstri_psgghrd2"),
                      {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void psgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, float* a,
               const int* desca, float* b, const int* descb, float* q, const int* descq, float* z,
               const int* descz, float* work, const int* lwork, int* info) {
    *info = run<float>(
        own("PSGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
#endif

#ifndef HESSTRI_WITHOUT_D
int hesstri_pdgghrd2(char compq, char compz, int n, int ilo, int ihi, double* a, const int* desca, double* b,
                     const int* descb, double* q, const int* descq, double* z, const int* descz) {
    double work{};
    return run<double>(own("hesstri_pdgghrd2"),
                       {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pdgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, double* a,
               const int* desca, double* b, const int* descb, double* q, const int* descq, double* z,
               const int* descz, double* work, const int* lwork, int* info) {
    *info = run<double>(
        own("PDGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
#endif

#ifndef HESSTRI_WITHOUT_C
int hesstri_pcgghrd2(char compq, char compz, int n, int ilo, int ihi, Complex* a, const int* desca,
                     Complex* b, const int* descb, Complex* q, const int* descq, Complex* z,
                     const int* descz) {
    Complex work{};
    return run<Complex>(
        own("hesstri_pcgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pcgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, Complex* a,
               const int* desca, Complex* b, const int* descb, Complex* q, const int* descq, Complex* z,
               const int* descz, Complex* work, const int* lwork, int* info) {
    *info = run<Complex>(
        own("PCGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
#endif

#ifndef HESSTRI_WITHOUT_Z
int hesstri_pzgghrd2(char compq, char compz, int n, int ilo, int ihi, DoubleComplex* a, const int* desca,
                     DoubleComplex* b, const int* descb, DoubleComplex* q, const int* descq, DoubleComplex* z,
                     const int* descz) {
    DoubleComplex work{};
    return run<DoubleComplex>(
        own("hesstri_pzgghrd2"),
        {compq, compz, n, ilo, ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, &work, 1});
}
void pzgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi,
               DoubleComplex* a, const int* desca, DoubleComplex* b, const int* descb, DoubleComplex* q,
               const int* descq, DoubleComplex* z, const int* descz, DoubleComplex* work, const int* lwork,
               int* info) {
    *info = run<DoubleComplex>(
        own("PZGGHRD2"),
        {*compq, *compz, *n, *ilo, *ihi, {{a, b, q, z}}, {{desca, descb, descq, descz}}, work, *lwork});
}
#endif
