// Multishift QZ with aggressive early deflation, as tasks. It is defined in multishift_steps.hpp.
#pragma once

#include "qz/early_deflation.hpp"
#include "qz/sweep.hpp"
#include "update/windows.hpp"

namespace hesstri {

template <class T>
class NestedMultishift;

// The submitter waits only for the diagonal, from which it decides the next step. All other updates overlap
// that. `Updates` is a kind of WindowBatches.
template <class T, class Updates = WindowUpdates<T>>
class Multishift {
public:
    // What its Updates need for so many active rows.
    static WindowShape shape_for(Index active);

    // `inner` solves windows that are not small.
    Multishift(Arena& arena, Updates& updates, const Kernels<T>& kernels, Index active,
               NestedMultishift<T>* inner);

    // Like solve_small, once the Updates have been started. They may still be under way when it returns.
    Range submit(Range rows, const Scales<T>& scales, Real<T> least_scale);

    // The same with one bulge at a time, for what solve_small cannot reach.
    Range submit_single_bulges(Range rows, const Scales<T>& scales);

private:
    void start(const Scales<T>& scales, Real<T> least_scale);
    Range next_block(Range rows, Real<T> least = least_normal<T>);
    Index solve_small_blocks(Range rows);
    void make_shift_exact(Range block);
    void deflate_infinite_blocks(Range block);
    Index deflate_early(Range block, Index enough, bool is_undamped);
    Range solve_window(Unblocked<T>& window, Range rows) const;
    std::span<const Shift> shifts_for(Range block, Index stalls);
    [[nodiscard]] Index entry_for(Range block, std::span<const Shift> shifts, Index tries) const;
    Index sweep(Range block, Index first, std::span<const Shift> shifts, bool deflates);
    void submit_rounds(const Sweep& plan, Range all, Range block, const Shift* shifts);
    void submit_chases(const Sweep& plan, Range rounds, Range chains, Range block, const Shift* shifts);
    void chase_chain(Unblocked<T>& copy, const Sweep& sweep, Index i, Index chain, const Shift* shifts) const;

    Updates& updates_;
    EarlyDeflation<T> early_;
    Shift* shifts_;  // of the sweep under way
    NestedMultishift<T>* inner_;
    bool has_fast_rotations_;
    MatrixView<T> a_;  // only their diagonals may be used
    MatrixView<T> b_;
    Scales<T> scales_{};
    Real<T> least_scale_ = 1;
    Index unsolved_end_ = 0;    // from the latest window of small blocks
    bool enters_late_ = false;  // the sweep under way begins inside its block; see entry.hpp
    // Early deflation gave out before the latest sweep had ended. Only then does the next one start early.
    bool needs_sweeps_ = false;
};

// For the windows of early deflation in a pencil with so many active rows, within their task.
template <class T>
class NestedMultishift {
public:
    static std::optional<NestedMultishift> if_needed(Arena& arena, const Kernels<T>& kernels, Index active);

    NestedMultishift(Arena& arena, const Kernels<T>& kernels, Index window);
    NestedMultishift(const NestedMultishift&) = delete;
    NestedMultishift& operator=(const NestedMultishift&) = delete;

    // Returns the rows that are left.
    Range solve(Unblocked<T>& window, Range rows, const Scales<T>& scales, Real<T> least_scale);

private:
    Scheduler at_once_;
    WindowUpdates<T> updates_;
    Multishift<T> qz_;
};

}  // namespace hesstri
