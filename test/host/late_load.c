/* Uses OpenMP, forks, and only then loads the library named by its argument, as a lazy import in a
 * Python worker does. */
#include <dlfcn.h>
#include <hesstri.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { order = 60 };

static int reduce(const char* path) {
    static double a[order * order];
    static double b[order * order];
    __typeof__(hesstri_dgghrd2)* routine = NULL;
    *(void**)&routine = dlsym(dlopen(path, RTLD_NOW), "hesstri_dgghrd2");
    for (int i = 0; i < order * order; ++i) a[i] = b[i] = 1 + i % 7;
    if (routine(HESSTRI_COL_MAJOR, 'N', 'N', order, 1, order, a, order, b, order, NULL, 1, NULL, 1) != 0)
        return 1;
    return a[2] == 0 ? 0 : 1;
}

int main(int argc, char** argv) {
    int status = 0;
#pragma omp parallel num_threads(2) reduction(+ : status)
    status += 1;
    if (argc != 2 || status == 0) return 2;
    if (fork() == 0) {
        alarm(60);
        _exit(reduce(argv[1]));
    }
    wait(&status);
    return status == 0 ? 0 : 1;
}
