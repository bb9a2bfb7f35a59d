#include "dropin/forward.hpp"

#include <atomic>
#include <cstdio>

#include "api/entry.hpp"

namespace hesstri {

void* hosts_routine(Invocation& call, const Replaced& routine) {
    if (call.settings.replace < routine.needs) {
        if (void* theirs = find_replaced(call.caller)) return theirs;
        static std::atomic<bool> warned{false};
        if (!warned.exchange(true))
            std::fprintf(stderr, "hesstri: ignoring HESSTRI_REPLACE for %s: the caller has no other\n",
                         call.name.data());
    }
    const std::optional<bool> is_wide = routine.find_width(call.caller);
    call.caller.wide = is_wide.value_or(is_wide_build);
    return is_wide ? nullptr : find_replaced(call.caller);
}

}  // namespace hesstri
