/* hesstri: the dense generalized eigenvalue problem A x = lambda B x.
 *
 * In the name of a routine, x stands for s (float), d (double), c (complex float) or z (complex double).
 * Each routine has a form for C, shaped like LAPACKE's, and one for Fortran, shaped like LAPACK's. The
 * reference pages of the manual are made from the comments in this file.
 *
 * Define HESSTRI_ILP64 for libhesstri64; its pkg-config file and CMake target do. The symbols then end in
 * _64, so that other parts of the program can use libhesstri.
 */

/* shared: Arguments and results that mean the same in each routine that has them. Letters may have either
 * case.
 *
 * layout    [in] HESSTRI_COL_MAJOR or HESSTRI_ROW_MAJOR, for all matrices. LAPACK_COL_MAJOR and
 *           LAPACK_ROW_MAJOR have the same values.
 * n         [in] The order of the matrices, n >= 0.
 * lda, ldb, ldh, ldt, lds, ldp [in] The leading dimension of that matrix: the distance between two columns,
 *           or two rows if row-major. At least max(1, n).
 * ldq, ldz, ldvl, ldvr, ldvsl, ldvsr [in] The leading dimension of that matrix. At least max(1, n), or 1 if
 *           the matrix is not wanted.
 * compq     [in] 'N': Q is not wanted. 'I': q is set to Q. 'V': q holds a matrix on entry, and is multiplied
 *           by Q from the right.
 * compz     [in] The same for Z and z.
 * q         [in,out] An n x n matrix that receives Q, or is multiplied by it. If Q is not wanted, it is
 *           never touched and may be null.
 * z         [in,out] The same for Z.
 * wantq     [in] Whether q is to be multiplied by the transformations of the rows.
 * wantz     [in] Whether z is to be multiplied by the transformations of the columns.
 * ilo, ihi  [in] The pencil is upper triangular already outside the rows and columns ilo..ihi, counted from
 *           1, as after xGGBAL. If in doubt, pass 1 and n. 1 <= ilo <= ihi + 1 <= n + 1.
 * jobvl     [in] 'V': find the left eigenvectors. 'N': do not.
 * jobvr     [in] 'V': find the right eigenvectors. 'N': do not.
 * alpha     [out] n entries, in the complex routines. Eigenvalue j is alpha[j] / beta[j].
 * alphar, alphai [out] n entries each, in the real routines. Eigenvalue j is (alphar[j] + i alphai[j]) /
 *           beta[j]. A complex pair takes two entries in a row, and the first has alphai > 0.
 * beta      [out] n entries, real and not negative. The eigenvalue is infinite if beta[j] = 0. If alpha is
 *           zero too, the pencil is singular.
 * vl        [out] The left eigenvectors y, with y^H A = lambda y^H B, stored as those in vr. It may be null
 *           if they are not wanted.
 * vr        [out] The right eigenvectors x, with A x = lambda B x, one to a column in the order of the
 *           eigenvalues. In the real routines a complex pair takes two columns: the real and the imaginary
 *           part of its first vector. The largest |re| + |im| in a vector is 1. It may be null if they are
 *           not wanted.
 * jobvsl    [in] 'V': set vsl to Q. 'N': do not.
 * jobvsr    [in] 'V': set vsr to Z. 'N': do not.
 * vsl       [out] The left Schur vectors Q, n x n. It may be null if they are not wanted.
 * vsr       [out] The right Schur vectors Z, likewise.
 * sort      [in] 'S': the eigenvalues that selctg chooses come first. 'N': they are not sorted.
 * selctg    [in] A function that gets alpha and beta of one eigenvalue, and returns true (not 0) to choose
 *           it. Either value of a complex pair chooses both. It is called on the caller's thread, before the
 *           sorting and again after it. It is not used if sort = 'N'.
 * sdim      [out] How many eigenvalues selctg chooses after the sorting; 0 if sort = 'N'.
 * select    [in] n logicals, which choose eigenvalues by their rows. Either row of a 2 x 2 block chooses
 *           both. In C a logical is a hesstri_int.
 * work      [out] Workspace of max(1, lwork) entries. On exit the first holds a length with which the
 *           routine need not allocate.
 * rwork     [out] Not used.
 * iwork     [out] Not used.
 * bwork     [out] Not used.
 * info      [out] The result.
 * Returns 0: Success.
 * Returns -i: Argument i is the first bad one; in C the layout counts as argument 1. XERBLA has been called,
 *           and nothing is changed. From C, a NaN in an input matrix gives this too, without XERBLA, unless
 *           LAPACKE_set_nancheck(0) or LAPACKE_NANCHECK=0 has turned that check off.
 * Returns HESSTRI_STOPPED: From C only: the flag of hesstri_set_stop_flag was set. The outputs are
 *           undefined.
 */
#ifndef HESSTRI_H
#define HESSTRI_H

#include <stdint.h>

#define HESSTRI_ROW_MAJOR 101
#define HESSTRI_COL_MAJOR 102
#define HESSTRI_STOPPED (-1030)

#ifdef HESSTRI_ILP64
typedef int64_t hesstri_int;
#else
typedef int32_t hesstri_int;
#endif

#if defined(HESSTRI_ILP64) && !defined(HESSTRI_PLAIN_NAMES)
/* NOLINTBEGIN(readability-identifier-naming) */
#define hesstri_set_option hesstri_set_option_64
#define hesstri_get_threads hesstri_get_threads_64
#define hesstri_set_stop_flag hesstri_set_stop_flag_64
#define hesstri_sgghrd2 hesstri_sgghrd2_64
#define hesstri_dgghrd2 hesstri_dgghrd2_64
#define hesstri_cgghrd2 hesstri_cgghrd2_64
#define hesstri_zgghrd2 hesstri_zgghrd2_64
#define hesstri_sgghrr hesstri_sgghrr_64
#define hesstri_dgghrr hesstri_dgghrr_64
#define hesstri_cgghrr hesstri_cgghrr_64
#define hesstri_zgghrr hesstri_zgghrr_64
#define hesstri_sghtrd hesstri_sghtrd_64
#define hesstri_dghtrd hesstri_dghtrd_64
#define hesstri_cghtrd hesstri_cghtrd_64
#define hesstri_zghtrd hesstri_zghtrd_64
#define hesstri_shgeqz2 hesstri_shgeqz2_64
#define hesstri_dhgeqz2 hesstri_dhgeqz2_64
#define hesstri_chgeqz2 hesstri_chgeqz2_64
#define hesstri_zhgeqz2 hesstri_zhgeqz2_64
#define hesstri_stgevc2 hesstri_stgevc2_64
#define hesstri_dtgevc2 hesstri_dtgevc2_64
#define hesstri_ctgevc2 hesstri_ctgevc2_64
#define hesstri_ztgevc2 hesstri_ztgevc2_64
#define hesstri_stgsen2 hesstri_stgsen2_64
#define hesstri_dtgsen2 hesstri_dtgsen2_64
#define hesstri_ctgsen2 hesstri_ctgsen2_64
#define hesstri_ztgsen2 hesstri_ztgsen2_64
#define hesstri_stgexc2 hesstri_stgexc2_64
#define hesstri_dtgexc2 hesstri_dtgexc2_64
#define hesstri_ctgexc2 hesstri_ctgexc2_64
#define hesstri_ztgexc2 hesstri_ztgexc2_64
#define hesstri_sggev2 hesstri_sggev2_64
#define hesstri_dggev2 hesstri_dggev2_64
#define hesstri_cggev2 hesstri_cggev2_64
#define hesstri_zggev2 hesstri_zggev2_64
#define hesstri_sgges2 hesstri_sgges2_64
#define hesstri_dgges2 hesstri_dgges2_64
#define hesstri_cgges2 hesstri_cgges2_64
#define hesstri_zgges2 hesstri_zgges2_64
#define hesstri_sggevxx hesstri_sggevxx_64
#define hesstri_dggevxx hesstri_dggevxx_64
#define hesstri_cggevxx hesstri_cggevxx_64
#define hesstri_zggevxx hesstri_zggevxx_64
#define hesstri_sggevx2 hesstri_sggevx2_64
#define hesstri_dggevx2 hesstri_dggevx2_64
#define hesstri_cggevx2 hesstri_cggevx2_64
#define hesstri_zggevx2 hesstri_zggevx2_64
#define hesstri_sggesx2 hesstri_sggesx2_64
#define hesstri_dggesx2 hesstri_dggesx2_64
#define hesstri_cggesx2 hesstri_cggesx2_64
#define hesstri_zggesx2 hesstri_zggesx2_64
#define hesstri_stgsna2 hesstri_stgsna2_64
#define hesstri_dtgsna2 hesstri_dtgsna2_64
#define hesstri_ctgsna2 hesstri_ctgsna2_64
#define hesstri_ztgsna2 hesstri_ztgsna2_64
#define sgghrd2_ sgghrd2_64_
#define dgghrd2_ dgghrd2_64_
#define cgghrd2_ cgghrd2_64_
#define zgghrd2_ zgghrd2_64_
#define sgghrr_ sgghrr_64_
#define dgghrr_ dgghrr_64_
#define cgghrr_ cgghrr_64_
#define zgghrr_ zgghrr_64_
#define sghtrd_ sghtrd_64_
#define dghtrd_ dghtrd_64_
#define cghtrd_ cghtrd_64_
#define zghtrd_ zghtrd_64_
#define shgeqz2_ shgeqz2_64_
#define dhgeqz2_ dhgeqz2_64_
#define chgeqz2_ chgeqz2_64_
#define zhgeqz2_ zhgeqz2_64_
#define stgevc2_ stgevc2_64_
#define dtgevc2_ dtgevc2_64_
#define ctgevc2_ ctgevc2_64_
#define ztgevc2_ ztgevc2_64_
#define stgsen2_ stgsen2_64_
#define dtgsen2_ dtgsen2_64_
#define ctgsen2_ ctgsen2_64_
#define ztgsen2_ ztgsen2_64_
#define stgexc2_ stgexc2_64_
#define dtgexc2_ dtgexc2_64_
#define ctgexc2_ ctgexc2_64_
#define ztgexc2_ ztgexc2_64_
#define sggev2_ sggev2_64_
#define dggev2_ dggev2_64_
#define cggev2_ cggev2_64_
#define zggev2_ zggev2_64_
#define sgges2_ sgges2_64_
#define dgges2_ dgges2_64_
#define cgges2_ cgges2_64_
#define zgges2_ zgges2_64_
#define sggevxx_ sggevxx_64_
#define dggevxx_ dggevxx_64_
#define cggevxx_ cggevxx_64_
#define zggevxx_ zggevxx_64_
#define sggevx2_ sggevx2_64_
#define dggevx2_ dggevx2_64_
#define cggevx2_ cggevx2_64_
#define zggevx2_ zggevx2_64_
#define sggesx2_ sggesx2_64_
#define dggesx2_ dggesx2_64_
#define cggesx2_ cggesx2_64_
#define zggesx2_ zggesx2_64_
#define stgsna2_ stgsna2_64_
#define dtgsna2_ dtgsna2_64_
#define ctgsna2_ ctgsna2_64_
#define ztgsna2_ ztgsna2_64_
/* NOLINTEND(readability-identifier-naming) */
#endif

#ifdef __cplusplus
#include <complex>
typedef std::complex<float> hesstri_complex_float;
typedef std::complex<double> hesstri_complex_double;
extern "C" {
#else
typedef float _Complex hesstri_complex_float;
typedef double _Complex hesstri_complex_double;
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* hesstri_set_option: Sets an option for the later calls of this thread, in place of an environment
 * variable.
 *
 * It holds for the routines of this library, from C and from Fortran. Other threads keep their own options.
 *
 * name      [in] "threads", or the name of a variable without HESSTRI_, such as "balance" or "method".
 * value     [in] The text that the variable would hold. For "threads" a number from 1 to 4096, which stands
 *           in for OMP_NUM_THREADS. Null or "" takes the option back.
 * Returns 0: Success.
 * Returns -1: There is no such option.
 * Returns -2: It cannot have that value, and keeps the one that it had.
 */
int hesstri_set_option(const char* name, const char* value);

/* hesstri_get_threads: Tells how many threads a large call from this thread would use.
 *
 * Returns 1 or more: That number.
 */
int hesstri_get_threads(void);

/* hesstri_set_stop_flag: Gives the later C calls of this thread a way to be stopped.
 *
 * Another thread or a signal handler may set the flag to any value but 0. The call then returns
 * HESSTRI_STOPPED soon, and its outputs and the matrices that it overwrites are undefined. The flag must
 * stay set until the call has returned.
 *
 * flag      [in] The address of the flag, or null for none. It must be valid until it is replaced.
 */
void hesstri_set_stop_flag(const volatile int* flag);

/* xgghrd2: Reduces a pencil to Hessenberg-triangular form, as LAPACK's xGGHD3 does.
 *
 * It finds unitary Q and Z such that H = Q^H A Z is upper Hessenberg and T = Q^H B Z is upper triangular.
 * Lack of memory is no error: the call is then slower.
 *
 * a         [in,out] On entry A. On exit H, with exact zeros under the subdiagonal.
 * b         [in,out] On entry B, which is upper triangular; what is under its diagonal is ignored. On exit
 *           T, with exact zeros under the diagonal.
 * lwork     [in] At least 1. With -1 the routine only sets work(1).
 */
hesstri_int hesstri_sgghrd2(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, float* a, hesstri_int lda, float* b, hesstri_int ldb, float* q,
                            hesstri_int ldq, float* z, hesstri_int ldz);
hesstri_int hesstri_dgghrd2(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, double* a, hesstri_int lda, double* b, hesstri_int ldb,
                            double* q, hesstri_int ldq, double* z, hesstri_int ldz);
hesstri_int hesstri_cgghrd2(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, hesstri_complex_float* a, hesstri_int lda,
                            hesstri_complex_float* b, hesstri_int ldb, hesstri_complex_float* q,
                            hesstri_int ldq, hesstri_complex_float* z, hesstri_int ldz);
hesstri_int hesstri_zgghrd2(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, hesstri_complex_double* a, hesstri_int lda,
                            hesstri_complex_double* b, hesstri_int ldb, hesstri_complex_double* q,
                            hesstri_int ldq, hesstri_complex_double* z, hesstri_int ldz);

/* xgghrr: Runs stage one of the reduction, which leaves A with at most r subdiagonals.
 *
 * It overwrites A with Q^H A Z and B with T = Q^H B Z, for unitary Q and Z. A call of xghtrd with compq =
 * compz = 'V' completes the reduction.
 *
 * r         [in] The most subdiagonals to leave, r >= 1. It may exceed n. The routine leaves no more than
 *           the library's own choice, even if r allows more.
 * a         [in,out] On entry A. On exit the reduced matrix, with exact zeros under its band.
 * b         [in,out] On entry B, which is upper triangular; what is under its diagonal is ignored. On exit
 *           T, with exact zeros under the diagonal.
 * lwork     [in] At least 1. With -1 the routine only sets work(1).
 */
hesstri_int hesstri_sgghrr(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, float* a, hesstri_int lda, float* b,
                           hesstri_int ldb, float* q, hesstri_int ldq, float* z, hesstri_int ldz);
hesstri_int hesstri_dgghrr(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, double* a, hesstri_int lda, double* b,
                           hesstri_int ldb, double* q, hesstri_int ldq, double* z, hesstri_int ldz);
hesstri_int hesstri_cgghrr(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, hesstri_complex_float* a, hesstri_int lda,
                           hesstri_complex_float* b, hesstri_int ldb, hesstri_complex_float* q,
                           hesstri_int ldq, hesstri_complex_float* z, hesstri_int ldz);
hesstri_int hesstri_zgghrr(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, hesstri_complex_double* a, hesstri_int lda,
                           hesstri_complex_double* b, hesstri_int ldb, hesstri_complex_double* q,
                           hesstri_int ldq, hesstri_complex_double* z, hesstri_int ldz);

/* xghtrd: Runs stage two of the reduction, which makes an A with r subdiagonals upper Hessenberg.
 *
 * It overwrites A with H = Q^H A Z and B with T = Q^H B Z, for unitary Q and Z.
 *
 * r         [in] The number of subdiagonals of A, r >= 1. It may exceed n.
 * a         [in,out] On entry A; what is under subdiagonal r is ignored. On exit H, with exact zeros under
 *           the subdiagonal.
 * b         [in,out] On entry B, which is upper triangular; what is under its diagonal is ignored. On exit
 *           T, with exact zeros under the diagonal.
 * lwork     [in] At least 1. With -1 the routine only sets work(1).
 */
hesstri_int hesstri_sghtrd(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, float* a, hesstri_int lda, float* b,
                           hesstri_int ldb, float* q, hesstri_int ldq, float* z, hesstri_int ldz);
hesstri_int hesstri_dghtrd(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, double* a, hesstri_int lda, double* b,
                           hesstri_int ldb, double* q, hesstri_int ldq, double* z, hesstri_int ldz);
hesstri_int hesstri_cghtrd(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, hesstri_complex_float* a, hesstri_int lda,
                           hesstri_complex_float* b, hesstri_int ldb, hesstri_complex_float* q,
                           hesstri_int ldq, hesstri_complex_float* z, hesstri_int ldz);
hesstri_int hesstri_zghtrd(int layout, char compq, char compz, hesstri_int n, hesstri_int ilo,
                           hesstri_int ihi, hesstri_int r, hesstri_complex_double* a, hesstri_int lda,
                           hesstri_complex_double* b, hesstri_int ldb, hesstri_complex_double* q,
                           hesstri_int ldq, hesstri_complex_double* z, hesstri_int ldz);

/* The forms for Fortran: column-major, all by reference, and with no check for NaN. Hidden string lengths
 * are never read. Any lwork that is accepted gives full speed, since a routine allocates what work lacks.
 */
void sgghrd2_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
              const hesstri_int* ihi, float* a, const hesstri_int* lda, float* b, const hesstri_int* ldb,
              float* q, const hesstri_int* ldq, float* z, const hesstri_int* ldz, float* work,
              const hesstri_int* lwork, hesstri_int* info);
void dgghrd2_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
              const hesstri_int* ihi, double* a, const hesstri_int* lda, double* b, const hesstri_int* ldb,
              double* q, const hesstri_int* ldq, double* z, const hesstri_int* ldz, double* work,
              const hesstri_int* lwork, hesstri_int* info);
void cgghrd2_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
              const hesstri_int* ihi, hesstri_complex_float* a, const hesstri_int* lda,
              hesstri_complex_float* b, const hesstri_int* ldb, hesstri_complex_float* q,
              const hesstri_int* ldq, hesstri_complex_float* z, const hesstri_int* ldz,
              hesstri_complex_float* work, const hesstri_int* lwork, hesstri_int* info);
void zgghrd2_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
              const hesstri_int* ihi, hesstri_complex_double* a, const hesstri_int* lda,
              hesstri_complex_double* b, const hesstri_int* ldb, hesstri_complex_double* q,
              const hesstri_int* ldq, hesstri_complex_double* z, const hesstri_int* ldz,
              hesstri_complex_double* work, const hesstri_int* lwork, hesstri_int* info);

void sgghrr_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, float* a, const hesstri_int* lda, float* b,
             const hesstri_int* ldb, float* q, const hesstri_int* ldq, float* z, const hesstri_int* ldz,
             float* work, const hesstri_int* lwork, hesstri_int* info);
void dgghrr_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, double* a, const hesstri_int* lda, double* b,
             const hesstri_int* ldb, double* q, const hesstri_int* ldq, double* z, const hesstri_int* ldz,
             double* work, const hesstri_int* lwork, hesstri_int* info);
void cgghrr_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, hesstri_complex_float* a, const hesstri_int* lda,
             hesstri_complex_float* b, const hesstri_int* ldb, hesstri_complex_float* q,
             const hesstri_int* ldq, hesstri_complex_float* z, const hesstri_int* ldz,
             hesstri_complex_float* work, const hesstri_int* lwork, hesstri_int* info);
void zgghrr_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, hesstri_complex_double* a, const hesstri_int* lda,
             hesstri_complex_double* b, const hesstri_int* ldb, hesstri_complex_double* q,
             const hesstri_int* ldq, hesstri_complex_double* z, const hesstri_int* ldz,
             hesstri_complex_double* work, const hesstri_int* lwork, hesstri_int* info);

void sghtrd_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, float* a, const hesstri_int* lda, float* b,
             const hesstri_int* ldb, float* q, const hesstri_int* ldq, float* z, const hesstri_int* ldz,
             float* work, const hesstri_int* lwork, hesstri_int* info);
void dghtrd_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, double* a, const hesstri_int* lda, double* b,
             const hesstri_int* ldb, double* q, const hesstri_int* ldq, double* z, const hesstri_int* ldz,
             double* work, const hesstri_int* lwork, hesstri_int* info);
void cghtrd_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, hesstri_complex_float* a, const hesstri_int* lda,
             hesstri_complex_float* b, const hesstri_int* ldb, hesstri_complex_float* q,
             const hesstri_int* ldq, hesstri_complex_float* z, const hesstri_int* ldz,
             hesstri_complex_float* work, const hesstri_int* lwork, hesstri_int* info);
void zghtrd_(const char* compq, const char* compz, const hesstri_int* n, const hesstri_int* ilo,
             const hesstri_int* ihi, const hesstri_int* r, hesstri_complex_double* a, const hesstri_int* lda,
             hesstri_complex_double* b, const hesstri_int* ldb, hesstri_complex_double* q,
             const hesstri_int* ldq, hesstri_complex_double* z, const hesstri_int* ldz,
             hesstri_complex_double* work, const hesstri_int* lwork, hesstri_int* info);

/* xhgeqz2: Finds the eigenvalues and the Schur form of a Hessenberg-triangular pencil by QZ, as LAPACK's
 * xHGEQZ does.
 *
 * In a Schur form S and T are upper triangular, and the diagonal of T is real and not negative. In the real
 * routines S has a 2 x 2 block for each complex pair, and that block of T is diagonal and positive.
 *
 * job       [in] 'S': find the Schur form. 'E': find only the eigenvalues.
 * h         [in,out] On entry the upper Hessenberg H. On exit S = Q^H H Z; with job = 'E' only its diagonal
 *           blocks are right.
 * t         [in,out] On entry the upper triangular matrix of the pencil. On exit T, likewise.
 * lwork     [in] At least max(1, n). With -1 the routine only sets work(1).
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. If the pencil holds an Inf, or a NaN that is not checked for, the result is n.
 */
hesstri_int hesstri_shgeqz2(int layout, char job, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, float* h, hesstri_int ldh, float* t, hesstri_int ldt,
                            float* alphar, float* alphai, float* beta, float* q, hesstri_int ldq, float* z,
                            hesstri_int ldz);
hesstri_int hesstri_dhgeqz2(int layout, char job, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, double* h, hesstri_int ldh, double* t, hesstri_int ldt,
                            double* alphar, double* alphai, double* beta, double* q, hesstri_int ldq,
                            double* z, hesstri_int ldz);
hesstri_int hesstri_chgeqz2(int layout, char job, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, hesstri_complex_float* h, hesstri_int ldh,
                            hesstri_complex_float* t, hesstri_int ldt, hesstri_complex_float* alpha,
                            hesstri_complex_float* beta, hesstri_complex_float* q, hesstri_int ldq,
                            hesstri_complex_float* z, hesstri_int ldz);
hesstri_int hesstri_zhgeqz2(int layout, char job, char compq, char compz, hesstri_int n, hesstri_int ilo,
                            hesstri_int ihi, hesstri_complex_double* h, hesstri_int ldh,
                            hesstri_complex_double* t, hesstri_int ldt, hesstri_complex_double* alpha,
                            hesstri_complex_double* beta, hesstri_complex_double* q, hesstri_int ldq,
                            hesstri_complex_double* z, hesstri_int ldz);

/* xtgevc2: Finds eigenvectors of a Schur form, as LAPACK's xTGEVC does.
 *
 * side      [in] 'R': right vectors, with S x = lambda P x. 'L': left ones, with y^H S = lambda y^H P. 'B':
 *           both.
 * howmny    [in] 'A': all vectors. 'S': those in select. 'B': all, multiplied by the matrices that vl and vr
 *           hold on entry. With Q and Z there, 'B' gives the vectors of the original pencil.
 * s, p      [in] The Schur form, as xhgeqz2 leaves it.
 * vl, vr    [in,out] n rows and mm columns. The first m are set to the left and the right vectors, in the
 *           order of the eigenvalues. In the real routines a complex pair takes two columns: the real and
 *           the imaginary part of its first vector. The largest |re| + |im| in a vector is 1. If alpha =
 *           beta = 0, the column is that of the identity.
 * ldvl, ldvr [in] The leading dimension of that matrix. At least n, or mm if row-major; 1 will do if it is
 *           not wanted.
 * mm        [in] The columns that vl and vr have, at least m.
 * m         [out] The columns that were set.
 * work      [out] Workspace of 6 n entries, or 2 n in the complex routines.
 * Returns i > 0: The 2 x 2 block at row i has real eigenvalues. Nothing is computed.
 * Returns -1010 or -1011: From C only: there was no memory for howmny = 'B', or for the copies of a
 *           row-major call. Nothing is changed.
 */
hesstri_int hesstri_stgevc2(int layout, char side, char howmny, const hesstri_int* select, hesstri_int n,
                            const float* s, hesstri_int lds, const float* p, hesstri_int ldp, float* vl,
                            hesstri_int ldvl, float* vr, hesstri_int ldvr, hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_dtgevc2(int layout, char side, char howmny, const hesstri_int* select, hesstri_int n,
                            const double* s, hesstri_int lds, const double* p, hesstri_int ldp, double* vl,
                            hesstri_int ldvl, double* vr, hesstri_int ldvr, hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_ctgevc2(int layout, char side, char howmny, const hesstri_int* select, hesstri_int n,
                            const hesstri_complex_float* s, hesstri_int lds, const hesstri_complex_float* p,
                            hesstri_int ldp, hesstri_complex_float* vl, hesstri_int ldvl,
                            hesstri_complex_float* vr, hesstri_int ldvr, hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_ztgevc2(int layout, char side, char howmny, const hesstri_int* select, hesstri_int n,
                            const hesstri_complex_double* s, hesstri_int lds, const hesstri_complex_double* p,
                            hesstri_int ldp, hesstri_complex_double* vl, hesstri_int ldvl,
                            hesstri_complex_double* vr, hesstri_int ldvr, hesstri_int mm, hesstri_int* m);

/* xtgsen2: Moves chosen eigenvalues to the top of a Schur form and estimates their condition, as LAPACK's
 * xTGSEN does.
 *
 * ijob      [in] 0: only reorder. 1: also find pl and pr. 2: also find upper bounds in dif. 3: also find
 *           better estimates in dif, which takes about five times as long. 4: as 1 and 2. 5: as 1 and 3.
 * a, b      [in,out] A Schur form on entry, and the reordered one on exit.
 * m         [out] The number of chosen eigenvalues.
 * pl, pr    [out] The reciprocal norms of the projections onto the two deflating subspaces of the chosen
 *           eigenvalues. Small values mean that those eigenvalues are sensitive.
 * dif       [out] Two entries: the separations Difu and Difl of the chosen eigenvalues from the others.
 *           Small values mean that the subspaces are sensitive.
 * lwork     [in] At least 4 n + 16, or 1 in the complex routines. Also at least 2 m (n - m) if ijob > 0, and
 *           twice that if ijob is 3 or 5. With -1 the routine only sets work(1).
 * iwork     [out] The first entry is set to the least liwork.
 * liwork    [in] At least 1. If ijob > 0, at least n + 6, or n + 2 in the complex routines. If ijob is 3 or
 *           5, also at least 2 m (n - m). -1 is a query, as for lwork.
 * Returns 1: Two eigenvalues were too close to be swapped stably. The result is a Schur form in another
 *           order, and the estimates are 0.
 * Returns -1010: From C only: there was no memory for ijob > 0. Nothing is changed.
 */
hesstri_int hesstri_stgsen2(int layout, hesstri_int ijob, hesstri_int wantq, hesstri_int wantz,
                            const hesstri_int* select, hesstri_int n, float* a, hesstri_int lda, float* b,
                            hesstri_int ldb, float* alphar, float* alphai, float* beta, float* q,
                            hesstri_int ldq, float* z, hesstri_int ldz, hesstri_int* m, float* pl, float* pr,
                            float* dif);
hesstri_int hesstri_dtgsen2(int layout, hesstri_int ijob, hesstri_int wantq, hesstri_int wantz,
                            const hesstri_int* select, hesstri_int n, double* a, hesstri_int lda, double* b,
                            hesstri_int ldb, double* alphar, double* alphai, double* beta, double* q,
                            hesstri_int ldq, double* z, hesstri_int ldz, hesstri_int* m, double* pl,
                            double* pr, double* dif);
hesstri_int hesstri_ctgsen2(int layout, hesstri_int ijob, hesstri_int wantq, hesstri_int wantz,
                            const hesstri_int* select, hesstri_int n, hesstri_complex_float* a,
                            hesstri_int lda, hesstri_complex_float* b, hesstri_int ldb,
                            hesstri_complex_float* alpha, hesstri_complex_float* beta,
                            hesstri_complex_float* q, hesstri_int ldq, hesstri_complex_float* z,
                            hesstri_int ldz, hesstri_int* m, float* pl, float* pr, float* dif);
hesstri_int hesstri_ztgsen2(int layout, hesstri_int ijob, hesstri_int wantq, hesstri_int wantz,
                            const hesstri_int* select, hesstri_int n, hesstri_complex_double* a,
                            hesstri_int lda, hesstri_complex_double* b, hesstri_int ldb,
                            hesstri_complex_double* alpha, hesstri_complex_double* beta,
                            hesstri_complex_double* q, hesstri_int ldq, hesstri_complex_double* z,
                            hesstri_int ldz, hesstri_int* m, double* pl, double* pr, double* dif);

/* xtgexc2: Moves one eigenvalue, or one 2 x 2 block, along the diagonal of a Schur form, as LAPACK's xTGEXC
 * does.
 *
 * a, b      [in,out] A Schur form on entry, and the reordered one on exit.
 * ifst      [in,out] The row of the block, counted from 1. The real routines set it to the block's first
 *           row.
 * ilst      [in,out] The row to move it to. On exit the first row that it has reached. The complex routines
 *           for C take both rows by value.
 * lwork     [in] At least 4 n + 16, or 1 if n <= 1. With -1 the routine only sets work(1).
 * Returns 1: The block was too close to another to be swapped stably, and has stopped there.
 */
hesstri_int hesstri_stgexc2(int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n, float* a,
                            hesstri_int lda, float* b, hesstri_int ldb, float* q, hesstri_int ldq, float* z,
                            hesstri_int ldz, hesstri_int* ifst, hesstri_int* ilst);
hesstri_int hesstri_dtgexc2(int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n, double* a,
                            hesstri_int lda, double* b, hesstri_int ldb, double* q, hesstri_int ldq,
                            double* z, hesstri_int ldz, hesstri_int* ifst, hesstri_int* ilst);
hesstri_int hesstri_ctgexc2(int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n,
                            hesstri_complex_float* a, hesstri_int lda, hesstri_complex_float* b,
                            hesstri_int ldb, hesstri_complex_float* q, hesstri_int ldq,
                            hesstri_complex_float* z, hesstri_int ldz, hesstri_int ifst, hesstri_int ilst);
hesstri_int hesstri_ztgexc2(int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n,
                            hesstri_complex_double* a, hesstri_int lda, hesstri_complex_double* b,
                            hesstri_int ldb, hesstri_complex_double* q, hesstri_int ldq,
                            hesstri_complex_double* z, hesstri_int ldz, hesstri_int ifst, hesstri_int ilst);

/* xggev2: Finds the eigenvalues and eigenvectors of a pencil, as LAPACK's xGGEV3 does.
 *
 * Infinite eigenvalues are split off first, and get beta = 0 exactly. A badly scaled pencil is balanced,
 * unless the option `balance` is `none`. The vectors are those of the given pencil.
 *
 * a, b      [in,out] On entry any two n x n matrices. They are overwritten.
 * lwork     [in] At least max(1, 8 n), or max(1, 2 n) in the complex routines. With -1 the routine only sets
 *           work(1).
 * rwork     [out] Real workspace of 8 n entries, in the complex routines.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds an Inf, or a NaN that is not checked for, the result
 *           is n and the matrices are unchanged.
 * Returns -1010: From C only: there was no memory for 5 n entries. Nothing is changed.
 */
hesstri_int hesstri_sggev2(int layout, char jobvl, char jobvr, hesstri_int n, float* a, hesstri_int lda,
                           float* b, hesstri_int ldb, float* alphar, float* alphai, float* beta, float* vl,
                           hesstri_int ldvl, float* vr, hesstri_int ldvr);
hesstri_int hesstri_dggev2(int layout, char jobvl, char jobvr, hesstri_int n, double* a, hesstri_int lda,
                           double* b, hesstri_int ldb, double* alphar, double* alphai, double* beta,
                           double* vl, hesstri_int ldvl, double* vr, hesstri_int ldvr);
hesstri_int hesstri_cggev2(int layout, char jobvl, char jobvr, hesstri_int n, hesstri_complex_float* a,
                           hesstri_int lda, hesstri_complex_float* b, hesstri_int ldb,
                           hesstri_complex_float* alpha, hesstri_complex_float* beta,
                           hesstri_complex_float* vl, hesstri_int ldvl, hesstri_complex_float* vr,
                           hesstri_int ldvr);
hesstri_int hesstri_zggev2(int layout, char jobvl, char jobvr, hesstri_int n, hesstri_complex_double* a,
                           hesstri_int lda, hesstri_complex_double* b, hesstri_int ldb,
                           hesstri_complex_double* alpha, hesstri_complex_double* beta,
                           hesstri_complex_double* vl, hesstri_int ldvl, hesstri_complex_double* vr,
                           hesstri_int ldvr);

/* xgges2: Finds the Schur form of a pencil, with chosen eigenvalues first, as LAPACK's xGGES3 does.
 *
 * It finds unitary Q and Z such that A = Q S Z^H and B = Q T Z^H. In a Schur form S and T are upper
 * triangular, and the diagonal of T is real and not negative. In the real routines S has a 2 x 2 block for
 * each complex pair, and that block of T is diagonal and positive. Infinite eigenvalues get beta = 0
 * exactly.
 *
 * a, b      [in,out] On entry any two n x n matrices. On exit S and T.
 * lwork     [in] At least 6 n + 16, or 2 n in the complex routines; 1 if n = 0. With -1 the routine only
 *           sets work(1).
 * rwork     [out] Real workspace of 8 n entries, in the complex routines.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds an Inf, or a NaN that is not checked for, the result
 *           is n and the matrices are unchanged.
 * Returns n + 2: Rounding has changed the answer of selctg, so that the chosen eigenvalues no longer all
 *           come first.
 * Returns n + 3: Two eigenvalues were too close to be swapped stably. The result is a Schur form, but is not
 *           fully sorted.
 * Returns -1010: From C only: there was no memory for 5 n entries. Nothing is changed.
 */
typedef hesstri_int (*hesstri_s_select)(const float* alphar, const float* alphai, const float* beta);
typedef hesstri_int (*hesstri_d_select)(const double* alphar, const double* alphai, const double* beta);
typedef hesstri_int (*hesstri_c_select)(const hesstri_complex_float* alpha,
                                        const hesstri_complex_float* beta);
typedef hesstri_int (*hesstri_z_select)(const hesstri_complex_double* alpha,
                                        const hesstri_complex_double* beta);

hesstri_int hesstri_sgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_s_select selctg,
                           hesstri_int n, float* a, hesstri_int lda, float* b, hesstri_int ldb,
                           hesstri_int* sdim, float* alphar, float* alphai, float* beta, float* vsl,
                           hesstri_int ldvsl, float* vsr, hesstri_int ldvsr);
hesstri_int hesstri_dgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_d_select selctg,
                           hesstri_int n, double* a, hesstri_int lda, double* b, hesstri_int ldb,
                           hesstri_int* sdim, double* alphar, double* alphai, double* beta, double* vsl,
                           hesstri_int ldvsl, double* vsr, hesstri_int ldvsr);
hesstri_int hesstri_cgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_c_select selctg,
                           hesstri_int n, hesstri_complex_float* a, hesstri_int lda, hesstri_complex_float* b,
                           hesstri_int ldb, hesstri_int* sdim, hesstri_complex_float* alpha,
                           hesstri_complex_float* beta, hesstri_complex_float* vsl, hesstri_int ldvsl,
                           hesstri_complex_float* vsr, hesstri_int ldvsr);
hesstri_int hesstri_zgges2(int layout, char jobvsl, char jobvsr, char sort, hesstri_z_select selctg,
                           hesstri_int n, hesstri_complex_double* a, hesstri_int lda,
                           hesstri_complex_double* b, hesstri_int ldb, hesstri_int* sdim,
                           hesstri_complex_double* alpha, hesstri_complex_double* beta,
                           hesstri_complex_double* vsl, hesstri_int ldvsl, hesstri_complex_double* vsr,
                           hesstri_int ldvsr);

/* xggevxx: Finds the eigenvalues and eigenvectors of a pencil with an error bound for each eigenvalue, and
 * can refine them.
 *
 * It balances and solves as xggev2 does. It needs memory for about ten matrices of order n.
 *
 * refine    [in] 'R': improve the eigenvalues and vectors by Newton's method. Most eigenvalues are then
 *           right to the last digit. 'N': do not.
 * a, b      [in] Any two n x n matrices. They are not changed.
 * ferr      [out] n real radii. A true eigenvalue lies within ferr[j] of eigenvalue j; if beta[j] = 0, its
 *           reciprocal lies within ferr[j] of 0. The radius is +Inf where nothing can be said. It is an
 *           estimate, not a proof.
 * lwork     [in] At least 1. With -1 the routine only sets work(1).
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds an Inf, or a NaN that is not checked for, the result
 *           is n and the matrices are unchanged.
 * Returns n + 1 from Fortran, or -1010 from C: There was not enough memory. Nothing is changed.
 */
hesstri_int hesstri_sggevxx(int layout, char jobvl, char jobvr, char refine, hesstri_int n, const float* a,
                            hesstri_int lda, const float* b, hesstri_int ldb, float* alphar, float* alphai,
                            float* beta, float* vl, hesstri_int ldvl, float* vr, hesstri_int ldvr,
                            float* ferr);
hesstri_int hesstri_dggevxx(int layout, char jobvl, char jobvr, char refine, hesstri_int n, const double* a,
                            hesstri_int lda, const double* b, hesstri_int ldb, double* alphar, double* alphai,
                            double* beta, double* vl, hesstri_int ldvl, double* vr, hesstri_int ldvr,
                            double* ferr);
hesstri_int hesstri_cggevxx(int layout, char jobvl, char jobvr, char refine, hesstri_int n,
                            const hesstri_complex_float* a, hesstri_int lda, const hesstri_complex_float* b,
                            hesstri_int ldb, hesstri_complex_float* alpha, hesstri_complex_float* beta,
                            hesstri_complex_float* vl, hesstri_int ldvl, hesstri_complex_float* vr,
                            hesstri_int ldvr, float* ferr);
hesstri_int hesstri_zggevxx(int layout, char jobvl, char jobvr, char refine, hesstri_int n,
                            const hesstri_complex_double* a, hesstri_int lda, const hesstri_complex_double* b,
                            hesstri_int ldb, hesstri_complex_double* alpha, hesstri_complex_double* beta,
                            hesstri_complex_double* vl, hesstri_int ldvl, hesstri_complex_double* vr,
                            hesstri_int ldvr, double* ferr);

/* xggevx2: Finds the eigenvalues and eigenvectors of a pencil with their condition numbers, as LAPACK's
 * xGGEVX does.
 *
 * balanc    [in] 'P': permute the pencil, to isolate eigenvalues. 'S': scale its rows and columns by powers
 *           of two, if it is badly scaled and the residuals allow it. 'B': both. 'N': neither.
 * sense     [in] 'E': find rconde. 'V': find rcondv. 'B': both. 'N': neither.
 * a, b      [in,out] On entry any two n x n matrices. If vectors or condition numbers are wanted, they
 *           become a Schur form of the balanced pencil. Otherwise they are overwritten.
 * ilo, ihi  [out] The first and the last row, counted from 1, that permuting has not isolated.
 * lscale, rscale [out] n real entries each. For j in ilo..ihi, the factors of row j and of column j. For any
 *           other j, the row and the column that j was exchanged with, as from xGGBAL.
 * abnrm, bbnrm [out] The 1-norms of the balanced A and B.
 * rconde    [out] n real entries: the reciprocal condition numbers of the eigenvalues of the balanced
 *           pencil, as s of xtgsna2.
 * rcondv    [out] n real entries: those of the eigenvectors, as dif of xtgsna2.
 * lwork     [in] At least max(1, 2 n). In the real routines 6 n with scaling or vectors, 10 n if sense =
 *           'E', and 2 n (n + 4) + 16 if it is 'V' or 'B'. In the complex ones 4 n if sense = 'E', and 2 n
 *           (n + 1) if it is 'V' or 'B'. With -1 the routine only sets work(1).
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds an Inf, or a NaN that is not checked for, the result
 *           is n and the matrices are unchanged.
 * Returns n + 1 from Fortran, or -1010 from C: Neither work nor the heap had room for a few vectors. Nothing
 *           is changed.
 */
hesstri_int hesstri_sggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, hesstri_int n,
                            float* a, hesstri_int lda, float* b, hesstri_int ldb, float* alphar,
                            float* alphai, float* beta, float* vl, hesstri_int ldvl, float* vr,
                            hesstri_int ldvr, hesstri_int* ilo, hesstri_int* ihi, float* lscale,
                            float* rscale, float* abnrm, float* bbnrm, float* rconde, float* rcondv);
hesstri_int hesstri_dggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, hesstri_int n,
                            double* a, hesstri_int lda, double* b, hesstri_int ldb, double* alphar,
                            double* alphai, double* beta, double* vl, hesstri_int ldvl, double* vr,
                            hesstri_int ldvr, hesstri_int* ilo, hesstri_int* ihi, double* lscale,
                            double* rscale, double* abnrm, double* bbnrm, double* rconde, double* rcondv);
hesstri_int hesstri_cggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, hesstri_int n,
                            hesstri_complex_float* a, hesstri_int lda, hesstri_complex_float* b,
                            hesstri_int ldb, hesstri_complex_float* alpha, hesstri_complex_float* beta,
                            hesstri_complex_float* vl, hesstri_int ldvl, hesstri_complex_float* vr,
                            hesstri_int ldvr, hesstri_int* ilo, hesstri_int* ihi, float* lscale,
                            float* rscale, float* abnrm, float* bbnrm, float* rconde, float* rcondv);
hesstri_int hesstri_zggevx2(int layout, char balanc, char jobvl, char jobvr, char sense, hesstri_int n,
                            hesstri_complex_double* a, hesstri_int lda, hesstri_complex_double* b,
                            hesstri_int ldb, hesstri_complex_double* alpha, hesstri_complex_double* beta,
                            hesstri_complex_double* vl, hesstri_int ldvl, hesstri_complex_double* vr,
                            hesstri_int ldvr, hesstri_int* ilo, hesstri_int* ihi, double* lscale,
                            double* rscale, double* abnrm, double* bbnrm, double* rconde, double* rcondv);

/* xggesx2: Finds a sorted Schur form of a pencil with the condition of the chosen eigenvalues, as LAPACK's
 * xGGESX does.
 *
 * The form is that of xgges2.
 *
 * sense     [in] 'E': find rconde. 'V': find rcondv. 'B': both. 'N': neither. Only 'N' goes with sort = 'N'.
 * a, b      [in,out] On entry any two n x n matrices. On exit S and T.
 * rconde    [out] Two real entries: pl and pr of xtgsen2.
 * rcondv    [out] Two real entries: dif of xtgsen2 with ijob = 2.
 * lwork     [in] At least max(8 n, 6 n + 16), or 2 n in the complex routines; 1 if n = 0. With -1 the
 *           routine only sets work(1).
 * rwork     [out] Real workspace of 8 n entries, in the complex routines.
 * iwork     [out] The first entry is set to the least liwork.
 * liwork    [in] At least 1. Unless sense = 'N', at least n + 6, or n + 2 in the complex routines. -1 is a
 *           query, as for lwork.
 * Returns 1 to n: QZ did not converge. The result counts the leading eigenvalues that are missing, which are
 *           NaN. There are no vectors. If A or B holds an Inf, or a NaN that is not checked for, the result
 *           is n and the matrices are unchanged.
 * Returns n + 2: Rounding has changed the answer of selctg, so that the chosen eigenvalues no longer all
 *           come first.
 * Returns n + 3: Two eigenvalues were too close to be swapped stably. The result is a Schur form, but is not
 *           fully sorted.
 * Returns the number of lwork from Fortran, or -1010 from C: There was no memory for the 2 sdim (n - sdim)
 *           entries that the condition numbers need. All else has been computed.
 */
hesstri_int hesstri_sggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_s_select selctg,
                            char sense, hesstri_int n, float* a, hesstri_int lda, float* b, hesstri_int ldb,
                            hesstri_int* sdim, float* alphar, float* alphai, float* beta, float* vsl,
                            hesstri_int ldvsl, float* vsr, hesstri_int ldvsr, float* rconde, float* rcondv);
hesstri_int hesstri_dggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_d_select selctg,
                            char sense, hesstri_int n, double* a, hesstri_int lda, double* b, hesstri_int ldb,
                            hesstri_int* sdim, double* alphar, double* alphai, double* beta, double* vsl,
                            hesstri_int ldvsl, double* vsr, hesstri_int ldvsr, double* rconde,
                            double* rcondv);
hesstri_int hesstri_cggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_c_select selctg,
                            char sense, hesstri_int n, hesstri_complex_float* a, hesstri_int lda,
                            hesstri_complex_float* b, hesstri_int ldb, hesstri_int* sdim,
                            hesstri_complex_float* alpha, hesstri_complex_float* beta,
                            hesstri_complex_float* vsl, hesstri_int ldvsl, hesstri_complex_float* vsr,
                            hesstri_int ldvsr, float* rconde, float* rcondv);
hesstri_int hesstri_zggesx2(int layout, char jobvsl, char jobvsr, char sort, hesstri_z_select selctg,
                            char sense, hesstri_int n, hesstri_complex_double* a, hesstri_int lda,
                            hesstri_complex_double* b, hesstri_int ldb, hesstri_int* sdim,
                            hesstri_complex_double* alpha, hesstri_complex_double* beta,
                            hesstri_complex_double* vsl, hesstri_int ldvsl, hesstri_complex_double* vsr,
                            hesstri_int ldvsr, double* rconde, double* rcondv);

/* xtgsna2: Finds condition numbers of single eigenvalues and eigenvectors of a Schur form, as LAPACK's
 * xTGSNA does.
 *
 * job       [in] 'E': find s. 'V': find dif. 'B': both.
 * howmny    [in] 'A': for all eigenvalues. 'S': for those in select.
 * a, b      [in] The Schur form.
 * vl, vr    [in] The left and right vectors of those eigenvalues, as from xtgevc2. They are not used if job
 *           = 'V'.
 * ldvl, ldvr [in] The leading dimension of that matrix. At least n, or mm if row-major, unless job = 'V'.
 * s         [out] For each eigenvalue, its reciprocal condition number sqrt(|y^H A x|^2 + |y^H B x|^2) /
 *           (|x| |y|), or -1 if that is zero. A complex pair takes two entries.
 * dif       [out] For each eigenvector, its reciprocal condition number: an estimate of the separation Difl
 *           of its eigenvalue from all others.
 * mm        [in] The entries that s and dif have, at least m.
 * m         [out] The entries that were set.
 * work      [out] Workspace of max(1, lwork) entries. On exit the first holds the least lwork.
 * lwork     [in] At least max(1, n). If dif is wanted, at least 2 n (n + 2) + 16, or 2 n^2 in the complex
 *           routines. With -1 the routine only sets work(1).
 * Returns -1010 or -1011: From C only: there was no memory for its work, or for the copies of a row-major
 *           call.
 */
hesstri_int hesstri_stgsna2(int layout, char job, char howmny, const hesstri_int* select, hesstri_int n,
                            const float* a, hesstri_int lda, const float* b, hesstri_int ldb, const float* vl,
                            hesstri_int ldvl, const float* vr, hesstri_int ldvr, float* s, float* dif,
                            hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_dtgsna2(int layout, char job, char howmny, const hesstri_int* select, hesstri_int n,
                            const double* a, hesstri_int lda, const double* b, hesstri_int ldb,
                            const double* vl, hesstri_int ldvl, const double* vr, hesstri_int ldvr, double* s,
                            double* dif, hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_ctgsna2(int layout, char job, char howmny, const hesstri_int* select, hesstri_int n,
                            const hesstri_complex_float* a, hesstri_int lda, const hesstri_complex_float* b,
                            hesstri_int ldb, const hesstri_complex_float* vl, hesstri_int ldvl,
                            const hesstri_complex_float* vr, hesstri_int ldvr, float* s, float* dif,
                            hesstri_int mm, hesstri_int* m);
hesstri_int hesstri_ztgsna2(int layout, char job, char howmny, const hesstri_int* select, hesstri_int n,
                            const hesstri_complex_double* a, hesstri_int lda, const hesstri_complex_double* b,
                            hesstri_int ldb, const hesstri_complex_double* vl, hesstri_int ldvl,
                            const hesstri_complex_double* vr, hesstri_int ldvr, double* s, double* dif,
                            hesstri_int mm, hesstri_int* m);

void shgeqz2_(const char* job, const char* compq, const char* compz, const hesstri_int* n,
              const hesstri_int* ilo, const hesstri_int* ihi, float* h, const hesstri_int* ldh, float* t,
              const hesstri_int* ldt, float* alphar, float* alphai, float* beta, float* q,
              const hesstri_int* ldq, float* z, const hesstri_int* ldz, float* work, const hesstri_int* lwork,
              hesstri_int* info);
void dhgeqz2_(const char* job, const char* compq, const char* compz, const hesstri_int* n,
              const hesstri_int* ilo, const hesstri_int* ihi, double* h, const hesstri_int* ldh, double* t,
              const hesstri_int* ldt, double* alphar, double* alphai, double* beta, double* q,
              const hesstri_int* ldq, double* z, const hesstri_int* ldz, double* work,
              const hesstri_int* lwork, hesstri_int* info);
void chgeqz2_(const char* job, const char* compq, const char* compz, const hesstri_int* n,
              const hesstri_int* ilo, const hesstri_int* ihi, hesstri_complex_float* h,
              const hesstri_int* ldh, hesstri_complex_float* t, const hesstri_int* ldt,
              hesstri_complex_float* alpha, hesstri_complex_float* beta, hesstri_complex_float* q,
              const hesstri_int* ldq, hesstri_complex_float* z, const hesstri_int* ldz,
              hesstri_complex_float* work, const hesstri_int* lwork, float* rwork, hesstri_int* info);
void zhgeqz2_(const char* job, const char* compq, const char* compz, const hesstri_int* n,
              const hesstri_int* ilo, const hesstri_int* ihi, hesstri_complex_double* h,
              const hesstri_int* ldh, hesstri_complex_double* t, const hesstri_int* ldt,
              hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* q,
              const hesstri_int* ldq, hesstri_complex_double* z, const hesstri_int* ldz,
              hesstri_complex_double* work, const hesstri_int* lwork, double* rwork, hesstri_int* info);

void stgevc2_(const char* side, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const float* s, const hesstri_int* lds, const float* p, const hesstri_int* ldp, float* vl,
              const hesstri_int* ldvl, float* vr, const hesstri_int* ldvr, const hesstri_int* mm,
              hesstri_int* m, float* work, hesstri_int* info);
void dtgevc2_(const char* side, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const double* s, const hesstri_int* lds, const double* p, const hesstri_int* ldp, double* vl,
              const hesstri_int* ldvl, double* vr, const hesstri_int* ldvr, const hesstri_int* mm,
              hesstri_int* m, double* work, hesstri_int* info);
void ctgevc2_(const char* side, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const hesstri_complex_float* s, const hesstri_int* lds, const hesstri_complex_float* p,
              const hesstri_int* ldp, hesstri_complex_float* vl, const hesstri_int* ldvl,
              hesstri_complex_float* vr, const hesstri_int* ldvr, const hesstri_int* mm, hesstri_int* m,
              hesstri_complex_float* work, float* rwork, hesstri_int* info);
void ztgevc2_(const char* side, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const hesstri_complex_double* s, const hesstri_int* lds, const hesstri_complex_double* p,
              const hesstri_int* ldp, hesstri_complex_double* vl, const hesstri_int* ldvl,
              hesstri_complex_double* vr, const hesstri_int* ldvr, const hesstri_int* mm, hesstri_int* m,
              hesstri_complex_double* work, double* rwork, hesstri_int* info);

void stgsen2_(const hesstri_int* ijob, const hesstri_int* wantq, const hesstri_int* wantz,
              const hesstri_int* select, const hesstri_int* n, float* a, const hesstri_int* lda, float* b,
              const hesstri_int* ldb, float* alphar, float* alphai, float* beta, float* q,
              const hesstri_int* ldq, float* z, const hesstri_int* ldz, hesstri_int* m, float* pl, float* pr,
              float* dif, float* work, const hesstri_int* lwork, hesstri_int* iwork,
              const hesstri_int* liwork, hesstri_int* info);
void dtgsen2_(const hesstri_int* ijob, const hesstri_int* wantq, const hesstri_int* wantz,
              const hesstri_int* select, const hesstri_int* n, double* a, const hesstri_int* lda, double* b,
              const hesstri_int* ldb, double* alphar, double* alphai, double* beta, double* q,
              const hesstri_int* ldq, double* z, const hesstri_int* ldz, hesstri_int* m, double* pl,
              double* pr, double* dif, double* work, const hesstri_int* lwork, hesstri_int* iwork,
              const hesstri_int* liwork, hesstri_int* info);
void ctgsen2_(const hesstri_int* ijob, const hesstri_int* wantq, const hesstri_int* wantz,
              const hesstri_int* select, const hesstri_int* n, hesstri_complex_float* a,
              const hesstri_int* lda, hesstri_complex_float* b, const hesstri_int* ldb,
              hesstri_complex_float* alpha, hesstri_complex_float* beta, hesstri_complex_float* q,
              const hesstri_int* ldq, hesstri_complex_float* z, const hesstri_int* ldz, hesstri_int* m,
              float* pl, float* pr, float* dif, hesstri_complex_float* work, const hesstri_int* lwork,
              hesstri_int* iwork, const hesstri_int* liwork, hesstri_int* info);
void ztgsen2_(const hesstri_int* ijob, const hesstri_int* wantq, const hesstri_int* wantz,
              const hesstri_int* select, const hesstri_int* n, hesstri_complex_double* a,
              const hesstri_int* lda, hesstri_complex_double* b, const hesstri_int* ldb,
              hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* q,
              const hesstri_int* ldq, hesstri_complex_double* z, const hesstri_int* ldz, hesstri_int* m,
              double* pl, double* pr, double* dif, hesstri_complex_double* work, const hesstri_int* lwork,
              hesstri_int* iwork, const hesstri_int* liwork, hesstri_int* info);

void stgexc2_(const hesstri_int* wantq, const hesstri_int* wantz, const hesstri_int* n, float* a,
              const hesstri_int* lda, float* b, const hesstri_int* ldb, float* q, const hesstri_int* ldq,
              float* z, const hesstri_int* ldz, hesstri_int* ifst, hesstri_int* ilst, float* work,
              const hesstri_int* lwork, hesstri_int* info);
void dtgexc2_(const hesstri_int* wantq, const hesstri_int* wantz, const hesstri_int* n, double* a,
              const hesstri_int* lda, double* b, const hesstri_int* ldb, double* q, const hesstri_int* ldq,
              double* z, const hesstri_int* ldz, hesstri_int* ifst, hesstri_int* ilst, double* work,
              const hesstri_int* lwork, hesstri_int* info);
void ctgexc2_(const hesstri_int* wantq, const hesstri_int* wantz, const hesstri_int* n,
              hesstri_complex_float* a, const hesstri_int* lda, hesstri_complex_float* b,
              const hesstri_int* ldb, hesstri_complex_float* q, const hesstri_int* ldq,
              hesstri_complex_float* z, const hesstri_int* ldz, const hesstri_int* ifst, hesstri_int* ilst,
              hesstri_int* info);
void ztgexc2_(const hesstri_int* wantq, const hesstri_int* wantz, const hesstri_int* n,
              hesstri_complex_double* a, const hesstri_int* lda, hesstri_complex_double* b,
              const hesstri_int* ldb, hesstri_complex_double* q, const hesstri_int* ldq,
              hesstri_complex_double* z, const hesstri_int* ldz, const hesstri_int* ifst, hesstri_int* ilst,
              hesstri_int* info);

void sggev2_(const char* jobvl, const char* jobvr, const hesstri_int* n, float* a, const hesstri_int* lda,
             float* b, const hesstri_int* ldb, float* alphar, float* alphai, float* beta, float* vl,
             const hesstri_int* ldvl, float* vr, const hesstri_int* ldvr, float* work,
             const hesstri_int* lwork, hesstri_int* info);
void dggev2_(const char* jobvl, const char* jobvr, const hesstri_int* n, double* a, const hesstri_int* lda,
             double* b, const hesstri_int* ldb, double* alphar, double* alphai, double* beta, double* vl,
             const hesstri_int* ldvl, double* vr, const hesstri_int* ldvr, double* work,
             const hesstri_int* lwork, hesstri_int* info);
void cggev2_(const char* jobvl, const char* jobvr, const hesstri_int* n, hesstri_complex_float* a,
             const hesstri_int* lda, hesstri_complex_float* b, const hesstri_int* ldb,
             hesstri_complex_float* alpha, hesstri_complex_float* beta, hesstri_complex_float* vl,
             const hesstri_int* ldvl, hesstri_complex_float* vr, const hesstri_int* ldvr,
             hesstri_complex_float* work, const hesstri_int* lwork, float* rwork, hesstri_int* info);
void zggev2_(const char* jobvl, const char* jobvr, const hesstri_int* n, hesstri_complex_double* a,
             const hesstri_int* lda, hesstri_complex_double* b, const hesstri_int* ldb,
             hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* vl,
             const hesstri_int* ldvl, hesstri_complex_double* vr, const hesstri_int* ldvr,
             hesstri_complex_double* work, const hesstri_int* lwork, double* rwork, hesstri_int* info);

void sgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg,
             const hesstri_int* n, float* a, const hesstri_int* lda, float* b, const hesstri_int* ldb,
             hesstri_int* sdim, float* alphar, float* alphai, float* beta, float* vsl,
             const hesstri_int* ldvsl, float* vsr, const hesstri_int* ldvsr, float* work,
             const hesstri_int* lwork, hesstri_int* bwork, hesstri_int* info);
void dgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg,
             const hesstri_int* n, double* a, const hesstri_int* lda, double* b, const hesstri_int* ldb,
             hesstri_int* sdim, double* alphar, double* alphai, double* beta, double* vsl,
             const hesstri_int* ldvsl, double* vsr, const hesstri_int* ldvsr, double* work,
             const hesstri_int* lwork, hesstri_int* bwork, hesstri_int* info);
void cgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg,
             const hesstri_int* n, hesstri_complex_float* a, const hesstri_int* lda, hesstri_complex_float* b,
             const hesstri_int* ldb, hesstri_int* sdim, hesstri_complex_float* alpha,
             hesstri_complex_float* beta, hesstri_complex_float* vsl, const hesstri_int* ldvsl,
             hesstri_complex_float* vsr, const hesstri_int* ldvsr, hesstri_complex_float* work,
             const hesstri_int* lwork, float* rwork, hesstri_int* bwork, hesstri_int* info);
void zgges2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg,
             const hesstri_int* n, hesstri_complex_double* a, const hesstri_int* lda,
             hesstri_complex_double* b, const hesstri_int* ldb, hesstri_int* sdim,
             hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* vsl,
             const hesstri_int* ldvsl, hesstri_complex_double* vsr, const hesstri_int* ldvsr,
             hesstri_complex_double* work, const hesstri_int* lwork, double* rwork, hesstri_int* bwork,
             hesstri_int* info);

void sggevxx_(const char* jobvl, const char* jobvr, const char* refine, const hesstri_int* n, const float* a,
              const hesstri_int* lda, const float* b, const hesstri_int* ldb, float* alphar, float* alphai,
              float* beta, float* vl, const hesstri_int* ldvl, float* vr, const hesstri_int* ldvr,
              float* ferr, float* work, const hesstri_int* lwork, hesstri_int* info);
void dggevxx_(const char* jobvl, const char* jobvr, const char* refine, const hesstri_int* n, const double* a,
              const hesstri_int* lda, const double* b, const hesstri_int* ldb, double* alphar, double* alphai,
              double* beta, double* vl, const hesstri_int* ldvl, double* vr, const hesstri_int* ldvr,
              double* ferr, double* work, const hesstri_int* lwork, hesstri_int* info);
void cggevxx_(const char* jobvl, const char* jobvr, const char* refine, const hesstri_int* n,
              const hesstri_complex_float* a, const hesstri_int* lda, const hesstri_complex_float* b,
              const hesstri_int* ldb, hesstri_complex_float* alpha, hesstri_complex_float* beta,
              hesstri_complex_float* vl, const hesstri_int* ldvl, hesstri_complex_float* vr,
              const hesstri_int* ldvr, float* ferr, hesstri_complex_float* work, const hesstri_int* lwork,
              hesstri_int* info);
void zggevxx_(const char* jobvl, const char* jobvr, const char* refine, const hesstri_int* n,
              const hesstri_complex_double* a, const hesstri_int* lda, const hesstri_complex_double* b,
              const hesstri_int* ldb, hesstri_complex_double* alpha, hesstri_complex_double* beta,
              hesstri_complex_double* vl, const hesstri_int* ldvl, hesstri_complex_double* vr,
              const hesstri_int* ldvr, double* ferr, hesstri_complex_double* work, const hesstri_int* lwork,
              hesstri_int* info);

void sggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense,
              const hesstri_int* n, float* a, const hesstri_int* lda, float* b, const hesstri_int* ldb,
              float* alphar, float* alphai, float* beta, float* vl, const hesstri_int* ldvl, float* vr,
              const hesstri_int* ldvr, hesstri_int* ilo, hesstri_int* ihi, float* lscale, float* rscale,
              float* abnrm, float* bbnrm, float* rconde, float* rcondv, float* work, const hesstri_int* lwork,
              hesstri_int* iwork, hesstri_int* bwork, hesstri_int* info);
void dggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense,
              const hesstri_int* n, double* a, const hesstri_int* lda, double* b, const hesstri_int* ldb,
              double* alphar, double* alphai, double* beta, double* vl, const hesstri_int* ldvl, double* vr,
              const hesstri_int* ldvr, hesstri_int* ilo, hesstri_int* ihi, double* lscale, double* rscale,
              double* abnrm, double* bbnrm, double* rconde, double* rcondv, double* work,
              const hesstri_int* lwork, hesstri_int* iwork, hesstri_int* bwork, hesstri_int* info);
void cggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense,
              const hesstri_int* n, hesstri_complex_float* a, const hesstri_int* lda,
              hesstri_complex_float* b, const hesstri_int* ldb, hesstri_complex_float* alpha,
              hesstri_complex_float* beta, hesstri_complex_float* vl, const hesstri_int* ldvl,
              hesstri_complex_float* vr, const hesstri_int* ldvr, hesstri_int* ilo, hesstri_int* ihi,
              float* lscale, float* rscale, float* abnrm, float* bbnrm, float* rconde, float* rcondv,
              hesstri_complex_float* work, const hesstri_int* lwork, float* rwork, hesstri_int* iwork,
              hesstri_int* bwork, hesstri_int* info);
void zggevx2_(const char* balanc, const char* jobvl, const char* jobvr, const char* sense,
              const hesstri_int* n, hesstri_complex_double* a, const hesstri_int* lda,
              hesstri_complex_double* b, const hesstri_int* ldb, hesstri_complex_double* alpha,
              hesstri_complex_double* beta, hesstri_complex_double* vl, const hesstri_int* ldvl,
              hesstri_complex_double* vr, const hesstri_int* ldvr, hesstri_int* ilo, hesstri_int* ihi,
              double* lscale, double* rscale, double* abnrm, double* bbnrm, double* rconde, double* rcondv,
              hesstri_complex_double* work, const hesstri_int* lwork, double* rwork, hesstri_int* iwork,
              hesstri_int* bwork, hesstri_int* info);

void sggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_s_select selctg,
              const char* sense, const hesstri_int* n, float* a, const hesstri_int* lda, float* b,
              const hesstri_int* ldb, hesstri_int* sdim, float* alphar, float* alphai, float* beta,
              float* vsl, const hesstri_int* ldvsl, float* vsr, const hesstri_int* ldvsr, float* rconde,
              float* rcondv, float* work, const hesstri_int* lwork, hesstri_int* iwork,
              const hesstri_int* liwork, hesstri_int* bwork, hesstri_int* info);
void dggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_d_select selctg,
              const char* sense, const hesstri_int* n, double* a, const hesstri_int* lda, double* b,
              const hesstri_int* ldb, hesstri_int* sdim, double* alphar, double* alphai, double* beta,
              double* vsl, const hesstri_int* ldvsl, double* vsr, const hesstri_int* ldvsr, double* rconde,
              double* rcondv, double* work, const hesstri_int* lwork, hesstri_int* iwork,
              const hesstri_int* liwork, hesstri_int* bwork, hesstri_int* info);
void cggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_c_select selctg,
              const char* sense, const hesstri_int* n, hesstri_complex_float* a, const hesstri_int* lda,
              hesstri_complex_float* b, const hesstri_int* ldb, hesstri_int* sdim,
              hesstri_complex_float* alpha, hesstri_complex_float* beta, hesstri_complex_float* vsl,
              const hesstri_int* ldvsl, hesstri_complex_float* vsr, const hesstri_int* ldvsr, float* rconde,
              float* rcondv, hesstri_complex_float* work, const hesstri_int* lwork, float* rwork,
              hesstri_int* iwork, const hesstri_int* liwork, hesstri_int* bwork, hesstri_int* info);
void zggesx2_(const char* jobvsl, const char* jobvsr, const char* sort, hesstri_z_select selctg,
              const char* sense, const hesstri_int* n, hesstri_complex_double* a, const hesstri_int* lda,
              hesstri_complex_double* b, const hesstri_int* ldb, hesstri_int* sdim,
              hesstri_complex_double* alpha, hesstri_complex_double* beta, hesstri_complex_double* vsl,
              const hesstri_int* ldvsl, hesstri_complex_double* vsr, const hesstri_int* ldvsr, double* rconde,
              double* rcondv, hesstri_complex_double* work, const hesstri_int* lwork, double* rwork,
              hesstri_int* iwork, const hesstri_int* liwork, hesstri_int* bwork, hesstri_int* info);

void stgsna2_(const char* job, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const float* a, const hesstri_int* lda, const float* b, const hesstri_int* ldb, const float* vl,
              const hesstri_int* ldvl, const float* vr, const hesstri_int* ldvr, float* s, float* dif,
              const hesstri_int* mm, hesstri_int* m, float* work, const hesstri_int* lwork,
              hesstri_int* iwork, hesstri_int* info);
void dtgsna2_(const char* job, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const double* a, const hesstri_int* lda, const double* b, const hesstri_int* ldb,
              const double* vl, const hesstri_int* ldvl, const double* vr, const hesstri_int* ldvr, double* s,
              double* dif, const hesstri_int* mm, hesstri_int* m, double* work, const hesstri_int* lwork,
              hesstri_int* iwork, hesstri_int* info);
void ctgsna2_(const char* job, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const hesstri_complex_float* a, const hesstri_int* lda, const hesstri_complex_float* b,
              const hesstri_int* ldb, const hesstri_complex_float* vl, const hesstri_int* ldvl,
              const hesstri_complex_float* vr, const hesstri_int* ldvr, float* s, float* dif,
              const hesstri_int* mm, hesstri_int* m, hesstri_complex_float* work, const hesstri_int* lwork,
              hesstri_int* iwork, hesstri_int* info);
void ztgsna2_(const char* job, const char* howmny, const hesstri_int* select, const hesstri_int* n,
              const hesstri_complex_double* a, const hesstri_int* lda, const hesstri_complex_double* b,
              const hesstri_int* ldb, const hesstri_complex_double* vl, const hesstri_int* ldvl,
              const hesstri_complex_double* vr, const hesstri_int* ldvr, double* s, double* dif,
              const hesstri_int* mm, hesstri_int* m, hesstri_complex_double* work, const hesstri_int* lwork,
              hesstri_int* iwork, hesstri_int* info);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
} /* extern "C" */

/* Even in C++, lapacke.h gives its complex numbers C's types by default. These overloads take them. */
#ifdef __GNUC__
__extension__ typedef float _Complex hesstri_c99_float;
__extension__ typedef double _Complex hesstri_c99_double;
#define HESSTRI_LEADING int layout, char compq, char compz, hesstri_int n, hesstri_int ilo, hesstri_int ihi
#define HESSTRI_MATRICES(R)                                                                             \
    hesstri_c99_##R *a, hesstri_int lda, hesstri_c99_##R *b, hesstri_int ldb, void *q, hesstri_int ldq, \
        void *z, hesstri_int ldz
#define HESSTRI_POINTER(R, m) static_cast<std::complex<R>*>(static_cast<void*>(m))
#define HESSTRI_CAST(R, m) HESSTRI_POINTER(R, m), ld##m
#define HESSTRI_CONST_CAST(R, m) static_cast<const std::complex<R>*>(static_cast<const void*>(m)), ld##m
#define HESSTRI_TWO(T, first, second) T *first, hesstri_int ld##first, T *second, hesstri_int ld##second
#define HESSTRI_SCHUR(R) HESSTRI_TWO(hesstri_c99_##R, a, b), void *alpha, void *beta, HESSTRI_TWO(void, q, z)
#define HESSTRI_SCHUR_CASTS(R)                                                                   \
    HESSTRI_CAST(R, a), HESSTRI_CAST(R, b), HESSTRI_POINTER(R, alpha), HESSTRI_POINTER(R, beta), \
        HESSTRI_CAST(R, q), HESSTRI_CAST(R, z)
#define HESSTRI_CASTS(R) HESSTRI_CAST(R, a), HESSTRI_CAST(R, b), HESSTRI_CAST(R, q), HESSTRI_CAST(R, z)
#define HESSTRI_OVERLOADS(x, R)                                                                              \
    inline hesstri_int hesstri_##x##gghrd2(HESSTRI_LEADING, HESSTRI_MATRICES(R)) {                           \
        return hesstri_##x##gghrd2(layout, compq, compz, n, ilo, ihi, HESSTRI_CASTS(R));                     \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##gghrr(HESSTRI_LEADING, hesstri_int r, HESSTRI_MATRICES(R)) {             \
        return hesstri_##x##gghrr(layout, compq, compz, n, ilo, ihi, r, HESSTRI_CASTS(R));                   \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##ghtrd(HESSTRI_LEADING, hesstri_int r, HESSTRI_MATRICES(R)) {             \
        return hesstri_##x##ghtrd(layout, compq, compz, n, ilo, ihi, r, HESSTRI_CASTS(R));                   \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##hgeqz2(int layout, char job, char compq, char compz, hesstri_int n,      \
                                           hesstri_int ilo, hesstri_int ihi, HESSTRI_SCHUR(R)) {             \
        return hesstri_##x##hgeqz2(layout, job, compq, compz, n, ilo, ihi, HESSTRI_SCHUR_CASTS(R));          \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##tgevc2(int layout, char side, char howmny, const hesstri_int* select,    \
                                           hesstri_int n, HESSTRI_TWO(const hesstri_c99_##R, s, p),          \
                                           HESSTRI_TWO(void, vl, vr), hesstri_int mm, hesstri_int* m) {      \
        return hesstri_##x##tgevc2(layout, side, howmny, select, n, HESSTRI_CONST_CAST(R, s),                \
                                   HESSTRI_CONST_CAST(R, p), HESSTRI_CAST(R, vl), HESSTRI_CAST(R, vr), mm,   \
                                   m);                                                                       \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##tgsen2(int layout, hesstri_int ijob, hesstri_int wantq,                  \
                                           hesstri_int wantz, const hesstri_int* select, hesstri_int n,      \
                                           HESSTRI_SCHUR(R), hesstri_int* m, R* pl, R* pr, R* dif) {         \
        return hesstri_##x##tgsen2(layout, ijob, wantq, wantz, select, n, HESSTRI_SCHUR_CASTS(R), m, pl, pr, \
                                   dif);                                                                     \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##tgexc2(int layout, hesstri_int wantq, hesstri_int wantz, hesstri_int n,  \
                                           HESSTRI_MATRICES(R), hesstri_int ifst, hesstri_int ilst) {        \
        return hesstri_##x##tgexc2(layout, wantq, wantz, n, HESSTRI_CASTS(R), ifst, ilst);                   \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##ggev2(int layout, char jobvl, char jobvr, hesstri_int n,                 \
                                          HESSTRI_SCHUR(R)) {                                                \
        return hesstri_##x##ggev2(layout, jobvl, jobvr, n, HESSTRI_SCHUR_CASTS(R));                          \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##gges2(                                                                   \
        int layout, char jobvsl, char jobvsr, char sort,                                                     \
        hesstri_int (*selctg)(const hesstri_c99_##R*, const hesstri_c99_##R*), hesstri_int n,                \
        HESSTRI_TWO(hesstri_c99_##R, a, b), hesstri_int* sdim, void* alpha, void* beta,                      \
        HESSTRI_TWO(void, q, z)) {                                                                           \
        return hesstri_##x##gges2(layout, jobvsl, jobvsr, sort,                                              \
                                  reinterpret_cast<hesstri_##x##_select>(selctg), n, HESSTRI_CAST(R, a),     \
                                  HESSTRI_CAST(R, b), sdim, HESSTRI_POINTER(R, alpha),                       \
                                  HESSTRI_POINTER(R, beta), HESSTRI_CAST(R, q), HESSTRI_CAST(R, z));         \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##ggevxx(int layout, char jobvl, char jobvr, char refine, hesstri_int n,   \
                                           HESSTRI_TWO(const hesstri_c99_##R, a, b), void* alpha,            \
                                           void* beta, HESSTRI_TWO(void, vl, vr), R* ferr) {                 \
        return hesstri_##x##ggevxx(layout, jobvl, jobvr, refine, n, HESSTRI_CONST_CAST(R, a),                \
                                   HESSTRI_CONST_CAST(R, b), HESSTRI_POINTER(R, alpha),                      \
                                   HESSTRI_POINTER(R, beta), HESSTRI_CAST(R, vl), HESSTRI_CAST(R, vr),       \
                                   ferr);                                                                    \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##ggevx2(int layout, char balanc, char jobvl, char jobvr, char sense,      \
                                           hesstri_int n, HESSTRI_SCHUR(R), hesstri_int* ilo,                \
                                           hesstri_int* ihi, R* lscale, R* rscale, R* abnrm, R* bbnrm,       \
                                           R* rconde, R* rcondv) {                                           \
        return hesstri_##x##ggevx2(layout, balanc, jobvl, jobvr, sense, n, HESSTRI_SCHUR_CASTS(R), ilo, ihi, \
                                   lscale, rscale, abnrm, bbnrm, rconde, rcondv);                            \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##ggesx2(                                                                  \
        int layout, char jobvsl, char jobvsr, char sort,                                                     \
        hesstri_int (*selctg)(const hesstri_c99_##R*, const hesstri_c99_##R*), char sense, hesstri_int n,    \
        HESSTRI_TWO(hesstri_c99_##R, a, b), hesstri_int* sdim, void* alpha, void* beta,                      \
        HESSTRI_TWO(void, q, z), R* rconde, R* rcondv) {                                                     \
        return hesstri_##x##ggesx2(                                                                          \
            layout, jobvsl, jobvsr, sort, reinterpret_cast<hesstri_##x##_select>(selctg), sense, n,          \
            HESSTRI_CAST(R, a), HESSTRI_CAST(R, b), sdim, HESSTRI_POINTER(R, alpha),                         \
            HESSTRI_POINTER(R, beta), HESSTRI_CAST(R, q), HESSTRI_CAST(R, z), rconde, rcondv);               \
    }                                                                                                        \
    inline hesstri_int hesstri_##x##tgsna2(int layout, char job, char howmny, const hesstri_int* select,     \
                                           hesstri_int n, HESSTRI_TWO(const hesstri_c99_##R, a, b),          \
                                           HESSTRI_TWO(const void, vl, vr), R* s, R* dif, hesstri_int mm,    \
                                           hesstri_int* m) {                                                 \
        return hesstri_##x##tgsna2(layout, job, howmny, select, n, HESSTRI_CONST_CAST(R, a),                 \
                                   HESSTRI_CONST_CAST(R, b), HESSTRI_CONST_CAST(R, vl),                      \
                                   HESSTRI_CONST_CAST(R, vr), s, dif, mm, m);                                \
    }
HESSTRI_OVERLOADS(c, float)
HESSTRI_OVERLOADS(z, double)
#undef HESSTRI_OVERLOADS
#undef HESSTRI_CASTS
#undef HESSTRI_SCHUR_CASTS
#undef HESSTRI_SCHUR
#undef HESSTRI_TWO
#undef HESSTRI_CONST_CAST
#undef HESSTRI_CAST
#undef HESSTRI_POINTER
#undef HESSTRI_MATRICES
#undef HESSTRI_LEADING
#endif /* __GNUC__ */
#endif /* __cplusplus */

#endif /* HESSTRI_H */
