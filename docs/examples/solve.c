/* Two masses on springs, and a link without mass: K x = w M x. */
#include <hesstri.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    double stiffness[] = {3, 0, -2, 0, 2, -2, -2, -2, 4};
    double mass[] = {1, 0, 0, 0, 1, 0, 0, 0, 0};
    double alphar[3];
    double alphai[3];
    double beta[3];
    double x[3 * 3];
    if (hesstri_dggev2(HESSTRI_COL_MAJOR, 'N', 'V', 3, stiffness, 3, mass, 3, alphar, alphai, beta, NULL, 1,
                       x, 3) != 0)
        return 1;

    double lowest = INFINITY;
    for (int j = 0; j < 3; ++j) {
        if (beta[j] != 0 && alphar[j] / beta[j] < lowest) lowest = alphar[j] / beta[j];
    }
    printf("the lowest eigenvalue is %f\n", lowest);
    return 0;
}

/* It prints:
 *   the lowest eigenvalue is 0.381966
 */
