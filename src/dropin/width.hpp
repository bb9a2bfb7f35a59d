// The plain names do not tell the width of their integers: Debian's 64-bit LAPACK has them too.
#pragma once

#include "host/caller.hpp"

namespace hesstri {

// A caller has the width of the library that it was linked with for this routine, be that a LAPACK or
// either drop-in. One that looked the routine up by itself has this build's.
Caller with_callers_width(Caller caller);

}  // namespace hesstri
