#include "solve/bounded.hpp"

#include "eigenvectors/eigenvectors.hpp"
#include "refine/newton.hpp"
#include "solve/guard.hpp"
#include "solve/stopwatch.hpp"

namespace hesstri {
namespace {

template <class T>
MatrixView<T> take_square(Arena& arena, Index n) {
    return {arena.take<T>(n * n), n, n, std::max<Index>(1, n)};
}

// All that it needs besides the workspace of the phases.
template <class T>
struct Room {
    Room(Arena& arena, const Pencil<T>& given, Index n)
        : form{take_square<T>(arena, n),
               take_square<T>(arena, n),
               take_square<T>(arena, n),
               take_square<T>(arena, n),
               {0, n},
               true,
               true},
          x(given.z.empty() ? take_square<T>(arena, n) : given.z),
          y(given.q.empty() ? take_square<T>(arena, n) : given.q),
          copy(arena, n),
          balance(arena, n),
          right(arena.take<Estimate>(n)),
          left(arena.take<Estimate>(n)),
          kept(arena.take<Estimate>(n)),
          indices(arena.take<std::int32_t>(3 * n)),
          spare(arena.take<T>(2 * n)) {}

    Pencil<T> form;
    MatrixView<T> x;
    MatrixView<T> y;
    Guard<T> copy;  // of the balanced pencil, and later of the given one
    Balance<T> balance;
    Estimate* right;
    Estimate* left;
    Estimate* kept;  // the best of all rounds
    std::int32_t* indices;
    T* spare;
};

template <class T>
class BoundedSolve {
public:
    BoundedSolve(const BoundedProblem<T>& problem, Room<T>& room, const Settings& settings,
                 Resources& resources, Stopwatch& watch)
        : problem_(problem),
          room_(room),
          form_(room.form),
          values_(problem.values),
          settings_(settings),
          resources_(resources),
          watch_(watch) {}

    // If the residuals cannot be kept small, it does without balancing, and then without refinement.
    Index run() {
        load(form_.a, form_.b);
        if (!is_solvable(inner())) return order();
        const PencilSizes sizes =
            sizes_of(form_, largest_entry(form_.a, order()), largest_entry(form_.b, order()));
        bool balances = settings_.balancing != Balancing::none && needs_balancing(form_, sizes, room_.spare);
        for (bool refines = problem_.refines;; (balances ? balances : refines) = false) {
            if (balances) room_.balance.apply(form_, sizes);
            const Index missing = solve(balances, refines);
            if (missing > 0 || (!balances && !refines) || keeps_promise(sizes, balances)) return missing;
            load(form_.a, form_.b);
        }
    }

private:
    static constexpr int most_rounds = 3;

    [[nodiscard]] Index order() const { return form_.order(); }
    [[nodiscard]] SolveProblem<T> inner() const { return {form_, values_, room_.indices, room_.spare}; }
    [[nodiscard]] Pencil<T> with_results() const {
        return {form_.a, form_.b, problem_.pencil.q, problem_.pencil.z, form_.active};
    }

    template <class Visit>
    void for_each_vector(Visit visit) const {
        for (Index j = 0; j < order(); j += values_.width_at(j)) visit(Range{j, j + values_.width_at(j)});
    }

    void load(MatrixView<T> a, MatrixView<T> b) const {
        for (const auto& [from, to] : {std::pair{problem_.pencil.a, a}, std::pair{problem_.pencil.b, b}}) {
            copy_matrix(from, to);
            if (problem_.is_transposed) transpose_in_place(to);
        }
    }

    Index solve(bool is_balanced, bool refines) {
        room_.copy.save(form_);
        const Index missing =
            solve_as_given(inner(), {true, is_balanced, true}, settings_, resources_, watch_);
        int exponent = 0;
        if (is_stopped()) return order();
        if (missing == 0) {
            find_vectors();
            for (int round = 0; round == 0 || (round < most_rounds && refines && has_room_to_improve());
                 ++round)
                exponent = estimate_errors(refines, round == 0);
        }
        if (is_balanced) room_.balance.undo(values_);
        if (missing > 0) return missing;
        for_each_vector([&](Range own) {
            for (Index j = own.begin; j < own.end; ++j)
                problem_.radii[j] =
                    radius_of(room_.kept[own.begin], refines,
                              exponent + (is_balanced ? room_.balance.exponent() : 0), values_, j);
            for (const MatrixView<T> m : {problem_.pencil.q, problem_.pencil.z}) {
                if (refines && !m.empty()) normalize_vector(m.column_slice(own));
            }
        });
        if (is_balanced) room_.balance.undo(with_results(), values_);
        return 0;
    }

    void find_vectors() const {
        copy_matrix(form_.q, room_.y);
        copy_matrix(form_.z, room_.x);
        find_eigenvectors<T>({form_.a, form_.b, {.rows = {0, order()}}, room_.y, room_.x, true}, room_.spare,
                             resources_);
        watch_.lap(SolvePhase::vectors);
    }

    // A large correction is itself rounded. Another round then starts from the corrected eigenpair.
    [[nodiscard]] bool has_room_to_improve() const {
        return std::any_of(room_.right, room_.right + order(), [](const Estimate& e) {
            return e.is_better && e.radius > 8 * ulp<T> * e.scale_at(e.delta) &&
                   e.radius < modulus(e.delta) / 64;
        });
    }

    // Returns the exponent of B's unit over A's.
    int estimate_errors(bool refines, bool is_first) const {
        const auto with_unit = [&](MatrixView<T> m) {
            return UnitMatrix<T>{m, 0, normalizer(largest_entry(m, order()))};
        };
        const UnitMatrix<T> a = with_unit(room_.copy.a());
        const UnitMatrix<T> b = with_unit(room_.copy.b());
        const Eigenpairs<T> pairs{a.stored, b.stored, {a.unit, b.unit}, values_, false, {}};
        for (Index j = 0; j < order(); ++j) {
            const auto [alpha, beta] = pairs.value_at(j);
            room_.right[j] = {.alpha = alpha, .beta = beta};
            room_.left[j] = {.alpha = conjugate(alpha), .beta = beta};
        }
        const double norm =
            std::max(frobenius_norm(a.stored, order(), a.unit), frobenius_norm(b.stored, order(), b.unit));
        Form<T> form{{form_.a, 0, a.unit}, {form_.b, 0, b.unit}, Side::right};
        run_newton<T>(
            {{a, b}, norm, form, form_.q, form_.z, room_.x, room_.y, values_, room_.right, refines, nullptr},
            resources_);
        // The next round must find the same left vectors whether or not the caller wants them.
        if (refines && (!problem_.pencil.q.empty() || has_room_to_improve())) {
            take_adjoint(a.stored);
            take_adjoint(b.stored);
            form.side = Side::left;
            run_newton<T>({{a, b},
                           norm,
                           form,
                           form_.z,
                           form_.q,
                           room_.y,
                           room_.x,
                           values_,
                           room_.left,
                           true,
                           room_.right},
                          resources_);
            take_adjoint(a.stored);
            take_adjoint(b.stored);
        }
        const int exponent = exponent_of(b.unit) - exponent_of(a.unit);
        for_each_vector([&](Range own) {
            const Estimate& found = room_.right[own.begin];
            Estimate& kept = room_.kept[own.begin];
            // A value that the round before has made exact cannot get better, but its radius can.
            const bool confirms =
                !is_first && kept.is_better && found.first_order == 0 && found.radius < kept.radius;
            if (is_first || found.is_better || confirms) kept = found;
            if (refines) improve_value(found, exponent, values_, own.begin);
        });
        watch_.lap(SolvePhase::bounds);
        return exponent;
    }

    // A refined right vector has a smaller residual than before, in the pencil that was solved.
    [[nodiscard]] bool keeps_promise(const PencilSizes& sizes, bool is_balanced) const {
        Pencil<T> results = with_results();
        if (!is_balanced) results.z = {};
        if (results.q.empty() && results.z.empty()) return true;
        load(room_.copy.a(), room_.copy.b());
        return room_.copy.mend(results, values_, sizes, room_.indices, settings_, resources_);
    }

    const BoundedProblem<T>& problem_;
    Room<T>& room_;
    const Pencil<T>& form_;
    const Eigenvalues<T>& values_;
    const Settings& settings_;
    Resources& resources_;
    Stopwatch& watch_;
};

}  // namespace

template <class T>
std::optional<Index> solve_with_bounds(const BoundedProblem<T>& problem, const Settings& settings,
                                       Resources& resources, SolveReport& report) {
    Stopwatch watch(report);
    const Pencil<T>& given = problem.pencil;
    if (given.order() == 0) return 0;
    const Index bytes = resources.usage.workspace_bytes = bounded_workspace_bytes(given, settings, resources);
    const Workspace all(resources.workspace, bytes);
    if (all.memory() == nullptr) return {};
    Arena arena(all.memory());
    Room<T> room(arena, given, given.order());
    resources.workspace = std::span(static_cast<std::byte*>(all.memory()), bytes).subspan(arena.bytes());
    const Index missing = BoundedSolve<T>(problem, room, settings, resources, watch).run();
    if (missing > 0) std::fill_n(problem.radii, given.order(), std::numeric_limits<Real<T>>::infinity());
    for (const MatrixView<T> m : {given.q, given.z}) {
        if (problem.is_transposed && missing == 0 && !m.empty()) transpose_in_place(m);
    }
    return missing;
}

template <class T>
Index bounded_workspace_bytes(const Pencil<T>& pencil, const Settings& settings, const Resources& resources) {
    Arena counter;
    const Room<T> room(counter, pencil, pencil.order());
    return counter.bytes() + std::max(solve_workspace_bytes(room.form, settings, resources),
                                      newton_workspace_bytes<T>(pencil.order(), resources));
}

#define INSTANTIATE(T)                                                                            \
    template std::optional<Index> solve_with_bounds<T>(const BoundedProblem<T>&, const Settings&, \
                                                       Resources&, SolveReport&);                 \
    template Index bounded_workspace_bytes<T>(const Pencil<T>&, const Settings&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
