// One race against xGGHD3, told for a reader at an 80-column terminal.
#pragma once

#include "phases.hpp"

namespace hesstri::timing {

void print_summary(const Case& c, const Measurement& m);
// For a whole solve.
void print_summary(const Case& c, const PhaseMeasurement& m);

}  // namespace hesstri::timing
