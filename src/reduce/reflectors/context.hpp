// What the tasks of both stages work with.
#pragma once

#include "reduce/plan.hpp"
#include "update/reflector_log.hpp"

namespace hesstri {

template <class T>
struct Context : Updater<T> {
    Plan plan;

    [[nodiscard]] Index update_width() const { return plan.tasks.update_grains * this->kernels.grain; }

    // For steps of at most `chains` chains, each of so many reflectors on `window` indices.
    [[nodiscard]] LogShape log_shape(Index chains, Index reflectors, Index window) const {
        const Index fixed_width = this->kernels.block_width;
        const Index width = fixed_width > 0 ? fixed_width : std::min(reflectors, widest_block);
        return {.chains = chains,
                .reflectors = reflectors,
                .width = width,
                .length = window + width - 1,
                .steps = std::max<Index>(1, plan.batch / reflectors),
                .replay_rows = plan.tasks.replay_grains * this->kernels.grain};
    }
};

}  // namespace hesstri
