// The one-stage reduction by rotations.
#pragma once

#include <span>

#include "reduce/context.hpp"
#include "reduce/replay.hpp"

namespace hesstri {

// Leaves A with `band` subdiagonals. Uses one thread and no workspace.
template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels);

// The same as tasks, for pencils that outgrow the cache. Each column of A is one wave. Its pass
// over A trails its pass over B, and all else is replayed in batches, so three threads find work.
template <class T>
class RotationStage {
public:
    RotationStage(Arena& arena, const Pencil<T>& pencil, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    struct Record {
        Range span;
        Rotation<T>* left;
        Rotation<T>* right;
    };

    TaskId submit_wave(Scheduler& tasks, Index column, Index top, Record* record,
                       const Scheduler::After& after) const;
    void replay(std::span<const Record> batch, Side side, MatrixView<T> rows, int worker) const;

    Context<T> context_;
    Replay<T> replay_;
    Record* records_;
    Rotation<T>* rotations_;
};

}  // namespace hesstri
