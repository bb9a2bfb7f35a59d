/* hesstri: the dense generalized eigenvalue problem A x = lambda B x.
 *
 * First comes the reduction to Hessenberg-triangular form; the later phases, and the drivers
 * that run them all, are described where they are declared.
 *
 * The reduction finds unitary Q and Z, and overwrites A with Q^H A Z and B with Q^H B Z,
 * which is upper triangular. x is s (float), d (double), c (complex float) or z (complex double).
 *
 *   xgghrd2  the whole reduction: A becomes upper Hessenberg. The contract is xGGHD3's.
 *   xgghrr   stage one: A is left with at most r subdiagonals.
 *   xghtrd   stage two: an A with r subdiagonals becomes upper Hessenberg.
 *
 * layout    HESSTRI_COL_MAJOR or HESSTRI_ROW_MAJOR, for all four matrices. LAPACK_COL_MAJOR and
 *           LAPACK_ROW_MAJOR have the same values.
 * compq     'N': Q is not wanted; q is never touched and may be null.
 *           'I': q is set to Q.
 *           'V': q holds a matrix Q1 on entry, and Q1 Q on exit. Either case will do.
 * compz     The same for Z and z.
 * n         The order of the matrices, n >= 0.
 * ilo, ihi  Counting from 1: A is upper triangular already outside rows and columns ilo..ihi, as
 *           after xGGBAL. If in doubt, pass 1 and n. 1 <= ilo <= ihi + 1 <= n + 1.
 * r         The number of subdiagonals, r >= 1. It may exceed n.
 * a         On entry A; xghtrd ignores what is under subdiagonal r. On exit the reduced matrix,
 *           with exact zeros under its band.
 * b         On entry B, upper triangular; what is under the diagonal is ignored. On exit upper
 *           triangular, with exact zeros under the diagonal.
 * q, z      See compq and compz.
 * lda, ldb  The distance between two columns, or two rows if row-major; at least max(1, n).
 * ldq, ldz  The same, but at least 1 if the matrix is not wanted.
 *
 * The result is 0, or -i if argument i (layout is 1) is bad. Then XERBLA has been called and no
 * matrix is changed. A NaN in the input part of a matrix also gives -i, without XERBLA, unless
 * LAPACKE_set_nancheck(0) or LAPACKE_NANCHECK=0 has turned that check off. Lack of memory is no
 * error: the call is slower.
 *
 * Define HESSTRI_ILP64 for libhesstri64; its pkg-config file and CMake target do. The symbols then end
 * in _64, so that other parts of the program can use libhesstri.
 */
#ifndef HESSTRI_H
#define HESSTRI_H

#include <stdint.h>

#define HESSTRI_ROW_MAJOR 101
#define HESSTRI_COL_MAJOR 102

#ifdef HESSTRI_ILP64
typedef int64_t hesstri_int;
#else
typedef int32_t hesstri_int;
#endif

#if defined(HESSTRI_ILP64) && !defined(HESSTRI_PLAIN_NAMES)
/* NOLINTBEGIN(readability-identifier-naming) */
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

/* The same routines by Fortran's convention: column-major, all by reference, no check for NaN.
 * Hidden string lengths are never read.
 *
 * work   Workspace of max(1, lwork) entries. On exit work[0] is the length that spares an allocation.
 * lwork  At least 1; any length gives full speed. With -1 only work[0] is set, and no matrix is read.
 * info   0, or -i if argument i (compq is 1) is bad.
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

/* The later phases have the arguments, error numbers and results of LAPACKE_xhgeqz, LAPACKE_xtgevc,
 * LAPACKE_xtgsen and LAPACKE_xtgexc. Layouts, leading dimensions, bad arguments and NaN are treated as
 * above. A logical is a hesstri_int. Rows count from 1.
 *
 * In a Schur form (S, P) both are upper triangular, and P's diagonal is real and not negative. But a real S
 * has a 2 x 2 block for each complex pair, whose block of P is diagonal and positive. Eigenvalue j is
 * alpha[j] / beta[j], or (alphar[j] + i alphai[j]) / beta[j]; it is infinite if beta[j] = 0. Of a pair, the
 * one with alphai > 0 comes first.
 *
 * xhgeqz2: the eigenvalues of a Hessenberg-triangular pencil (h, t), by QZ.
 *
 * job       'S': h and t become the Schur form. 'E': only their blocks on the diagonal do.
 * compq, compz, ilo, ihi, q, z   As for the reduction.
 *
 * A result i > 0 says that the first i eigenvalues were not found; they are set to NaN. With a NaN or Inf in
 * h or t it is n.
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

/* xtgevc2: eigenvectors of a Schur form (s, p).
 *
 * side      'R': right vectors, S x = lambda P x. 'L': left ones, y^H S = lambda y^H P. 'B': both.
 * howmny    'A': all. 'S': those in `select`, where either row selects a pair. 'B': all, multiplied by the
 *           matrices that vl and vr hold on entry; with Q and Z, that gives the vectors of (A, B).
 * vl, vr    n rows and mm columns, of which *m are set, in the order of the eigenvalues. A real pair takes
 *           two, the real and the imaginary part of its first vector. The largest |re| + |im| of a vector
 *           is 1. If alpha = beta = 0, the column is that of the identity.
 *
 * A result i > 0 says that the block at row i has real eigenvalues; nothing is computed then. -1010 and
 * -1011 say that memory was lacking, for howmny = 'B' or for a row-major call; no matrix is changed then.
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

/* xtgsen2: moves the selected eigenvalues of a Schur form (a, b) to its top. *m is set to their number.
 *
 * ijob      0: no more. 1: also *pl and *pr, the reciprocal norms of the projections onto their deflating
 *           subspaces. 2: also dif[0] and dif[1], upper bounds on the separations Difu and Difl. 3: better
 *           estimates of those. 4: as 1 and 2. 5: as 1 and 3.
 * wantq, wantz   Whether q and z are to be multiplied by the transformations.
 *
 * The result is 1 if a swap was refused, because it would not have been backward stable. (a, b) is then a
 * Schur form in another order, and the estimates are 0. -1010 says that there was no memory for ijob > 0.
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

/* xtgexc2: moves the block at row ifst of a Schur form (a, b) to row ilst. The real routines set both to the
 * first row of the block, before and after. The result is 1 if a refused swap has stopped it on the way.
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

/* The drivers have the arguments, error numbers and results of LAPACKE_xggev3 and LAPACKE_xgges3. a and b
 * are any two matrices. A result from 1 to n is xhgeqz2's, and then there are no vectors. With an Inf, or a
 * NaN that is not checked for, it is n and nothing but the eigenvalues is written. -1010 says that not even
 * 5 n entries of memory were to be had. Infinite eigenvalues are split off first, and have beta = 0.
 *
 * xggev2: the eigenvalues, and with jobvl or jobvr = 'V' the left or right eigenvectors, stored as by
 * xtgevc2. 'N' leaves them out. a and b are overwritten. A badly scaled pencil is balanced, unless the
 * environment has HESSTRI_BALANCE=none. The vectors are those of the given pencil.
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

/* xgges2: the Schur form, in a and b. With jobvsl or jobvsr = 'V', vsl and vsr are set to Q and Z.
 *
 * sort      'S': the eigenvalues for which selctg is not 0 come first; either selects a pair. 'N': selctg
 *           is not used.
 * sdim      How many selctg chooses after the sorting; 0 without.
 *
 * The result is n + 2 if rounding has changed selctg's mind, so that the chosen ones no longer all come
 * first. Otherwise it is n + 3 if a swap was refused.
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

/* xggevxx: as xggev2, with an error bound for each eigenvalue. a and b are not changed.
 *
 * refine    'R': eigenvalues and vectors are improved by Newton's method, most of them to the last digit.
 * 'N': they are not. ferr      n radii. A true eigenvalue lies within ferr[j] of alpha / beta; if beta = 0,
 * its reciprocal lies within ferr[j] of 0. It is +Inf where nothing can be said. This is an estimate, not a
 * proof.
 *
 * It needs memory for some ten matrices. If there is none, the result is -1010 and nothing is written.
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

/* xggevx2: as xggev2, with condition numbers. The arguments are those of LAPACKE_xggevx.
 *
 * balanc    'P': permute, to isolate eigenvalues. 'S': scale by powers of two, if the pencil is badly scaled
 *           and the residuals allow it. 'B': both. 'N': neither.
 * sense     'E': find rconde. 'V': find rcondv. 'B': both. 'N': neither.
 * a, b      With vectors or condition numbers, they become a Schur form of the balanced pencil.
 * ilo, ihi  The rows, counting from 1, that permuting has not isolated.
 * lscale, rscale   n entries each. For rows ilo..ihi, the factors of the rows and of the columns. For the
 *           others, the row and the column that they were exchanged with, as from xGGBAL.
 * abnrm, bbnrm     The 1-norms of the balanced matrices.
 * rconde, rcondv   n entries each: xtgsna2's s and dif, of the balanced pencil.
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

/* xggesx2: as xgges2, with condition numbers of the sorted eigenvalues. The arguments are those of
 * LAPACKE_xggesx.
 *
 * sense     'E': find rconde. 'V': find rcondv. 'B': both. 'N': neither, and this alone goes with sort = 'N'.
 * rconde    Two entries: xtgsen2's pl and pr.
 * rcondv    Two entries: its dif, with ijob = 2.
 *
 * They need memory for 2 sdim (n - sdim) entries. Without it the result is -1010, and all else is computed.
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

/* xtgsna2: reciprocal condition numbers of single eigenvalues and eigenvectors of a Schur form (a, b). The
 * arguments are those of LAPACKE_xtgsna.
 *
 * job       'E': find s. 'V': find dif. 'B': both.
 * howmny    'A': for all eigenvalues. 'S': for those in `select`, where either row selects a pair.
 * vl, vr    Their left and right vectors, as from xtgevc2. They are not used if job = 'V'.
 * s         sqrt(|y^H A x|^2 + |y^H B x|^2) / (|x| |y|) for each, or -1 if that is zero.
 * dif       For each, an estimate of its separation Difl from the other eigenvalues, its conjugate included.
 * mm, m     s and dif have room for mm entries, of which *m are set. A pair takes two.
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

/* The same by Fortran's convention, with the lengths of work and iwork that LAPACK asks for. Any length that
 * it accepts gives full speed; for xggevxx that is 1. Only xggev2, xgges2 and xggesx2 use rwork, of 8 n
 * entries. Without memory, info is n + 1 from xggevxx and xggevx2, and xggesx2 rejects lwork.
 */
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
