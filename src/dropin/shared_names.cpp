// The entry points of the shared drop-in, which serves every LAPACK in the process.
#include <atomic>

#include "dropin/fingerprint.hpp"
#include "dropin/routines.hpp"
#include "dropin/width.hpp"
#include "host/callers_lapack.hpp"
#include "host/elf.hpp"

// The search takes longer than a small solve, so it is remembered. An entry for another place of call decodes
// to nonsense, and the routine may have been unloaded since: both fail the check.
void* hesstri::find_replaced(const Caller& caller) {
    static constinit std::array<std::atomic<std::uint64_t>, 256> known{};
    const std::uint64_t key = fingerprint(caller);
    std::atomic<std::uint64_t>& entry = known[key >> 56U];
    const auto address = static_cast<std::uintptr_t>(entry.load(std::memory_order_relaxed) ^ key);
    void* routine = reinterpret_cast<void*>(address);  // NOLINT(performance-no-int-to-ptr)
    const link_map* owner = object_at(routine);
    if (owner != nullptr && definition_in(*owner, caller.symbol) == routine) return routine;
    routine = replaced_routine(caller);
    entry.store(reinterpret_cast<std::uintptr_t>(routine) ^ key, std::memory_order_relaxed);
    return routine;
}

HESSTRI_REPLACE(HESSTRI_PLAIN, "", "", hesstri::callers_width, HESSTRI_EXPORT)

// As Python wheels rename them.
HESSTRI_REPLACE(HESSTRI_SCIPY, "scipy_", "", hesstri::fixed_width<false>, HESSTRI_EXPORT)
HESSTRI_REPLACE(HESSTRI_SCIPY_SUFFIXED, "scipy_", "64_", hesstri::fixed_width<true>, HESSTRI_EXPORT)
HESSTRI_REPLACE(HESSTRI_SUFFIXED, "", "64_", hesstri::fixed_width<true>, HESSTRI_EXPORT)

// MKL has these too.
// NOLINTBEGIN(readability-identifier-naming)
HESSTRI_REPLACE(HESSTRI_LOWER, "", "", hesstri::callers_width, HESSTRI_EXPORT)
HESSTRI_REPLACE(HESSTRI_UPPER, "", "", hesstri::callers_width, HESSTRI_EXPORT)
HESSTRI_REPLACE(HESSTRI_LOWER_SUFFIXED, "", "64_", hesstri::callers_width, HESSTRI_EXPORT)
HESSTRI_REPLACE(HESSTRI_UPPER_SUFFIXED, "", "64_", hesstri::callers_width, HESSTRI_EXPORT)
// NOLINTEND(readability-identifier-naming)
