#include "reduce/survey.hpp"

#include <array>

#include "core/norms.hpp"
#include "reduce/index_one.hpp"
#include "reduce/thresholds.hpp"

namespace hesstri {
namespace {

// Looks at no more than `band` subdiagonals.
template <class T>
Profile<Real<T>> profile_of(MatrixView<T> m, Index band) {
    using R = Real<T>;
    constexpr Index strip = 2048;
    Profile<R> profile;
    for_each_slice({0, m.rows}, strip, [&](Range rows) {
        std::array<R, strip> sizes{};
        for (Index j = std::max<Index>(0, rows.begin - band); j < m.cols; ++j) {
            const Index end = std::min(m.rows, j + band + 1);
            const T* x = &m(rows.begin, j);
            const Index count = std::min(rows.end, end) - rows.begin;
            for (Index i = 0; i < count; ++i) sizes[i] = std::max(sizes[i], magnitude(x[i]));
            if (rows.begin == 0 && end >= fewest_entries_to_judge)
                profile.columns.add(largest_magnitude(x, end));
        }
        for (Index i = rows.begin; i < rows.end && m.cols - i + band >= fewest_entries_to_judge; ++i)
            profile.rows.add(sizes[i - rows.begin]);
    });
    return profile;
}

template <class T>
bool is_sparse(MatrixView<T> m) {
    Index zeros = 0;
    for (Index j = 0; j < m.cols; ++j) zeros += std::count(m.column(j), m.column(j) + m.rows, T{});
    return counts_as_sparse(zeros, m.rows);
}

template <class T>
bool is_negligible(MatrixView<T> b, Index j, Real<T> largest) {
    return magnitude(b(j, j)) <= negligible_size(largest, b.rows);
}

template <class T>
bool has_negligible_diagonal_entry(MatrixView<T> b, Real<T> largest) {
    for (Index j = 0; j < b.cols; ++j) {
        if (is_negligible(b, j, largest)) return true;
    }
    return false;
}

// Whether each negligible entry of B's diagonal lies in a row and a column of zeros.
template <class T>
bool is_singular_by_zero_lines(MatrixView<T> b, Real<T> largest) {
    for (Index j = 0; j < b.cols; ++j) {
        if (!is_negligible(b, j, largest)) continue;
        if (std::any_of(b.column(j), b.column(j) + j, [](T x) { return x != T{}; })) return false;
        for (Index later = j; later < b.cols; ++later) {
            if (b(j, later) != T{}) return false;
        }
    }
    return true;
}

// A Hermitian, B diagonal and not negative. Such a pencil has index 2 at most, and the two sides of
// a constraint cannot be nearly orthogonal, so its infinite eigenvalues are robust.
template <class T>
bool is_hermitian_semidefinite(MatrixView<T> a, MatrixView<T> b, Real<T> largest_in_a) {
    const Real<T> rounding = hermitian_rounding(largest_in_a);
    for (Index j = 0; j < a.cols; ++j) {
        if (b(j, j) != T{magnitude(b(j, j))}) return false;
        for (Index i = 0; i < j; ++i) {
            if (b(i, j) != T{} || magnitude(a(i, j) - conjugate(a(j, i))) > rounding) return false;
        }
    }
    return true;
}

template <class T>
bool is_tame_saddle_point(MatrixView<T> a, MatrixView<T> b) {
    Spread<Real<T>> of_b;
    for (Index j = 0; j < b.cols; ++j) of_b.add(magnitude(b(j, j)));
    return !of_b.is_wider_than(widest_spread) && is_hermitian_semidefinite(a, b, largest_entry(a, a.rows));
}

template <class T>
bool is_badly_scaled(MatrixView<T> a, MatrixView<T> b) {
    return counts_as_badly_scaled(
        profile_of(a, a.rows), [&] { return is_sparse(a); }, [&] { return profile_of(b, 0); });
}

}  // namespace

template <class T>
Findings survey(MatrixView<T> a, MatrixView<T> b, Real<T> largest_in_b, Questions questions) {
    if (questions.scaling && is_badly_scaled(a, b)) return {.is_badly_scaled = true};
    if (!questions.jordan_chains || !has_negligible_diagonal_entry(b, largest_in_b))
        return {.has_small_lines = questions.grading && profile_of(b, 0).is_wider_than(widest_spread)};
    if (is_singular_by_zero_lines(b, largest_in_b) && has_index_one(a, b)) return {.has_small_lines = true};
    return {.may_have_jordan_chains = !is_tame_saddle_point(a, b)};
}

#define INSTANTIATE(T) template Findings survey<T>(MatrixView<T>, MatrixView<T>, Real<T>, Questions);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
