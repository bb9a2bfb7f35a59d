// The plan of a reordering (Kressner): groups of selected rows climb the diagonal, window by window.
//
// It is made from the marks alone, and assumes that every swap succeeds.
#pragma once

#include <array>

#include "reorder/marks.hpp"

namespace hesstri {

// A few groups that follow each other. Each has at most half a window of rows.
class WindowChain {
public:
    static constexpr Index most_groups = 8;
    static constexpr Index rounds_in_batch = 4;

    // Takes the first selected ones of these rows. It moves the marks as the rows will move.
    WindowChain(Mark* marks, Range rows, Index window, Index groups)
        : marks_(marks), window_(window), end_(rows.begin) {
        for (; count_ < groups; ++count_) {
            Group& group = groups_[count_] = {{end_, end_}, 0};
            for (Index i = first_marked(marks, rows, true);
                 i < rows.end && end_ - group.place.begin < window / 2; i = first_marked(marks, rows, true)) {
                const Index size = marks[i].opens_pair ? 2 : 1;
                end_ = group.place.end += size;
                group.end = rows.begin = i + size;
            }
            if (group.place.empty()) break;
        }
    }

    // Where its rows will end.
    [[nodiscard]] Index end() const { return end_; }

    [[nodiscard]] bool has_arrived() const {
        return std::ranges::all_of(std::span(groups_).first(count_), &Group::has_arrived);
    }

    // The next windows of some groups, in order.
    std::span<const Range> next_batch(Range groups) {
        std::size_t count = 0;
        for (Index round = 0; round < rounds_in_batch; ++round) {
            for (Index i = groups.begin; i < std::min(groups.end, count_); ++i) {
                if (const Range window = advance(i); !window.empty()) batch_[count++] = window;
            }
        }
        return {batch_.data(), count};
    }

private:
    struct Group {
        Range place;  // where it is to go
        Index end;    // of its last row, now

        [[nodiscard]] bool has_arrived() const { return end == place.end; }
    };

    // A group waits until the one before it has left room for a whole window.
    Range advance(Index i) {
        Group& group = groups_[i];
        Range window{std::max(group.place.begin, group.end - window_), group.end};
        if (marks_[window.begin].closes_pair) ++window.begin;
        if (group.has_arrived() || (i > 0 && groups_[i - 1].end > window.begin)) return {};
        group.end = window.begin;
        for (Index j = window.begin; j < window.end; ++j) {
            if (!marks_[j].is_selected) continue;
            const Mark moved = marks_[j];
            std::copy_backward(marks_ + group.end, marks_ + j, marks_ + j + 1);
            marks_[group.end++] = moved;
        }
        return window;
    }

    Mark* marks_;
    Index window_;
    Index end_;
    Index count_ = 0;
    std::array<Group, most_groups> groups_{};
    std::array<Range, most_groups * rounds_in_batch> batch_{};
};

}  // namespace hesstri
