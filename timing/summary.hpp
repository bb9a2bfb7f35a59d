// One race against xGGHD3, told for a reader at an 80-column terminal.
#pragma once

#include "measure.hpp"

namespace hesstri::timing {

void print_summary(const Case& c, const Measurement& m);

}  // namespace hesstri::timing
