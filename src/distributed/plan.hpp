// The choice of a layout that is fast and fits the memory of every process.
#pragma once

#include "distributed/owners.hpp"
#include "reduce/plan.hpp"

namespace hesstri::distributed {

// What a process may take beyond its own entries of the caller's matrices.
constexpr Index promised_bytes(Task task, Index own_bytes) {
    return own_bytes + (task == Task::solve ? own_bytes : own_bytes / 4) + (Index{64} << 20U);
}

// Of that, so much is left to MPI.
constexpr Index bytes_for_mpi = Index{8} << 20U;

// The settings that must be the same on all processes.
struct Options {
    Method method = Method::automatic;
    Index r = 0;
    Balancing balancing = Balancing::automatic;
};

// The subdiagonals that stage one leaves; 1 for the reduction in one stage.
Index band_for(const Problem& problem, bool needs_one_stage, Options options);

// In the order of their speed.
class Blockings {
public:
    Blockings(const Problem& problem, int processes);

    [[nodiscard]] std::span<const Blocking> all() const { return {list_.data(), count_}; }

private:
    // Weighted or not, five tiles, four rings, and the factors by rows or not.
    std::array<Blocking, 2 * 5 * 4 * 2> list_{};
    std::size_t count_ = 0;
};

// The first layout that fits, or else the one that misses by the least. Leaves its tiles dealt out.
// bytes(layout, rank) is a process's workspace. greatest(f) is the greatest f(rank) of all processes.
template <class Bytes, class Greatest>
Layout choose_layout(Owners& owners, Index band, Index entry_bytes, Bytes bytes, Greatest greatest) {
    const Problem& problem = owners.problem();
    const Index others = bytes_for_mpi + Owners::bytes_for(problem, owners.processes());
    const Blockings blockings(problem, owners.processes());
    Layout best(blockings.all().front(), problem, band);
    double least = std::numeric_limits<double>::max();
    for (const Blocking& blocking : blockings.all()) {
        const Layout layout(blocking, problem, band);
        owners.deal(layout);
        const double excess = greatest([&](int rank) {
            return static_cast<double>(bytes(layout, rank) + others -
                                       promised_bytes(problem.task, problem.entries(rank) * entry_bytes));
        });
        if (excess <= 0) return layout;
        if (excess < least) best = layout;
        least = std::min(least, excess);
    }
    owners.deal(best);
    return best;
}

}  // namespace hesstri::distributed
