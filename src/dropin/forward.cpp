#include "dropin/forward.hpp"

#include <atomic>
#include <cstdio>

namespace hesstri {

void* hosts_routine(const Invocation& call, Replace needs) {
    if (call.settings.replace >= needs) return nullptr;
    if (void* routine = find_replaced(call.caller)) return routine;
    static std::atomic<bool> warned{false};
    if (!warned.exchange(true))
        std::fprintf(stderr, "hesstri: ignoring HESSTRI_REPLACE for %s: the caller has no other\n",
                     call.name.data());
    return nullptr;
}

}  // namespace hesstri
