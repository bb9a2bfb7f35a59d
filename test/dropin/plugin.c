/* A plugin with a LAPACK and an XERBLA of its own, like an extension of Python. It knows nothing of hesstri.
 */
#include <string.h>

#include "support/host.h"

#ifndef NAME
#define NAME(name) name
#endif

Reduction NAME(dgghd3_);
void NAME(dggev_)(const char*, const char*, const INTEGER*, double*, const INTEGER*, double*, const INTEGER*,
                  double*, double*, double*, double*, const INTEGER*, double*, const INTEGER*, double*,
                  const INTEGER*, INTEGER*, size_t, size_t);
int NAME(openblas_get_num_threads)(void);
void NAME(openblas_set_num_threads)(int);
__attribute__((weak)) extern long spied_calls[2];

static int complaints;

void NAME(xerbla_)(const char* routine, const INTEGER* position, size_t length) {
    REQUIRE(length == 6 && memcmp(routine, "DGGHD3", 6) == 0 && *position == 3);
    ++complaints;
}

/* With B = I, its eigenvalues add up to the trace of A. */
static void solve(void) {
    enum { order = 120 };
    const INTEGER n = order;
    const INTEGER lwork = 8 * n;
    INTEGER info = -1;
    double values[3][order];
    double work[8 * order];
    double* a = random_matrix(n, n);
    double* b = calloc((size_t)n * n, sizeof *b);
    double difference = 0;
    for (int j = 0; j < n; ++j) {
        b[j + j * n] = 1;
        difference += a[j + j * n];
    }
    NAME(dggev_)
    ("N", "N", &n, a, &n, b, &n, values[0], values[1], values[2], work, &n, work, &n, work, &lwork, &info, 1,
     1);
    for (int j = 0; j < n; ++j) difference -= values[0][j] / values[2][j];
    REQUIRE(info == 0 && fabs(difference) < 1e-10);
    free(a);
    free(b);
}

void run(void) {
    static const long unspied[2];
    const long* calls = spied_calls != NULL ? spied_calls : unspied;
    const long before = calls[0];
    complaints = 0;
    NAME(openblas_set_num_threads)(2);
    reduce_and_check(NAME(dgghd3_), 130);
    solve();
    pass_negative_order(NAME(dgghd3_));
    REQUIRE(NAME(openblas_get_num_threads)() == 2);
    printf("serial_dgemm=%s threaded_dgemm=%ld complaints=%d\n", calls[0] > before ? "yes" : "no", calls[1],
           complaints);
}
