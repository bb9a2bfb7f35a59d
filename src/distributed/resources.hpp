// What a process brings to a call, and how it runs a phase of tasks and messages with that.
#pragma once

#include <optional>

#include "distributed/message_layer.hpp"
#include "distributed/plan.hpp"
#include "schedule/phase.hpp"
#include "solve/solve.hpp"

namespace hesstri::distributed {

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

    Index column_bytes = 0;  // of one matrix in whole columns, in a driver
};

// What a call did.
struct Report {
    std::optional<Layout> layout{};  // none if it needed no tiles
    int teams = 0;
    Index workspace_bytes = 0;
    SolveReport solve{true};
};

// A Phase is made from an arena, a MessageLayer and the arguments, and has submit(). The phase needs no other
// process until it is run.
template <class Phase>
class Running {
public:
    template <class T, class... Arguments>
    Running(Arena& arena, int processes, int rank, const ProcessResources<T>& resources,
            Arguments&... arguments)
        : team_(resources.team),
          messages_(arena, processes, rank, team_.processors.threads, pool, resources.probe, resources.tags),
          phase_(arena, messages_, arguments...) {}

    void run(const Communicator& processes) {
        messages_.connect(processes);
        messages_.tasks().run(team_, [&] { phase_.submit(); });
    }

private:
    static constexpr int pool = 4096;

    const Team& team_;
    MessageLayer messages_;
    Phase phase_;
};

// With an allocation of its own. If any process cannot get that, all fail.
template <class Phase, class T, class... Arguments>
void run_phase(const Communicator& processes, const ProcessResources<T>& resources, Arguments&... arguments) {
    Arena counter;
    const Running<Phase> counted(counter, processes.size(), processes.rank(), resources, arguments...);
    const Workspace room({}, counter.bytes());
    if (!processes.all_have(room.memory())) return;
    Arena arena(room.memory());
    Running<Phase>(arena, processes.size(), processes.rank(), resources, arguments...).run(processes);
}

}  // namespace hesstri::distributed
