#include "qz/small.hpp"

#include "qz/bulge.hpp"
#include "qz/entry.hpp"
#include "qz/exact_shift.hpp"
#include "qz/infinite.hpp"
#include "qz/progress.hpp"
#include "reorder/pair.hpp"
#include "schedule/stop.hpp"

namespace hesstri {
namespace {

constexpr Index sweeps_to_split_a_pair = 3;  // since the last deflation

// Returns whether it is a complex pair; else it is split.
template <class T>
bool finish_pair(Unblocked<T>& pencil, Index first) {
    if constexpr (!is_complex<T>) {
        auto corner = Corner<double>::of(pencil.a, pencil.b, first, 2, 0);
        standardize_pair(corner, 0, ulp<T>);
        corner.commit(pencil, first);
    }
    return pencil.a(first + 1, first) != T{};
}

// Looks for a lower row to enter at only if there is a sign of grading, or of slow convergence.
template <class T>
void sweep(Unblocked<T>& pencil, Range block, const Shift& shift, bool is_slow, const Scales<T>& scales) {
    Index first = block.begin;
    if (is_slow || looks_faint(pencil.a, pencil.b, first, least_size(shift), scales))
        first = entry_row(pencil.a, pencil.b, block, 3, least_size(shift), scales);
    first = faint_row_from(pencil.a, pencil.b, {block.begin, first}, shift, scales);
    introduce_bulge(pencil, first, shift.degree, first_column(pencil.a, pencil.b, first, shift, scales));
    chase_bulge(pencil, shift.degree, {first, block.end - 1}, block.end);
}

}  // namespace

template <class T>
Range solve_small(Unblocked<T>& pencil, Range rows, const Scales<T>& scales, bool keeps_all, Index enough) {
    const Index last_end = std::max(rows.begin, rows.end - enough);
    Index finite_from = rows.end;  // B has no zero on its diagonal from here on
    for (Progress progress; rows.end > last_end && !progress.has_failed() && !is_stopped();) {
        const Range block = last_unreduced_block(pencil.a, rows, progress.least_entry(scales));
        if (!keeps_all) pencil.extent = block;
        if (block.size() == 1) {
            pencil.normalize_column(--rows.end);
            progress = {};
            continue;
        }
        if (block.begin < finite_from && deflate_infinite(pencil, block, true, scales)) continue;

        const Shift shift = progress.next_shift(pencil.a, pencil.b, block, scales);
        if (is_nan(shift.first)) break;
        if (!is_complex<T> && block.size() == 2 &&
            (shift.degree == 2 || progress.sweeps() > sweeps_to_split_a_pair)) {
            if (finish_pair(pencil, block.begin)) {
                rows.end -= 2;
            } else {
                confirm_infinite(pencil.b, block, scales);
            }
            progress = {};
            continue;
        }
        const bool is_slow = progress.is_slow();
        sweep(pencil, block, is_slow ? shift : exact_shift(pencil, block, shift, scales), is_slow, scales);
        finite_from = confirm_infinite(pencil.b, block, scales) ? block.end : block.begin;
    }
    return rows;
}

#define INSTANTIATE(T) template Range solve_small<T>(Unblocked<T>&, Range, const Scales<T>&, bool, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
