// The eigenvalues next to one eigenvalue, which decide how far first-order theory can be trusted for it.
#pragma once

#include "refine/panel.hpp"

namespace hesstri {

// Each of a pair is one, and so is an eigenvalue's own conjugate.
struct Neighbour {
    Range rows;
    double sign = 1;        // -1 for the second of a pair
    double gap = no_bound;  // in terms of delta
};

// Calls visit(neighbour) for those in `rows` that are within `reach` of the eigenvalue in this row.
template <class T, class Visit>
void for_each_neighbour(const NewtonProblem<T>& problem, Index row, Range rows, double reach, Visit visit) {
    const Estimate& own = problem.estimates[row];
    const double length = own.length();
    for (Index k = rows.begin, width = 0; k < rows.end; k += width) {
        const Estimate& other = problem.estimates[k];
        width = problem.values.width_at(k);
        for (const double sign : {1, -1}) {
            if (sign > 0 ? k == row : width == 1) continue;
            const Number alpha{other.alpha.real(), sign * other.alpha.imag()};
            const double gap = magnitude(own.beta * alpha - other.beta * own.alpha) / length;
            if (gap <= 4 * reach && gap < reach * other.length())
                visit(Neighbour{{k, k + width}, sign, gap / other.length()});
        }
    }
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
