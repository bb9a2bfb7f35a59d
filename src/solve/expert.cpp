#include "solve/expert.hpp"

#include "eigenvectors/eigenvectors.hpp"
#include "solve/guard.hpp"
#include "solve/owned.hpp"
#include "solve/permutation.hpp"
#include "solve/stopwatch.hpp"

namespace hesstri {
namespace {

template <class T>
PencilSizes sizes_of(const Pencil<T>& pencil) {
    return sizes_of(pencil, largest_entry(pencil.a, pencil.order()), largest_entry(pencil.b, pencil.order()));
}

template <class T>
class ExpertSolve {
public:
    ExpertSolve(const ExpertProblem<T>& problem, const Settings& settings, Resources& resources,
                SolveReport& report)
        : problem_(problem),
          pencil_(problem.solve.pencil),
          settings_(settings),
          resources_(resources),
          watch_(report) {}

    ExpertOutcome run() {
        clear_scales();
        if (!is_solvable(problem_.solve)) return {pencil_.order(), pencil_.active, {nan, nan}};
        Pencil<T> permuted = pencil_;
        const Permutation<T> permutation(permuted, problem_.permutes ? problem_.solve.indices : nullptr);
        outcome_.active = permuted.active;
        if (!problem_.scales || !solve_scaled()) {
            clear_scales();
            solve(false);
        }
        permutation.undo(pencil_);
        for (Index j = 0; j < pencil_.order(); ++j) {
            if (permuted.active.contains(j)) continue;
            const auto [row, column] = permutation.partners_of(j);
            problem_.row_scales[j] = static_cast<Real<T>>(row + 1);
            problem_.column_scales[j] = static_cast<Real<T>>(column + 1);
        }
        return outcome_;
    }

private:
    static constexpr double nan = std::numeric_limits<double>::quiet_NaN();

    [[nodiscard]] bool wants_vectors() const { return !pencil_.q.empty() || !pencil_.z.empty(); }
    // The permutation keeps those before them.
    [[nodiscard]] std::int32_t* free_indices() const { return problem_.solve.indices + 2 * pencil_.order(); }

    void clear_scales() const {
        for (Real<T>* scales : {problem_.row_scales, problem_.column_scales})
            std::fill_n(scales, pencil_.order(), 1);
    }

    void solve(bool is_balanced) {
        outcome_.one_norms = {one_norm(pencil_.a, 1), one_norm(pencil_.b, 1)};
        outcome_.missing =
            solve_as_given<T>({pencil_, problem_.solve.values, free_indices(), problem_.solve.spare},
                              {problem_.wants_schur || wants_vectors(), is_balanced, problem_.permutes},
                              settings_, resources_, watch_);
        if (outcome_.missing > 0 || !wants_vectors()) return;
        const auto columns = [](MatrixView<T> m) { return m.empty() ? MatrixView<T>{} : m; };
        find_eigenvectors<T>({pencil_.a,
                              pencil_.b,
                              {.rows = {0, pencil_.order()}},
                              columns(pencil_.q),
                              columns(pencil_.z),
                              true},
                             problem_.solve.spare, resources_);
        watch_.lap(SolvePhase::vectors);
    }

    // Returns false, with the pencil as it was, if scaling is needless, or spoils the residuals, or there is
    // no memory for it.
    bool solve_scaled() {
        const Index copied = wants_vectors() ? pencil_.order() : 0;
        if (!find_scales() || !stays_in_range()) return false;
        Owned<Guard<T>> guard(copied);
        Owned<Guard<T>> room(copied);
        if (!guard || !room) return false;
        const PencilSizes sizes = sizes_of(pencil_);
        if (wants_vectors()) guard->save(pencil_);
        for_each_entry([](T& entry, double factor) { entry = static_cast<T>(Wide<T>{entry} * factor); });
        solve(true);
        if (outcome_.missing > 0 || !wants_vectors()) return true;
        const Eigenvalues<T>& values = problem_.solve.values;
        scale_vectors(pencil_.q, problem_.row_scales, values);
        scale_vectors(pencil_.z, problem_.column_scales, values);
        if (guard->mend({room->a(), room->b(), pencil_.q, pencil_.z, pencil_.active}, values, sizes,
                        free_indices(), settings_, resources_))
            return true;
        guard->restore(pencil_);
        return false;
    }

    [[nodiscard]] bool find_scales() const {
        const Range rows = outcome_.active;
        const Pencil<T> part{
            pencil_.a.block(rows, rows), pencil_.b.block(rows, rows), {}, {}, {0, rows.size()}};
        const PencilSizes sizes = sizes_of(part);
        if (!needs_balancing(part, sizes, problem_.solve.spare)) return false;
        Owned<Balance<T>> balance(rows.size());
        return balance && balance->find_factors(part, sizes, problem_.row_scales + rows.begin,
                                                problem_.column_scales + rows.begin);
    }

    // The entries beside the active block can grow.
    [[nodiscard]] bool stays_in_range() const {
        const double limit = std::numeric_limits<Real<T>>::max() / static_cast<double>(pencil_.order());
        bool is_in_range = true;
        for_each_entry([&](T entry, double factor) {
            is_in_range = is_in_range && (factor <= 1 || magnitude(entry) <= limit / factor);
        });
        return is_in_range;
    }

    template <class Visit>
    void for_each_entry(Visit visit) const {
        for (const MatrixView<T> m : {pencil_.a, pencil_.b}) {
            for (Index j = 0; j < m.cols; ++j) {
                for (Index i = 0; i < m.rows; ++i)
                    visit(m(i, j), double{problem_.row_scales[i]} * problem_.column_scales[j]);
            }
        }
    }

    const ExpertProblem<T>& problem_;
    const Pencil<T>& pencil_;
    const Settings& settings_;
    Resources& resources_;
    Stopwatch watch_;
    ExpertOutcome outcome_{};
};

}  // namespace

template <class T>
ExpertOutcome solve_expertly(const ExpertProblem<T>& problem, const Settings& settings, Resources& resources,
                             SolveReport& report) {
    return ExpertSolve<T>(problem, settings, resources, report).run();
}

#define INSTANTIATE(T)                                                                             \
    template ExpertOutcome solve_expertly<T>(const ExpertProblem<T>&, const Settings&, Resources&, \
                                             SolveReport&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
