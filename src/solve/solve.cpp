#include "solve/solve.hpp"

#include "core/convection.hpp"
#include "eigenvectors/eigenvectors.hpp"
#include "qz/qz.hpp"
#include "reduce/reduce.hpp"
#include "reorder/reorder.hpp"
#include "solve/guard.hpp"
#include "solve/mirror.hpp"
#include "solve/owned.hpp"
#include "solve/permutation.hpp"
#include "solve/qr.hpp"
#include "solve/staircase.hpp"
#include "solve/stopwatch.hpp"
#include "update/rescale.hpp"

namespace hesstri {
namespace {

// The largest entries of A and B.
template <class T>
using Largest = std::array<Real<T>, 2>;

template <class T>
Largest<T> largest_in(const Pencil<T>& pencil) {
    return {largest_entry(pencil.a, pencil.order()), largest_entry(pencil.b, pencil.order())};
}

// Reverses the rows and columns of a convective pencil, if that brings its light side under the diagonal.
template <class T>
Convection orient(const Pencil<T>& pencil) {
    const Convection found = convection_in(pencil.a, pencil.b, pencil.order(), pencil.order());
    if (found == Convection::lighter_above) reverse(pencil);
    return found;
}

// Takes so many bytes off a workspace, or none if it is shorter.
std::span<std::byte> set_aside(std::span<std::byte>& workspace, Index bytes) {
    const auto taken = workspace.first(bytes <= std::ssize(workspace) ? bytes : 0);
    workspace = workspace.subspan(taken.size());
    return taken;
}

// While this lives, the pencil is scaled and permuted.
template <class T>
class Solve {
public:
    Solve(const SolveProblem<T>& problem, Largest<T> largest, Resources& resources, Stopwatch& watch,
          bool permutes = true)
        : problem_(problem),
          pencil_(problem.pencil),
          resources_(resources),
          watch_(watch),
          rescaled_a_(pencil_.a, largest[0], true),
          rescaled_b_(pencil_.b, largest[1], true),
          convection_(orient(pencil_)),
          permutation_(pencil_, permutes ? problem.indices : nullptr) {
        watch.lap(SolvePhase::prepare);
    }
    ~Solve() {
        permutation_.undo(pencil_);
        for (const MatrixView<T> m : {pencil_.q, pencil_.z}) {
            if (convection_ == Convection::lighter_above && !m.empty()) reverse_rows(m);
        }
    }
    Solve(const Solve&) = delete;
    Solve& operator=(const Solve&) = delete;

    // Returns as qz() does.
    Index find_eigenvalues(bool wants_schur, bool is_balanced, const Settings& settings) {
        const double finite_beta =
            staircase(pencil_, problem_.spare, problem_.indices + 2 * pencil_.order(), resources_);
        watch_.lap(SolvePhase::qr);
        if (is_stopped()) return pencil_.order();
        watch_.report().method = reduce_pencil(settings);
        watch_.lap(SolvePhase::reduction);
        if (is_stopped()) return pencil_.order();
        const Index missing = qz(pencil_, wants_schur, problem_.values, resources_,
                                 {finite_beta, convection_ != Convection::none, is_balanced, true});
        unscale_values();
        watch_.lap(SolvePhase::qz);
        return missing;
    }

    void find_vectors() {
        const auto columns = [](MatrixView<T> m) { return m.empty() ? MatrixView<T>{} : m; };
        find_eigenvectors<T>({pencil_.a,
                              pencil_.b,
                              {.rows = {0, pencil_.order()}},
                              columns(pencil_.q),
                              columns(pencil_.z),
                              true},
                             problem_.spare, resources_);
        watch_.lap(SolvePhase::vectors);
    }

    // Rounding can move an eigenvalue across the chooser's border, so it is asked again afterwards.
    SchurOutcome sort(const Chooser& chooser) {
        const Range all = pencil_.active = {0, pencil_.order()};
        std::int32_t* flags = problem_.indices + 2 * all.end;
        const Selection selection{flags};
        const auto ask = [&] {
            const auto choose = [&] {
                for (Index j = 0; j < all.end; ++j) flags[j] = chooser.chooses(chooser.context, j) ? 1 : 0;
            };
            resources_.blas.run_outside([&] { resources_.host.run_outside(choose); });
        };
        ask();
        SchurOutcome outcome;
        const Gathered gathered = reorder(pencil_, selection, resources_);
        outcome.moved = gathered.end;
        outcome.refused_swap = !gathered.is_complete();
        normalize_rows(pencil_);
        read_eigenvalues(pencil_.a, pencil_.b, all, PairScaling::exact_conjugates, problem_.values);
        unscale_values();
        ask();
        outcome.count_selected(pencil_.a, selection);
        watch_.lap(SolvePhase::reorder);
        return outcome;
    }

private:
    std::optional<Method> reduce_pencil(Settings settings) {
        if (convection_ != Convection::none && settings.method == Method::automatic) {
            settings.method = Method::rotations;
            settings.is_unblocked = true;
        }
        const Report done = reduce(pencil_, pencil_.order(), 1, settings, resources_);
        pencil_.q_is_unset = pencil_.z_is_unset = false;
        return done.reduced ? std::optional(done.plan.method) : std::nullopt;
    }

    void unscale_values() const {
        problem_.values.scale({0, pencil_.order()}, 1 / rescaled_a_.factor(), 1 / rescaled_b_.factor());
    }

    const SolveProblem<T>& problem_;
    Pencil<T> pencil_;
    Resources& resources_;
    Stopwatch& watch_;
    Rescaled<T> rescaled_a_;
    Rescaled<T> rescaled_b_;
    Convection convection_;
    Permutation<T> permutation_;
};

// Balancing and the staircase can each spoil a residual, so their vectors are checked. All functions return
// as qz() does.
template <class T>
class GuardedSolve {
public:
    GuardedSolve(const SolveProblem<T>& problem, const Settings& settings, Resources& resources,
                 Stopwatch& watch)
        : problem_(problem), settings_(settings), resources_(resources), watch_(watch) {}

    Index run() {
        const Index n = pencil_.order();
        const bool may_balance = settings_.balancing != Balancing::none;
        const bool doubts_staircase = wants_vectors_ && Guard<T>::orders_for_staircase.contains(n);
        if (may_balance || doubts_staircase) sizes_ = sizes_of(pencil_, largest_[0], largest_[1]);
        const bool balances = may_balance && needs_balancing(pencil_, sizes_, problem_.spare);
        if (!balances && !doubts_staircase) return solve(largest_);
        Owned<Guard<T>> guard(set_aside(resources_.workspace, Guard<T>::bytes_in_workspace(n)),
                              wants_vectors_ ? n : 0);
        if (!guard) return solve(largest_);
        if (wants_vectors_) guard->save(pencil_);
        return balances ? solve_balanced(*guard) : solve_and_check_staircase(*guard);
    }

private:
    Index solve(Largest<T> largest, bool is_balanced = false) {
        Solve<T> steps(problem_, largest, resources_, watch_);
        const Index missing = steps.find_eigenvalues(wants_vectors_, is_balanced, settings_);
        if (missing == 0 && wants_vectors_) steps.find_vectors();
        return missing;
    }

    Index solve_balanced(const Guard<T>& guard) {
        Owned<Balance<T>> balance(pencil_.order());
        if (!balance) return solve(largest_);
        balance->apply(pencil_, sizes_);
        const Index missing = solve(largest_in(pencil_), true);
        balance->undo(problem_.values);
        if (missing > 0 || !wants_vectors_) return missing;
        balance->undo(pencil_, problem_.values);
        return mend_or_repeat(guard);
    }

    // Its first step neglects no more than rounding.
    Index solve_and_check_staircase(const Guard<T>& guard) {
        const Index missing = solve(largest_);
        const T* beta = problem_.values.beta;
        return missing > 0 || std::count(beta, beta + pencil_.order(), T{}) < 2 ? missing
                                                                                : mend_or_repeat(guard);
    }

    Index mend_or_repeat(const Guard<T>& guard) {
        if (guard.mend(pencil_, problem_.values, sizes_, problem_.indices, settings_, resources_)) return 0;
        guard.restore(pencil_);
        return solve(largest_);
    }

    const SolveProblem<T>& problem_;
    const Settings& settings_;
    Resources& resources_;
    Stopwatch& watch_;
    const Pencil<T>& pencil_ = problem_.pencil;
    bool wants_vectors_ = !pencil_.q.empty() || !pencil_.z.empty();
    Largest<T> largest_ = largest_in(pencil_);  // of the caller's pencil
    PencilSizes sizes_{};
};

}  // namespace

template <class T>
Index solve_for_vectors(const SolveProblem<T>& problem, const Settings& settings, Resources& resources,
                        SolveReport& report) {
    Stopwatch watch(report);
    return is_solvable(problem) ? GuardedSolve<T>(problem, settings, resources, watch).run()
                                : problem.pencil.order();
}

template <class T>
SchurOutcome solve_for_schur(const SolveProblem<T>& problem, const Chooser& chooser, const Settings& settings,
                             Resources& resources, SolveReport& report) {
    Stopwatch watch(report);
    if (!is_solvable(problem)) return {problem.pencil.order()};
    Solve<T> solve(problem, largest_in(problem.pencil), resources, watch);
    const Index missing = solve.find_eigenvalues(true, false, settings);
    return missing == 0 && chooser.chooses != nullptr ? solve.sort(chooser) : SchurOutcome{missing};
}

template <class T>
Index solve_as_given(const SolveProblem<T>& problem, SolveSteps steps, const Settings& settings,
                     Resources& resources, Stopwatch& watch) {
    Solve<T> solve(problem, largest_in(problem.pencil), resources, watch, steps.permutes);
    return solve.find_eigenvalues(steps.wants_schur, steps.is_balanced, settings);
}

template <class T>
Index solve_workspace_bytes(const Pencil<T>& pencil, const Settings& settings, const Resources& resources) {
    return std::max({qr_workspace_bytes(pencil, resources),
                     workspace_bytes(pencil, pencil.order(), 1, settings, resources),
                     qz_workspace_bytes(pencil, resources), reorder_workspace_bytes(pencil, resources),
                     eigenvector_workspace_bytes<T>(pencil.order(), resources)});
}

#define INSTANTIATE(T)                                                                                      \
    template Index solve_for_vectors<T>(const SolveProblem<T>&, const Settings&, Resources&, SolveReport&); \
    template SchurOutcome solve_for_schur<T>(const SolveProblem<T>&, const Chooser&, const Settings&,       \
                                             Resources&, SolveReport&);                                     \
    template Index solve_as_given<T>(const SolveProblem<T>&, SolveSteps, const Settings&, Resources&,       \
                                     Stopwatch&);                                                           \
    template Index solve_workspace_bytes<T>(const Pencil<T>&, const Settings&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
