// Reordering by chains of windows, as tasks.
#pragma once

#include "core/blocks.hpp"
#include "reorder/window_chain.hpp"
#include "update/window_batches.hpp"

namespace hesstri {

// The rows that have to move: so many selected ones pass so many others.
struct Traffic {
    Index climbing = 0;
    Index passed = 0;
    Index swaps = 0;  // of single rows

    [[nodiscard]] Index fewer() const { return std::min(climbing, passed); }
};

template <class T>
Traffic traffic_of(MatrixView<T> a, Range rows, const Selection& selection) {
    Traffic traffic;
    Index others = 0;
    for_each_block(a, rows, [&](Range block) {
        if (!selection.has(block)) {
            others += block.size();
        } else if (others > 0) {
            traffic = {traffic.climbing + block.size(), others, traffic.swaps + others * block.size()};
        }
    });
    return traffic;
}

// These affect the bits, so they depend on nothing but the problem. Measured with
// `hesstri-timing --phase reorder,move`.
struct ReorderTuning {
    Index below_order;
    Index window;  // the largest
};
constexpr std::array<ReorderTuning, 3> reorder_tunings = {{{400, 32}, {900, 64}, {INT64_MAX, 96}}};
constexpr Index rows_per_group = 400;

// A window wastes least when half of its rows pass the other half.
inline Index reordering_window(Index order, Index fewer) {
    const ReorderTuning& row =
        *std::ranges::find_if(reorder_tunings, [=](const auto& one) { return order < one.below_order; });
    return std::clamp<Index>(round_up(2 * fewer, 16), 16, row.window);
}

template <class T>
void mark_pairs(MatrixView<T> a, Range rows, Mark* marks) {
    for_each_block(a, rows, [&](Range block) {
        for (Index i = block.begin; i < block.end; ++i) {
            marks[i].opens_pair = i + 1 < block.end;
            marks[i].closes_pair = i > block.begin;
        }
    });
}

// Brings the selected blocks of a window to its top, and their marks with them.
template <class T>
void gather_in_window(Unblocked<T>& window, Mark* marks);

// `Updates` is a kind of WindowBatches.
template <class T, class Updates>
class WindowedReordering {
public:
    static WindowShape shape_for(Index order, Index window, Index cores) {
        const Index span = WindowChain::rounds_in_batch * window;
        WindowShape shape{window, WindowChain::rounds_in_batch, window, 4 + cores / 2, 0, span};
        shape.shared = span * Index{sizeof(Mark)};
        (Updates::separates_chains ? shape.batches : shape.in_batch) *= groups_for(order);
        return shape;
    }

    WindowedReordering(Arena& arena, Updates& updates, Index order, Index window)
        : updates_(updates),
          window_(window),
          groups_(groups_for(order)),
          planned_(arena.take<Mark>(order)),
          actual_(arena.take<Mark>(order)) {}

    // As reorder(), once the Updates have been started. They may still be under way when it returns.
    Gathered submit(Range all, const Selection& selection) {
        mark_rows(all, selection);
        for (Range rows = all; !gathered_in(planned_, rows).is_complete();) {
            rows.begin = first_marked(planned_, rows, false);
            WindowChain chain(planned_, rows, window_, groups_);
            while (!chain.has_arrived()) {
                for_each_slice({0, groups_}, Updates::separates_chains ? 1 : groups_,
                               [&](Range groups) { submit_batch(chain.next_batch(groups), rows); });
            }
            rows.begin = chain.end();
        }
        updates_.wait_for_diagonal(all);
        return gathered_in(actual_, all);
    }

private:
    static Index groups_for(Index order) {
        return std::clamp<Index>(order / rows_per_group, 2, WindowChain::most_groups);
    }

    void mark_rows(Range rows, const Selection& selection) {
        mark_pairs(updates_.a(), rows, planned_);
        for_each_block(updates_.a(), rows, [&](Range block) {
            planned_[block.begin].is_selected = planned_[block.end - 1].is_selected = selection.has(block);
        });
        std::copy(planned_ + rows.begin, planned_ + rows.end, actual_ + rows.begin);
    }

    void submit_batch(std::span<const Range> windows, Range unsorted) {
        constexpr TaskKind swap_task{"swaps", Urgency::critical};
        if (windows.empty()) return;
        Range span;
        for (const Range window : windows) span = hull(span, window);
        updates_.begin_batch(span, unsorted);
        for (const Range window : windows) {
            updates_.submit(swap_task, window, [marks = actual_ + window.begin](Unblocked<T>& copy, int) {
                gather_in_window(copy, marks);
                return true;
            });
        }
        updates_.share(std::as_writable_bytes(std::span(actual_ + span.begin, span.size())));
        updates_.end_batch();
    }

    Updates& updates_;
    Index window_;
    Index groups_;
    Mark* planned_;
    Mark* actual_;  // a window's task owns those of its rows
};

}  // namespace hesstri
