// The index arithmetic of stage one.
#pragma once

#include "core/range.hpp"

namespace hesstri {

// The part of a panel under the band is cut into windows of p r rows, which overlap by r. From
// the bottom up, window k is made triangular by sequence k of left reflectors. That fills a diagonal
// block of B, and sequence k of right reflectors clears the block's first r columns.
//
//      panel of A      B
//        x x
//      | x x         | x x x x x x           r = 2, p = 3
//      | x x         | x x x x x x
//    0 | x x         | x x x x x x
//      | x x         | x x x x x x
//    | | x x       | | x x x x x x x x x x
//    | | x x       | | x x x x x x x x x x
//  1 |   x x       |           x x x x x x
struct Panel {
    Index column;  // the first
    Index r;
    Index p;
    Index end;  // of the active rows

    [[nodiscard]] Range columns() const { return {column, column + r}; }
    [[nodiscard]] Index top() const { return column + r; }
    [[nodiscard]] Index stride() const { return (p - 1) * r; }
    [[nodiscard]] bool exists() const { return top() + 1 < end; }
    [[nodiscard]] Panel next() const { return {column + r, r, p, end}; }

    [[nodiscard]] Index sequences() const { return ceil_div(std::max<Index>(1, end - top() - r), stride()); }
    [[nodiscard]] Range window(Index k) const {
        const Index begin = top() + k * stride();
        return {begin, std::min(end, begin + p * r)};
    }
    // The rows of window k that are in window k - 1 too.
    [[nodiscard]] Range head(Index k) const { return {window(k).begin, std::min(end, window(k).begin + r)}; }
    // The rows of window k that are not in window k + 1.
    [[nodiscard]] Range slab(Index k) const { return {window(k).begin, window(k + 1).begin}; }
    [[nodiscard]] Index reflectors(Index k) const { return std::min(r, window(k).size() - 1); }
};

}  // namespace hesstri
