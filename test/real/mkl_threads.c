/* mkl_threads [COUNT]: reduces, after mkl_set_num_threads(COUNT). */
#include "support/host.h"

/* NOLINTBEGIN(readability-identifier-naming) */
int MKL_Get_Max_Threads(void);
void MKL_Set_Num_Threads(int);
/* NOLINTEND(readability-identifier-naming) */
Reduction dgghd3;

int main(int argc, char** argv) {
    if (argc > 1) MKL_Set_Num_Threads((int)strtol(argv[1], NULL, 10));
    const int before = MKL_Get_Max_Threads();
    reduce_and_check(dgghd3, 300);
    REQUIRE(MKL_Get_Max_Threads() == before);
    return 0;
}
