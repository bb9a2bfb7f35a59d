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

/* grid: Arguments and results that mean the same in each routine on a grid.
 *
 * All processes of the grid must call a routine together, with the same letters and numbers. All get the
 * same result, and the same bits in the eigenvalues.
 *
 * desca, descb, desch, desct, descq, descz, descvl, descvr, descvsl, descvsr [in] ScaLAPACK's descriptors of
 *           dense matrices, all on one context. Each has MB = NB, and at least n rows and columns, of which
 *           the first n are used. Their blocks and sources may differ. That of a matrix that is not wanted
 *           is never read, and may be null. An array may be null on a process that has no part of its
 *           matrix.
 * q, z      [in,out] This process's parts of the factors.
 * lwork     [in] At least 1, and it may differ between processes. With -1 on all processes, the routine
 *           reads no matrix and only sets work(1), to at most 2^30.
 * Returns 0: Success.
 * Returns -i: Argument i is bad on some process, or is not the same on all. PXERBLA has been called, and
 *           nothing is changed.
 * Returns -(100 i + j): The same for entry j of the descriptor that is argument i. If the descriptors name
 *           different contexts, the most frequent one counts as right. A process outside its grid reports
 *           the context of the first descriptor at once.
 * Returns -1010: Some process could not allocate its workspace. No matrix is changed.
 * Returns -1020: A call of MPI has failed on this process, with an error handler that returns. Its matrices
 *           are undefined, and the other processes are not told.
 */

/* pxgghrd2: Reduces a pencil on a grid of processes to Hessenberg-triangular form.
 *
 * It finds unitary Q and Z such that H = Q^H A Z is upper Hessenberg and T = Q^H B Z is upper triangular. A
 * NaN or Inf in A or B is no error, and leaves one in that matrix.
 *
 * a         [in,out] This process's part of A on entry, and of H on exit, with exact zeros under the
 *           subdiagonal.
 * b         [in,out] Its part of the upper triangular B on entry, and of T on exit. What is under the
 *           diagonal is ignored, and is zero on exit.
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

/* pxhgeqz2: Finds the eigenvalues and the Schur form of a Hessenberg-triangular pencil on a grid, as xhgeqz2
 * does on one machine.
 *
 * job       [in] 'S': find the Schur form. 'E': find only the eigenvalues.
 * h         [in,out] This process's part of the upper Hessenberg H on entry, and of S = Q^H H Z on exit.
 *           With job = 'E' only the diagonal blocks of S are right. What is under the subdiagonal is
 *           ignored.
 * t         [in,out] The same for the upper triangular matrix of the pencil.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. If the pencil holds a NaN or Inf, the result is n.
 */
int hesstri_pshgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, float* h, const int* desch,
                     float* t, const int* desct, float* alphar, float* alphai, float* beta, float* q,
                     const int* descq, float* z, const int* descz);
int hesstri_pdhgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, double* h, const int* desch,
                     double* t, const int* desct, double* alphar, double* alphai, double* beta, double* q,
                     const int* descq, double* z, const int* descz);
int hesstri_pchgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, hesstri_complex_float* h,
                     const int* desch, hesstri_complex_float* t, const int* desct,
                     hesstri_complex_float* alpha, hesstri_complex_float* beta, hesstri_complex_float* q,
                     const int* descq, hesstri_complex_float* z, const int* descz);
int hesstri_pzhgeqz2(char job, char compq, char compz, int n, int ilo, int ihi, hesstri_complex_double* h,
                     const int* desch, hesstri_complex_double* t, const int* desct,
                     hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* q,
                     const int* descq, hesstri_complex_double* z, const int* descz);

/* pxggev2: Finds the eigenvalues and eigenvectors of a pencil on a grid, as xggev2 does on one machine.
 *
 * Infinite eigenvalues are split off first, and get beta = 0 exactly. A badly scaled pencil is balanced,
 * unless HESSTRI_BALANCE is `none` on process (0, 0). The vectors are those of the given pencil.
 *
 * a, b      [in,out] On entry this process's parts of any two n x n matrices. They may be overwritten.
 * vl        [out] Its part of the left eigenvectors y, with y^H A = lambda y^H B, stored as those in vr.
 * vr        [out] Its part of the right eigenvectors x, with A x = lambda B x, one to a column in the order
 *           of the eigenvalues. In the real routines a complex pair takes two columns: the real and the
 *           imaginary part of its first vector. The largest |re| + |im| in a vector is 1.
 * work      [out] One entry, which is set to 1. The routine allocates what it needs.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds a NaN or Inf, the result is n and the matrices are
 *           unchanged.
 * Returns -1010: Some process could not allocate its workspace. A and B are unchanged.
 */
int hesstri_psggev2(char jobvl, char jobvr, int n, float* a, const int* desca, float* b, const int* descb,
                    float* alphar, float* alphai, float* beta, float* vl, const int* descvl, float* vr,
                    const int* descvr);
int hesstri_pdggev2(char jobvl, char jobvr, int n, double* a, const int* desca, double* b, const int* descb,
                    double* alphar, double* alphai, double* beta, double* vl, const int* descvl, double* vr,
                    const int* descvr);
int hesstri_pcggev2(char jobvl, char jobvr, int n, hesstri_complex_float* a, const int* desca,
                    hesstri_complex_float* b, const int* descb, hesstri_complex_float* alpha,
                    hesstri_complex_float* beta, hesstri_complex_float* vl, const int* descvl,
                    hesstri_complex_float* vr, const int* descvr);
int hesstri_pzggev2(char jobvl, char jobvr, int n, hesstri_complex_double* a, const int* desca,
                    hesstri_complex_double* b, const int* descb, hesstri_complex_double* alpha,
                    hesstri_complex_double* beta, hesstri_complex_double* vl, const int* descvl,
                    hesstri_complex_double* vr, const int* descvr);

/* pxgges2: Finds the Schur form of a pencil on a grid, with chosen eigenvalues first, as xgges2 does on one
 * machine.
 *
 * selctg    [in] A function that gets alpha and beta of one eigenvalue, and returns true (not 0) to choose
 *           it. Either value of a complex pair chooses both. It may be called on every process, before the
 *           sorting and again after it, and the answers on process (0, 0) count. It is not used if sort =
 *           'N'.
 * a, b      [in,out] On entry this process's parts of any two n x n matrices. On exit those of S and T.
 * vsl, vsr  [out] Its parts of the left and the right Schur vectors, Q and Z.
 * work      [out] One entry, which is set to 1. The routine allocates what it needs.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. If A or B holds a NaN or Inf, the result is n and the matrices are unchanged.
 * Returns n + 2: Rounding has changed the answer of selctg, so that the chosen eigenvalues no longer all
 *           come first.
 * Returns n + 3: Two eigenvalues were too close to be swapped stably. The result is a Schur form, but is not
 *           fully sorted.
 */
int hesstri_psgges2(char jobvsl, char jobvsr, char sort, hesstri_s_select selctg, int n, float* a,
                    const int* desca, float* b, const int* descb, int* sdim, float* alphar, float* alphai,
                    float* beta, float* vsl, const int* descvsl, float* vsr, const int* descvsr);
int hesstri_pdgges2(char jobvsl, char jobvsr, char sort, hesstri_d_select selctg, int n, double* a,
                    const int* desca, double* b, const int* descb, int* sdim, double* alphar, double* alphai,
                    double* beta, double* vsl, const int* descvsl, double* vsr, const int* descvsr);
int hesstri_pcgges2(char jobvsl, char jobvsr, char sort, hesstri_c_select selctg, int n,
                    hesstri_complex_float* a, const int* desca, hesstri_complex_float* b, const int* descb,
                    int* sdim, hesstri_complex_float* alpha, hesstri_complex_float* beta,
                    hesstri_complex_float* vsl, const int* descvsl, hesstri_complex_float* vsr,
                    const int* descvsr);
int hesstri_pzgges2(char jobvsl, char jobvsr, char sort, hesstri_z_select selctg, int n,
                    hesstri_complex_double* a, const int* desca, hesstri_complex_double* b, const int* descb,
                    int* sdim, hesstri_complex_double* alpha, hesstri_complex_double* beta,
                    hesstri_complex_double* vsl, const int* descvsl, hesstri_complex_double* vsr,
                    const int* descvsr);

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
void pshgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, float* h, const int* desch, float* t, const int* desct, float* alphar,
               float* alphai, float* beta, float* q, const int* descq, float* z, const int* descz,
               float* work, const int* lwork, int* info);
void pdhgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, double* h, const int* desch, double* t, const int* desct, double* alphar,
               double* alphai, double* beta, double* q, const int* descq, double* z, const int* descz,
               double* work, const int* lwork, int* info);
void pchgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, hesstri_complex_float* h, const int* desch, hesstri_complex_float* t,
               const int* desct, hesstri_complex_float* alpha, hesstri_complex_float* beta,
               hesstri_complex_float* q, const int* descq, hesstri_complex_float* z, const int* descz,
               hesstri_complex_float* work, const int* lwork, int* info);
void pzhgeqz2_(const char* job, const char* compq, const char* compz, const int* n, const int* ilo,
               const int* ihi, hesstri_complex_double* h, const int* desch, hesstri_complex_double* t,
               const int* desct, hesstri_complex_double* alpha, hesstri_complex_double* beta,
               hesstri_complex_double* q, const int* descq, hesstri_complex_double* z, const int* descz,
               hesstri_complex_double* work, const int* lwork, int* info);
void psggev2_(const char* jobvl, const char* jobvr, const int* n, float* a, const int* desca, float* b,
              const int* descb, float* alphar, float* alphai, float* beta, float* vl, const int* descvl,
              float* vr, const int* descvr, float* work, const int* lwork, int* info);
void pdggev2_(const char* jobvl, const char* jobvr, const int* n, double* a, const int* desca, double* b,
              const int* descb, double* alphar, double* alphai, double* beta, double* vl, const int* descvl,
              double* vr, const int* descvr, double* work, const int* lwork, int* info);
void pcggev2_(const char* jobvl, const char* jobvr, const int* n, hesstri_complex_float* a, const int* desca,
              hesstri_complex_float* b, const int* descb, hesstri_complex_float* alpha,
              hesstri_complex_float* beta, hesstri_complex_float* vl, const int* descvl,
              hesstri_complex_float* vr, const int* descvr, hesstri_complex_float* work, const int* lwork,
              int* info);
void pzggev2_(const char* jobvl, const char* jobvr, const int* n, hesstri_complex_double* a, const int* desca,
              hesstri_complex_double* b, const int* descb, hesstri_complex_double* alpha,
              hesstri_complex_double* beta, hesstri_complex_double* vl, const int* descvl,
              hesstri_complex_double* vr, const int* descvr, hesstri_complex_double* work, const int* lwork,
              int* info);
void psgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg, const int* n,
              float* a, const int* desca, float* b, const int* descb, int* sdim, float* alphar, float* alphai,
              float* beta, float* vsl, const int* descvsl, float* vsr, const int* descvsr, float* work,
              const int* lwork, int* info);
void pdgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg, const int* n,
              double* a, const int* desca, double* b, const int* descb, int* sdim, double* alphar,
              double* alphai, double* beta, double* vsl, const int* descvsl, double* vsr, const int* descvsr,
              double* work, const int* lwork, int* info);
void pcgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg, const int* n,
              hesstri_complex_float* a, const int* desca, hesstri_complex_float* b, const int* descb,
              int* sdim, hesstri_complex_float* alpha, hesstri_complex_float* beta,
              hesstri_complex_float* vsl, const int* descvsl, hesstri_complex_float* vsr, const int* descvsr,
              hesstri_complex_float* work, const int* lwork, int* info);
void pzgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg, const int* n,
              hesstri_complex_double* a, const int* desca, hesstri_complex_double* b, const int* descb,
              int* sdim, hesstri_complex_double* alpha, hesstri_complex_double* beta,
              hesstri_complex_double* vsl, const int* descvsl, hesstri_complex_double* vsr,
              const int* descvsr, hesstri_complex_double* work, const int* lwork, int* info);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
