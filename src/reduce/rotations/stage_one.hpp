// Stage one with rotations: from a full A to r subdiagonals, a panel of r columns at a time.
#pragma once

#include "reduce/context.hpp"
#include "reduce/rotations/waves.hpp"

namespace hesstri {

// The r left waves of a panel come from the panel alone, and its right waves from a window that climbs
// B's diagonal. All else is updated in bundles. A takes the left waves of a whole batch at once: until
// then, only a panel needs them.
template <class T>
class RotationStageOne {
public:
    RotationStageOne(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename Log<Bundle<T>>::Step;

    // When the latest updates of each matrix are done.
    struct Progress {
        TaskId a;
        TaskId b;
    };

    [[nodiscard]] Waves first_panel() const;
    [[nodiscard]] Index segments(const Waves& panel) const;
    [[nodiscard]] Range chains_of(const Waves& panel, Range segments) const;
    TaskId submit_factor(Scheduler& tasks, const Waves& panel, const Step& step, TaskId a_done) const;
    TaskId submit_chase(Scheduler& tasks, const Waves& panel, const Step& step, TaskId b_done) const;
    Progress submit_updates(Scheduler& tasks, const Waves& panel, const Step& step, TaskId a_done) const;

    Context<Bundle<T>> context_;
    Log<Bundle<T>> log_;
    TaskId* ready_;  // while submitting: for each segment, what its chase waits for, then that chase
};

}  // namespace hesstri
