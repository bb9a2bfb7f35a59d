// Zero-based, half-open index ranges.
#pragma once

#include <algorithm>
#include <cstdint>

namespace hesstri {

using Index = std::int64_t;

// These three expect a >= 0 and b > 0.
constexpr Index ceil_div(Index a, Index b) { return (a + b - 1) / b; }
constexpr Index round_up(Index a, Index b) { return ceil_div(a, b) * b; }
constexpr Index round_down(Index a, Index b) { return a / b * b; }

struct Range {
    Index begin = 0;
    Index end = 0;

    [[nodiscard]] constexpr Index size() const { return std::max<Index>(0, end - begin); }
    [[nodiscard]] constexpr bool empty() const { return end <= begin; }
    [[nodiscard]] constexpr bool contains(Index i) const { return begin <= i && i < end; }
    [[nodiscard]] constexpr Range shifted(Index by) const { return {begin + by, end + by}; }
};

constexpr Range overlap(Range x, Range y) { return {std::max(x.begin, y.begin), std::min(x.end, y.end)}; }

// The least range that holds both.
constexpr Range hull(Range x, Range y) {
    if (x.empty() || y.empty()) return x.empty() ? y : x;
    return {std::min(x.begin, y.begin), std::max(x.end, y.end)};
}

// Calls visit(slice) for the pieces of `whole` between multiples of `width`, in ascending order.
template <class Visit>
void for_each_slice(Range whole, Index width, Visit visit) {
    for (Index begin = whole.begin; begin < whole.end;) {
        const Index end = std::min(whole.end, round_down(begin, width) + width);
        visit(Range{begin, end});
        begin = end;
    }
}

}  // namespace hesstri
