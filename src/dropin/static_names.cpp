// The entry points of the static drop-in, which serves the one LAPACK that it is linked with.
#include "dropin/routines.hpp"
#include "host/callers_lapack.hpp"

void* hesstri::find_replaced(const Caller& caller) { return replaced_routine(caller); }

// They are weak, so that a program which has its own xHGEQZ, say, still links, and keeps that.
#define WEAK HESSTRI_EXPORT [[gnu::weak]]

HESSTRI_REPLACE(HESSTRI_PLAIN, "", "", hesstri::fixed_width<hesstri::is_wide_build>, WEAK)
