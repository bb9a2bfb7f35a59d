/* The deflating subspace of the stable eigenvalues. */
#include <hesstri.h>
#include <stdio.h>

static hesstri_int is_stable(const double* alphar, const double* alphai, const double* beta) {
    (void)alphai;
    return *alphar < 0 && *beta > 0;
}

int main(void) {
    double a[] = {1, 2, 0, 3, -4, 1, 0, 1, -2};
    double b[] = {2, 1, 0, 0, 1, 0, 0, 0, 1};
    double alphar[3];
    double alphai[3];
    double beta[3];
    double z[3 * 3]; /* its first `stable` columns will be a basis */
    hesstri_int stable = 0;
    if (hesstri_dgges2(HESSTRI_ROW_MAJOR, 'N', 'V', 'S', is_stable, 3, a, 3, b, 3, &stable, alphar, alphai,
                       beta, NULL, 1, z, 3) != 0)
        return 1;
    printf("%d stable eigenvalues come first\n", (int)stable);
    return 0;
}

/* It prints:
 *   2 stable eigenvalues come first
 */
