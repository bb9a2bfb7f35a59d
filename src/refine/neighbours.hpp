// The eigenvalues next to one eigenvalue, which decide how far first-order theory can be trusted for it.
#pragma once

#include "refine/panel.hpp"

namespace hesstri {

// Each of a pair is one, and so is an eigenvalue's own conjugate.
struct Neighbour {
    Range rows;
    double sign = 1;        // -1 for the second of a pair
    double gap = no_bound;  // in terms of delta

    // Its entry in a product W^H v, where W has a vector for each eigenvalue.
    template <class T>
    [[nodiscard]] Number entry_in(MatrixView<T> product) const {
        const Number first = entry_of(product, rows.begin);
        return rows.size() == 1 ? first : first - times<Number>({0, sign}, entry_of(product, rows.begin + 1));
    }
};

// Calls visit(neighbour) for those in `rows` that are within `reach` of the eigenvalue in this row.
template <class T, class Visit>
void for_each_neighbour(const NewtonProblem<T>& problem, Index row, Range rows, double reach, Visit visit) {
    const Estimate& own = problem.estimates[row];
    const double length = own.length();
    if (length == 0) return;
    for (Index k = rows.begin, width = 0; k < rows.end; k += width) {
        const Estimate& other = problem.estimates[k];
        width = problem.values.width_at(k);
        for (const double sign : {1, -1}) {
            if (sign > 0 ? k == row : width == 1) continue;
            const double gap = magnitude(own.beta * other.alpha_with(sign) - other.beta * own.alpha) / length;
            if (gap <= 4 * reach && gap < reach * other.length())
                visit(Neighbour{{k, k + width}, sign, gap / other.length()});
        }
    }
}

// The M of one eigenvalue is `along` times the M of a neighbour plus `across` times its N, over the square of
// its length. The neighbour lies at the delta across / conj(along).
struct Bearing {
    Bearing(const Estimate& own, const Estimate& other, double sign)
        : along(own.beta * other.beta + times(own.alpha, conjugate(other.alpha_with(sign)))),
          across(own.beta * other.alpha_with(sign) - other.beta * own.alpha) {}

    // `across`, once the neighbour has moved by this delta relative to the eigenvalue.
    [[nodiscard]] Number across_after(Number delta) const { return across + times(delta, conjugate(along)); }

    Number along;
    Number across;
};

// Noise::reach. The terms of the first-order bound have random signs. An eigenvalue without that bound may be
// one of the ring into which rounding splits a Jordan chain, whose size shows in the gaps.
template <class T>
double reach_of_error(const NewtonState<T>& state, Index row) {
    const Index n = state.nx.rows;
    const double first_order = state.problem.estimates[row].first_order;
    if (first_order != no_bound)
        return 16 * std::max(state.noise[row].shift, first_order / std::sqrt(static_cast<double>(n)));
    double gap = 1;
    for_each_neighbour(state.problem, row, {0, n}, 4,
                       [&](const Neighbour& other) { gap = std::min(gap, other.gap); });
    return 8 * std::max<double>(gap, ulp<T>);
}

// The gap to the nearest eigenvalue whose true value may be much nearer than it seems, or no_bound.
template <class T>
double gap_in_doubt(const NewtonState<T>& state, Index row) {
    const Noise& own = state.noise[row];
    double gap = no_bound;
    for_each_neighbour(state.problem, row, {0, state.nx.rows}, 4, [&](const Neighbour& other) {
        if (other.gap <= std::max(own.reach, state.noise[other.rows.begin].reach))
            gap = std::min(gap, other.gap);
    });
    return gap;
}

// Whether the first deltas take both to one place, as they do for a multiple eigenvalue that has all its
// vectors. For a Jordan chain they go at most half the way.
template <class T>
bool is_twin(const NewtonState<T>& state, Index row, const Neighbour& neighbour) {
    const Estimate& own = state.problem.estimates[row];
    const Estimate& other = state.problem.estimates[neighbour.rows.begin];
    if (other.first_order == no_bound) return false;
    const Bearing bearing(own, other, neighbour.sign);
    const Number delta = state.noise[neighbour.rows.begin].delta;
    const Number moved = (neighbour.sign > 0 ? delta : conjugate(delta)) - state.noise[row].delta;
    return modulus(bearing.across_after(moved)) <=
           (neighbour.gap / 16 + ulp<T> * own.scale_at(0)) * modulus(bearing.along);
}

// Rounding splits a defective eigenvalue into several, and one of those may have a tiny residual by chance.
// It shows by its neighbours: their errors reach to it, or their vectors are far from orthogonal to its own
// through N. Returns the least radius that such an eigenvalue may have, and 0 for any other.
template <class T>
double least_radius(const NewtonState<T>& state, Index row) {
    const NewtonProblem<T>& problem = state.problem;
    std::array<Neighbour, 4> nearest{};
    for_each_neighbour(problem, row, {0, state.nx.rows}, 4, [&](const Neighbour& next) {
        Neighbour& furthest = *std::ranges::max_element(nearest, {}, &Neighbour::gap);
        if (next.gap < furthest.gap) furthest = next;
    });
    const auto product = [&](const Neighbour& left, const Neighbour& right) {
        const MatrixView<T> y = problem.y.column_slice(left.rows);
        const MatrixView<T> nx = state.nx.column_slice(right.rows);
        Number sum = 0;
        for (Index i = 0; i < y.rows; ++i)
            sum += times<Number>(left.sign == right.sign ? conjugate(entry_of(y, i)) : entry_of(y, i),
                                 entry_of(nx, i));
        return modulus(sum);
    };
    const Neighbour own{{row, row + problem.values.width_at(row)}};
    const bool is_drowned = state.noise[row].drowns_slope;
    double least = 0;
    for (const Neighbour& other : nearest) {
        if (other.rows.empty()) continue;
        const Estimate& estimate = problem.estimates[other.rows.begin];
        const double shift = state.noise[other.rows.begin].shift;
        if (is_drowned) {
            const double overlap =
                product(own, other) / modulus(problem.estimates[row].slope) * product(other, own);
            if (16 * overlap >= modulus(estimate.slope)) return no_bound;
        }
        // A sound slope yields only to a neighbour that is far less certain, and whose error is known.
        const double error = estimate.first_order == no_bound ? ulp<T> : shift;
        const bool is_within = is_drowned
                                   ? other.gap <= 16 * shift
                                   : other.gap <= 8 * error && error > 4 * problem.estimates[row].first_order;
        if (is_within) least = std::max(least, 2 * other.gap);
    }
    return least;
}

}  // namespace hesstri
