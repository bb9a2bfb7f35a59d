// Who does what for one batch of windows. The cost model follows the same plan.
#pragma once

#include "distributed/owners.hpp"

namespace hesstri::distributed {

// Some rows and columns of A and B together, or of one factor.
struct Patch {
    Part first;
    Range rows;
    Range columns;

    [[nodiscard]] int matrices() const { return first == Part::a ? 2 : 1; }
    [[nodiscard]] Part part(int which) const { return which == 0 ? first : Part::b; }

    // Calls visit(at, rows, columns). Of A and B, nothing is taken from far under the diagonal.
    template <class Visit>
    void for_each_piece(const Layout& layout, Visit visit) const {
        layout.for_each_piece(first, rows, columns, [&](At at, Range down, Range across) {
            if (first == Part::a) {
                down.end = std::min(down.end, across.end + 2);
                across.begin = std::max(across.begin, down.begin - 2);
            }
            if (!down.empty() && !across.empty()) visit(at, down, across);
        });
    }
};

// How soon an update is needed.
enum class Need { next, in_block, outside_block, factor };

// None of its numbers affects the bits. Measured with `hesstri-mpi-timing --phase schur`.
struct BatchPlan {
    static constexpr Index grain = 32;  // tasks that change different squares of this order may run at once
    static constexpr Index width =
        128;  // of an update. Nothing interrupts one, so a message waits that long.
    static constexpr Index reach = 192;  // so many rows and columns beside a span are needed next

    const Layout* layout = nullptr;
    const Owners* owners = nullptr;
    Range span;
    Range block;  // its ends are multiples of the grain, or those of the active rows
    bool keeps_all = true;

    static constexpr Range rounded_out(Range some) {
        return {round_down(some.begin, grain), round_up(some.end, grain)};
    }

    [[nodiscard]] Patch square() const { return {Part::a, span, span}; }

    // The process that works on the windows.
    [[nodiscard]] int maker() const {
        return owners->of_diagonal((span.begin + span.end) / 2 / layout->tile);
    }

    // Calls visit(need, side, patch, the process that updates it).
    template <class Visit>
    void for_each_update(Visit visit) const {
        const Range ahead =
            overlap(rounded_out({std::max<Index>(0, span.begin - reach), span.end + reach}), block);
        const Range all{layout->padding, layout->order};
        const auto beside = [&](Need need, Range inner, Range outer) {
            for_each_slice_of(Part::a, need, Side::left, {inner.end, outer.end}, visit);
            for_each_slice_of(Part::a, need, Side::right, {outer.begin, inner.begin}, visit);
        };
        beside(Need::next, span, ahead);
        beside(Need::in_block, ahead, block);
        if (keeps_all) beside(Need::outside_block, block, all);
        for (const Part part : {Part::q, Part::z}) {
            if (owners->problem().jobs[part] != Job::none)
                for_each_slice_of(part, Need::factor, Side::right, all, visit);
        }
    }

private:
    // Each goes to the owner of one of the span's indices. Those are spread evenly, so the processes get
    // slices in proportion to their parts of them.
    template <class Visit>
    void for_each_slice_of(Part part, Need need, Side side, Range across, Visit& visit) const {
        constexpr Index golden = 618;  // thousandths
        const bool is_left = side == Side::left;
        const Index height = layout->tile_height(part);
        for_each_slice(across, is_left ? layout->tile : height, [&](Range in_tile) {
            for_each_slice(in_tile, width, [&](Range slice) {
                const Index index =
                    span.begin + (slice.begin / width * golden + 500) % 1000 * span.size() / 1000;
                const At at = is_left ? At{index / height, slice.begin / layout->tile}
                                      : At{slice.begin / height, index / layout->tile};
                visit(need, side, is_left ? Patch{part, span, slice} : Patch{part, slice, span},
                      owners->of(part, at));
            });
        });
    }
};

}  // namespace hesstri::distributed
