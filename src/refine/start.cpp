// The residuals of the vectors as they were computed, and what they tell at once.
#include "refine/neighbours.hpp"

namespace hesstri {
namespace {

// What underflow may have cost a product, beside |y| |x|.
template <class T>
constexpr double lost_to_underflow = sizeof(Real<T>) == sizeof(float) ? 0x1p-120 : 0x1p-500;

// Returns the splits that its residual should have had.
template <class T>
int judge(const NewtonState<T>& state, const Eigenpair& pair, int splits) {
    const Index j = pair.columns.begin;
    const auto own = [&](MatrixView<T> m) { return m.column_slice(pair.columns); };
    const MatrixView<T> x = own(state.problem.x);
    const MatrixView<T> y = own(state.problem.y);
    Estimate& estimate = state.problem.estimates[j];
    estimate.x_length = length_of(x);
    estimate.slope = inner_product(y, own(state.nx));
    estimate.first_order = no_bound;
    const double slope = modulus(estimate.slope);
    const double lengths = estimate.x_length * length_of(y);
    const double residual = absolute_product(y, own(state.mx));
    const Number shift = inner_product(y, own(state.mx));
    Noise& noise = state.noise[j];
    noise.shift = modulus(shift) < slope ? modulus(shift) / slope : (slope > 0 ? 1 : 0);
    if (slope <= std::max(residual, lost_to_underflow<T> * lengths)) return splits;

    // Every number is an eigenvalue of a singular pencil, so its residuals prove nothing. But only its true
    // eigenvalues have a slope. That of a graded or far from normal pencil can be as small, and yet mean
    // something.
    const double drowned = 4 * ulp<T> * state.problem.norm * lengths;
    noise.drowns_slope = slope <= 64 * drowned;
    if (state.looks_singular && noise.drowns_slope) return splits;
    const bool is_suspect = pair.alpha == 0.0 || pair.beta == 0 || residual > 0x1p-10 * slope;
    if (is_suspect && slope <= drowned) return splits;

    estimate.first_order = residual / slope;
    noise.delta = quotient(shift, estimate.slope);
    noise.unsplit = state.pencil.noise(pair, y, x) / slope;
    const double rounding = ulp<T> * (residual + modulus(noise.delta) * absolute_product(y, own(state.nx)));
    noise.present =
        state.after_splits(noise.unsplit, splits) + (rounding + lost_to_underflow<T> * lengths) / slope;
    if (pair.beta == 0) return splits;
    return state.splits_for(noise.unsplit, estimate.scale_at(noise.delta));
}

}  // namespace

// How many splits a vector needs shows only in its residual. Most need no more than doubles the precision.
template <class T>
void start_panel(const NewtonPanel<T>& panel) {
    const NewtonState<T>& state = panel.state;
    std::array<Eigenpair, widest_panel> pairs{};
    std::size_t count = 0;
    for (Index j = panel.columns.begin; j < panel.columns.end; j = pairs[count++].columns.end) {
        const Estimate& estimate = state.problem.estimates[j];
        pairs[count] = {{j, j + state.problem.values.width_at(j)}, estimate.alpha, estimate.beta};
    }
    for (int splits = sizeof(T) == sizeof(Wide<T>) ? 1 : 0; count > 0;) {
        const std::span<const Eigenpair> open(pairs.data(), std::exchange(count, 0));
        state.pencil.multiply(open, splits, state.problem.x, state.mx, state.nx, panel.scratch);
        int most = splits;
        for (const Eigenpair& pair : open) {
            const int wanted = judge(state, pair, splits);
            if (wanted > splits) pairs[count++] = pair;
            most = std::max(most, wanted);
        }
        splits = most;
    }
    for (Index j = panel.columns.begin; j < panel.columns.end; j += state.problem.values.width_at(j))
        state.noise[j].reach = reach_of_error(state, j);
}

#define INSTANTIATE(T) template void start_panel<T>(const NewtonPanel<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
