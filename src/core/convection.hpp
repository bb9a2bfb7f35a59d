// Convection in one dimension gives a narrow band that is heavier on one side of the diagonal. Such a pencil
// is D S / D for a harmless S and a diagonal D that grows exponentially. So an error at distance k from the
// diagonal counts r^k times on the light side, and r^-k times on the heavy one.
//
// If the light side is the lower, single rotations keep every digit, since they leave exact zeros there.
// Deferred updates and early deflation do not.
#pragma once

#include "core/norms.hpp"

namespace hesstri {

enum class Convection { none, lighter_below, lighter_above };

constexpr Index widest_convective_band = 4;

// For the entries of column j in these rows, of which x is the first.
template <class T>
bool is_within_narrow_band(Index j, Range rows, const T* x) {
    const auto is_zero = [&](Range some) {
        some = overlap(some, rows).shifted(-rows.begin);
        return some.empty() || std::all_of(x + some.begin, x + some.end, [](T one) { return one == T{}; });
    };
    return is_zero({0, j - widest_convective_band}) && is_zero({j + widest_convective_band + 1, rows.end});
}

// Reads no more than so many subdiagonals.
template <class T>
bool has_narrow_band(MatrixView<T> m, Index subdiagonals) {
    for (Index j = 0; j < m.cols; ++j) {
        if (!is_within_narrow_band(j, {0, rows_in_band(m, j, subdiagonals)}, m.column(j))) return false;
    }
    return true;
}

// Follows the square of D down the band. It counts if D grows one way in all but an eighth of its steps, and
// spans half of the digits within the reach of one eigenvector. That ends where the diagonal has moved by
// more than the band is wide.
class Drift {
public:
    explicit Drift(double ulp) : ulp_(ulp) {}

    // The entries beside the diagonal are those of A - value B.
    void add_row(std::complex<double> value, double below, double above) {
        if (std::min(below, above) < safe_small<double>) return;
        if (magnitude(value - first_value_) > 4 * std::sqrt(below * above)) {
            first_value_ = value;
            span_ = 1;
        }
        rises_ += above > below ? 1 : 0;
        falls_ += above < below ? 1 : 0;
        span_ *= above / below;
        span_ = std::clamp(span_, ulp_, 1 / ulp_);
        has_risen_ = has_risen_ || span_ == 1 / ulp_;
        has_fallen_ = has_fallen_ || span_ == ulp_;
    }

    [[nodiscard]] Convection verdict() const {
        if (has_risen_ && 7 * falls_ <= rises_) return Convection::lighter_below;
        return has_fallen_ && 7 * rises_ <= falls_ ? Convection::lighter_above : Convection::none;
    }

private:
    double ulp_;
    std::complex<double> first_value_;
    double span_ = 1;
    Index rises_ = 0;
    Index falls_ = 0;
    bool has_risen_ = false;
    bool has_fallen_ = false;
};

// For a pencil with a narrow band, and the largest entries of A and B. Reads only three diagonals of each.
template <class T>
Convection convection_along(MatrixView<T> a, MatrixView<T> b, std::array<Real<T>, 2> largest,
                            Index subdiagonals_of_b) {
    if (a.rows <= 4 * widest_convective_band) return Convection::none;
    const double unit_a = normalizer(largest[0]);
    const double unit_b = normalizer(largest[1]);
    const auto of_a = [&](Index i, Index j) { return Wide<T>(a(i, j)) * unit_a; };
    const auto of_b = [&](Index i, Index j) {
        return Wide<T>(i - j <= subdiagonals_of_b ? b(i, j) : T{}) * unit_b;
    };
    Drift drift(ulp<T>);
    for (Index i = 1; i < a.rows; ++i) {
        if (magnitude(of_b(i, i)) < ulp<T>) continue;
        const Wide<T> value = quotient(of_a(i, i), of_b(i, i));
        const auto beside = [&](Index row, Index column) {
            return magnitude(quotient(of_a(row, column) - times(value, of_b(row, column)), of_b(i, i)));
        };
        drift.add_row(value, beside(i, i - 1), beside(i - 1, i));
    }
    return drift.verdict();
}

template <class T>
Convection convection_in(MatrixView<T> a, MatrixView<T> b, Index subdiagonals_of_a, Index subdiagonals_of_b) {
    if (a.rows <= 4 * widest_convective_band || !has_narrow_band(a, subdiagonals_of_a) ||
        !has_narrow_band(b, subdiagonals_of_b))
        return Convection::none;
    return convection_along(a, b, {largest_entry(a, subdiagonals_of_a), largest_entry(b, subdiagonals_of_b)},
                            subdiagonals_of_b);
}

}  // namespace hesstri
