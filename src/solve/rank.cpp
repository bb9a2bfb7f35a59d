#include "solve/rank.hpp"

#include "core/norms.hpp"

namespace hesstri {
namespace {

template <class R>
R least_nonzero(std::span<R> sizes) {
    R least = std::numeric_limits<R>::max();
    for (const R size : sizes) least = size > 0 ? std::min(least, size) : least;
    return least;
}

// Rows and columns under rounding are zeros that were computed, if no others come near them. Returns whether
// it has cleared any.
template <class T>
bool clear_noise(MatrixView<T> b, const Lines<T>& lines, Real<T> largest) {
    const Real<T> noise = ulp<T> * largest;
    const auto is_near = [&](Real<T> size) { return size > noise && size < std::sqrt(ulp<T>) * largest; };
    if (std::min(least_nonzero(lines.rows), least_nonzero(lines.columns)) > noise ||
        std::ranges::any_of(lines.rows, is_near) || std::ranges::any_of(lines.columns, is_near))
        return false;
    for (Index j = 0; j < b.cols; ++j) {
        for (Index i = 0; i < b.rows; ++i) {
            if (std::min(lines.rows[i], lines.columns[j]) <= noise) b(i, j) = 0;
        }
    }
    return true;
}

// The least row, times the least column that is left when all rows have one size.
template <class T>
double least_scale(MatrixView<T> b, const Lines<T>& lines, Real<T> largest) {
    const Real<T> least_row = least_nonzero(lines.rows);
    if (least_row >= largest / 16) return least_nonzero(lines.columns);
    double least = least_row;
    for (Index j = 0; j < b.cols; ++j) {
        Real<T> size = 0;
        for (Index i = 0; i < b.rows; ++i)
            size = std::max(size, magnitude(b(i, j)) / std::max(lines.rows[i], least_row));
        if (size > 0) least = std::min(least, double{least_row} * size);
    }
    return least;
}

}  // namespace

template <class T>
RankLimits<T> judge_rank(MatrixView<T> b, T* spare) {
    Lines<T> lines(b, spare);
    const Real<T> largest = std::ranges::max(lines.rows);
    if (largest == 0) return {true, 1, b.rows, 0, 0};
    const Real<T> unit = normalizer(largest);
    if (clear_noise(b, lines, largest)) lines = Lines<T>(b, spare);
    double squares = 0;
    for (Index j = 0; j < b.cols; ++j) squares = std::max(squares, sum_of_squares(b.column(j), b.rows, unit));
    return {lines.most_zeros() > 0, unit, b.rows, least_scale(b, lines, largest) * unit / rank_gap<T>,
            std::sqrt(squares)};
}

#define INSTANTIATE(T) template RankLimits<T> judge_rank<T>(MatrixView<T>, T*);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
