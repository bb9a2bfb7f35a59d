// Turning the null space of a triangular B into rows of zeros.
//
// This is a QR factorization with exchanges of columns, but in blocks: it brings forward some of the longest
// columns, factors them, and keeps as many as turn out to be independent. The next block is twice that.
#pragma once

#include "core/norms.hpp"
#include "solve/one_sided.hpp"
#include "solve/rank.hpp"

namespace hesstri {

// A column is brought forward if the longest is no more than so many times longer, and is kept if that holds
// with the square once it is factored.
constexpr double pivot_slack = 4;

// Returns false, with B triangular, if no gap sets negligible rows apart. `lengths` has n entries.
template <class T, class OneSidedPencil>
bool reveal_null_space(OneSidedPencil& pencil, RankLimits<T>& limits, Real<T>* lengths) {
    const auto b = pencil.b();
    double least_pivot = limits.longest;
    for (Index rank = 0, width = 0; rank < b.cols && !is_stopped();) {
        const Range rest{rank, b.cols};
        const auto block = b.block(rest, rest);
        for_each_column(block, [&](Index j) {
            const double length = std::sqrt(sum_of_squares(block.column(j), block.rows, limits.unit));
            lengths[rank + j] = static_cast<Real<T>>(length);
        });
        share_by_column(block, lengths + rank);
        double squares = 0;
        for (Index j = rank; j < b.cols; ++j) squares += abs_squared(double{lengths[j]});
        const double longest = largest_magnitude(lengths + rank, rest.size());
        if (longest <= std::min(limits.noise_in_block(rest.size()), least_pivot / rank_gap<T>) &&
            std::sqrt(squares) <= limits.allowance()) {
            fill_matrix(block, T{});
            limits.dropped += squares;
            // The pivots tell how small B's singular values are, where its scales only let one fear it.
            limits.finite = std::max(limits.finite, least_pivot / rank_gap<T>);
            return true;
        }
        // The first block is all of B, as it has been factored already.
        Index end = b.cols;
        if (Index room = width; room > 0) {
            end = rank + pencil.bring_forward(rest, [&](Index j) {
                return lengths[j] * pivot_slack >= longest && room-- > 0;
            });
            pencil.factor_b({rank, end});
        }
        const auto diagonal = diagonal_of(b);
        const auto pivot = [&] { return double{modulus(diagonal(rank))} * limits.unit; };
        const Index surely = rank + std::min<Index>(width, 1);
        for (; rank < surely || (rank < end && pivot() * pivot_slack * pivot_slack >= longest); ++rank)
            least_pivot = pivot();
        width = std::max<Index>(2 * (rank - rest.begin), 1);
    }
    return false;
}

}  // namespace hesstri
