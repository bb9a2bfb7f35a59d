// The plain names do not tell the width of their integers: Debian's 64-bit LAPACK has them too.
#pragma once

#include <optional>

#include "host/caller.hpp"

namespace hesstri {

// A caller has the width of the library that it was linked with for this routine, be that a LAPACK or either
// drop-in. Returns whether that has 64 bits, or nothing if the call is better left to the host's LAPACK.
std::optional<bool> callers_width(const Caller& caller);

}  // namespace hesstri
