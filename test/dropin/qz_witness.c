/* Preloaded in front of LAPACK's complex QZ. Prints a line, with a hash of the pencil, if it finds other
 * eigenvalues than in the call before for the very same bits. */
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>

static uint64_t hashed(uint64_t hash, const unsigned char* bytes, long count) {
    for (long i = 0; i < count; ++i) hash = (hash ^ bytes[i]) * 1099511628211U;
    return hash;
}

#define PARAMETERS                                                                                 \
    void *wants_s, void *wants_q, void *wants_z, const int *n, const int *ilo, const int *ihi,     \
        unsigned char *a, const int *lda, unsigned char *b, const int *ldb, unsigned char *alpha,  \
        unsigned char *beta, void *q, void *ldq, void *z, void *ldz, void *work, const int *lwork, \
        void *rwork, const int *depth, void *info
#define ARGUMENTS                                                                                            \
    wants_s, wants_q, wants_z, n, ilo, ihi, a, lda, b, ldb, alpha, beta, q, ldq, z, ldz, work, lwork, rwork, \
        depth, info

static void watch(const char* name, long size, PARAMETERS) {
    static uint64_t last_pencil;
    static uint64_t last_values;
    void (*real)(PARAMETERS, size_t, size_t, size_t) = NULL;
    *(void**)&real = dlsym(RTLD_NEXT, name);
    const long first = *ilo - 1;
    const long order = *lwork > 0 && *depth == 0 ? *ihi - first : 0;
    uint64_t pencil = 0;
    for (long j = first; j < first + order; ++j) {
        pencil = hashed(pencil, a + (first + j * *lda) * size, order * size);
        pencil = hashed(pencil, b + (first + j * *ldb) * size, order * size);
    }
    real(ARGUMENTS, 1, 1, 1);
    if (order <= 0) return;
    const uint64_t values =
        hashed(hashed(0, alpha + first * size, order * size), beta + first * size, order * size);
    if (order > 1 && pencil == last_pencil && values != last_values)
        fprintf(stderr, "unrepeatable %llx\n", (unsigned long long)pencil);
    last_pencil = pencil;
    last_values = values;
}

void claqz0_(PARAMETERS) { watch("claqz0_", 8, ARGUMENTS); }
void zlaqz0_(PARAMETERS) { watch("zlaqz0_", 16, ARGUMENTS); }
