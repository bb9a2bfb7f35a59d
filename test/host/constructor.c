/* A plugin whose constructor waits for a thread that reduces. The loader is locked all the while. */
#include <pthread.h>

#include "support/host.h"

#ifndef ROUTINE
#define ROUTINE dgghd3_
#endif

Reduction ROUTINE;

static void* reduce(void* unused) {
    reduce_and_check(ROUTINE, 400);
    pass_negative_order(ROUTINE);
    return unused;
}

__attribute__((constructor)) static void start(void) {
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, reduce, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

void run(void) {}
