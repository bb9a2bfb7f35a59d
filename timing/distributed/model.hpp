// The cost model of the distributed reduction in two stages, for a dense pencil. docs/distributed.md explains
// it.
#pragma once

#include <vector>

#include "distributed/owners.hpp"

namespace hesstri::timing {

// The first four count rotations, and the others the pairs of entries that are rotated.
enum Work {
    factor,
    chase,
    generate,
    scale,
    update_one,
    update_two,
    replay,
    beside_chase,
    beside_generate,
    works
};

struct Load {
    std::array<double, works> work{};
    double messages = 0;  // these two are of what is sent
    double bytes = 0;
    double messages_received = 0;
    double bytes_received = 0;

    Load& operator+=(const Load& other);
    // At 6 for a pair of real entries.
    [[nodiscard]] double flops() const;
};

// A batch of waves, or the copies from and to the caller's layout.
struct Phase {
    std::vector<Load> processes;
    // What lies on the way along the diagonal, one thing after the other. Each message is a hop.
    Load path;
};

std::vector<Phase> phases_of(const distributed::Layout& layout, const distributed::Owners& owners);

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

Prediction predict(const std::vector<Phase>& phases, const Machine& machine);

}  // namespace hesstri::timing
