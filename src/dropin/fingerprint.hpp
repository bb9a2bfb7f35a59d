// A key for what is known of a place of call.
#pragma once

#include <cstdint>

#include "host/caller.hpp"

namespace hesstri {

// Tells one place of call from all others, also from one that a library since unloaded had at that address.
// If the place does not tell who called, the key changes whenever a library comes or goes.
std::uint64_t fingerprint(const Caller& caller);

}  // namespace hesstri
