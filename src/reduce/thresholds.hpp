// The numbers in the rules by which a pencil is judged. docs/eigenvalues.md has the rules.
#pragma once

#include "core/range.hpp"
#include "core/scalar.hpp"

namespace hesstri {

// B counts as singular if an entry of its diagonal is no larger.
template <class R>
R negligible_size(R largest_in_b, Index order) {
    return largest_in_b * std::numeric_limits<R>::epsilon() * std::sqrt(static_cast<R>(order));
}

// Sizes that differ by more than this count as badly scaled. A dense matrix bears more.
constexpr double widest_spread = 100;
constexpr double widest_dense_spread = 1e5;

// The last rows and first columns of a triangle have so few entries that they are small by chance.
constexpr Index fewest_entries_to_judge = 8;

// The least and the greatest of some sizes, without the zeros.
template <class R>
struct Spread {
    R least = std::numeric_limits<R>::max();
    R greatest = 0;

    void add(R size) {
        if (size > 0) least = std::min(least, size);
        greatest = std::max(greatest, size);
    }
    [[nodiscard]] bool is_wider_than(double limit) const { return greatest / R(limit) > least; }
};

// Of the largest entry in each row and in each column.
template <class R>
struct Profile {
    Spread<R> rows;
    Spread<R> columns;

    [[nodiscard]] bool is_wider_than(double limit) const {
        return rows.is_wider_than(limit) || columns.is_wider_than(limit);
    }
};

// The last two are functions, as they take a pass over a matrix.
template <class R, class IsSparse, class OfB>
bool counts_as_badly_scaled(const Profile<R>& of_a, IsSparse a_is_sparse, OfB of_b) {
    return of_a.is_wider_than(widest_dense_spread) ||
           (a_is_sparse() && (of_a.is_wider_than(widest_spread) || of_b().is_wider_than(widest_spread)));
}

// Of a square matrix.
constexpr bool counts_as_sparse(Index zeros, Index order) { return zeros > order * order / 4; }

// How far a matrix may be from Hermitian.
template <class R>
R hermitian_rounding(R largest) {
    return largest * std::numeric_limits<R>::epsilon() * 16;
}

// The rest is for the LU factorization that shows an index of 1. Its columns are scaled by those of A.
template <class R>
R least_pivot(Index order) {
    constexpr R ulp = std::numeric_limits<R>::epsilon();
    return std::max(std::sqrt(ulp), 32 * static_cast<R>(order) * ulp);
}

// What is smaller cannot decide a pivot, and would soon be subnormal.
template <class T>
bool is_worth_eliminating(T factor) {
    return magnitude(factor) >= abs_squared(std::numeric_limits<Real<T>>::epsilon());
}

// In multiply-adds. The reduction takes about 8 n^3, but ten times as fast.
constexpr double elimination_budget(Index order) {
    const auto n = static_cast<double>(order);
    return n * n * n / 24;
}

}  // namespace hesstri
