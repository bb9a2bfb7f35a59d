// The entry points of the shared drop-in, which serves every LAPACK in the process.
#include "dropin/routines.hpp"
#include "dropin/width.hpp"

HESSTRI_REPLACE(, , hesstri::passes_wide_integers(__builtin_return_address(0), hesstri::is_wide_build))

// As Python wheels and Julia rename them.
HESSTRI_REPLACE(scipy_, , false)
HESSTRI_REPLACE(scipy_, 64_, true)
HESSTRI_REPLACE(, 64_, true)
