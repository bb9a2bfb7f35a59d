// The one-stage reduction by rotations.
#pragma once

#include "reduce/plan.hpp"
#include "update/rotation_log.hpp"

namespace hesstri {

// Leaves A with `band` subdiagonals. Uses one thread and no workspace.
template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels);

// The same as tasks, for pencils that outgrow the cache. Each column of A is one wave. Its pass
// over A trails its pass over B, and all else is replayed in batches, so three threads find work.
template <class T>
class RotationStage {
public:
    RotationStage(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Record = typename RotationLog<T>::Record;

    TaskId submit_wave(Scheduler& tasks, Index column, Index top, Record* record,
                       const Scheduler::After& after) const;

    const Pencil<T>& pencil_;
    const Kernels<T>& kernels_;
    const Plan& plan_;
    RotationLog<T> log_;
};

}  // namespace hesstri
