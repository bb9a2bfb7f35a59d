// Multishift QZ with aggressive early deflation, as tasks.
#pragma once

#include "qz/early_deflation.hpp"
#include "qz/sweep.hpp"
#include "update/windows.hpp"

namespace hesstri {

// The submitter waits only for the diagonal, from which it decides the next step. All other updates overlap
// that.
template <class T>
class Multishift {
public:
    // For pencils of at most this order and so many active rows. `inner` solves windows that are not small.
    Multishift(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order, Index active,
               Multishift* inner);

    // Like solve_small, for the active rows. Updates may still be under way when it returns.
    Range submit(const Pencil<T>& pencil, const Scales<T>& scales, Headroom<T> headroom, bool keeps_all);

private:
    Range next_block(Range rows);
    Index solve_small_blocks(Range rows);
    void deflate_infinite_blocks(Range block);
    Index deflate_early(Range block, bool is_undamped);
    Range solve_window(Unblocked<T>& window, Range rows) const;
    std::span<const Shift> shifts_for(Range block, Index stalls);
    void sweep(Range block, std::span<const Shift> shifts, bool may_enter_late);
    void chase_chain(Unblocked<T>& copy, const Sweep& sweep, Index i, Index chain, const Shift* shifts) const;

    WindowUpdates<T> updates_;
    EarlyDeflation<T> early_;
    Shift* exceptional_;
    Multishift* inner_;
    bool has_fast_rotations_;
    Pencil<T> pencil_;
    Scales<T> scales_{};
    Real<T> least_scale_ = 1;
    Index unsolved_end_ = 0;    // from the latest window of small blocks
    bool enters_late_ = false;  // the sweep under way begins inside its block; see entry.hpp
};

}  // namespace hesstri
