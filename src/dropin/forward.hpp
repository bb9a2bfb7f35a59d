// Decides whether a replaced routine is ours, or goes on to the host's LAPACK as HESSTRI_REPLACE says.
#pragma once

#include "api/invocation.hpp"

namespace hesstri {

// A routine of LAPACK's, by the least setting with which it is ours.
struct Replaced {
    const char* name;
    Replace needs;
};

// As replaced_routine(). The shared and the static drop-in each have their own.
void* find_replaced(const Caller& caller);

// Null if the call is ours. It is so too, after a warning, if the host has no such routine.
void* hosts_routine(const Invocation& call, Replace needs);

// No routine has more than three strings, and lengths that it does not expect do no harm.
template <class... Parameters, class... Pointers>
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
void enter(const Replaced& routine, const Caller& caller, void (*ours)(Invocation&, Parameters...), Pointers... arguments) {
    Invocation call{routine.name, caller};
    if (void* theirs = hosts_routine(call, routine.needs))
        return reinterpret_cast<void (*)(Pointers..., std::size_t, std::size_t, std::size_t)>(theirs)(
            arguments..., 1, 1, 1);
    ours(call, static_cast<Parameters>(arguments)...);
}

}  // namespace hesstri
