/* The Hessenberg-triangular form of a pencil. */
#include <hesstri.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    double a[3][3] = {{4, 1, 2}, {3, 5, 1}, {4, 2, 6}};
    double b[3][3] = {{2, 1, 1}, {0, 3, 1}, {0, 0, 4}}; /* upper triangular */
    double q[3][3];
    double z[3][3];

    if (hesstri_dgghrd2(HESSTRI_ROW_MAJOR, 'I', 'I', 3, 1, 3, *a, 3, *b, 3, *q, 3, *z, 3) != 0) return 1;
    printf("first column of |H|: %g %g %g\n", fabs(a[0][0]), fabs(a[1][0]), fabs(a[2][0]));
    return 0;
}

/* It prints:
 *   first column of |H|: 4 5 0
 */
