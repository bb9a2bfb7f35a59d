/* openmp LIBRARY SYMBOL CHECK: an OpenMP program that loads the library, and calls it in one of several ways.
 */
#include <dlfcn.h>
#include <fenv.h>
#include <omp.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/host.h"

static void* library;
static Reduction* routine;

static void call(void) { reduce_and_check(routine, 320); }

static void open_region(void) {
    int threads = 0;
#pragma omp parallel reduction(+ : threads)
    threads += 1;
    REQUIRE(threads == omp_get_max_threads());
}

static void in_child(void (*body)(void)) {
    fflush(NULL);
    if (fork() == 0) {
        alarm(60);
        body();
        _exit(0);
    }
    int status = -1;
    REQUIRE(wait(&status) > 0 && status == 0);
}

struct State {
    double seconds;
    pid_t thread;
    cpu_set_t processors;
    int takes_signals;
};

static struct State state_of_this_thread(void) {
    struct timespec time;
    sigset_t blocked;
    struct State state;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    sched_getaffinity(0, sizeof state.processors, &state.processors);
    state.seconds = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    state.thread = gettid();
    state.takes_signals = !sigismember(&blocked, SIGTERM);
    return state;
}

static struct State own;
#pragma omp threadprivate(own)

/* The host's own threads do the work, on their places, and keep all that is theirs. They must not spin. */
static void check_pool(void) {
#pragma omp parallel
    {
        own = state_of_this_thread();
        if (omp_get_thread_num() > 0) fesetround(FE_DOWNWARD);
    }
    for (int i = 0; i < 5; ++i) call();
    int busy = 0;
#pragma omp parallel reduction(+ : busy)
    {
        const struct State now = state_of_this_thread();
        const volatile double tiny = 1e-30;
        REQUIRE(now.thread == own.thread && now.takes_signals && CPU_EQUAL(&now.processors, &own.processors));
        REQUIRE((1 - tiny < 1) == (omp_get_thread_num() > 0));
        busy += now.seconds > own.seconds + 2e-3;
    }
    REQUIRE(busy > 1);
}

/* A helper may come too late for one call. */
static void check_single(void) {
#pragma omp parallel
#pragma omp single
    for (int i = 0; i < 5; ++i) call();
}

static void check_loop(void) {
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < 9; ++i) reduce_and_check(routine, 150 + 20 * i);
}

/* All tasks that are made inside a final one run at once. */
static void check_final(void) {
#pragma omp parallel
#pragma omp single
#pragma omp task final(1)
    call();
}

/* The call wants two threads, and the host's pool has more. */
static void check_large_pool(void) {
#pragma omp parallel
    own = state_of_this_thread();
    reduce_and_check(routine, 200);
#pragma omp parallel
    REQUIRE(own.thread == gettid());
}

static _Atomic int is_dozing;

static void doze(int number) {
    (void)number;
    is_dozing = 1;
    poll(NULL, 0, 300);
}

/* The region's other thread arrives when all is done, as it may on a busy machine. */
static void check_late_thread(void) {
    pthread_t other = pthread_self();
#pragma omp parallel
    if (omp_get_thread_num() == 1) other = pthread_self();
    poll(NULL, 0, 50); /* until it waits for the next region */
    signal(SIGUSR1, doze);
    REQUIRE(pthread_kill(other, SIGUSR1) == 0);
    while (!is_dozing) sched_yield();
    call();
}

static void check_fork_after_call(void) {
    call();
    REQUIRE(dlclose(library) == 0);
    in_child(open_region);
}

static void check_fork_after_region(void) {
    open_region();
    in_child(call);
}

int main(int argc, char** argv) {
    REQUIRE(argc == 4 && (library = dlopen(argv[1], RTLD_NOW)) != NULL);
    *(void**)&routine = dlsym(library, argv[2]);
    alarm(200);
#define CHECK(name) \
    if (strcmp(argv[3], #name) == 0) return check_##name(), 0
    CHECK(pool);
    CHECK(large_pool);
    CHECK(single);
    CHECK(loop);
    CHECK(final);
    CHECK(late_thread);
    CHECK(fork_after_call);
    CHECK(fork_after_region);
    return 2;
}
