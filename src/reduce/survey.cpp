#include "reduce/survey.hpp"

#include <array>

namespace hesstri {
namespace {

// Sizes that differ by more than this count as badly scaled.
constexpr double widest_spread = 100;

// The least and the greatest of some sizes, without the zeros.
template <class R>
struct Spread {
    R least = std::numeric_limits<R>::max();
    R greatest = 0;

    void add(R size) {
        if (size > 0) least = std::min(least, size);
        greatest = std::max(greatest, size);
    }
    [[nodiscard]] bool is_wide() const { return greatest / R(widest_spread) > least; }
};

// The largest entry in each row and in each column.
template <class R>
struct Profile {
    Spread<R> rows;
    Spread<R> columns;
    Index zeros = 0;

    [[nodiscard]] bool is_badly_scaled() const { return rows.is_wide() || columns.is_wide(); }
};

template <class T>
Profile<Real<T>> profile_of(MatrixView<T> m) {
    using R = Real<T>;
    constexpr Index strip = 1024;
    constexpr Index ways = 8;
    Profile<R> profile;
    for_each_slice({0, m.rows}, strip, [&](Range rows) {
        std::array<R, strip> sizes{};
        for (Index j = 0; j < m.cols; ++j) {
            const T* x = &m(rows.begin, j);
            for (Index i = 0; i < rows.size(); ++i) sizes[i] = std::max(sizes[i], magnitude(x[i]));
        }
        for (const R size : sizes) profile.rows.add(size);
    });
    for (Index j = 0; j < m.cols; ++j) {
        std::array<R, ways> sizes{};  // independent maxima, to hide their latency
        for (Index i = 0; i < m.rows; ++i) sizes[i % ways] = std::max(sizes[i % ways], magnitude(m(i, j)));
        profile.columns.add(std::ranges::max(sizes));
        profile.zeros += std::count(m.column(j), m.column(j) + m.rows, T{});
    }
    return profile;
}

template <class T>
bool has_negligible_diagonal_entry(MatrixView<T> b, Real<T> largest) {
    const Real<T> negligible =
        largest * std::numeric_limits<Real<T>>::epsilon() * std::sqrt(static_cast<Real<T>>(b.rows));
    for (Index j = 0; j < b.cols; ++j) {
        if (magnitude(b(j, j)) <= negligible) return true;
    }
    return false;
}

// A Hermitian, B diagonal and not negative. Such a pencil has index 2 at most, and the two sides of
// a constraint cannot be nearly orthogonal, so its infinite eigenvalues are robust.
template <class T>
bool is_hermitian_semidefinite(MatrixView<T> a, MatrixView<T> b, Real<T> largest_in_a) {
    const Real<T> rounding = largest_in_a * std::numeric_limits<Real<T>>::epsilon() * 16;
    for (Index j = 0; j < a.cols; ++j) {
        if (b(j, j) != T{magnitude(b(j, j))}) return false;
        for (Index i = 0; i < j; ++i) {
            if (b(i, j) != T{} || magnitude(a(i, j) - conjugate(a(j, i))) > rounding) return false;
        }
    }
    return true;
}

}  // namespace

template <class T>
bool is_delicate(MatrixView<T> a, MatrixView<T> b) {
    const Profile<Real<T>> in_a = profile_of(a);
    const Profile<Real<T>> in_b = profile_of(b);
    if (has_negligible_diagonal_entry(b, in_b.columns.greatest)) {
        return in_b.is_badly_scaled() || !is_hermitian_semidefinite(a, b, in_a.columns.greatest);
    }
    const bool is_sparse = in_a.zeros > a.rows * a.cols / 4;
    return in_a.is_badly_scaled() || (is_sparse && in_b.is_badly_scaled());
}

#define INSTANTIATE(T) template bool is_delicate<T>(MatrixView<T>, MatrixView<T>);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
