// Which process holds which columns, in the phases of a driver that work on whole ones.
//
// Reflectors from the left, exchanges of rows and back substitution then need no messages but the one that
// spreads a panel.
#pragma once

#include "core/arena.hpp"
#include "distributed/block_cyclic.hpp"
#include "distributed/dealing.hpp"

namespace hesstri::distributed {

// An odd number of cache lines keeps the columns out of each other's sets.
constexpr Index column_ld(Index rows, Index entry_bytes) {
    const Index line = Arena::alignment / entry_bytes;
    return (ceil_div(rows, line) | 1) * line;
}

// The columns are dealt out in blocks. It takes the widest that give every process a few and fit its memory.
class ColumnLayout {
public:
    ColumnLayout(Arena& arena, const Problem& problem, int processes);
    ColumnLayout(const ColumnLayout&) = delete;
    ColumnLayout& operator=(const ColumnLayout&) = delete;

    // Comes before all else, and needs no other process.
    void plan(Index entry_bytes, int rank);

    [[nodiscard]] const Deal& deal() const { return deal_; }

    // On any process: of one matrix, and the most that the phases on columns take.
    [[nodiscard]] Index matrix_bytes(int rank) const;
    [[nodiscard]] Index peak_bytes(int rank) const;

private:
    // Returns by how much the worst process exceeds its memory.
    Index try_out(Index width, bool is_weighted);

    const Problem& problem_;
    Index entry_bytes_ = 0;
    Taker* takers_;
    Index* blocks_of_;  // each process
    Deal::Table table_;
    Deal deal_;
};

}  // namespace hesstri::distributed
