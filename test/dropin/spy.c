/* Goes into a stand-in for a wheel's LAPACK, in front of its DGEMM. NAME gives a symbol its spelling. */
#include <stddef.h>

#ifndef NAME
#define NAME(name) name
#endif

#define PARAMETERS                                                                                    \
    void *p, void *q, void *m, void *n, void *k, void *alpha, void *a, void *lda, void *b, void *ldb, \
        void *beta, void *c, void *ldc, size_t p_length, size_t q_length

void hidden_dgemm(PARAMETERS);
int NAME(openblas_get_num_threads)(void);

/* The calls that found one thread, and those that found more. LAPACK's own go past the spy. */
long NAME(spied_calls)[2];

void NAME(dgemm_)(PARAMETERS) {
    __atomic_fetch_add(&NAME(spied_calls)[NAME(openblas_get_num_threads)() > 1], 1, __ATOMIC_RELAXED);
    hidden_dgemm(p, q, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, p_length, q_length);
}
