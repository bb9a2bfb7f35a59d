/* hesstri: reduction of a pencil (A, B) to Hessenberg-triangular form.
 *
 * Each routine finds unitary Q and Z, and overwrites A with Q^H A Z and B with Q^H B Z, which is
 * upper triangular. x is s (float), d (double), c (complex float) or z (complex double).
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
#define HESSTRI_CAST(R, m) static_cast<std::complex<R>*>(static_cast<void*>(m)), ld##m
#define HESSTRI_CASTS(R) HESSTRI_CAST(R, a), HESSTRI_CAST(R, b), HESSTRI_CAST(R, q), HESSTRI_CAST(R, z)
#define HESSTRI_OVERLOADS(x, R)                                                                  \
    inline hesstri_int hesstri_##x##gghrd2(HESSTRI_LEADING, HESSTRI_MATRICES(R)) {               \
        return hesstri_##x##gghrd2(layout, compq, compz, n, ilo, ihi, HESSTRI_CASTS(R));         \
    }                                                                                            \
    inline hesstri_int hesstri_##x##gghrr(HESSTRI_LEADING, hesstri_int r, HESSTRI_MATRICES(R)) { \
        return hesstri_##x##gghrr(layout, compq, compz, n, ilo, ihi, r, HESSTRI_CASTS(R));       \
    }                                                                                            \
    inline hesstri_int hesstri_##x##ghtrd(HESSTRI_LEADING, hesstri_int r, HESSTRI_MATRICES(R)) { \
        return hesstri_##x##ghtrd(layout, compq, compz, n, ilo, ihi, r, HESSTRI_CASTS(R));       \
    }
HESSTRI_OVERLOADS(c, float)
HESSTRI_OVERLOADS(z, double)
#undef HESSTRI_OVERLOADS
#undef HESSTRI_CASTS
#undef HESSTRI_CAST
#undef HESSTRI_MATRICES
#undef HESSTRI_LEADING
#endif /* __GNUC__ */
#endif /* __cplusplus */

#endif /* HESSTRI_H */
