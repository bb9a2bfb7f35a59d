/* For hosts in C that must not need a BLAS: one reduction, and its check. */
#ifndef HESSTRI_TEST_HOST_H
#define HESSTRI_TEST_HOST_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef INTEGER
#ifdef HESSTRI_ILP64
#define INTEGER int64_t
#else
#define INTEGER int32_t
#endif
#endif

#define REQUIRE(condition) \
    ((condition) ? (void)0 : (printf("%s:%d: expected %s\n", __FILE__, __LINE__, #condition), exit(1)))

/* DGGHD3, or DGGHRD2. */
typedef void Reduction(const char*, const char*, const INTEGER*, const INTEGER*, const INTEGER*, double*,
                       const INTEGER*, double*, const INTEGER*, double*, const INTEGER*, double*,
                       const INTEGER*, double*, const INTEGER*, INTEGER*);

/* DGEMM's. */
#define GEMM_PARAMETERS                                                                               \
    void *p, void *q, void *m, void *n, void *k, void *alpha, void *a, void *lda, void *b, void *ldb, \
        void *beta, void *c, void *ldc, size_t p_length, size_t q_length
#define GEMM_ARGUMENTS p, q, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, p_length, q_length

/* With `band` subdiagonals. */
static inline double* random_matrix(long n, long band) {
    double* m = calloc((size_t)(n * n + 1), sizeof *m);
    uint64_t state = (uint64_t)band + 1;
    REQUIRE(m != NULL);
    for (long j = 0; j < n; ++j) {
        for (long i = 0; i < n && i <= j + band; ++i) {
            state = state * 6364136223846793005U + 1442695040888963407U;
            m[i + j * n] = (double)(state >> 11U) * 0x1p-53 + (i == j ? 1 : -0.5);
        }
    }
    return m;
}

/* Checks the zeros, and Q reduced x = original Z x for x = (1, ..., 1). */
static inline void require_equivalent(long n, long band, const double* original, const double* reduced,
                                      const double* q, const double* z) {
    double* sums = calloc((size_t)(2 * n), sizeof *sums);
    REQUIRE(sums != NULL);
    for (long j = 0; j < n; ++j) {
        for (long i = 0; i < n; ++i) {
            REQUIRE(i <= j + band || reduced[i + j * n] == 0);
            sums[i] += reduced[i + j * n];
            sums[n + i] += z[i + j * n];
        }
    }
    for (long i = 0; i < n; ++i) {
        double residual = 0;
        for (long j = 0; j < n; ++j) residual += q[i + j * n] * sums[j] - original[i + j * n] * sums[n + j];
        REQUIRE(fabs(residual) < 1e-10);
    }
    free(sums);
}

static inline void reduce_and_check(Reduction* routine, INTEGER n) {
    const INTEGER one = 1;
    INTEGER info[2] = {-1, -1}; /* the second shows a write of the wrong width */
    double work = 0;
    double* m[6];
    for (int i = 0; i < 6; ++i) m[i] = random_matrix(n, i % 2 == 0 ? n : 0);
    routine("I", "I", &n, &one, &n, m[2], &n, m[3], &n, m[4], &n, m[5], &n, &work, &one, info);
    REQUIRE(info[0] == 0 && info[1] == -1);
    require_equivalent(n, 1, m[0], m[2], m[4], m[5]);
    require_equivalent(n, 0, m[1], m[3], m[4], m[5]);
    for (int i = 0; i < 6; ++i) free(m[i]);
}

static inline void pass_negative_order(Reduction* routine) {
    const INTEGER one = 1;
    const INTEGER n = -1;
    INTEGER info[2] = {0, 0};
    double x = 0;
    routine("I", "I", &n, &one, &n, &x, &one, &x, &one, &x, &one, &x, &one, &x, &one, info);
    REQUIRE(info[0] == -3 && info[1] == 0);
}

#endif
