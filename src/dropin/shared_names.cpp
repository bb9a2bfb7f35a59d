// The entry points of the shared drop-in, which serves every LAPACK in the process.
#include "dropin/routines.hpp"
#include "dropin/width.hpp"

HESSTRI_REPLACE(, , hesstri::with_callers_width)

// As Python wheels rename them.
HESSTRI_REPLACE(scipy_, , hesstri::with_width<false>)
HESSTRI_REPLACE(scipy_, 64_, hesstri::with_width<true>)
HESSTRI_REPLACE(, 64_, hesstri::with_width<true>)
