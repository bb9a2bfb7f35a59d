#include "api/layout.hpp"

#include <cstdlib>

#ifdef __ELF__
// Null unless the process has LAPACKE, and then nobody can have called LAPACKE_set_nancheck.
extern "C" [[gnu::weak]] int LAPACKE_get_nancheck();  // NOLINT(readability-identifier-naming)
#endif

namespace hesstri {

bool nan_check_is_on() {
#ifdef __ELF__
    if (LAPACKE_get_nancheck != nullptr) return LAPACKE_get_nancheck() != 0;
#endif
    const char* value = std::getenv("LAPACKE_NANCHECK");
    return value == nullptr || std::strtol(value, nullptr, 10) != 0;
}

}  // namespace hesstri
