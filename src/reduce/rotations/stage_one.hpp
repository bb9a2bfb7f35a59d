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
    RotationStageOne(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan);
    void submit();

private:
    using Step = typename DeferredUpdates<Bundle<T>>::Step;

    [[nodiscard]] Waves first_panel() const;
    [[nodiscard]] Index segments(const Waves& panel) const;
    [[nodiscard]] Range sequences_of(const Waves& panel, Range segments) const;
    void factor(const Waves& panel, const Step& step);
    void keep_b_triangular(const Waves& panel, const Step& step);
    void update(const Waves& panel, const Step& step);

    Context<Bundle<T>> context_;
    DeferredUpdates<Bundle<T>> deferred_;
    Handle a_;
    Handle b_;
    Handle b_above_;                  // the rows above the panel
    TileHandles slabs_;               // the rows of each segment of B, while the waves climb
    std::array<Handle, 2> halves_{};  // of the right waves, as far as they have come
};

}  // namespace hesstri
