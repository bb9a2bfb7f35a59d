/* Goes into a private LAPACK, in front of its DGEMM. */
#include "support/host.h"

void hidden_dgemm(GEMM_PARAMETERS);
int openblas_get_num_threads(void);

/* The calls that found one thread, and those that found more. LAPACK's own go past the spy. */
long spied_calls[2];

void dgemm_(GEMM_PARAMETERS) {
    __atomic_fetch_add(&spied_calls[openblas_get_num_threads() > 1], 1, __ATOMIC_RELAXED);
    hidden_dgemm(GEMM_ARGUMENTS);
}
