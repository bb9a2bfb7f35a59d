// The choice of a layout that is fast and fits the memory of every process.
#pragma once

#include "distributed/layout.hpp"
#include "reduce/plan.hpp"

namespace hesstri::distributed {

// What a process may take beyond its own entries of the caller's matrices.
constexpr Index promised_bytes(Index own_bytes) { return own_bytes + own_bytes / 4 + (Index{64} << 20U); }

// Of that, so much is left to MPI.
constexpr Index bytes_for_mpi = Index{8} << 20U;

// The settings that must be the same on all processes.
struct Wishes {
    Method method = Method::automatic;
    Index r = 0;
};

// The subdiagonals that stage one leaves; 1 for the reduction in one stage.
Index band_for(const Problem& problem, bool may_have_chains, Wishes wishes);

// In the order of their speed.
class Blockings {
public:
    Blockings(const Problem& problem, int processes);

    [[nodiscard]] std::span<const Blocking> all() const { return {list_.data(), count_}; }

private:
    std::array<Blocking, 80> list_{};
    std::size_t count_ = 0;
};

// The first that fits, or else the one that misses by the least. excess(blocking) is the most bytes that any
// process would have beyond its limit.
template <class Excess>
Blocking choose_blocking(const Problem& problem, int processes, Excess excess) {
    const Blockings blockings(problem, processes);
    Blocking best = blockings.all().front();
    double least = std::numeric_limits<double>::max();
    for (const Blocking& blocking : blockings.all()) {
        const double over = excess(blocking);
        if (over <= 0) return blocking;
        if (over < least) best = blocking;
        least = std::min(least, over);
    }
    return best;
}

}  // namespace hesstri::distributed
