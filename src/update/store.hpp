// The memory behind some grids of transformations.
#pragma once

#include "core/arena.hpp"
#include "kernels/transforms.hpp"

namespace hesstri {

// Of the grid for one side of a batch. A step is what is generated in one go: a panel, or a group of sweeps.
struct BatchShape {
    Index sequences;  // the most in any step
    Index members;    // reflectors or waves in a sequence, each step
    Index width;      // of those in a unit
    Index ld;         // the most indices that a Block spans, or rotations in a wave of a Bundle
    Index steps;

    [[nodiscard]] Index slots_per_step() const { return ceil_div(members, width); }
    [[nodiscard]] Index slots() const { return slots_per_step() * steps; }
    [[nodiscard]] Index units() const { return sequences * slots(); }
};

template <class Unit>
class Store {
public:
    using T = typename Unit::Scalar;

    Store(Arena& arena, const BatchShape& shape, Index grids) : Store(arena, arena, shape, grids) {}

    Store(Arena& for_entries, Arena& for_members, const BatchShape& shape, Index grids)
        : shape_(shape),
          entries_(for_entries.take<T>(grids * shape.units() * entries_in_unit())),
          members_(
              for_members.take<Member>(grids * shape.units() * shape.width * (is_block ? 1 : shape.ld))) {}

    // That unit before anything is written to it. A wave lies in one piece through all sequences, and the
    // scaled forms lie in the order in which they are used.
    [[nodiscard]] Unit empty(Index grid, Index sequence, Index slot) const {
        const Index number =
            (grid * shape_.sequences + shape_.sequences - 1 - sequence) * shape_.slots() + slot;
        T* entries = entries_ + number * entries_in_unit();
        if constexpr (is_block) {
            return {0,
                    0,
                    0,
                    shape_.ld,
                    entries,
                    entries + shape_.width * shape_.ld,
                    members_ + number * shape_.width,
                    false};
        } else {
            const Index stride = shape_.sequences * shape_.ld;
            Rotation<T>* waves = members_ + (grid * shape_.slots() + slot) * bundle_width * stride;
            return {0, 0, 0, shape_.ld, stride, waves + sequence * shape_.ld, entries, Unit::Form::plain, 0};
        }
    }

    // Sets the units of a grid's first sequences.
    void clear(Index grid, Index sequences, Unit* units) const {
        for (Index k = 0; k < sequences; ++k) {
            for (Index slot = 0; slot < shape_.slots(); ++slot) *units++ = empty(grid, k, slot);
        }
    }

private:
    static constexpr bool is_block = !is_bundle<Unit>;
    using Member = std::conditional_t<is_block, int, Rotation<T>>;  // a pivot, or a rotation

    [[nodiscard]] Index entries_in_unit() const {
        return is_block ? 2 * shape_.width * shape_.ld : Bundle<T>::factor_count(shape_.ld);
    }

    BatchShape shape_;
    T* entries_;
    Member* members_;
};

}  // namespace hesstri
