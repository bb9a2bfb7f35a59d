// The steps of the staircase, for the files that instantiate it.
#pragma once

#include "core/null_vector.hpp"
#include "solve/null_space.hpp"

namespace hesstri {

// Each step passes over the whole pencil, and a factorization costs a tenth of a solve. What these limits
// leave of a long chain is left to QZ.
constexpr Index most_steps(Index order) { return 64 + order / 32; }
constexpr Index most_factorizations = 8;

// Fewer infinite eigenvalues than this split off one at a time. Those rotations follow the scales of B, where
// a reflector for a boundary condition would mix all columns. But over many chains their errors build up.
constexpr Index fewest_for_block = 12;

// Single steps turn the other zeros into rounding errors, which a graded B would then keep.
template <class T>
Index fewest_zero_lines(const RankLimits<T>& limits) {
    return limits.is_graded() ? 1 : fewest_for_block;
}

// On the side that has more of them. Returns whether there are enough.
template <class T, class OneSidedPencil>
bool split_zero_lines(OneSidedPencil& pencil, const RankLimits<T>& limits, T* spare) {
    const Lines<T> lines(pencil.b(), spare);
    const Index rows = std::ranges::count(lines.rows, 0);
    const Index columns = std::ranges::count(lines.columns, 0);
    if (std::max(rows, columns) < fewest_zero_lines(limits)) return false;
    const bool turns = rows >= columns;
    if (turns) pencil.turn();
    const Index last = pencil.order() - 1;
    const auto is_zero = [&](Index j) { return (turns ? lines.rows[last - j] : lines.columns[j]) == 0; };
    pencil.split_off(pencil.bring_forward({0, last + 1}, is_zero));
    return true;
}

template <class T, template <class> class View>
Index count_small_pivots(View<T> b, const RankLimits<T>& limits) {
    const auto diagonal = diagonal_of(b);
    Index count = 0;
    for (Index j = 0; j < b.cols; ++j)
        count += magnitude(diagonal(j)) * limits.unit <= limits.noise() * rank_gap<T> ? 1 : 0;
    return count;
}

template <class T>
double noise_at(Index order, const RankLimits<T>& limits) {
    return order == limits.order ? limits.first_noise() : limits.noise();
}

// Many infinite eigenvalues at a time, by reflectors. Leaves B triangular.
template <class T, template <class> class View, class ItsResources>
void take_block_steps(OneSided<T, View, ItsResources>& pencil, RankLimits<T>& limits, T* spare) {
    Index steps = most_steps(limits.order);
    for (Index round = 1;; ++round) {
        while ((round > 1 || limits.has_zero_lines) && steps > 0 && !is_stopped() &&
               split_zero_lines(pencil, limits, spare))
            --steps;
        pencil.factor_b({0, pencil.order()});
        const View<T> b = pencil.b();
        const Index small = count_small_pivots(b, limits);
        if (small == 0 || steps == 0 || round == most_factorizations || is_stopped()) return;
        if (Lines<T>(b, spare).most_zeros() >= fewest_zero_lines(limits)) continue;
        if (small < fewest_for_block ||
            NullVector<T, View>(b, limits.unit, spare).find_right() > noise_at(b.rows, limits) ||
            !reveal_null_space(pencil, limits, reinterpret_cast<Real<T>*>(spare + b.rows)))
            return;
    }
}

// Stores a vector that the leading rows and columns of B nearly annihilate from the left. Returns its length,
// or 0 if there is none.
template <class T, template <class> class View>
Index find_left_null_vector(View<T> b, const RankLimits<T>& limits, T* y) {
    if (!may_hide_null_vector(b, limits.unit)) return 0;
    const double noise = noise_at(b.rows, limits);
    const auto diagonal = diagonal_of(b);
    for (Index j = 0; j < b.cols; ++j) {
        y[j] = magnitude(diagonal(j)) * limits.unit <= std::min(noise, ulp<T> * limits.longest) ? 1 : 0;
        if (y[j] != T{}) return j + 1;
    }
    NullVector<T, View> vector(b, limits.unit, y);
    vector.find_right();
    return vector.right_to_left() <= noise ? b.rows : 0;
}

// One at a time, by waves of rotations that keep B triangular. A left null vector that is rotated into the
// first row leaves that row zero, and so the first column.
template <class Waves, class T, template <class> class View, class ItsResources>
void take_single_steps(Pencil<T, View>& pencil, RankLimits<T>& limits, T* spare, ItsResources& resources) {
    Range& rows = pencil.active;
    const auto find = [&] {
        return rows.empty() ? 0 : find_left_null_vector(pencil.b.block(rows, rows), limits, spare);
    };
    Index length = find();
    if (length == 0) return;
    Waves waves(pencil, resources);
    for (Index steps = waves.has_memory() ? most_steps(limits.order) : 0;
         length > 0 && steps > 0 && !is_stopped(); --steps, length = find()) {
        if (length > 1) waves.rotate_to_first_row(spare, length);
        const View<T> corner = pencil.b.block(rows, rows).block({0, 1}, {0, 1});
        limits.dropped += abs_squared(Wide<T>(diagonal_of(corner)(0) * limits.unit));
        fill_matrix(corner, T{});
        if (rows.size() > 1) waves.clear_first_column();
        ++rows.begin;
    }
}

// As staircase(). `Waves` rotates the active rows of the pencil, and keeps B triangular:
//
//     rotate_to_first_row(y, length)   so that this vector would be zero after its first entry
//     clear_first_column()             of A, under its first entry
template <class Waves, class T, template <class> class View, class ItsResources>
double climb_staircase(Pencil<T, View>& pencil, T* spare, std::int32_t* indices, ItsResources& resources) {
    if (pencil.active.size() < 2) return std::numeric_limits<double>::infinity();
    RankLimits<T> limits = judge_rank(pencil.b.block(pencil.active, pencil.active), spare);
    {
        OneSided<T, View, ItsResources> one_sided(pencil, spare, indices, resources);
        take_block_steps(one_sided, limits, spare);
    }
    take_single_steps<Waves>(pencil, limits, spare, resources);
    return limits.finite / limits.unit;
}

}  // namespace hesstri
