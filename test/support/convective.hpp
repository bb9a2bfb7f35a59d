// A narrow band that is heavier on one side, as convection gives it.
#pragma once

#include "support/known.hpp"
#include "support/reference.hpp"

namespace hesstri::testing {

// D S / D, for a symmetric band S and a D that halves from row to row. It has the eigenvalues of S. Its
// transpose is itself in reverse order.
inline Known<double> convective(Index n, Index band, double mass) {
    const auto wobble = [=](Index i, Index j) {
        return 1 + std::cos(static_cast<double>(i + j + 1 - n)) / 16;
    };
    Pair<double> pencil{Matrix<double>(n), Matrix<double>(n)};
    for (Index j = 0; j < n; ++j) {
        std::tie(pencil.a(j, j), pencil.b(j, j)) = std::pair{4, 1};
        for (Index i = std::max<Index>(0, j - band); i < j; ++i)
            pencil.a(i, j) = pencil.a(j, i) = (i + 1 == j ? -1 : 0.25) * wobble(i, j);
        if (j > 0) pencil.b(j - 1, j) = pencil.b(j, j - 1) = mass;
    }
    Known<double> known{text("band ", band, ", mass ", mass), pencil, {exact_eigenvalues(pencil, 0)}};
    for (Matrix<double>* m : {&known.pencil.a, &known.pencil.b}) {
        for (Index j = 0; j < n; ++j) {
            for (Index i = 0; i < n; ++i) (*m)(i, j) = std::ldexp((*m)(i, j), static_cast<int>(j - i));
        }
    }
    return known;
}

}  // namespace hesstri::testing
