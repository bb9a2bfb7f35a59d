// The entry points of the static drop-in, which serves the one LAPACK that it is linked with.
#include "dropin/routines.hpp"

HESSTRI_REPLACE(, , hesstri::with_width<hesstri::is_wide_build>)
