#include "distributed/owners.hpp"

namespace hesstri::distributed {

// A few processes are each a team: the left updates then need no messages.
int teams_for(int processes) {
    int teams = std::min(processes, 3);
    if (processes == 4) return 2;
    while (teams * teams < processes) ++teams;
    return teams;
}

Owners::Owners(Arena& arena, const Problem& problem, int processes)
    : problem_(problem),
      processes_(processes),
      most_segments_(ceil_div(problem.order + piece_length, tile_unit)),
      takers_(arena.take<Taker>(2 * Index{processes})),
      team_of_rank_(arena.take<int>(processes)),
      has_factor_rows_(arena.take<bool>(processes)),
      team_of_column_(arena.take<int>(most_segments_)),
      of_row_(arena.take<int>((teams_for(processes) + 1) * most_segments_)),
      of_diagonal_(arena.take<int>(most_segments_)),
      of_factor_row_(arena.take<int>(most_segments_)) {}

void Owners::deal(const Layout& layout) {
    segments_ = layout.segments();
    depth_ = layout.depth();
    factors_by_rows_ = layout.factors_by_rows;
    int count = 0;
    for (int rank = 0; rank < processes_; ++rank) {
        const Index weight = layout.is_weighted ? problem_.entries(rank) : 1;
        if (weight > 0) takers_[count++] = {static_cast<double>(weight), rank, 0};
        team_of_rank_[rank] = nobody;
        has_factor_rows_[rank] = false;
    }
    const std::span<Taker> all(takers_, count);
    const std::span<int> factor_rows(of_factor_row_, layout.tile_rows(Part::q));
    deal_out(all, factor_rows);
    for (const int rank : factor_rows) has_factor_rows_[rank] = true;

    teams_ = teams_for(count);
    const std::span<Taker> teams(takers_ + count, teams_);
    const auto members_of = [&](Index team) {
        return std::span(takers_ + team * count / teams_, takers_ + (team + 1) * count / teams_);
    };
    for (int team = 0; team < teams_; ++team) {
        teams[team] = {0, team, 0};
        for (const Taker& member : members_of(team)) teams[team].weight += member.weight;
    }
    deal_out(teams, {team_of_column_, team_of_column_ + segments_});
    for (int team = 0; team < teams_; ++team) {
        if (teams[team].taken > 0) deal_within(team, members_of(team));
    }
}

void Owners::deal_within(int team, std::span<Taker> members) {
    const std::span<int> rows(of_row_ + team * most_segments_, segments_);
    deal_out(members, rows);
    for (const int rank : rows) team_of_rank_[rank] = team;
    // The diagonal follows the first rows, so it has their proportions.
    for (Index j = 0, turn = 0; j < segments_; ++j) {
        if (team_of_column_[j] == team) of_diagonal_[j] = rows[turn++];
    }
}

bool Owners::needs(int rank, Side side, Index segment) const {
    const int team = team_of_rank_[rank];
    const bool has_column = team == team_of_column_[segment];
    const bool wants_factor = problem_.jobs[side == Side::left ? Part::q : Part::z] != Job::none;
    if (wants_factor && (factors_by_rows_ ? has_factor_rows_[rank] : has_column)) return true;
    if (side == Side::right || team == nobody) return has_column;
    const Range near = overlap({segment - 1, segment + depth_ + 1}, {0, segments_});
    return of_row(team, segment) == rank ||
           std::count(of_diagonal_ + near.begin, of_diagonal_ + near.end, rank) > 0;
}

}  // namespace hesstri::distributed
