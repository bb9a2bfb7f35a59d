// The cost model of the distributed reduction in two stages, and of a whole solve, for a random pencil.
// docs/distributed.md explains it.
#pragma once

#include <vector>

#include "support/planned.hpp"

namespace hesstri::timing {

enum Work {
    // These count rotations,
    factor,
    chase,
    generate,
    scale,
    bulge_step,  // with the updates in its span
    adoption,
    // this the cubes of the windows' orders,
    early_deflation,
    // this the updates that a process considers, whoever they are for,
    walk,
    // these the pairs of entries that are rotated,
    update_one,
    update_two,
    replay,
    beside_chase,
    beside_generate,
    // and these flops.
    qr_panel,
    qr_update,
    window_update,
    substitution,
    product,
    works
};

struct Load {
    std::array<double, works> work{};
    double messages = 0;  // these two are of what is sent
    double bytes = 0;
    double messages_received = 0;
    double bytes_received = 0;

    void add(const Load& other, double times = 1);
    // At 6 for a pair of real entries.
    [[nodiscard]] double flops() const;
};

// A stretch within which the processes may run ahead of each other, such as a batch of waves.
struct Phase {
    SolvePhase part_of;
    std::vector<Load> processes;
    // What happens one thing after the other, such as the way along the diagonal. Each message is a hop.
    Load path{};
    // Other such ways, which are the longest on some machines.
    std::array<Load, 2> rivals{};

    void send(int from, int to, double messages, double bytes);
};

inline double real(Index count) { return static_cast<double>(count); }

// The two stages.
std::vector<Phase> reduction_phases(const distributed::Layout& layout, const distributed::Owners& owners);

// So many whole matrices go from one layout to another, where the first deals out its columns like this.
Phase copies_of(double matrices, const distributed::Deal& columns, const distributed::Layout& layout,
                const distributed::Owners& owners);

// Of PxGGHRD2, or of PxGGEV2 with right vectors.
std::vector<Phase> phases_of(const support::Planned<double>& planned);

Load total_of(const std::vector<Phase>& phases);

// Seconds for each unit.
struct Machine {
    std::array<double, works> work{};
    double message = 0;  // of a processor's time, at either end
    double copied_byte = 0;
    double hop = 0;   // until the receiver sees that a message has begun
    double byte = 0;  // on a process's link, in either direction
};

struct Prediction {
    double computing = 0;  // on one process, without messages
    double path = 0;
    double busiest = 0;
    double overlapped = 0;  // if the updates fill all waiting within a phase
    double in_turn = 0;     // if they fill none
};

Prediction predict(std::span<const Phase> phases, const Machine& machine);

}  // namespace hesstri::timing
