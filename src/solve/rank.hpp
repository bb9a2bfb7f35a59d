// What counts as zero in B.
//
// Rounding leaves errors of some ulp of B's norm where a null space should be. But a B whose rows or columns
// are in different units has singular values that small, and they are meant. So nothing is neglected that
// comes near the least one which such scales would explain.
#pragma once

#include <span>

#include "core/matrix.hpp"

namespace hesstri {

// The largest entry in each row and in each column.
template <class T>
struct Lines {
    std::span<Real<T>> rows;
    std::span<Real<T>> columns;

    // `room` has an entry for each.
    Lines(MatrixView<T> m, T* room)
        : rows(reinterpret_cast<Real<T>*>(room), m.rows), columns(rows.data() + m.rows, m.cols) {
        std::ranges::fill(rows, 0);
        for (Index j = 0; j < m.cols; ++j) {
            const T* x = m.column(j);
            for (Index i = 0; i < m.rows; ++i) rows[i] = std::max(rows[i], magnitude(x[i]));
            columns[j] = largest_magnitude(x, m.rows);
        }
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

// Clears the rows and columns of B that are nothing but rounding errors. `spare` has 2 n entries.
template <class T>
RankLimits<T> judge_rank(MatrixView<T> b, T* spare);

}  // namespace hesstri
