#include "distributed/columns/layout.hpp"

#include "distributed/plan.hpp"

namespace hesstri::distributed {
namespace {

constexpr std::array<Index, 6> widths = {96, 64, 48, 32, 16, 8};
constexpr Index blocks_per_process = 3;

// For the tasks, and what the threads multiply with.
constexpr Index other_bytes = Index{8} << 20U;

Index most_blocks(const Problem& problem) { return problem.order / widths.back() + 2; }

}  // namespace

ColumnLayout::ColumnLayout(Arena& arena, const Problem& problem, int processes)
    : problem_(problem),
      takers_(arena.take<Taker>(processes)),
      blocks_of_(arena.take<Index>(processes)),
      table_{arena.take<int>(most_blocks(problem)), arena.take<Index>(most_blocks(problem)),
             arena.take<Index>(most_blocks(problem))},
      deal_{1, 0, processes, &table_} {}

void ColumnLayout::plan(Index entry_bytes, int rank) {
    entry_bytes_ = entry_bytes;
    std::pair best{widths.back(), false};
    Index least = INT64_MAX;
    for (const bool is_weighted : {false, true}) {
        for (const Index width : widths) {
            const bool is_few = width * blocks_per_process * deal_.processes > problem_.order;
            if (least <= 0 || (is_few && width > widths.back())) continue;
            const Index excess = try_out(width, is_weighted);
            if (excess < least) best = {width, is_weighted};
            least = std::min(least, excess);
        }
    }
    try_out(best.first, best.second);
    for (Index block = 0, count = 0; block <= ceil_div(problem_.order, deal_.block); ++block) {
        table_.owned_before[block] = count;
        if (table_.owners[block] == rank) table_.owned[count++] = block;
    }
}

Index ColumnLayout::try_out(Index width, bool is_weighted) {
    deal_.block = width;
    const std::span<int> owners(table_.owners, ceil_div(problem_.order, width));
    std::size_t count = 0;
    for (int rank = 0; rank < deal_.processes; ++rank) {
        const Index weight = is_weighted ? problem_.entries(rank) : 1;
        if (weight > 0) takers_[count++] = {static_cast<double>(weight), rank, 0};
    }
    deal_out({takers_, count}, owners);
    table_.owners[owners.size()] = nobody;
    std::fill_n(blocks_of_, deal_.processes, 0);
    for (const int rank : owners) ++blocks_of_[rank];
    Index excess = INT64_MIN;
    for (int rank = 0; rank < deal_.processes; ++rank) {
        const Index allowed = promised_bytes(Task::solve, problem_.entries(rank) * entry_bytes_);
        excess = std::max(excess, peak_bytes(rank) + bytes_for_mpi - allowed);
    }
    return excess;
}

Index ColumnLayout::matrix_bytes(int rank) const {
    return column_ld(problem_.order, entry_bytes_) * blocks_of_[rank] * deal_.block * entry_bytes_;
}

// Beside the pencil there are two panels of two matrices under way, some twenty vectors, and one or two
// matrices. Those for eigenvectors have a column more on each side of a block.
Index ColumnLayout::peak_bytes(int rank) const {
    const Index used = 4 - std::ranges::count(problem_.jobs.values, Job::none);
    const Index column = column_ld(problem_.order, entry_bytes_) * entry_bytes_;
    const Index wide = matrix_bytes(rank) + 2 * blocks_of_[rank] * column;
    return used * wide + (used > 2 ? 2 : 1) * wide + (4 * (deal_.block + 1) + 20) * column + other_bytes;
}

}  // namespace hesstri::distributed
