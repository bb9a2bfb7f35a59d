/* A complex pencil of order 4 on a 2 x 2 grid, from C: first a good call, and then a bad one. */
#include <hesstri_scalapack.h>
#include <stdio.h>

/* NOLINTBEGIN(readability-identifier-naming) */
void Cblacs_pinfo(int* process, int* processes);
void Cblacs_get(int context, int what, int* value);
void Cblacs_gridinit(int* context, const char* order, int rows, int columns);
void Cigsum2d(int context, const char* scope, const char* topology, int m, int n, int* a, int lda, int row,
              int column);
void Cblacs_exit(int goes_on);
/* NOLINTEND(readability-identifier-naming) */

int main(void) {
    int process = 0;
    int processes = 0;
    int context = 0;
    Cblacs_pinfo(&process, &processes);
    Cblacs_get(-1, 0, &context);
    Cblacs_gridinit(&context, "R", 2, 2);
    const int good[9] = {1, context, 4, 4, 2, 2, 0, 0, 2};
    const int bad[9] = {1, context, 4, 4, process == 3 ? 0 : 2, 2, 0, 0, 2};
    hesstri_complex_double a[4] = {1, 2, 3, 4 + process};
    hesstri_complex_double b[4] = {1, 0, 1, 1};

    int as_wanted = hesstri_pzgghrd2('N', 'N', 4, 1, 4, a, good, b, good, NULL, NULL, NULL, NULL) == 0;
    if (process == 2) as_wanted &= a[0] == 0 && a[1] == 0 && a[2] != 0 && a[3] == 0;
    as_wanted &= hesstri_pzgghrd2('N', 'N', 4, 1, 4, a, good, b, bad, NULL, NULL, NULL, NULL) == -905;
    Cigsum2d(context, "A", " ", 1, 1, &as_wanted, 1, 0, 0);
    if (process == 0) printf("all %d processes got 0, and then -905\n", as_wanted);
    Cblacs_exit(0);
    return 0;
}
