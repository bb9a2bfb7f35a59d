/* unchanged LIBRARY SYMBOL CHECK: loads the library, makes a threaded call, and looks at itself. */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/host.h"

enum { order = 400 };

static char** arguments;
static void* library;
static Reduction* routine;

/* What the latest of the library's threads found as it ended. */
static sigset_t workers_mask;
static cpu_set_t workers_processors;
static int is_watching;

struct Start {
    void* (*function)(void*);
    void* argument;
};

static void* watched(void* copy) {
    const struct Start start = *(struct Start*)copy;
    void* result = start.function(start.argument);
    free(copy);
    pthread_sigmask(SIG_BLOCK, NULL, &workers_mask);
    sched_getaffinity(0, sizeof workers_processors, &workers_processors);
    return result;
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*function)(void*),
                   void* argument) {
    static __typeof__(pthread_create)* real;
    if (real == NULL) *(void**)&real = dlsym(RTLD_NEXT, "pthread_create");
    if (!is_watching) return real(thread, attributes, function, argument);
    struct Start* start = malloc(sizeof *start);
    *start = (struct Start){function, argument};
    return real(thread, attributes, watched, start);
}

static void load_and_call(void) {
    library = dlopen(arguments[1], RTLD_NOW);
    REQUIRE(library != NULL);
    *(void**)&routine = dlsym(library, arguments[2]);
    reduce_and_check(routine, order);
}

static int count_threads(void) {
    int count = -2;
    DIR* tasks = opendir("/proc/self/task");
    while (readdir(tasks) != NULL) ++count;
    closedir(tasks);
    return count;
}

static void check_call(void) { load_and_call(); }

static void check_reload(void) {
    for (int round = 0; round < 3; ++round) {
        load_and_call();
        REQUIRE(dlclose(library) == 0 && dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD) == NULL);
    }
    if (fork() == 0) _exit(0); /* would run a handler that the library had left behind */
    int status = -1;
    REQUIRE(wait(&status) > 0 && status == 0);
}

static void check_signals(void) {
    is_watching = 1;
    load_and_call();
    REQUIRE(sigismember(&workers_mask, SIGTERM) && sigismember(&workers_mask, SIGRTMIN) &&
            !sigismember(&workers_mask, SIGFPE));
    sigset_t wanted;
    sigset_t before;
    int received = 0;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGTERM);
    REQUIRE(pthread_sigmask(SIG_BLOCK, &wanted, &before) == 0 && !sigismember(&before, SIGINT));
    kill(getpid(), SIGTERM);
    reduce_and_check(routine, order);
    REQUIRE(sigwait(&wanted, &received) == 0 && received == SIGTERM);
}

static void check_affinity(void) {
    cpu_set_t before;
    cpu_set_t after;
    sched_getaffinity(0, sizeof before, &before);
    load_and_call();
    sched_getaffinity(0, sizeof after, &after);
    REQUIRE(CPU_EQUAL(&before, &after));
}

static void check_state(void) {
    check_affinity();
    REQUIRE(dlopen("/no/such/library", RTLD_NOW) == NULL);
    errno = EDOM;
    reduce_and_check(routine, order);
    REQUIRE(errno == EDOM && dlerror() != NULL);
    /* A thread that has been joined stays in the list for a moment. */
    for (int i = 0; i < 1000 && count_threads() > 1; ++i) usleep(10000);
    REQUIRE(count_threads() == 1);
    REQUIRE(dlopen("libgomp.so.1", RTLD_NOW | RTLD_NOLOAD) == NULL && dlsym(library, "dgemm_") == NULL);
}

static void* call_until_cancelled(void* unused) {
    while (routine != NULL) {
        reduce_and_check(routine, order);
        pthread_testcancel();
    }
    return unused;
}

static void check_cancel(void) {
    load_and_call();
    for (int delay = 0; delay < 3; ++delay) {
        pthread_t caller;
        REQUIRE(pthread_create(&caller, NULL, call_until_cancelled, NULL) == 0);
        usleep(30000 * delay);
        REQUIRE(pthread_cancel(caller) == 0 && pthread_join(caller, NULL) == 0);
    }
    reduce_and_check(routine, order);
}

/* As threadpoolctl does, in a host that has a BLAS but no OpenMP. */
static void check_lowered(void) {
    void (*set_threads)(int) = NULL;
    *(void**)&set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
    set_threads(1);
    load_and_call();
}

#ifdef _OPENMP
#include <omp.h>

static void check_fork(void) {
    load_and_call();
    if (fork() == 0) {
        int threads = 0;
        alarm(60);
#pragma omp parallel num_threads(2) reduction(+ : threads)
        threads += 1;
        _exit(threads == 2 ? 0 : 1);
    }
    int status = -1;
    REQUIRE(wait(&status) > 0 && status == 0);
}

/* OpenMP has bound this thread to one place, but the library's must not all share it. */
static void check_places(void) {
    is_watching = 1;
    load_and_call();
    REQUIRE(CPU_COUNT(&workers_processors) == omp_get_num_places());
}

/* The runtime has taken its default from all processors, but the host now keeps to one. */
static void check_pinned(void) {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
    load_and_call();
}

static void check_setting(void) {
    omp_set_num_threads(3);
    load_and_call();
    REQUIRE(omp_get_max_threads() == 3);
}
#endif

int main(int argc, char** argv) {
    REQUIRE(argc == 4);
    arguments = argv;
#define CHECK(name) \
    if (strcmp(argv[3], #name) == 0) return check_##name(), 0
    CHECK(call);
    CHECK(reload);
    CHECK(signals);
    CHECK(state);
    CHECK(cancel);
    CHECK(lowered);
    CHECK(affinity);
#ifdef _OPENMP
    CHECK(fork);
    CHECK(places);
    CHECK(pinned);
    CHECK(setting);
#endif
    return 2;
}
