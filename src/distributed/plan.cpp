#include "distributed/plan.hpp"

namespace hesstri::distributed {
namespace {

// As in the local reduction. Timed and modelled, both bands are within a few percent of each other.
constexpr Index wide_band_from = 1500;

// Smaller tiles even out the work, and shorten the way up the diagonal. Larger ones send less. The
// first size is the largest that is taken for speed, and the others serve where memory is short.
constexpr Index tiles_per_team = 2;
constexpr std::array<Index, 4> tile_sizes = {256, 512, 128, 64};

// With fewer rows of Q and Z, a process would spend more on getting all rotations than it saves in messages.
constexpr Index least_factor_rows = 256;

// With fewer rows for each process, the critical path takes a good part of the time. Modelled.
constexpr Index least_rows_without_tiers = 400;

Index tile_for(const Problem& problem, int processes) {
    const Index even = round_up(problem.active.size() / (tiles_per_team * teams_for(processes)), tile_unit);
    return std::clamp(even, tile_unit, tile_sizes.front());
}

}  // namespace

Index band_for(const Problem& problem, bool needs_one_stage, Options options) {
    const Index n = problem.active.size();
    if (options.method == Method::rotations || problem.task == Task::qz) return 1;
    // A grid counts as many cores, for which precision and kernels do not matter.
    const bool has_two_stages =
        !needs_one_stage && gains_from_two_stages({'d', problem.order, n, n, 1}, {}, most_threads);
    if (options.method == Method::automatic && !has_two_stages) return 1;
    return (options.r > 0 ? options.r <= 16 : n < wide_band_from) ? 16 : 32;
}

Blockings::Blockings(const Problem& problem, int processes) {
    const Index best_tile = tile_for(problem, processes);
    const bool has_rows = problem.order / processes >= least_factor_rows;
    const bool has_tiers = processes > 3 && problem.active.size() / processes < least_rows_without_tiers;
    const auto add = [&](Index tile, bool is_weighted) {
        for (const auto& [batch, ring] : {std::pair<Index, Index>{64, 3}, {64, 2}, {32, 3}, {32, 2}}) {
            for (const bool by_rows : {true, false}) {
                if (batch < tile && (has_rows || !by_rows))
                    list_[count_++] = {tile, batch, ring, by_rows, is_weighted, has_tiers};
            }
        }
    };
    for (const bool is_weighted : {false, true}) {
        add(best_tile, is_weighted);
        for (const Index tile : tile_sizes) {
            if (tile != best_tile) add(tile, is_weighted);
        }
    }
}

}  // namespace hesstri::distributed
