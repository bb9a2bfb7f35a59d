// The HESSTRI_* environment variables.
#pragma once

#include "reduce/plan.hpp"

namespace hesstri {

// Reads them as they are now. A value that makes no sense gives the default, and a warning on
// stderr the first time that this happens to the variable.
Settings read_settings();

// Takes the vector kernels in place of `blas` for a caller that has none, with a warning the first time.
void do_without_blas(Settings& settings);

}  // namespace hesstri
