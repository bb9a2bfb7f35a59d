// One call of the distributed reduction, once its arguments are checked. All processes make it together.
#pragma once

#include <optional>

#include "distributed/communicator.hpp"
#include "distributed/owners.hpp"
#include "distributed/plan.hpp"
#include "schedule/team.hpp"

namespace hesstri::distributed {

// What a process brings to a call.
template <class T>
struct ProcessResources {
    Options options;
    const Kernels<T>* kernels;  // a vector set
    Team team;
    std::span<std::byte> workspace;

    // For timing and tests. The last two must be the same on all.
    ScheduleProbe probe{};
    std::optional<Blocking> blocking{};
    int tags = 0;
};

struct Report {
    bool has_memory = true;          // on all processes. Otherwise nothing has been changed.
    std::optional<Layout> layout{};  // none if A was Hessenberg already
    int teams = 0;
    Index workspace_bytes = 0;
};

template <class T>
Report reduce(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
              const ProcessResources<T>& resources);

// What this process needs for any pencil of that shape. Reads no matrix.
template <class T>
Report query(const Communicator& processes, const Problem& problem, const ProcessResources<T>& resources);

// The workspace of any one process, for tiles that have been dealt out. It needs no other process.
template <class T>
Index workspace_bytes(const Layout& layout, const Owners& owners, int rank,
                      const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
