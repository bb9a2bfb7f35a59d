#include <hesstri.h>

#include "support/host.h"

#ifndef PART
#define PART narrow
#endif

/* Returns the size of its integers. */
int PART(void) {
    reduce_and_check(dgghrd2_, 200);
    pass_negative_order(dgghrd2_);
    return sizeof(hesstri_int);
}
