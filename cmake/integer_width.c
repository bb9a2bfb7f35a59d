/* Exits with the size of LAPACK's integers: ILAVER fills all of an integer, or half of it. */
#include <stdint.h>

void ilaver_(void* major, void* minor, void* patch);

int main(void) {
    int32_t version[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
    ilaver_(version[0], version[1], version[2]);
    return version[0][1] == -1 ? 4 : 8;
}
