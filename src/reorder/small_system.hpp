// The generalized Sylvester equation for two diagonal blocks, as a linear system of order 2, 4 or 8:
//
//     A1 R - L A2 = C
//     B1 R - L B2 = F
#pragma once

#include <array>

#include "core/matrix.hpp"

namespace hesstri {

// The unknowns are R and then L, and the equations those for C and then for F, each column by column.
template <class W>
class SmallSystem {
public:
    static constexpr Index most = is_complex<W> ? 2 : 8;
    using Vector = std::array<W, most>;

    // A diagonal block of A and of B.
    struct Blocks {
        MatrixView<W> a;
        MatrixView<W> b;
    };

    // Factors it with complete pivoting. A pivot counts as at least `least_share` of the first, and as
    // `least`.
    SmallSystem(const Blocks& first, const Blocks& second, double least_share, double least);

    [[nodiscard]] Index order() const { return order_; }

    void solve(Vector& x) const;
    // With the adjoint of the system.
    void solve_adjoint(Vector& x) const;
    // Adds 1 or -1 to each entry of the right side, whichever promises the larger solution, and solves.
    void solve_for_growth(Vector& x) const;

private:
    template <Index Order>
    void factor(double least_share, double least);
    void substitute_back(Vector& x) const;
    void restore_order(Vector& x) const;

    Index order_;
    std::array<Vector, most> rows_{};  // L and U; the diagonal is inverted
    std::array<Index, most> row_pivot_;
    std::array<Index, most> column_pivot_;
};

}  // namespace hesstri
