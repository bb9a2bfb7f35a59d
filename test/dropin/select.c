/* A plugin that has DTGSEN move 2 and 4 to the top of diag(1, 2, 3, 4). With WRAPPER it is only a function
 * that jumps to DTGSEN. With THROUGH it finds that function in this library by name, as Cython's users do. */
#include <dlfcn.h>

#include "support/host.h"

#define ALL(P)                                                                                               \
    P a, P b, P c, P d, P e, P f, P g, P h, P i, P j, P k, P l, P m, P n, P o, P p, P q, P r, P s, P t, P u, \
        P v, P w, P x, P y
typedef void Tgsen(ALL(void*));
Tgsen dtgsen_;

#ifdef WRAPPER
void wrapper(ALL(void*)) { dtgsen_(ALL()); }
#else
void run(void) {
    enum { order = 4, room = 64 };
    INTEGER zero = 0;
    INTEGER n = order;
    INTEGER length = room;
    INTEGER select[order] = {0, 1, 0, 1};
    INTEGER results[4] = {-7, -7, -7, -7}; /* M and INFO, each with a guard */
    INTEGER integers[room];
    double a[order * order] = {[0] = 1, [5] = 2, [10] = 3, [15] = 4};
    double b[order * order] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    double values[3][order];
    double work[room];
#ifdef THROUGH
    Tgsen* tgsen = NULL;
    *(void**)&tgsen = dlsym(dlopen(THROUGH, RTLD_NOW), "wrapper");
#else
    Tgsen* const tgsen = dtgsen_;
#endif
    tgsen(&zero, &zero, &zero, select, &n, a, &n, b, &n, values[0], values[1], values[2], work, &n, work, &n,
          &results[0], work, work, work, work, &length, integers, &length, &results[2]);
    REQUIRE(results[0] == 2 && results[1] == -7 && results[2] == 0 && results[3] == -7);
    REQUIRE(fabs(values[0][0] / values[2][0] - 2) + fabs(values[0][1] / values[2][1] - 4) < 1e-14);
    puts("selected");
}
#endif
