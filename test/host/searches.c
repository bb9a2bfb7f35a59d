/* Prints how often the first small call, and then a hundred more, have searched the loaded libraries. */
#include <dlfcn.h>
#include <link.h>

#include "support/host.h"

#ifndef ROUTINE
#define ROUTINE dgghd3_
#endif

Reduction ROUTINE;

static int searches;

int dl_iterate_phdr(int (*visit)(struct dl_phdr_info*, size_t, void*), void* data) {
    __typeof__(dl_iterate_phdr)* real = NULL;
    *(void**)&real = dlsym(RTLD_NEXT, "dl_iterate_phdr");
    ++searches;
    return real(visit, data);
}

int main(void) {
    int in_first = 0;
    searches = 0;
    for (int i = 0; i <= 100; ++i) {
        reduce_and_check(ROUTINE, 100);
        if (i == 0) in_first = searches;
    }
    printf("first=%d later=%d\n", in_first, searches - in_first);
    return 0;
}
