// What counts as zero in B.
//
// Rounding leaves errors of some ulp of B's norm where a null space should be. But a B whose rows or columns
// are in different units has singular values that small, and they are meant. So nothing is neglected that
// comes near the least one which such scales would explain.
#pragma once

#include <span>

#include "core/columns.hpp"
#include "core/norms.hpp"

namespace hesstri {

// The largest entry in each row and in each column.
template <class T>
struct Lines {
    std::span<Real<T>> rows;
    std::span<Real<T>> columns;

    // `room` has an entry for each.
    template <class View>
    Lines(const View& m, T* room)
        : rows(reinterpret_cast<Real<T>*>(room), m.rows), columns(rows.data() + m.rows, m.cols) {
        std::ranges::fill(rows, 0);
        for_each_column(m, [&](Index j) {
            const T* x = m.column(j);
            for (Index i = 0; i < m.rows; ++i) rows[i] = std::max(rows[i], magnitude(x[i]));
            columns[j] = largest_magnitude(x, m.rows);
        });
        maximize(m, rows);
        share_by_column(m, columns.data());
    }

    [[nodiscard]] Index most_zeros() const {
        return std::max(std::ranges::count(rows, 0), std::ranges::count(columns, 0));
    }
};

// What is neglected is so many times smaller than what is kept.
template <class T>
constexpr double rank_gap = sizeof(Real<T>) == sizeof(float) ? 100 : 1000;

// Of the given B. The sizes are times `unit`.
template <class T>
struct RankLimits {
    bool has_zero_lines;
    Real<T> unit;  // brings the largest entry near 1
    Index order;
    double finite;       // a singular value above this is not neglected
    double longest;      // of the columns
    double dropped = 0;  // the sum of the squares of all that has been neglected

    // The most that may yet be dropped in all, within the promised backward error, and from one column.
    [[nodiscard]] double allowance() const {
        return std::sqrt(
            std::max(0.0, abs_squared(3 * static_cast<double>(order) * ulp<T> * longest) - dropped));
    }
    [[nodiscard]] double noise() const { return std::min(finite, allowance()); }

    // One small row can be nearly dependent by chance. The longest of many cannot, so that takes a smaller
    // gap.
    [[nodiscard]] double noise_in_block(Index columns) const {
        return std::min(columns >= 8 ? finite * rank_gap<T> / 10 : finite, allowance());
    }

    [[nodiscard]] bool is_graded() const { return finite < allowance(); }

    // Before any step has magnified the errors, a singular value must be as small as LAPACK's least beta.
    [[nodiscard]] double first_noise() const {
        return std::min(finite, std::sqrt(static_cast<double>(order)) * ulp<T> * longest);
    }
};

template <class R>
R least_nonzero(std::span<R> sizes) {
    R least = std::numeric_limits<R>::max();
    for (const R size : sizes) least = size > 0 ? std::min(least, size) : least;
    return least;
}

// Rows and columns under rounding are zeros that were computed, if no others come near them. Returns whether
// it has cleared any.
template <class T, template <class> class View>
bool clear_noise(View<T> b, const Lines<T>& lines, Real<T> largest) {
    const Real<T> noise = ulp<T> * largest;
    const auto is_near = [&](Real<T> size) { return size > noise && size < std::sqrt(ulp<T>) * largest; };
    if (std::min(least_nonzero(lines.rows), least_nonzero(lines.columns)) > noise ||
        std::ranges::any_of(lines.rows, is_near) || std::ranges::any_of(lines.columns, is_near))
        return false;
    for_each_column(b, [&](Index j) {
        T* x = b.column(j);
        for (Index i = 0; i < b.rows; ++i) {
            if (std::min(lines.rows[i], lines.columns[j]) <= noise) x[i] = 0;
        }
    });
    return true;
}

// The least row, times the least column that is left when all rows have one size.
template <class T, template <class> class View>
double least_scale(View<T> b, const Lines<T>& lines, Real<T> largest) {
    const Real<T> least_row = least_nonzero(lines.rows);
    if (least_row >= largest / 16) return least_nonzero(lines.columns);
    double least = least_row;
    for_each_column(b, [&](Index j) {
        const T* x = b.column(j);
        Real<T> size = 0;
        for (Index i = 0; i < b.rows; ++i)
            size = std::max(size, magnitude(x[i]) / std::max(lines.rows[i], least_row));
        if (size > 0) least = std::min(least, double{least_row} * size);
    });
    return -greatest(b, -least);
}

// Clears the rows and columns of B that are nothing but rounding errors. `spare` has 2 n entries.
template <class T, template <class> class View>
RankLimits<T> judge_rank(View<T> b, T* spare) {
    Lines<T> lines(b, spare);
    const Real<T> largest = std::ranges::max(lines.rows);
    if (largest == 0) return {true, 1, b.rows, 0, 0};
    const Real<T> unit = normalizer(largest);
    if (clear_noise(b, lines, largest)) lines = Lines<T>(b, spare);
    double squares = 0;
    for_each_column(b,
                    [&](Index j) { squares = std::max(squares, sum_of_squares(b.column(j), b.rows, unit)); });
    return {lines.most_zeros() > 0, unit, b.rows, least_scale(b, lines, largest) * unit / rank_gap<T>,
            std::sqrt(greatest(b, squares))};
}

}  // namespace hesstri
