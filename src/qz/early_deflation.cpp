#include "qz/early_deflation.hpp"

#include "reorder/swap.hpp"

namespace hesstri {
namespace {

// Whether the spike is small in these rows, beside their block of A.
template <class T>
bool may_deflate(const Unblocked<T>& window, T spike, Range rows) {
    const MatrixView<T> a = window.a;
    const Index last = rows.end - 1;
    Real<T> size = sum_of_parts(a(last, last));
    if (rows.size() == 2) {
        size = std::min(size, sum_of_parts(a(last - 1, last - 1))) +
               std::sqrt(sum_of_parts(a(last, last - 1))) * std::sqrt(sum_of_parts(a(last - 1, last)));
    }
    const Real<T> share =
        std::max(sum_of_parts(window.q.u(1, rows.begin)), sum_of_parts(window.q.u(1, last)));
    return sum_of_parts(spike) * share <=
           std::max(least_normal<T>, ulp<T> * (size > 0 ? size : sum_of_parts(spike)));
}

}  // namespace

template <class T>
EarlyDeflation<T>::EarlyDeflation(Arena& arena, Index order)
    : shifts_(arena.take<Shift>(order)), waves_(arena.take<Rotation<T>>(2 * order)) {}

// Each block in turn goes down past those that have failed the test, to take it at the end. Those at the end
// of the window have converged best, so it stops early.
template <class T>
void EarlyDeflation<T>::deflate(Unblocked<T>& window, T spike, Range solved, Index patience,
                                const Scales<T>& scales) {
    while (!solved.empty()) {
        const Index end = window.a.rows - found_.deflated;
        Range rows{solved.end - block_size_before(window.a, solved.end, solved.begin), solved.end};
        solved.end = rows.begin;
        if (failures_ < patience) rows = rows.shifted(move_down(window, rows, end) - rows.begin);
        if (rows.end == end && may_deflate(window, spike, rows)) {
            found_.deflated += rows.size();
            if (is_complex<T>) window.normalize_column(rows.begin);
            failures_ = 0;
        } else {
            take_shifts(window, rows, scales);
            ++failures_;
        }
    }
}

template <class T>
void EarlyDeflation<T>::take_shifts(const Unblocked<T>& window, Range rows, const Scales<T>& scales) {
    if (block_size_at(window.a, rows.begin, rows.end) == 2) {
        shifts_[found_.shifts] = ScaledBlock<T>(window.a, window.b, rows.begin, scales).eigenvalues();
        shifts_[found_.shifts++].degree = 2;
        return;
    }
    for (Index i = rows.begin; i < rows.end; ++i) {
        if (scales.is_infinite(window.b(i, i))) continue;
        const Wide<T> value =
            quotient(Wide<T>{window.a(i, i)} * double{scales.a}, Wide<T>{window.b(i, i)} * double{scales.b});
        if constexpr (is_complex<T>) {
            shifts_[found_.shifts++] = {value, value, 1};
        } else if (unpaired_) {
            shifts_[found_.shifts++] = {*std::exchange(unpaired_, {}), value, 2};
        } else {
            unpaired_ = value;
        }
    }
}

template <class T>
void EarlyDeflation<T>::restore_form(Unblocked<T>& window, T spike, Index end) const {
    for (Index i = 1; i < end; ++i) window.a(i, 0) = times(conjugate(window.q.u(1, i)), spike);
    for (Index j = 0; j + 2 < end; ++j) window.clear_column(j, {j + 1, end}, end, waves_, waves_ + end);
}

#define INSTANTIATE(T) template class EarlyDeflation<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
