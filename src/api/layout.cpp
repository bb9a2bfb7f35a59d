#include "api/layout.hpp"

#include <cstdlib>

// Null unless the process has LAPACKE, and then nobody can have called LAPACKE_set_nancheck.
extern "C" [[gnu::weak]] int LAPACKE_get_nancheck();  // NOLINT(readability-identifier-naming)

namespace hesstri {

bool nan_check_is_on() {
    if (LAPACKE_get_nancheck != nullptr) return LAPACKE_get_nancheck() != 0;
    const char* value = std::getenv("LAPACKE_NANCHECK");
    return value == nullptr || std::strtol(value, nullptr, 10) != 0;
}

}  // namespace hesstri
