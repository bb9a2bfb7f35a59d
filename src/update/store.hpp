// The memory behind the grids of a log.
#pragma once

#include "core/arena.hpp"
#include "kernels/transforms.hpp"

namespace hesstri {

// A step is what its maker generates in one go: a panel, or a group of sweeps.
struct LogShape {
    Index chains;       // the most in any step
    Index members;      // reflectors or waves in a chain, each step
    Index width;        // of those in a unit
    Index ld;           // the most indices that a Block spans, or rotations in a wave of a Bundle
    Index steps;        // in a batch
    Index batches;      // that can be under way at once
    Index replay_rows;  // that one task replays a batch on

    [[nodiscard]] Index slots_per_step() const { return ceil_div(members, width); }
    [[nodiscard]] Index slots() const { return slots_per_step() * steps; }
    [[nodiscard]] Index units() const { return 2 * batches * chains * slots(); }
};

// empty(grid, chain, slot) is that unit before anything is written to it.
template <class Unit>
class Store;

template <class T>
class Store<Block<T>> {
public:
    Store(Arena& arena, const LogShape& shape)
        : shape_(shape),
          entries_(arena.take<T>(shape.units() * 2 * shape.width * shape.ld)),
          pivots_(arena.take<int>(shape.units() * shape.width)) {}

    [[nodiscard]] Block<T> empty(Index grid, Index chain, Index slot) const {
        const Index number = (grid * shape_.chains + chain) * shape_.slots() + slot;
        T* v = entries_ + 2 * number * shape_.width * shape_.ld;
        return {0, 0, 0, shape_.ld, v, v + shape_.width * shape_.ld, pivots_ + number * shape_.width, false};
    }

private:
    LogShape shape_;
    T* entries_;
    int* pivots_;
};

// A wave lies in one piece through all chains. The factors lie in the order in which they are used.
template <class T>
class Store<Bundle<T>> {
public:
    Store(Arena& arena, const LogShape& shape)
        : shape_(shape),
          rotations_(arena.take<Rotation<T>>(shape.units() * bundle_width * shape.ld)),
          factors_(arena.take<T>(shape.units() * Bundle<T>::factor_count(shape.ld))) {}

    [[nodiscard]] Bundle<T> empty(Index grid, Index chain, Index slot) const {
        const Index wave_stride = shape_.chains * shape_.ld;
        const Index number = (grid * shape_.chains + shape_.chains - 1 - chain) * shape_.slots() + slot;
        return {.first = 0,
                .length = 0,
                .count = 0,
                .ld = shape_.ld,
                .wave_stride = wave_stride,
                .rotations = rotations_ + (grid * shape_.slots() + slot) * bundle_width * wave_stride +
                             chain * shape_.ld,
                .factors = factors_ + number * Bundle<T>::factor_count(shape_.ld),
                .form = Bundle<T>::Form::plain,
                .exchanges = 0};
    }

private:
    LogShape shape_;
    Rotation<T>* rotations_;
    T* factors_;
};

}  // namespace hesstri
