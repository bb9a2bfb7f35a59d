/* hesstri on ScaLAPACK: the reduction of a distributed pencil to Hessenberg-triangular form.
 *
 * It finds unitary Q and Z, and overwrites A with Q^H A Z, which is upper Hessenberg, and B with
 * Q^H B Z, which is upper triangular. All processes of the grid must call it together.
 *
 * compq, compz, n, ilo, ihi
 *           As for hesstri_xgghrd2 in hesstri.h, and the same on all processes.
 * a, b      This process's parts of A and B. What is under B's diagonal is ignored. On exit there are
 *           exact zeros under A's subdiagonal and B's diagonal.
 * q, z      Its parts of the factors. An array may be null on a process that has no part of it.
 * desca ... ScaLAPACK's descriptors of dense matrices, all on one context. Each has MB = NB, and at least
 *           n rows and columns, of which the first n are used. Their blocks and sources may differ. That
 *           of a factor that is not wanted is never read, and may be null.
 *
 * The result is the same on all processes of the grid:
 *
 *   0            Success. A NaN or Inf in A or B is no error, and leaves one in that matrix.
 *   -i           Argument i is bad on some process, or is not the same on all.
 *   -(100 i + j) So is entry j of argument i. Both have been told to PXERBLA.
 *   -1010        Some process could not allocate its workspace.
 *
 * After those errors no matrix is changed. -1020 is each process's own: a call of MPI has failed on it, with
 * an error handler that returns. Its matrices are then undefined. The grid is that of most descriptors, and a
 * process outside it gets -702 at once.
 */
#ifndef HESSTRI_SCALAPACK_H
#define HESSTRI_SCALAPACK_H

#include "hesstri.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

int hesstri_psgghrd2(char compq, char compz, int n, int ilo, int ihi, float* a, const int* desca, float* b,
                     const int* descb, float* q, const int* descq, float* z, const int* descz);
int hesstri_pdgghrd2(char compq, char compz, int n, int ilo, int ihi, double* a, const int* desca, double* b,
                     const int* descb, double* q, const int* descq, double* z, const int* descz);
int hesstri_pcgghrd2(char compq, char compz, int n, int ilo, int ihi, hesstri_complex_float* a,
                     const int* desca, hesstri_complex_float* b, const int* descb, hesstri_complex_float* q,
                     const int* descq, hesstri_complex_float* z, const int* descz);
int hesstri_pzgghrd2(char compq, char compz, int n, int ilo, int ihi, hesstri_complex_double* a,
                     const int* desca, hesstri_complex_double* b, const int* descb, hesstri_complex_double* q,
                     const int* descq, hesstri_complex_double* z, const int* descz);

/* The same for Fortran. Any lwork >= 1 will do, and it may differ between processes: if work is too short,
 * the routine allocates. lwork = -1, on all processes, reads no matrix, and sets work[0] to the length that
 * spares that, but to no more than 2^30. */
void psgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, float* a,
               const int* desca, float* b, const int* descb, float* q, const int* descq, float* z,
               const int* descz, float* work, const int* lwork, int* info);
void pdgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi, double* a,
               const int* desca, double* b, const int* descb, double* q, const int* descq, double* z,
               const int* descz, double* work, const int* lwork, int* info);
void pcgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi,
               hesstri_complex_float* a, const int* desca, hesstri_complex_float* b, const int* descb,
               hesstri_complex_float* q, const int* descq, hesstri_complex_float* z, const int* descz,
               hesstri_complex_float* work, const int* lwork, int* info);
void pzgghrd2_(const char* compq, const char* compz, const int* n, const int* ilo, const int* ihi,
               hesstri_complex_double* a, const int* desca, hesstri_complex_double* b, const int* descb,
               hesstri_complex_double* q, const int* descq, hesstri_complex_double* z, const int* descz,
               hesstri_complex_double* work, const int* lwork, int* info);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
