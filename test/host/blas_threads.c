/* Reduces with the `blas` kernels from two threads at once, and prints what DGEMM saw. It names no
 * function of the BLAS that would pull more of a static one into the link. */
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>

#include "support/host.h"

Reduction dgghrd2_;
__attribute__((weak)) int openblas_get_num_threads(void);
__attribute__((weak)) int bli_thread_get_num_threads(void);
__attribute__((weak)) int bli_thread_get_jc_nt(void);
__attribute__((weak)) int omp_get_max_threads(void);
__attribute__((weak)) int omp_get_max_active_levels(void);

/* The threads that a call of the BLAS would get here and now; 0 if that is hidden. */
static int blas_threads(void) {
    if (omp_get_max_active_levels != NULL && omp_get_max_active_levels() == 0) return 1;
    if (openblas_get_num_threads != NULL)
        return omp_get_max_threads != NULL ? omp_get_max_threads() : openblas_get_num_threads();
    if (bli_thread_get_num_threads == NULL) return 0;
    return bli_thread_get_jc_nt() > 0 ? bli_thread_get_jc_nt() : bli_thread_get_num_threads();
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int calls;
static int threaded_calls;
static int inside;
static int most_inside;

static void count(int step) {
    pthread_mutex_lock(&mutex);
    ++calls;
    threaded_calls += blas_threads() != 1;
    inside += step;
    if (inside > most_inside) most_inside = inside;
    pthread_mutex_unlock(&mutex);
}

#ifdef STATIC
/* NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names */
void __real_dgemm_(GEMM_PARAMETERS);
void __wrap_dgemm_(GEMM_PARAMETERS) {
    void (*real)(GEMM_PARAMETERS) = __real_dgemm_;
/* NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming) */
#else
void dgemm_(GEMM_PARAMETERS) {
    void (*real)(GEMM_PARAMETERS) = NULL;
    *(void**)&real = dlsym(RTLD_NEXT, "dgemm_");
#endif
    count(1);
    sched_yield();
    real(GEMM_ARGUMENTS);
    count(-1);
}

static void* call(void* unused) {
    const int before = omp_get_max_threads != NULL ? omp_get_max_threads() : 0;
    reduce_and_check(dgghrd2_, 300);
    REQUIRE(omp_get_max_threads == NULL || omp_get_max_threads() == before);
    return unused;
}

int main(void) {
    const int before = blas_threads();
    pthread_t other;
    REQUIRE(pthread_create(&other, NULL, call, NULL) == 0);
    call(NULL);
    REQUIRE(pthread_join(other, NULL) == 0 && calls > 0 && blas_threads() == before);
    printf("before=%d threaded_calls=%d at_once=%d\n", before, threaded_calls, most_inside);
    return 0;
}
