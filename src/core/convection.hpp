// Convection in one dimension gives a narrow band that is heavier on one side of the diagonal. Such a pencil
// is D S / D for a harmless S and a diagonal D that grows exponentially. So an error at distance k from the
// diagonal counts r^k times on the light side, and r^-k times on the heavy one.
//
// If the light side is the lower, single rotations keep every digit, since they leave exact zeros there.
// Deferred updates and early deflation do not.
#pragma once

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri {

enum class Convection { none, lighter_below, lighter_above };

constexpr Index widest_convective_band = 4;

// Reads no more than so many subdiagonals.
template <class T>
bool has_narrow_band(MatrixView<T> m, Index subdiagonals) {
    const auto is_zero = [&](Range rows, Index j) {
        return rows.empty() ||
               std::all_of(&m(rows.begin, j), m.column(j) + rows.end, [](T x) { return x == T{}; });
    };
    for (Index j = 0; j < m.cols; ++j) {
        if (!is_zero({0, j - widest_convective_band}, j) ||
            !is_zero({j + widest_convective_band + 1, std::min(m.rows, j + subdiagonals + 1)}, j))
            return false;
    }
    return true;
}

// It counts if D spans half of the digits, and grows one way in all but an eighth of its steps.
template <class T>
Convection convection_in(MatrixView<T> a, MatrixView<T> b, Index subdiagonals_of_a, Index subdiagonals_of_b) {
    if (a.rows <= 4 * widest_convective_band || !has_narrow_band(a, subdiagonals_of_a) ||
        !has_narrow_band(b, subdiagonals_of_b))
        return Convection::none;
    double growth = 0;  // log2 of D's span, twice
    Index rises = 0;
    Index falls = 0;
    for (Index i = 1; i < a.rows; ++i) {
        if (a(i, i - 1) == T{} || a(i - 1, i) == T{}) continue;
        const double step =
            std::log2(double{magnitude(a(i - 1, i))}) - std::log2(double{magnitude(a(i, i - 1))});
        growth += step;
        rises += step > 0 ? 1 : 0;
        falls += step < 0 ? 1 : 0;
    }
    if (!(std::abs(growth) >= std::numeric_limits<Real<T>>::digits) ||
        8 * (growth > 0 ? falls : rises) > rises + falls)
        return Convection::none;
    return growth > 0 ? Convection::lighter_below : Convection::lighter_above;
}

}  // namespace hesstri
