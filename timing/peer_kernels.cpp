#include "peer_kernels.hpp"

#include <unistd.h>

#include <cstdlib>

#include "kernels/kernels.hpp"

extern "C" [[gnu::weak]] char* openblas_get_corename();

namespace hesstri::timing {

std::string peer_kernels() { return openblas_get_corename != nullptr ? openblas_get_corename() : ""; }

bool peer_kernels_are_narrow() {
    const std::string name = peer_kernels();
    if (name == "Haswell" || name == "Zen") return is_available(KernelSet::avx512);
    return (name == "Prescott" || name == "Nehalem" || name == "Sandybridge") &&
           is_available(KernelSet::avx2);
}

void restart_on_widest_peer_kernels(char** arguments) {
    if (std::getenv("OPENBLAS_CORETYPE") != nullptr || peer_kernels() != "Prescott" ||
        !peer_kernels_are_narrow())
        return;
    setenv("OPENBLAS_CORETYPE", is_available(KernelSet::avx512) ? "SkylakeX" : "Haswell", 1);
    execv("/proc/self/exe", arguments);
}

}  // namespace hesstri::timing
