// Which process holds which tile.
//
// The processes form teams. The columns of tiles are dealt out to the teams, and a team deals the rows out to
// its members. The tiles of A and B near the diagonal are the exception: in each column they all go to one
// member, who makes that segment's rotations. The members take turns at that.
#pragma once

#include <span>

#include "core/arena.hpp"
#include "distributed/dealing.hpp"
#include "distributed/layout.hpp"
#include "kernels/transforms.hpp"

namespace hesstri::distributed {

constexpr int nobody = -1;

int teams_for(int processes);

class Owners {
public:
    // With room for every layout of this problem.
    Owners(Arena& arena, const Problem& problem, int processes);

    static Index bytes_for(const Problem& problem, int processes) {
        Arena counter;
        const Owners owners(counter, problem, processes);
        return counter.bytes();
    }

    void deal(const Layout& layout);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] int processes() const { return processes_; }
    [[nodiscard]] int teams() const { return teams_; }

    // Nobody holds a tile of a factor that is not wanted, or one of B's zeros.
    [[nodiscard]] int of(Part part, At at) const {
        if (problem_.jobs[part] == Job::none || (part == Part::b && at.row > at.column + 1)) return nobody;
        if (part >= Part::q && factors_by_rows_) return of_factor_row_[at.row];
        if (part <= Part::b && at.row <= at.column + 1 && at.row >= at.column - depth_)
            return of_diagonal(at.column);
        return of_row(team_of_column_[at.column], at.row);
    }
    [[nodiscard]] int of_diagonal(Index segment) const { return of_diagonal_[segment]; }

    // Whether a process may hold a tile that takes these rotations of a segment.
    [[nodiscard]] bool needs(int rank, Side side, Index segment) const;

private:
    [[nodiscard]] int of_row(int team, Index row) const { return of_row_[team * most_segments_ + row]; }
    void deal_within(int team, std::span<Taker> members);

    const Problem& problem_;
    int processes_;
    Index most_segments_;
    Taker* takers_;      // the processes that take part, and then the teams
    int* team_of_rank_;  // nobody, for one without a tile in the teams' layout
    bool* has_factor_rows_;
    int* team_of_column_;
    int* of_row_;
    int* of_diagonal_;
    int* of_factor_row_;

    int teams_ = 0;
    Index segments_ = 0;
    Index depth_ = 0;
    bool factors_by_rows_ = false;
};

}  // namespace hesstri::distributed
