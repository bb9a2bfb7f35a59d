/* hesstri on ScaLAPACK. */
#ifndef HESSTRI_SCALAPACK_H
#define HESSTRI_SCALAPACK_H

#include "hesstri.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* pxgghrd2: Reduces a pencil on a grid of processes to Hessenberg-triangular form.
 *
 * It finds unitary Q and Z such that H = Q^H A Z is upper Hessenberg and T = Q^H B Z is upper triangular.
 * All processes of the grid must call it together, with the same letters and numbers, and all get the same
 * result. A NaN or Inf in A or B is no error, and leaves one in that matrix.
 *
 * a         [in,out] This process's part of A on entry, and of H on exit, with exact zeros under the
 *           subdiagonal.
 * b         [in,out] Its part of the upper triangular B on entry, and of T on exit. What is under the
 *           diagonal is ignored, and is zero on exit.
 * q, z      [in,out] Its parts of the factors. An array may be null on a process that has no part of it.
 * desca, descb, descq, descz [in] ScaLAPACK's descriptors of dense matrices, all on one context. Each has MB
 *           = NB, and at least n rows and columns, of which the first n are used. Their blocks and sources
 *           may differ. That of a factor that is not wanted is never read, and may be null.
 * lwork     [in] At least 1, and it may differ between processes. With -1 on all processes, the routine
 *           reads no matrix and only sets work(1), to at most 2^30.
 * Returns 0: Success.
 * Returns -i: Argument i is bad on some process, or is not the same on all. PXERBLA has been called, and
 *           nothing is changed.
 * Returns -(100 i + j): The same for entry j of the descriptor that is argument i. If the descriptors name
 *           different contexts, the most frequent one counts as right. A process outside its grid gets -702
 *           at once.
 * Returns -1010: Some process could not allocate its workspace. Nothing is changed.
 * Returns -1020: A call of MPI has failed on this process, with an error handler that returns. Its matrices
 *           are undefined, and the other processes are not told.
 */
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

/* The same for Fortran. */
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
