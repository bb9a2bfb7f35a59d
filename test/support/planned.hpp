// What a distributed routine would plan for a grid, worked out on one process.
#pragma once

#include <vector>

#include "distributed/columns/layout.hpp"
#include "distributed/tiled_pencil.hpp"

namespace hesstri::support {

// A, B and the factors share one layout.
inline distributed::Problem problem_on(Index order, Index rows, Index columns, Index block,
                                       bool forms_factors,
                                       distributed::Task task = distributed::Task::reduction) {
    using distributed::Job;
    const Job factor = forms_factors ? Job::set : Job::none;
    const distributed::BlockCyclic layout{{block, 0, static_cast<int>(rows)},
                                          {block, 0, static_cast<int>(columns)}};
    return {order,
            {0, order},
            {{Job::update, Job::update, factor, factor}},
            {{layout, layout, layout, layout}},
            task};
}

template <class T>
class Planned {
public:
    Planned(const distributed::Problem& problem, Index band)
        : problem_(problem),
          processes_(problem.layouts.values[0].rows.processes * problem.layouts.values[0].columns.processes),
          tables_(table_bytes()),
          arena_(tables_.data()),
          owners_(arena_, problem_, processes_),
          columns_(arena_, problem_, processes_),
          layout_(choose(band)) {}
    Planned(const Planned&) = delete;
    Planned& operator=(const Planned&) = delete;

    [[nodiscard]] const distributed::Owners& owners() const { return owners_; }
    [[nodiscard]] const distributed::Layout& layout() const { return layout_; }
    // Of a driver.
    [[nodiscard]] const distributed::Deal& columns() const { return columns_.deal(); }
    // All that the library allocates on a process with one thread.
    [[nodiscard]] Index bytes(int rank) const {
        return std::max(workspace(layout_, rank), is_driver() ? columns_.peak_bytes(rank) : 0) +
               std::ssize(tables_);
    }

private:
    [[nodiscard]] bool is_driver() const { return problem_.task == distributed::Task::solve; }

    [[nodiscard]] Index table_bytes() const {
        Arena counter;
        const distributed::Owners owners(counter, problem_, processes_);
        const distributed::ColumnLayout columns(counter, problem_, processes_);
        return counter.bytes();
    }

    [[nodiscard]] Index workspace(const distributed::Layout& layout, int rank) const {
        distributed::ProcessResources<T> resources{{}, &kernels_of<T>(best_kernel_set()), {}, {}};
        if (is_driver()) resources.column_bytes = columns_.matrix_bytes(rank);
        return distributed::workspace_bytes<T>(layout, owners_, rank, resources);
    }

    distributed::Layout choose(Index band) {
        if (is_driver()) columns_.plan(sizeof(T), 0);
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
    distributed::ColumnLayout columns_;
    distributed::Layout layout_;
};

}  // namespace hesstri::support
