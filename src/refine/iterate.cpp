// The Newton steps. A vector is kept as x + dx, so that its residual can fall far under an ulp. Only dx is
// multiplied again. Delta is the Rayleigh quotient with the left vector, which stays as it was computed.
#include "refine/neighbours.hpp"

namespace hesstri {
namespace {

constexpr int most_steps = 12;

// Another eigenvalue is a neighbour if it is within so many first-order bounds. The two may then be one.
constexpr double neighbourhood = 64;

// If x or the slope changes by this share, the iteration may be on its way to another eigenvalue.
constexpr double most_change = 0.25;

// The steps count as converging if they shrink an arbitrary error by this factor.
constexpr double proving_shrinkage = 0x1p-20;

struct Iterate {
    Eigenpair pair;  // its columns count within the panel
    Index row;
    Range neighbours{};         // they all lie in these rows
    double nearest = no_bound;  // the gap to one
    double twins = 0;           // twice the widest gap to a twin
    double residual = 0;        // the length that it had at first
    double rate = 0;            // the most by which a step has multiplied it
    double drift = 0;           // the share of delta by which the first step has changed it
    Number delta{};             // of the latest step
    double first_order = 0;
    double length = 0;  // of dx, beside x
    double change = 0;  // of delta, by the latest step
    double earlier_change = 0;
    double noise = 0;
    // A radius is so many times the estimate of the error, and once more for each neighbour: the error in a
    // Jordan chain is its length times the first-order term.
    double safety = 4;
    double cautious_radius = 0;  // about zero, for the case that the steps do not converge
    double shrinkage = 1;        // of the arbitrary error with which that is checked
};

template <class T>
class Iteration {
public:
    explicit Iteration(const NewtonPanel<T>& panel)
        : panel_(panel), state_(panel.state), problem_(state_.problem), order_(problem_.form.order()) {}

    void run() {
        begin();
        for (int step = 0; step < most_steps && count_ > 0 && !is_stopped(); ++step) {
            solve_for_steps(false);
            keep_if([&](const Iterate& it) { return it.length < most_change || strays(it); });
            find_residuals(step == 0);
            project_on_neighbours();
            keep_if([&](Iterate& it) { return take_step(it); });
        }
        // The Jacobian of a singular pencil is singular too, even for a true eigenvalue.
        if (!state_.looks_singular) check_convergence();
        finish();
    }

private:
    std::span<Iterate> iterates() { return {iterates_.data(), count_}; }

    template <class Predicate>
    void keep_if(Predicate goes_on) {
        const std::span<Iterate> all = iterates();
        count_ = 0;
        for (Iterate& it : all) {
            if (goes_on(it)) iterates_[count_++] = it;
        }
    }

    [[nodiscard]] MatrixView<T> matrix(Index number) const {
        const Index width = panel_.columns.size();
        return {panel_.room + panel_scratch<T>(width) + number * order_ * width, order_, width, order_};
    }
    // The columns of a vector in a matrix of the panel, and in a whole one.
    static MatrixView<T> of(MatrixView<T> m, const Iterate& it) { return m.column_slice(it.pair.columns); }
    [[nodiscard]] MatrixView<T> in(MatrixView<T> m, const Iterate& it) const {
        return m.column_slice(it.pair.columns.shifted(panel_.columns.begin));
    }
    [[nodiscard]] Estimate& estimate_of(const Iterate& it) const { return problem_.estimates[it.row]; }

    // Returns false, as the iterate does not go on.
    bool strays(const Iterate& it) {
        has_strayed_[it.pair.columns.begin] = true;
        return false;
    }

    // Each eigenvalue gets the radius that it has without a step.
    void begin() {
        fill_matrix(best_, T{});
        fill_matrix(trial_, T{});
        copy_matrix(state_.mx.column_slice(panel_.columns), residuals_);
        for (Index j = panel_.columns.begin; j < panel_.columns.end; j += problem_.values.width_at(j)) {
            const Estimate& estimate = problem_.estimates[j];
            if (estimate.first_order == no_bound) continue;
            const Range columns = Range{j, j + problem_.values.width_at(j)}.shifted(-panel_.columns.begin);
            Iterate& it = iterates_[count_++] = {{columns, estimate.alpha, estimate.beta}, j};
            it.delta = state_.noise[j].delta;
            it.change = modulus(it.delta);
            it.residual = length_of(of(residuals_, it));
            for_each_neighbour(problem_, j, {0, order_}, reach_of(it), [&](const Neighbour& other) {
                it.neighbours = hull(it.neighbours, other.rows);
                it.safety = std::min(it.safety + 1, neighbourhood / 2);
                it.nearest = std::min(it.nearest, other.gap);
                if (is_twin(state_, j, other)) it.twins = std::max(it.twins, 2 * other.gap);
            });
            unlinked_ = hull(unlinked_, it.neighbours);
        }
        project_on_neighbours();
        keep_if([&](Iterate& it) {
            Estimate& estimate = estimate_of(it);
            estimate.radius =
                it.safety * (estimate.first_order + coupling(it)) + state_.noise[it.row].present;
            const double least = least_radius(state_, it.row);
            estimate.radius = std::max(estimate.radius, least);
            add_multiple(-it.delta, in(state_.nx, it), of(residuals_, it));
            if (estimate.first_order == 0 || least > 0) return false;
            if (const double gap = gap_in_doubt(state_, it.row); gap != no_bound) {
                it.cautious_radius = std::max(estimate.radius, 2 * gap);
                in_doubt_[doubts_++] = it;
            }
            return estimate.beta != 0;
        });
    }

    [[nodiscard]] double reach_of(const Iterate& it) const {
        return neighbourhood * estimate_of(it).first_order + 4 * ulp<T> * estimate_of(it).scale_at(0);
    }

    // Y^H times the residuals, in the rows of any neighbour.
    void project_on_neighbours() {
        Range rows;
        for (const Iterate& it : iterates()) rows = hull(rows, it.neighbours);
        project(problem_.y, rows, residuals_, second_);
    }

    // These rows of all^H own.
    void project(MatrixView<T> all, Range rows, MatrixView<T> own, MatrixView<T> result) const {
        if (rows.empty()) return;
        state_.kernels.multiply({all.column_slice(rows), own, result.row_slice(rows), 1, true, false},
                                panel_.room);
    }

    // What the residual adds to the error through the neighbours, as in the theorem of Bauer and Fike. One
    // that the steps leave alone may form a Jordan chain with the eigenvalue, which then moves by the root of
    // the two entries that couple them.
    [[nodiscard]] double coupling(const Iterate& it) {
        const Estimate& own = estimate_of(it);
        double sum = 0;
        for_each_neighbour(problem_, it.row, it.neighbours, reach_of(it), [&](const Neighbour& neighbour) {
            const Estimate& other = problem_.estimates[neighbour.rows.begin];
            const double share =
                share_of(modulus(neighbour.entry_in(of(second_, it))) * other.x_length * other.length(),
                         modulus(other.slope) * own.x_length * own.length());
            sum += share + (neighbour.gap < left_alone(it) ? std::sqrt(share * link(it, neighbour)) : 0);
        });
        return sum;
    }

    // y^H (M - delta N) times the neighbour's right vector, over the slope. Few panels ever ask.
    [[nodiscard]] double link(const Iterate& it, const Neighbour& neighbour) {
        const MatrixView<T> y = problem_.y.column_slice(panel_.columns);
        const Range rows = std::exchange(unlinked_, {});
        project(state_.mx, rows, y, links_by_m_);
        project(state_.nx, rows, y, links_by_n_);
        const Estimate& own = estimate_of(it);
        const Estimate& other = problem_.estimates[neighbour.rows.begin];
        const Bearing bearing(own, other, neighbour.sign);
        const Number product =
            times(bearing.along, conjugate(neighbour.entry_in(of(links_by_m_, it)))) +
            times(bearing.across_after(-it.delta), conjugate(neighbour.entry_in(of(links_by_n_, it))));
        return share_of(modulus(product) * own.x_length,
                        modulus(own.slope) * other.x_length * abs_squared(other.length()));
    }

    // A step leaves those eigenvalues alone that it cannot tell from its own. Without a neighbour, a small
    // pivot is that of a nearly defective pair far away, and its equation must be solved like any other.
    [[nodiscard]] double least_pivot(const Iterate& it) const {
        return it.neighbours.empty() ? 0 : 8 * modulus(it.delta) + 8 * ulp<T> * estimate_of(it).scale_at(0);
    }

    // Any neighbour that a step or a check may leave alone is nearer than this.
    [[nodiscard]] double left_alone(const Iterate& it) const {
        return 2 * std::max(least_pivot(it), it.twins);
    }

    // trial -= z M^-1 q^H residual
    void solve_for_steps(bool leaves_twins) {
        const Form<T>& form = problem_.form;
        Index width = 0;
        for (const Iterate& it : iterates()) width += it.pair.columns.size();
        const MatrixView<T> gathered = first_.column_slice({0, width});
        const MatrixView<T> steps = second_.column_slice({0, width});
        std::array<Wanted, widest_panel> wanted{};
        Range columns;
        for (std::size_t k = 0; const Iterate& it : iterates()) {
            columns = {columns.end, columns.end + it.pair.columns.size()};
            copy_matrix(of(residuals_, it), gathered.column_slice(columns));
            wanted[k++] = {form.stored({it.row, it.row + columns.size()}),
                           form.stored(columns, width).begin,
                           it.pair.alpha,
                           it.pair.beta,
                           std::max(least_pivot(it), leaves_twins ? it.twins : 0),
                           1};
        }
        state_.kernels.multiply({problem_.q, gathered, steps, -1, true, false}, panel_.room);
        substitute<T>(form, {wanted.data(), count_}, RightSides::leaving_small, steps, state_.kernels,
                      panel_.room);
        state_.kernels.multiply({problem_.z, steps, gathered, 1, false, false}, panel_.room);
        columns = {};
        std::size_t k = 0;
        keep_if([&](Iterate& it) {
            columns = {columns.end, columns.end + it.pair.columns.size()};
            const MatrixView<T> x = in(problem_.x, it);
            const MatrixView<T> dx = of(trial_, it);
            const double length = estimate_of(it).x_length;
            add_multiple(1, gathered.column_slice(columns), dx);
            add_multiple(-inner_product(x, dx) / (length * length), x, dx);
            it.length = length_of(dx) / length;
            return wanted[k++].factor == 1;
        });
    }

    // Stores M v and N v, and returns the splits that the iterates' noise has called for.
    int multiply(MatrixView<T> v, MatrixView<T> mv, MatrixView<T> nv) {
        std::array<Eigenpair, widest_panel> pairs{};
        int splits = 0;
        for (std::size_t k = 0; const Iterate& it : iterates()) {
            pairs[k++] = it.pair;
            splits = std::max(splits, state_.splits_for(it.noise, estimate_of(it).scale_at(it.delta)));
        }
        state_.pencil.multiply({pairs.data(), count_}, splits, v, mv, nv, panel_.scratch);
        return splits;
    }

    // Of the trials. Those with too great a change of the slope drop out.
    void find_residuals(bool is_first) {
        for (Iterate& it : iterates()) it.noise = 2 * it.length * state_.noise[it.row].unsplit;
        const int splits = multiply(trial_, residuals_, first_);
        keep_if([&](Iterate& it) {
            const MatrixView<T> y = in(problem_.y, it);
            const Estimate& estimate = estimate_of(it);
            const Number more_slope = inner_product(y, of(first_, it));
            if (modulus(more_slope) > most_change * modulus(estimate.slope)) return strays(it);
            add_multiple(1, in(state_.mx, it), of(residuals_, it));
            add_multiple(1, in(state_.nx, it), of(first_, it));
            const Number delta = quotient(inner_product(y, of(residuals_, it)), estimate.slope + more_slope);
            add_multiple(-delta, of(first_, it), of(residuals_, it));
            const double before = is_first ? estimate.first_order : it.first_order;
            // The left vector of a singular pencil is one of many, so its zeros mean nothing.
            it.first_order = (state_.looks_singular ? length_of(y) * length_of(of(residuals_, it))
                                                    : absolute_product(y, of(residuals_, it))) /
                             modulus(estimate.slope);
            it.rate = std::max({it.rate, it.length, share_of(it.first_order, before)});
            it.earlier_change = std::exchange(it.change, modulus(delta - std::exchange(it.delta, delta)));
            if (is_first) it.drift = share_of(it.change, it.earlier_change);
            it.noise = state_.after_splits(it.noise, splits) + state_.noise[it.row].present;
            return true;
        });
    }

    // Keeps the trial if its radius is smaller. Returns whether another step is of use.
    //
    // The Rayleigh quotient errs by the first-order bound times the error of the left vector. The rate stands
    // in for that, and the latest change of delta is added, which was the error of the step before. For an
    // ill-conditioned eigenvalue that is far too much, but three quotients that agree show their error too,
    // if all that is left of the residual is the rounding of dx. That rounding may be the same in all three,
    // and the drift stands in for the error of the left vector, through which it counts.
    bool take_step(const Iterate& it) {
        Estimate& estimate = estimate_of(it);
        const double spread = it.change + it.earlier_change;
        const bool has_settled =
            spread <= modulus(it.delta) / 16 &&
            length_of(of(residuals_, it)) <= 16 * ulp<T> * problem_.norm * it.length * estimate.x_length;
        const double least = std::min({it.first_order, it.change + 16 * it.rate * it.first_order,
                                       has_settled ? spread + 16 * it.drift * it.first_order : no_bound});
        const double error = it.safety * (least + coupling(it));
        if (!(error + it.noise < estimate.radius)) return it.change < it.earlier_change / 16;
        const double half_ulp = ulp<T> / 2 * estimate.scale_at(it.delta);
        estimate.delta = it.delta;
        estimate.radius = error + it.noise;
        estimate.is_better =
            estimate.radius <= std::max(half_ulp, modulus(it.delta) / 2) && keeps_its_side(it) &&
            length_of(of(residuals_, it)) <= std::max(it.residual, ulp<T> * estimate.x_length);
        copy_matrix(of(trial_, it), of(best_, it));
        return error > std::max(half_ulp / 2, it.noise);
    }

    // An eigenvalue stays finite, and the first of a pair stays the first unless it is real within rounding.
    [[nodiscard]] static bool keeps_its_side(const Iterate& it) {
        const Number alpha = it.pair.alpha + it.delta * it.pair.beta;
        const Number beta = it.pair.beta - times(it.delta, conjugate(it.pair.alpha));
        const Number value = times(alpha, conjugate(beta));
        return modulus(beta) > it.pair.beta / 4 &&
               (it.pair.columns.size() == 1 ||
                std::copysign(1.0, it.pair.alpha.imag()) * value.imag() >= -ulp<T> * std::abs(value.real()));
    }

    // If a true eigenvalue lies much nearer than the Schur form has it, the steps all but stand still in its
    // direction. A small residual then proves nothing, and nor do quotients that agree. So where that may be,
    // the steps must also remove an arbitrary error of the vector, or the eigenvalue stays as it was and gets
    // the cautious radius. What they leave alone is the business of coupling().
    void check_convergence() {
        std::array<bool, widest_panel> converges{};
        begin_checks();
        for (int step = 0; step <= most_steps && count_ > 0 && !is_stopped(); ++step) {
            if (step > 0) apply_jacobian();
            solve_for_steps(true);
            keep_if([&](Iterate& it) {
                const double length = it.length * estimate_of(it).x_length;
                if (step > 0) it.shrinkage *= length;
                // The first steps remove what is easy to remove, and may even let the error grow.
                const bool is_telling = step >= 3;
                const bool is_gone = (is_telling && length < 0.5 && it.shrinkage < proving_shrinkage) ||
                                     length < ulp<T> * ulp<T>;
                // Rounding leaves a trace along the vectors that are left alone, which no step removes.
                const bool is_trace = it.nearest < left_alone(it) &&
                                      it.shrinkage < std::max<double>(proving_shrinkage, 1024 * ulp<T>);
                if (is_gone || is_trace) {
                    converges[it.pair.columns.begin] = true;
                    return false;
                }
                scale_vector(of(trial_, it), 1 / length);
                return !is_telling || length < 0.5;
            });
        }
        for (const Iterate& it : std::span(in_doubt_.data(), doubts_)) {
            Estimate& estimate = estimate_of(it);
            if (converges[it.pair.columns.begin]) continue;
            estimate.delta = 0;
            estimate.radius = it.cautious_radius;
            estimate.is_better = false;
        }
    }

    // The first step turns an arbitrary residual into the error that is to be removed.
    void begin_checks() {
        count_ = 0;
        for (Iterate it : std::span(in_doubt_.data(), doubts_)) {
            if (has_strayed_[it.pair.columns.begin] || estimate_of(it).radius == it.cautious_radius) continue;
            it.delta = estimate_of(it).delta;
            it.noise = state_.noise[it.row].unsplit;
            iterates_[count_++] = it;
        }
        multiply(best_, residuals_, best_nx_);
        for (const Iterate& it : iterates()) {
            add_multiple(1, in(state_.nx, it), of(best_nx_, it));
            fill_matrix(of(trial_, it), T{});
            for (Index i = 0; i < order_; ++i)
                set_entry(of(residuals_, it), i, {scattered(i), scattered(order_ + i)});
        }
    }

    // The residual that an error in the best vector adds, after delta has taken up its share.
    void apply_jacobian() {
        multiply(trial_, residuals_, first_);
        for (const Iterate& it : iterates()) {
            const MatrixView<T> y = in(problem_.y, it);
            const MatrixView<T> residual = of(residuals_, it);
            const MatrixView<T> nx = of(best_nx_, it);
            add_multiple(-it.delta, of(first_, it), residual);
            add_multiple(-quotient(inner_product(y, residual), inner_product(y, nx)), nx, residual);
        }
    }

    void finish() const {
        for (Index j = panel_.columns.begin; problem_.improves && j < panel_.columns.end;
             j += problem_.values.width_at(j)) {
            const Range columns{j, j + problem_.values.width_at(j)};
            if (problem_.estimates[j].is_better &&
                (problem_.others == nullptr || problem_.others[j].is_better))
                add_multiple(1, best_.column_slice(columns.shifted(-panel_.columns.begin)),
                             problem_.x.column_slice(columns));
        }
    }

    const NewtonPanel<T>& panel_;
    const NewtonState<T>& state_;
    const NewtonProblem<T>& problem_;
    Index order_;
    MatrixView<T> best_ = matrix(0);  // dx
    MatrixView<T> trial_ = matrix(1);
    MatrixView<T> residuals_ = matrix(2);
    MatrixView<T> first_ = matrix(3);  // for intermediate results
    MatrixView<T> second_ = matrix(4);
    MatrixView<T> links_by_m_ = matrix(5);  // (M X)^H y, with each column's own M
    MatrixView<T> links_by_n_ = matrix(6);
    Range unlinked_;                                // the rows of those two that are still to be found
    MatrixView<T> best_nx_ = links_by_m_;           // N (x + dx), once the steps have ended
    std::array<Iterate, widest_panel> iterates_{};  // those that go on
    std::size_t count_ = 0;
    std::array<Iterate, widest_panel> in_doubt_{};  // as they began
    std::size_t doubts_ = 0;
    std::array<bool, widest_panel> has_strayed_{};  // by column
};

}  // namespace

template <class T>
void iterate_panel(const NewtonPanel<T>& panel) {
    if (!panel.columns.empty()) Iteration<T>(panel).run();
}

#define INSTANTIATE(T) template void iterate_panel<T>(const NewtonPanel<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
