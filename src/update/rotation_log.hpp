// The store of waves of rotations, from their generation until they have been replayed.
#pragma once

#include <span>

#include "core/scratch.hpp"
#include "kernels/kernels.hpp"
#include "update/replay.hpp"

namespace hesstri {

template <class T>
class RotationLog {
public:
    // The rows that are replayed together, from a packed copy: four of the widest vectors.
    static constexpr Index strip_rows = 256 / sizeof(T);

    // Rotation i of either side acts on the columns span.begin + i and the next, the last one first.
    struct Record {
        Range span;
        Rotation<T>* left;
        Rotation<T>* right;
    };

    RotationLog(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, Index batch, int threads);

    // The records of the batch being made, and from when on they may be written.
    [[nodiscard]] Record* records() const { return records_ + replay_.slot() * batch_; }
    [[nodiscard]] TaskId writable() const { return replay_.slot_is_free(); }

    // Gives a record its span and the room for its rotations.
    void open(Record* record, Range span) const;

    // The batch has `waves` records, which are complete and of no more use to their maker after
    // `done`. The log applies them to Q, Z and the first `frozen_rows` of A and B.
    void end_batch(Scheduler& tasks, Index waves, Index frozen_rows, TaskId done);

private:
    void replay(std::span<const Record> batch, Side side, MatrixView<T> rows, int worker) const;

    const Kernels<T>& kernels_;
    Index batch_;
    Index longest_;
    Scratch<T> scratch_;
    Replay<T> replay_;
    Record* records_;
    Rotation<T>* rotations_;
};

}  // namespace hesstri
