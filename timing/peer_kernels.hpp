// Which kernels the peers run on. A race against narrow ones would flatter us.
#pragma once

#include <string>

namespace hesstri::timing {

// OpenBLAS's name for them; empty with another BLAS.
std::string peer_kernels();

// Whether they use narrower vectors than this processor has.
bool peer_kernels_are_narrow();

// OpenBLAS takes its SSE3 kernels on a processor that is newer than itself, and chooses as it loads. In
// that case, unless the user has chosen, this starts the program again with the widest.
void restart_on_widest_peer_kernels(char** arguments);

}  // namespace hesstri::timing
