// LAPACK's own solvers, which reach libhesstri_lapack if that is preloaded.
#pragma once

#include "reduce/checks.hpp"

namespace hesstri::testing {

// For the routines gges, gges3, ggesx, ggev, ggev3 and ggevx. Uses only precision, n, type and seed.
Verdict check_lapack_driver(const Case& c);

}  // namespace hesstri::testing
