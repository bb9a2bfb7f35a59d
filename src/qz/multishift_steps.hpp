// The steps of Multishift, for the files that instantiate it.
#pragma once

#include "qz/bulge.hpp"
#include "qz/entry.hpp"
#include "qz/exact_shift.hpp"
#include "qz/infinite.hpp"
#include "qz/multishift.hpp"
#include "qz/progress.hpp"
#include "qz/small.hpp"
#include "qz/tuning.hpp"
#include "qz/undamped.hpp"

namespace hesstri {

constexpr TaskKind small_task{"small blocks", Urgency::critical};
constexpr TaskKind infinite_task{"infinite eigenvalues", Urgency::critical};
constexpr TaskKind early_task{"early deflation", Urgency::critical};
constexpr TaskKind shift_task{"exact shift", Urgency::critical};
constexpr TaskKind chase_task{"chase bulges", Urgency::critical};

// These count sweeps since the last deflation.
constexpr Index stalls_between_exceptions = 4;
constexpr Index most_stalls = 40;

template <class T>
constexpr Index bulge_degree = is_complex<T> ? 1 : 2;

// Zeros climb in windows of this order, which overlap by half.
constexpr Index infinite_window = 64;

inline Range early_window(Range block) { return {block.end - qz_tuning(block.size()).window - 1, block.end}; }

template <class T, class Updates>
WindowShape Multishift<T, Updates>::shape_for(Index active) {
    constexpr Index degree = bulge_degree<T>;
    WindowShape shape{infinite_window, Sweep::rounds_in_batch, small_order, 0};
    Index chains = 1;
    for (const QzTuning& row : qz_tunings) {
        if (row.from_order > active) break;
        shape.order = std::max(shape.order, 2 * row.advance);
        shape.waves = shape.order / 2;
        chains = std::max(chains, Sweep{{}, degree, row.shifts / degree, row.advance}.chains());
        shape.largest = std::max({shape.largest, shape.order, row.window + 1});
    }
    // The late updates of a whole sweep can then fill the time of the next early deflation.
    shape.batches = 4 + active / (Sweep::rounds_in_batch * qz_tuning(active).advance);
    (Updates::separates_chains ? shape.batches : shape.in_batch) *= chains;
    shape.span = std::max(shape.largest, (Sweep::rounds_in_batch + 1) * shape.order / 2);
    shape.shared = EarlyDeflation<T>::result_bytes(shape.largest);
    return shape;
}

template <class T, class Updates>
Multishift<T, Updates>::Multishift(Arena& arena, Updates& updates, const Kernels<T>& kernels, Index active,
                                   NestedMultishift<T>* inner)
    : updates_(updates),
      early_(arena, qz_tuning(active).window + 1),
      shifts_(arena.take<Shift>(qz_tuning(active).shifts)),
      inner_(inner),
      has_fast_rotations_(kernels.has_fast_rotations()) {}

template <class T, class Updates>
Range Multishift<T, Updates>::submit(Range rows, const Scales<T>& scales, Real<T> least_scale) {
    const Range all = rows;
    start(scales, least_scale);
    for (Index stalls = 0; !rows.empty() && stalls < most_stalls && !is_stopped();) {
        Range block = next_block(rows);
        if (block.size() <= small_order) {
            rows.end = solve_small_blocks(rows);
            stalls = rows.end > block.begin ? most_stalls : 0;
        } else if (first_infinite(b_, block, scales) < block.end) {
            deflate_infinite_blocks(block);
        } else {
            const bool is_undamped = !scales.is_balanced && is_undamped_in_two_scales(a_, b_, block);
            const QzTuning& tuning = qz_tuning(block.size());
            const Index enough = needs_sweeps_ && !is_undamped ? tuning.to_hold_sweep() : tuning.to_repeat();
            const Index deflated = deflate_early(block, enough, is_undamped);
            if (is_stopped() || early_.is_refused()) break;
            rows.end = block.end -= deflated;
            stalls = deflated > 0 ? 0 : stalls + 1;
            if (deflated >= enough) continue;
            const std::span<const Shift> shifts = shifts_for(block, stalls);
            rows.end = sweep(block, entry_for(block, shifts, stalls), shifts, deflated >= tuning.to_repeat());
        }
    }
    return is_stopped() ? all : rows;
}

template <class T, class Updates>
Range Multishift<T, Updates>::submit_single_bulges(Range rows, const Scales<T>& scales) {
    start(scales, 1);
    for (Progress progress; !rows.empty() && !progress.has_failed() && !is_stopped();) {
        const Range block = next_block(rows, progress.least_entry(scales));
        if (block.size() <= small_order) {
            rows.end = solve_small_blocks(rows);
            if (rows.end > block.begin) break;
            progress = {};
        } else if (first_infinite(b_, block, scales) < block.end) {
            deflate_infinite_blocks(block);
        } else {
            const Shift& shift = shifts_[0] = progress.next_shift(a_, b_, block, scales);
            if (is_nan(shift.first)) break;
            if (!progress.is_slow()) make_shift_exact(block);
            const Index first = entry_for(block, {&shift, 1}, progress.sweeps());
            sweep(block, faint_row_from(a_, b_, {block.begin, first}, shift, scales), {&shift, 1}, false);
        }
    }
    return rows;
}

template <class T, class Updates>
void Multishift<T, Updates>::start(const Scales<T>& scales, Real<T> least_scale) {
    a_ = updates_.a();
    b_ = updates_.b();
    scales_ = scales;
    least_scale_ = least_scale;
    needs_sweeps_ = false;
}

template <class T, class Updates>
Range Multishift<T, Updates>::next_block(Range rows, Real<T> least) {
    updates_.wait_for_diagonal(rows);
    return last_unreduced_block(a_, rows, least);
}

// Takes as many of the last blocks as fit one window. Returns the end of the rows that are left.
template <class T, class Updates>
Index Multishift<T, Updates>::solve_small_blocks(Range rows) {
    Range window{rows.end, rows.end};
    while (window.begin > rows.begin) {
        const Index first = last_unreduced_block(a_, {rows.begin, window.begin}).begin;
        if (window.end - first > small_order) break;
        window.begin = first;
    }
    updates_.begin_batch(window, window);
    updates_.submit(small_task, window, [=, this](Unblocked<T>& copy, int) {
        unsolved_end_ = window.begin + solve_small(copy, {0, window.size()}, scales_, true).end;
        return true;
    });
    updates_.share(std::as_writable_bytes(std::span(&unsolved_end_, 1)));
    updates_.end_batch();
    updates_.wait_for_diagonal(window);
    return unsolved_end_;
}

// That takes more than the diagonals, so it needs a window, although it changes nothing there.
template <class T, class Updates>
void Multishift<T, Updates>::make_shift_exact(Range block) {
    const Range window{block.end - HymanTriangle<Wide<T>>::most, block.end};
    updates_.begin_batch(window, block);
    updates_.submit(shift_task, window, [=, this](Unblocked<T>& copy, int) {
        shifts_[0] = exact_shift(copy, {0, window.size()}, shifts_[0], scales_);
        return false;
    });
    updates_.share(std::as_writable_bytes(std::span(shifts_, 1)));
    updates_.end_batch();
    updates_.wait_for_diagonal(window);
}

// Takes the topmost zeros up together, as many as stay within the overlap of two windows. The last window
// splits off those and all others that it holds.
template <class T, class Updates>
void Multishift<T, Updates>::deflate_infinite_blocks(Range block) {
    constexpr Index step = infinite_window / 2;
    Index end = block.begin;
    for (Index j = block.begin, found = 0; found < step / 2 - 1; ++found) {
        j = first_infinite(b_, {j, block.end}, scales_);
        if (j == block.end) break;
        end = std::min(block.end, ++j + 1);
    }
    const auto window_to = [&](Index last) {
        const Index first = std::max(block.begin, last - infinite_window);
        return Range{first, std::min(block.end, first + infinite_window)};
    };
    for (bool is_at_top = false; !is_at_top;) {
        updates_.begin_batch(hull(window_to(end), window_to(end - (Sweep::rounds_in_batch - 1) * step)),
                             block);
        for (Index i = 0; i < Sweep::rounds_in_batch && !is_at_top; ++i, end -= step) {
            const Range window = window_to(end);
            is_at_top = window.begin == block.begin;
            updates_.submit(infinite_task, window, [=, this](Unblocked<T>& copy, int) {
                const bool ends_block = window.end == block.end;
                if (is_at_top) return deflate_infinite(copy, {0, window.size()}, ends_block, scales_);
                gather_infinite(copy, ends_block, scales_);
                return true;
            });
        }
        updates_.end_batch();
    }
}

// Returns how many rows have deflated.
template <class T, class Updates>
Index Multishift<T, Updates>::deflate_early(Range block, Index enough, bool is_undamped) {
    const Range window = early_window(block);
    updates_.begin_batch(window, block);
    updates_.submit(
        early_task.on(Updates::worker_for_long_tasks), window, [=, this](Unblocked<T>& copy, int) {
            return early_.run(copy, scales_, {qz_tuning(block.size()).patience, enough, is_undamped},
                              [&](Range rows) { return solve_window(copy, rows); });
        });
    for (const std::span<std::byte> bytes : early_.results(window.size())) updates_.share(bytes);
    updates_.end_batch();
    updates_.wait_for_diagonal(window);
    if (is_stopped()) return 0;
    confirm_infinite(b_, {window.begin, window.end - early_.deflated()}, scales_);
    return early_.deflated();
}

template <class T, class Updates>
Range Multishift<T, Updates>::solve_window(Unblocked<T>& window, Range rows) const {
    if (inner_ == nullptr || rows.size() <= largest_direct)
        return solve_small(window, rows, scales_, true, rows_between_tests);
    return solve_small(window, inner_->solve(window, rows, scales_, least_scale_), scales_, true);
}

template <class T, class Updates>
std::span<const Shift> Multishift<T, Updates>::shifts_for(Range block, Index stalls) {
    const Index wanted = qz_tuning(block.size()).shifts / bulge_degree<T>;
    // A last bundle that is not full would take as long as three.
    const Index in_bundle = bundle_width / bulge_degree<T>;
    const Index all = std::ssize(early_.shifts());
    const Index found = std::min(wanted, all > in_bundle ? round_down(all, in_bundle) : all);
    if (found > 0 && (stalls == 0 || stalls % stalls_between_exceptions != 0))
        return {shifts_, std::copy_n(early_.shifts().begin(), found, shifts_)};
    updates_.wait_for_diagonal(block);
    for (Index i = 0; i < wanted; ++i)
        shifts_[i] = ScaledBlock<T>(a_, b_, block.end - 2 - i, scales_).exceptional(i + stalls);
    return {shifts_, shifts_ + wanted};
}

// A bulge that turns out not to be faint there is left out, so every third try begins at the top.
template <class T, class Updates>
Index Multishift<T, Updates>::entry_for(Range block, std::span<const Shift> shifts, Index tries) const {
    if (tries % 3 == 2) return block.begin;
    const double least = least_size(std::ranges::min(shifts, {}, least_size));
    const Index rows = std::max(small_order, qz_tuning(block.size()).window + 2);
    return entry_row(a_, b_, block, rows, least, scales_);
}

// If it `deflates`, early deflation goes on at the end of the block while the bulges are on their way there.
// Returns the end of the rows that are left.
template <class T, class Updates>
Index Multishift<T, Updates>::sweep(Range block, Index first, std::span<const Shift> shifts, bool deflates) {
    Sweep plan{{first, block.end}, shifts[0].degree, std::ssize(shifts), qz_tuning(block.size()).advance};
    enters_late_ = first > block.begin;
    Index round = 0;
    while (deflates) {
        const QzTuning& tuning = qz_tuning(block.size());
        const Range window = early_window(block);
        if (round > plan.rounds_above(window.begin) || first_infinite(b_, window, scales_) < window.end)
            break;
        const Index end = std::clamp(plan.rounds_above(window.begin - windows_of_room * window.size()), round,
                                     round + tuning.beside);
        updates_.reserve_batch();
        submit_rounds(plan, {std::exchange(round, end), end}, block, shifts.data());
        updates_.take_reserved_batch();
        const Index deflated = deflate_early(block, 0, false);
        plan.block.end = block.end -= deflated;
        deflates = deflated >= tuning.to_repeat();
    }
    needs_sweeps_ = !deflates;
    submit_rounds(plan, {round, plan.rounds()}, block, shifts.data());
    updates_.wait_for_diagonal(block);
    confirm_infinite(b_, block, scales_);
    return block.end;
}

template <class T, class Updates>
void Multishift<T, Updates>::submit_rounds(const Sweep& plan, Range all, Range block, const Shift* shifts) {
    for_each_slice(all, Sweep::rounds_in_batch, [&](Range rounds) {
        for_each_slice({0, plan.chains()}, Updates::separates_chains ? 1 : plan.chains(),
                       [&](Range chains) { submit_chases(plan, rounds, chains, block, shifts); });
    });
}

template <class T, class Updates>
void Multishift<T, Updates>::submit_chases(const Sweep& plan, Range rounds, Range chains, Range block,
                                           const Shift* shifts) {
    Range span;
    plan.for_each_window(rounds, chains,
                         [&](Index i, Index chain) { span = hull(span, plan.window(i, chain)); });
    if (span.empty()) return;
    updates_.begin_batch(span, block);
    plan.for_each_window(rounds, chains, [&](Index i, Index chain) {
        updates_.submit(
            chase_task, plan.window(i, chain),
            [=, this](Unblocked<T>& copy, int) {
                chase_chain(copy, plan, i, chain, shifts);
                return true;
            },
            has_fast_rotations_ ? plan.kind_of(i, chain) : WindowKind{});
    });
    updates_.end_batch();
}

template <class T, class Updates>
void Multishift<T, Updates>::chase_chain(Unblocked<T>& copy, const Sweep& sweep, Index i, Index chain,
                                         const Shift* shifts) const {
    const Index offset = sweep.window(i, chain).begin;
    const Range bulges = sweep.bulges_of(chain);
    std::array<Range, WindowKind::most_waves> paths;
    for (Index k = 0; k < bulges.size(); ++k) {
        paths[k] = Range{sweep.place(i - 1, k), sweep.place(i, k)}.shifted(-offset);
        if (i > 0) continue;
        const auto column = first_column(copy.a, copy.b, 0, shifts[bulges.begin + k], scales_);
        if (!enters_late_ || is_faint(column)) introduce_bulge(copy, 0, sweep.degree, column);
        chase_bulge(copy, sweep.degree, paths[k], sweep.block.end - offset);
    }
    if (i > 0)
        copy.kernels.dense.chase_chain(copy.bulge(sweep.degree), std::span(paths).first(bulges.size()),
                                       sweep.block.end - offset);
}

}  // namespace hesstri
