// The entry points of the shared drop-in, which serves every LAPACK in the process.
#include <atomic>

#include "dropin/fingerprint.hpp"
#include "dropin/routines.hpp"
#include "dropin/width.hpp"
#include "host/callers_lapack.hpp"

// The search takes longer than a small solve, so it is remembered. An entry for another place of call decodes
// to nonsense, and the routine may have been unloaded since: both fail the check.
void* hesstri::find_replaced(const Caller& caller) {
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};
    const std::uint64_t key = fingerprint(caller.code);
    std::atomic<std::uint64_t>& entry = known[key >> 56U];
    const auto address = static_cast<std::uintptr_t>(entry.load(std::memory_order_relaxed) ^ key);
    void* routine = reinterpret_cast<void*>(address);  // NOLINT(performance-no-int-to-ptr)
    const link_map* owner = object_at(routine);
    if (owner != nullptr && definition_in(*owner, caller.symbol) == routine) return routine;
    routine = replaced_routine(caller);
    entry.store(reinterpret_cast<std::uintptr_t>(routine) ^ key, std::memory_order_relaxed);
    return routine;
}

HESSTRI_REPLACE(, , hesstri::with_callers_width, HESSTRI_EXPORT)

// As Python wheels rename them.
HESSTRI_REPLACE(scipy_, , hesstri::with_width<false>, HESSTRI_EXPORT)
HESSTRI_REPLACE(scipy_, 64_, hesstri::with_width<true>, HESSTRI_EXPORT)
HESSTRI_REPLACE(, 64_, hesstri::with_width<true>, HESSTRI_EXPORT)
