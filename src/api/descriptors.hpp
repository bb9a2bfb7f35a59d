// The arguments of a call on a grid of processes: each must be good on all, and most the same on all.
#pragma once

#include "distributed/block_cyclic.hpp"
#include "distributed/communicator.hpp"

namespace hesstri {

// The entries of a descriptor, counted from 1.
enum class Entry {
    none,
    type,
    context,
    rows,
    columns,
    row_block,
    column_block,
    row_source,
    column_source,
    ld
};

struct Descriptor {
    const int* entries;

    int operator[](Entry entry) const { return entries[static_cast<int>(entry) - 1]; }

    // For one that is good.
    [[nodiscard]] distributed::BlockCyclic layout(const distributed::GridPlace& place) const {
        return {{(*this)[Entry::row_block], (*this)[Entry::row_source], place.rows},
                {(*this)[Entry::column_block], (*this)[Entry::column_source], place.columns}};
    }
};

// Collects what one process finds. All must make the same calls.
class GridChecks {
public:
    GridChecks(const distributed::Communicator& processes, int context)
        : processes_(processes), context_(context) {}

    void require(bool is_good, int position, Entry entry = Entry::none);
    void require_same(int value, int position, Entry entry = Entry::none);
    // An array, and its descriptor in the next position, for a matrix of this order or for none.
    void require_matrix(int position, bool has_array, const int* descriptor, int order, bool is_used);

    // What ScaLAPACK tells PXERBLA about the first fault on any process, or 0: i for argument i, and
    // 100 i + j for its entry j.
    int first_fault();

private:
    static constexpr int most_values = 40;
    static constexpr int no_fault = 10000;

    void require_descriptor(int position, Descriptor descriptor, int order);

    const distributed::Communicator& processes_;
    int context_;
    int fault_ = no_fault;  // 100 i + j
    int count_ = 0;
    std::array<int, most_values> places_{};
    // Each value and its negative, so that one maximum gives their range. The last is for the fault.
    std::array<double, 2 * most_values + 1> values_{};
};

}  // namespace hesstri
