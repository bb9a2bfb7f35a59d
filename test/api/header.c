/* Valid C99 and C++. LAPACKE_FIRST and LAPACKE_LAST say where lapacke.h comes, if at all. */
#ifdef LAPACKE_FIRST
#include <lapacke.h>
#endif
#include <hesstri.h>
#ifdef LAPACKE_LAST
#include <lapacke.h>
#endif

#include <math.h>
#include <stddef.h>

#if defined(LAPACKE_FIRST) || defined(LAPACKE_LAST)
typedef lapack_complex_double Complex;
#else
typedef hesstri_complex_double Complex;
#endif

static hesstri_int all(const Complex* alpha, const Complex* beta) { return alpha != beta; }

int main(void) {
    static Complex a[4];
    static Complex b[4];
    static Complex q[4];
    static Complex alpha[2];
    static Complex beta[2];
    const hesstri_int chosen[2] = {0, 1};
    hesstri_int m = 0;
    double reals[6][2];
    double real_a = NAN;
    double real_b = 1;
    if (hesstri_zgghrd2(HESSTRI_COL_MAJOR, 'I', 'N', 2, 1, 2, a, 2, b, 2, q, 2, NULL, 1) != 0 || q[3] != 1.0)
        return 1;
    if (hesstri_zghtrd(HESSTRI_ROW_MAJOR, 'V', 'N', 2, 1, 2, 1, a, 2, b, 2, q, 2, NULL, 1) != 0) return 1;
    if (hesstri_zhgeqz2(HESSTRI_COL_MAJOR, 'S', 'V', 'N', 2, 1, 2, a, 2, b, 2, alpha, beta, q, 2, NULL, 1) !=
        0)
        return 1;
    if (hesstri_ztgexc2(HESSTRI_COL_MAJOR, 1, 0, 2, a, 2, b, 2, q, 2, NULL, 1, 1, 2) != 0) return 1;
    if (hesstri_ztgsen2(HESSTRI_COL_MAJOR, 0, 1, 0, chosen, 2, a, 2, b, 2, alpha, beta, q, 2, NULL, 1, &m,
                        NULL, NULL, NULL) != 0 ||
        m != 1)
        return 1;
    if (hesstri_ztgevc2(HESSTRI_ROW_MAJOR, 'L', 'A', NULL, 2, a, 2, b, 2, q, 2, NULL, 1, 2, &m) != 0 ||
        m != 2)
        return 1;
    if (hesstri_zggev2(HESSTRI_COL_MAJOR, 'V', 'N', 2, a, 2, b, 2, alpha, beta, q, 2, NULL, 1) != 0) return 1;
    if (hesstri_zgges2(HESSTRI_COL_MAJOR, 'V', 'N', 'S', all, 2, a, 2, b, 2, &m, alpha, beta, q, 2, NULL,
                       1) != 0 ||
        m != 2)
        return 1;
    if (hesstri_zggevxx(HESSTRI_COL_MAJOR, 'V', 'N', 'R', 2, a, 2, b, 2, alpha, beta, q, 2, NULL, 1,
                        reals[0]) != 0 ||
        hesstri_zggevx2(HESSTRI_COL_MAJOR, 'B', 'V', 'N', 'B', 2, a, 2, b, 2, alpha, beta, q, 2, NULL, 1, &m,
                        &m, reals[0], reals[1], reals[2], reals[3], reals[4], reals[5]) != 0 ||
        hesstri_zggesx2(HESSTRI_COL_MAJOR, 'V', 'N', 'S', all, 'B', 2, a, 2, b, 2, &m, alpha, beta, q, 2,
                        NULL, 1, reals[0], reals[1]) != 0 ||
        hesstri_ztgsna2(HESSTRI_COL_MAJOR, 'V', 'A', NULL, 2, a, 2, b, 2, NULL, 1, NULL, 1, NULL, reals[0], 2,
                        &m) != 0)
        return 1;
    /* Exits with 7 if the NaN is caught. */
    return (int)-hesstri_dgghrd2(HESSTRI_COL_MAJOR, 'N', 'N', 1, 1, 1, &real_a, 1, &real_b, 1, NULL, 1, NULL,
                                 1);
}
