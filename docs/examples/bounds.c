/* The eigenvalues are 1 and 1.000001, and very sensitive. */
#include <hesstri.h>
#include <stdio.h>

int main(void) {
    const double a[] = {2000001, -1000001, 1000000, 0};
    const double b[] = {1000000, 0, 0, 1000000};
    double alphar[2];
    double alphai[2];
    double beta[2];
    double ferr[2];
    if (hesstri_dggevxx(HESSTRI_ROW_MAJOR, 'N', 'N', 'R', 2, a, 2, b, 2, alphar, alphai, beta, NULL, 1, NULL,
                        1, ferr) != 0)
        return 1;

    const int j = alphar[0] / beta[0] > alphar[1] / beta[1] ? 0 : 1;
    printf("the larger is %.14f, %s\n", alphar[j] / beta[j], ferr[j] < 1e-14 ? "to 14 digits" : "roughly");
    return 0;
}

/* It prints:
 *   the larger is 1.00000100000000, to 14 digits
 */
