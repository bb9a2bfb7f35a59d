// The HESSTRI_* environment variables, and the options of a thread, which prevail over them.
#pragma once

#include "reduce/plan.hpp"

namespace hesstri {

// Reads them as they are now. A value that makes no sense gives the default, and a warning on
// stderr the first time that this happens to the variable.
Settings read_settings();

// As hesstri_set_option().
int set_option(const char* name, const char* value);

// Takes the vector kernels in place of `blas` for a caller that has none, with a warning the first time.
void do_without_blas(Settings& settings);

}  // namespace hesstri
