// What the distributed reduction would plan for a grid, worked out on one process.
#pragma once

#include <vector>

#include "distributed/tiled_pencil.hpp"

namespace hesstri::support {

// A, B and the factors share one layout.
inline distributed::Problem problem_on(Index order, Index rows, Index columns, Index block,
                                       bool forms_factors) {
    using distributed::Job;
    const Job factor = forms_factors ? Job::set : Job::none;
    const distributed::BlockCyclic layout{{block, 0, static_cast<int>(rows)},
                                          {block, 0, static_cast<int>(columns)}};
    return {
        order, {0, order}, {{Job::update, Job::update, factor, factor}}, {{layout, layout, layout, layout}}};
}

template <class T>
class Planned {
public:
    Planned(const distributed::Problem& problem, Index band)
        : problem_(problem),
          processes_(problem.layouts.values[0].rows.processes * problem.layouts.values[0].columns.processes),
          tables_(distributed::Owners::bytes_for(problem, processes_)),
          arena_(tables_.data()),
          owners_(arena_, problem_, processes_),
          layout_(choose(band)) {}
    Planned(const Planned&) = delete;
    Planned& operator=(const Planned&) = delete;

    [[nodiscard]] const distributed::Owners& owners() const { return owners_; }
    [[nodiscard]] const distributed::Layout& layout() const { return layout_; }
    // All that the library allocates on a process with one thread.
    [[nodiscard]] Index bytes(int rank) const { return workspace(layout_, rank) + std::ssize(tables_); }

private:
    [[nodiscard]] Index workspace(const distributed::Layout& layout, int rank) const {
        return distributed::workspace_bytes<T>(layout, owners_, rank,
                                               {{}, &kernels_of<T>(best_kernel_set()), {}, {}});
    }

    distributed::Layout choose(Index band) {
        const auto bytes = [&](const distributed::Layout& layout, int rank) {
            return workspace(layout, rank);
        };
        return distributed::choose_layout(owners_, band, sizeof(T), bytes, [&](auto of_rank) {
            double greatest = of_rank(0);
            for (int rank = 1; rank < processes_; ++rank) greatest = std::max(greatest, of_rank(rank));
            return greatest;
        });
    }

    distributed::Problem problem_;
    int processes_;
    std::vector<std::byte> tables_;
    Arena arena_;
    distributed::Owners owners_;
    distributed::Layout layout_;
};

}  // namespace hesstri::support
