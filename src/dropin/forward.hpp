// Decides whether a replaced routine is ours, or goes on to the host's LAPACK.
#pragma once

#include "api/invocation.hpp"

namespace hesstri {

// Whether a caller's integers have 64 bits; nothing if that is not certain.
using FindWidth = std::optional<bool> (*)(const Caller& caller);

// A routine of LAPACK's, by the least setting with which it is ours.
struct Replaced {
    const char* name;
    Replace needs;
    FindWidth find_width;
};

// As replaced_routine(). The shared and the static drop-in each have their own.
void* find_replaced(const Caller& caller);

// The host's routine, if HESSTRI_REPLACE says so or the caller's width is not certain. Null if the call is
// ours, and then the caller has its width. It is ours too if the host has no such routine.
void* hosts_routine(Invocation& call, const Replaced& routine);

// No routine has more than four strings, and lengths that it does not expect do no harm.
template <class... Parameters, class... Pointers>
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
void enter(const Replaced& routine, const Caller& caller, void (*ours)(Invocation&&, Parameters...), Pointers... arguments) {
    Invocation call{routine.name, caller};
    if (void* theirs = hosts_routine(call, routine))
        return reinterpret_cast<void (*)(Pointers..., std::size_t, std::size_t, std::size_t, std::size_t)>(
            theirs)(arguments..., 1, 1, 1, 1);
    ours(Invocation{call}, static_cast<Parameters>(arguments)...);
}

}  // namespace hesstri
