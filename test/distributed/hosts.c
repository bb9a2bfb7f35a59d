/* hosts single|funneled|solve PROCESSORS [FUNCTION CALLS]: reduces on a 1 x 2 grid, or solves. The machine
 * seems to have 64 processors, of which the processes may use so many. That function of MPI fails after so
 * many calls. */
#include <dlfcn.h>
#include <hesstri_scalapack.h>
#include <mpi.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

#include "support/host.h"

/* NOLINTBEGIN(readability-identifier-naming) */
void Cblacs_get(int context, int what, int* value);
void Cblacs_gridinit(int* context, const char* order, int rows, int columns);

static int processors;
static const char* failing = "";
static long calls_left;

static int fails(const char* function) { return strcmp(function, failing) == 0 && calls_left-- <= 0; }

int MPI_Iallreduce(const void* from, void* to, int count, MPI_Datatype type, MPI_Op operation, MPI_Comm all,
                   MPI_Request* request) {
    return fails(__func__) ? MPI_ERR_OTHER : PMPI_Iallreduce(from, to, count, type, operation, all, request);
}

int MPI_Comm_split(MPI_Comm all, int colour, int key, MPI_Comm* part) {
    return fails(__func__) ? MPI_ERR_OTHER : PMPI_Comm_split(all, colour, key, part);
}

int MPI_Issend(const void* data, int count, MPI_Datatype type, int peer, int tag, MPI_Comm all,
               MPI_Request* request) {
    return fails(__func__) ? MPI_ERR_OTHER : PMPI_Issend(data, count, type, peer, tag, all, request);
}

int MPI_Testsome(int count, MPI_Request* requests, int* done, int* which, MPI_Status* statuses) {
    return fails(__func__) ? MPI_ERR_OTHER : PMPI_Testsome(count, requests, done, which, statuses);
}
/* NOLINTEND(readability-identifier-naming) */

long sysconf(int name) {
    __typeof__(sysconf)* real = NULL;
    *(void**)&real = dlsym(RTLD_NEXT, "sysconf");
    return processors > 0 && name == _SC_NPROCESSORS_ONLN ? 64 : real(name);
}

int sched_getaffinity(pid_t thread, size_t size, cpu_set_t* set) {
    __typeof__(sched_getaffinity)* real = NULL;
    *(void**)&real = dlsym(RTLD_NEXT, "sched_getaffinity");
    if (processors == 0) return real(thread, size, set);
    CPU_ZERO_S(size, set);
    for (int i = 0; i < processors; ++i) CPU_SET_S(i, size, set);
    return 0;
}

int main(int argc, char** argv) {
    enum { order = 320 };
    int provided = 0;
    int context = 0;
    MPI_Init_thread(&argc, &argv, strcmp(argv[1], "single") == 0 ? MPI_THREAD_SINGLE : MPI_THREAD_FUNNELED,
                    &provided);
    Cblacs_get(-1, 0, &context);
    Cblacs_gridinit(&context, "R", 1, 2);
    const int descriptor[9] = {1, context, order, order, 16, 16, 0, 0, order};
    double* a = random_matrix(order, order);
    double* b = random_matrix(order, order);
    processors = (int)strtol(argv[2], NULL, 10);
    if (argc > 4) {
        failing = argv[3];
        calls_left = strtol(argv[4], NULL, 10);
    }
    double* vectors = random_matrix(order, order);
    double values[3][order];
    const int info = strcmp(argv[1], "solve") == 0
                         ? hesstri_pdggev2('N', 'V', order, a, descriptor, b, descriptor, values[0],
                                           values[1], values[2], NULL, NULL, vectors, descriptor)
                         : hesstri_pdgghrd2('N', 'N', order, 1, order, a, descriptor, b, descriptor, NULL,
                                            NULL, NULL, NULL);
    printf("INFO = %d, threads %s\n", info, provided >= MPI_THREAD_FUNNELED ? "allowed" : "forbidden");
    fflush(stdout);
    if (argc > 4) { /* MPI is in no state to go on */
        usleep(300000);
        _exit(0);
    }
    processors = 0;
    free(a);
    free(b);
    free(vectors);
    return MPI_Finalize();
}
