// The one-stage reduction by rotations, as tasks.
#pragma once

#include "reduce/context.hpp"
#include "reduce/rotations/wave.hpp"

namespace hesstri {

// Each column of A is one wave. The next one needs A and B from the right, so those are passed once for each
// wave. Their left updates wait for a group of q waves, but for B's diagonal; all else waits for a batch.
template <class T>
class OneStage {
public:
    OneStage(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan);
    void submit();

private:
    using Step = typename DeferredUpdates<Bundle<T>>::Step;

    [[nodiscard]] Waves first_group() const;
    [[nodiscard]] Index sequences_in_part(const Waves& group) const;
    void submit_at_once(const WaveWork<T>& first, const Step& step);
    void submit_wave(const WaveWork<T>& wave, const Step& step);
    void submit_for_pair(const WaveWork<T>& wave);
    void submit_for_many(const WaveWork<T>& wave);
    void submit_left_updates(const Waves& group, const Step& step);

    Context<Bundle<T>> context_;
    DeferredUpdates<Bundle<T>> deferred_;
    Handle a_;
    Handle b_;
    Handle left_wave_;  // the latest
    Handle right_wave_;
    TileHandles slabs_;  // the rows of each segment of B, while a wave climbs
};

}  // namespace hesstri
