#include "reorder/swap.hpp"

#include <tuple>

#include "reorder/pair.hpp"
#include "reorder/small_system.hpp"

namespace hesstri {
namespace {

// What a swap leaves under the new blocks, in units of the roundoff times the norm: enough, and the most.
constexpr double good_residual = 2;
constexpr double worst_residual = 20;

// In the same units, on B's diagonal, after an attempt that has failed.
constexpr double least_diagonal = 0x1p-6;

constexpr int most_refinements = 4;

// For eigenvalues that all but coincide, rounding decides whether a swap is found.
constexpr int most_attempts = 64;

template <class W>
double squares_in(const typename Corner<W>::Square& m, Range rows, Range columns) {
    double sum = 0;
    for (Index j = columns.begin; j < columns.end; ++j) {
        for (Index i = rows.begin; i < rows.end; ++i) sum += abs_squared(m(i, j));
    }
    return sum;
}

// The limits within which a corner may be changed.
template <class W>
class Judge {
public:
    static constexpr Range all{0, Corner<W>::most};

    Judge(const Corner<W>& c, double roundoff)
        : a_unit_(std::max(least_normal<W>, roundoff * std::sqrt(squares_in<W>(c.a, all, all)))),
          b_unit_(std::max(least_normal<W>, roundoff * std::sqrt(squares_in<W>(c.b, all, all)))) {}

    // Of what lies under the first `leading` columns' block. Infinite for NaN.
    [[nodiscard]] double residual(const Corner<W>& c, Index leading) const {
        const double in_a = std::sqrt(squares_in<W>(c.a, {leading, c.order}, {0, leading})) / a_unit_;
        const double in_b = std::sqrt(squares_in<W>(c.b, {leading, c.order}, {0, leading})) / b_unit_;
        return std::isnan(in_a + in_b + a_unit_ + b_unit_) ? std::numeric_limits<double>::infinity()
                                                           : std::max(in_a, in_b);
    }

    // Rounding moves an eigenvalue by a share of the whole corner. This gives diagonal entry i the ratio that
    // it had, to the last bit, where that is as stable. Zero and infinite eigenvalues stay so.
    void restore_ratio(Corner<W>& c, Index i, W alpha, W beta) const {
        const bool is_large = magnitude(alpha) * b_unit_ > magnitude(beta) * a_unit_;
        const bool has_zero = (is_large ? beta : alpha) == W{};
        if (!has_zero && magnitude(is_large ? alpha : beta) < safe_small<double>) return;
        W& smaller = is_large ? c.b(i, i) : c.a(i, i);
        const W wanted = has_zero ? W{}
                                  : (is_large ? times(quotient(c.a(i, i), alpha), beta)
                                              : times(quotient(c.b(i, i), beta), alpha));
        if (magnitude(wanted - smaller) <= 2 * good_residual * (is_large ? b_unit_ : a_unit_))
            smaller = wanted;
    }

    [[nodiscard]] double a_unit() const { return a_unit_; }
    [[nodiscard]] double b_unit() const { return b_unit_; }

private:
    double a_unit_;
    double b_unit_;
};

// The right eigenvector of the second eigenvalue comes first. A and B map it to the same direction, which is
// taken from the one that shrinks it less.
template <class W>
bool swap_singles(Corner<W>& c, const Judge<W>& judge) {
    const double unit = normalizer(std::max(magnitude(c.a(1, 1)), magnitude(c.b(1, 1))));
    const W alpha = c.a(1, 1) * unit;
    const W beta = c.b(1, 1) * unit;
    W second = times(beta, c.a(0, 1)) - times(alpha, c.b(0, 1));
    const W first = times(beta, c.a(0, 0)) - times(alpha, c.b(0, 0));
    // Any vector will do if the two are uncoupled, and equal or singular. Then they just change places.
    const bool is_free = first == W{} && second == W{} &&
                         (alpha != W{} || beta != W{} || (c.a(0, 1) == W{} && c.b(0, 1) == W{}));
    c.rotate_columns(0, is_free ? Rotation<W>{0, 1} : restoring_rotation(second, first));
    const auto size_of_image = [](const typename Corner<W>::Square& m) {
        return std::max(magnitude(m(0, 0)), magnitude(m(1, 0)));
    };
    if (is_free && size_of_image(c.a) + size_of_image(c.b) == 0) c.rotate_rows(0, {0, 1});
    const bool takes_a = size_of_image(c.a) / judge.a_unit() > size_of_image(c.b) / judge.b_unit();
    c.clear_by_rows(takes_a ? c.a : c.b, 0, 0);
    return judge.residual(c, 1) <= worst_residual;
}

using RealCorner = Corner<double>;
using Square = RealCorner::Square;

// Calls apply(i, g) for the rotations of rows that make the first columns of a basis triangular.
template <class Apply>
void triangularize(Square basis, Index order, Index columns, Apply apply) {
    for (Index j = 0; j < columns; ++j) {
        for (Index i = order - 2; i >= j; --i) {
            if (basis(i + 1, j) == 0) continue;
            const Rotation<double> g = eliminate(basis(i, j), basis(i + 1, j));
            if (j + 1 < columns) rotate(g, basis(i, j + 1), basis(i + 1, j + 1));
            apply(i, g);
        }
    }
}

// Brings forward the deflating subspaces of the block `wanted`, as far as the block `other` lets the
// Sylvester equation tell them. With `wanted` second, that is Kagstrom's direct swap. With it first, it is a
// step of Newton's method against what is left under it (Camps, Mastronardi, Vandebril and Van Dooren).
void lead_with(RealCorner& c, Range wanted, Range other, const Judge<double>& judge, int attempt = 0) {
    // In units of their norms, A and B weigh the same in the choice of pivots. Each attempt rounds
    // differently.
    const double weight = 1 + 0.0137 * attempt;
    Square a = c.a;
    Square b = c.b;
    for (double& x : a.entries) x *= weight / judge.a_unit();
    for (double& x : b.entries) x *= 1 / judge.b_unit();
    // The system is out of range if a block has a row or column that is next to nothing in A and in B. A
    // change of B's diagonal by less than a rounding error makes such a block regular.
    for (Index i = 0; attempt > 0 && i < c.order; ++i) {
        if (std::abs(b(i, i)) < least_diagonal) b(i, i) = least_diagonal;
    }
    const auto blocks = [&](Range some) {
        return SmallSystem<double>::Blocks{a.view().block(some, some), b.view().block(some, some)};
    };
    const SmallSystem<double> system(blocks(other), blocks(wanted), 0, safe_small<double>);
    const Index half = system.order() / 2;
    SmallSystem<double>::Vector x{};
    for (Index k = 0, j = wanted.begin; j < wanted.end; ++j) {
        for (Index i = other.begin; i < other.end; ++i, ++k)
            std::tie(x[k], x[half + k]) = std::pair{-a(i, j), -b(i, j)};
    }
    system.solve(x);

    Square right;
    Square left;
    for (Index k = 0, j = 0; j < wanted.size(); ++j) {
        right(wanted.begin + j, j) = left(wanted.begin + j, j) = 1;
        for (Index i = other.begin; i < other.end; ++i, ++k)
            std::tie(right(i, j), left(i, j)) = std::pair{x[k], x[half + k]};
    }
    triangularize(right, c.order, wanted.size(),
                  [&](Index i, const Rotation<double>& g) { c.rotate_columns(i, g); });
    triangularize(left, c.order, wanted.size(),
                  [&](Index i, const Rotation<double>& g) { c.rotate_rows(i, g); });
}

// Takes one side's subspace from the other's, through A or B, whose residual then vanishes.
RealCorner with_side_from(RealCorner c, Index leading, Side side, Square RealCorner::*through) {
    if (side == Side::left) {
        triangularize(c.*through, c.order, leading,
                      [&](Index i, const Rotation<double>& g) { c.rotate_rows(i, g); });
        return c;
    }
    Square mirrored;
    const Index last = c.order - 1;
    for (Index j = 0; j <= last; ++j) {
        for (Index i = 0; i <= last; ++i) mirrored(i, j) = (c.*through)(last - j, last - i);
    }
    triangularize(mirrored, c.order, c.order - leading, [&](Index i, const Rotation<double>& g) {
        c.rotate_columns(last - 1 - i, {g.c, -g.s});
    });
    return c;
}

// Returns the least residual that it has found, and leaves that corner.
double refine(RealCorner& best, Index leading, const Judge<double>& judge) {
    double least = judge.residual(best, leading);
    const auto consider = [&](const RealCorner& c) {
        if (const double residual = judge.residual(c, leading); residual < least)
            std::tie(best, least) = std::pair{c, residual};
        return least <= good_residual;
    };
    RealCorner c = best;
    for (int round = 0; round < most_refinements && std::isfinite(least); ++round) {
        for (const Side side : {Side::left, Side::right}) {
            if (consider(with_side_from(c, leading, side, &RealCorner::b)) ||
                consider(with_side_from(c, leading, side, &RealCorner::a)))
                return least;
        }
        lead_with(c, {0, leading}, {leading, c.order}, judge);
        if (consider(c)) break;
    }
    return least;
}

bool swap_with_pair(RealCorner& corner, Index upper, const Judge<double>& judge) {
    const RealCorner old = corner;
    const Index lower = corner.order - upper;
    for (int attempt = 0; attempt < most_attempts; ++attempt, corner = old) {
        lead_with(corner, {upper, corner.order}, {0, upper}, judge, attempt);
        if (judge.residual(corner, lower) <= good_residual || refine(corner, lower, judge) <= worst_residual)
            return true;
    }
    return false;
}

// Drops the residual, and finishes the two blocks.
template <class W>
void settle(Corner<W>& c, const Corner<W>& old, Index upper, const Judge<W>& judge, double roundoff) {
    const Index lower = c.order - upper;
    for (Index j = 0; j < lower; ++j) {
        for (Index i = lower; i < c.order; ++i) c.a(i, j) = c.b(i, j) = 0;
    }
    if (lower == 1) judge.restore_ratio(c, 0, old.a(upper, upper), old.b(upper, upper));
    if (upper == 1) judge.restore_ratio(c, lower, old.a(0, 0), old.b(0, 0));
    if constexpr (!is_complex<W>) {
        for (const Range block : {Range{0, lower}, Range{lower, c.order}}) {
            block.size() == 2 ? standardize_pair(c, block.begin, roundoff) : c.make_positive(block.begin);
        }
    }
}

}  // namespace

bool swap_corner(RealCorner& corner, Index upper, double roundoff) {
    const RealCorner old = corner;
    const Judge<double> judge(corner, roundoff);
    if (!(corner.order == 2 ? swap_singles(corner, judge) : swap_with_pair(corner, upper, judge)))
        return false;
    settle(corner, old, upper, judge, roundoff);
    return true;
}

bool swap_corner(Corner<std::complex<double>>& corner, Index upper, double roundoff) {
    const auto old = corner;
    const Judge judge(corner, roundoff);
    if (!swap_singles(corner, judge)) return false;
    settle(corner, old, upper, judge, roundoff);
    return true;
}

}  // namespace hesstri
