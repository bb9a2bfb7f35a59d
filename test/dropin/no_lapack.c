/* Has no BLAS and no LAPACK. ROUTINE is the one to call, and OWN_XERBLA gives it that much. */
#include "support/host.h"

#ifndef ROUTINE
#define ROUTINE dgghd3_
#endif

Reduction ROUTINE;

#ifdef OWN_XERBLA
void xerbla_(const char* routine, const INTEGER* position, size_t length) {
    printf("own XERBLA: %.*s %d\n", (int)length, routine, (int)*position);
}
#endif

int main(void) {
    reduce_and_check(ROUTINE, 500);
    pass_negative_order(ROUTINE);
    return 0;
}
