// What the processor can do at most.
#pragma once

#include "kernels/kernels.hpp"

namespace hesstri::timing {

// Flops a second in double precision, of so many threads that do nothing but multiply and add in the vectors
// of a kernel set. It is the best of several short runs.
double peak_rate(KernelSet set, int threads);

}  // namespace hesstri::timing
