// The plain names do not tell the width of their integers: Debian's 64-bit LAPACK has them too.
#pragma once

namespace hesstri {

// A preload gets calls that were meant for a LAPACK, and those have that LAPACK's width. Any other
// caller has linked or loaded this library on purpose, and has `own_width`.
bool passes_wide_integers(const void* return_address, bool own_width);

}  // namespace hesstri
