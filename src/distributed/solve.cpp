#include "distributed/solve.hpp"

#include "distributed/columns/eigenvectors.hpp"
#include "distributed/qz.hpp"
#include "distributed/reduce.hpp"
#include "distributed/reorder.hpp"
#include "solve/balance_steps.hpp"
#include "solve/guard.hpp"
#include "solve/owned.hpp"
#include "solve/stopwatch.hpp"

namespace hesstri::distributed {
namespace {

// All that takes no more than a few vectors.
template <class T>
struct Tables {
    Tables(Arena& arena, const SolveCall<T>* call)
        : layout(arena, call->problem, call->processes.size()),
          context{call->processes, layout.deal(), call->problem.order, arena.take<T>(call->problem.order),
                  arena.take<T>(call->problem.order)},
          diagonals(arena, context.order),
          spare(arena.take<T>(2 * context.order)),
          indices(arena.take<std::int32_t>(3 * context.order)),
          balance(arena, context.order) {}

    ColumnLayout layout;
    ColumnContext<T> context;
    Diagonals<T> diagonals;
    T* spare;
    std::int32_t* indices;
    Balance<T, Dealt> balance;
};

// The matrices go from the caller's arrays to whole columns, to tiles, and for eigenvectors back to columns.
// Each is freed as soon as it has moved on. After a failure, every step returns at once.
template <class T>
class Solve {
public:
    Solve(const SolveCall<T>& call, Tables<T>& tables, Stopwatch& watch)
        : call_(call), tables_(tables), watch_(watch), problem_(call.problem), resources_(call.resources) {
        resources_.workspace = {};
        resources_.column_bytes = tables.layout.matrix_bytes(call.processes.rank());
    }

    [[nodiscard]] bool has_failed() const { return call_.processes.has_failed(); }
    [[nodiscard]] bool wants(Part part) const { return call_.problem.jobs[part] != Job::none; }

    // Copies the caller's A and B.
    std::array<Dealt<T>, 2> load() {
        for (const Part part : {Part::a, Part::b}) {
            columns_[part].emplace(tables_.context);
            if (!has_failed()) copy_from_array(call_.arrays[part], dealt(part));
        }
        return {dealt(Part::a), dealt(Part::b)};
    }

    // After load(). Returns as qz() does.
    Index find_eigenvalues(bool wants_schur, bool is_balanced) {
        for (const Part part : {Part::q, Part::z}) {
            if (wants(part)) columns_[part].emplace(tables_.context);
        }
        if (has_failed()) return problem_.order;
        Pencil<T, Dealt> pencil{dealt(Part::a),      dealt(Part::b), dealt(Part::q), dealt(Part::z),
                                {0, problem_.order}, wants(Part::q), wants(Part::z)};
        watch_.lap(SolvePhase::prepare);
        const Prepared<T> prepared =
            prepare(pencil, tables_.spare, tables_.indices, tables_.diagonals, resources_);
        watch_.lap(SolvePhase::qr);
        unscaling_ = {1 / prepared.factors[0], 1 / prepared.factors[1]};
        const bool is_convective = prepared.convection != Convection::none;
        reduce_in_tiles(pencil, is_convective);
        watch_.lap(SolvePhase::reduction);
        if (has_failed()) return problem_.order;
        const Index missing =
            qz(*tiles_, wants_schur, call_.values, {prepared.finite_beta, is_convective, is_balanced, true});
        call_.values.scale({0, problem_.order}, unscaling_[0], unscaling_[1]);
        watch_.lap(SolvePhase::qz);
        return missing;
    }

    SchurOutcome sort(const Chooser& chooser) {
        const SchurOutcome outcome = distributed::sort(*tiles_, chooser, call_.values, unscaling_);
        watch_.lap(SolvePhase::reorder);
        return outcome;
    }

    void store_schur_form() {
        if (has_failed()) return;
        const Range all{0, tiles_->layout().order};
        (*tiles_)[Part::a].scale(all, all, unscaling_[0]);
        (*tiles_)[Part::b].scale(all, all, unscaling_[1]);
        for (const Part part : all_parts) tiles_->store(part, call_.arrays[part]);
    }

    // They take the places of Q and Z.
    void find_vectors(const OwnVectors<T>& own) {
        for (const Part part : all_parts) {
            if (!wants(part) || has_failed()) continue;
            columns_[part].emplace(tables_.context);
            tiles_->store(part, dealt(part).as_array());
            tiles_->release(part);
        }
        tiles_.reset();
        if (!has_failed()) gather(tables_.diagonals, dealt(Part::a), dealt(Part::b));
        for (const Part part : {Part::z, Part::q}) {
            if (!wants(part)) continue;
            ColumnMatrix<T> vectors(tables_.context, own.columns());
            if (has_failed()) return;
            own.find(side_of(part), {dealt(Part::a), dealt(Part::b)}, tables_.diagonals, dealt(part),
                     vectors.held(), resources_);
            columns_[part].emplace(std::move(vectors));
        }
        watch_.lap(SolvePhase::vectors);
    }

    [[nodiscard]] Pencil<T> vectors() const { return {{}, {}, held(Part::q), held(Part::z), {}}; }

    // In the caller's pencil.
    bool have_small_residuals(const OwnVectors<T>& own, const PencilSizes& sizes) {
        const std::array<Dealt<T>, 2> given = load();
        const double limit = Guard<T>::accepted * static_cast<double>(problem_.order);
        return std::ranges::all_of(std::array{Part::z, Part::q}, [&](Part part) {
            return !has_failed() &&
                   (!wants(part) || own.have_small_residuals(side_of(part), given, sizes.units, held(part),
                                                             limit, resources_));
        });
    }

    void store_vectors(const OwnVectors<T>& own) {
        for (const Part part : {Part::q, Part::z}) {
            if (!wants(part) || has_failed()) continue;
            own.drop_others(held(part));
            copy_to_array(dealt(part), call_.arrays[part]);
        }
    }

private:
    static Side side_of(Part factor) { return factor == Part::q ? Side::left : Side::right; }

    [[nodiscard]] Dealt<T> dealt(Part part) const {
        return columns_[part] && !has_failed() ? columns_[part]->dealt() : Dealt<T>{};
    }
    [[nodiscard]] MatrixView<T> held(Part part) const {
        return columns_[part] ? columns_[part]->held() : MatrixView<T>{};
    }

    void reduce_in_tiles(const Pencil<T, Dealt>& pencil, bool is_convective) {
        const Communicator& processes = call_.processes;
        if (has_failed()) return;
        problem_.active = pencil.active;
        if (wants(Part::q) && !pencil.q_is_unset) problem_.jobs[Part::q] = Job::update;
        if (wants(Part::z) && !pencil.z_is_unset) problem_.jobs[Part::z] = Job::update;
        PerPart<LocalArray<T>> arrays;
        for (const Part part : all_parts) arrays[part] = dealt(part).as_array();
        const Survey found = survey(processes, problem_, arrays);
        const bool has_one_stage =
            is_convective || needs_one_stage(processes, problem_, arrays, found, resources_);
        planner_.emplace(processes, problem_);
        if (has_failed()) return;
        const Report planned = planner_->plan(has_one_stage, resources_);
        call_.report = {planned.layout, planned.teams,
                        std::max(planned.workspace_bytes, tables_.layout.peak_bytes(processes.rank())),
                        call_.report.solve};
        tiles_.emplace(processes, *planner_, *planned.layout, resources_);
        const Index n = problem_.order;
        for (const Part part : all_parts) {
            tiles_->load(part, arrays[part], {{0, n}, n, part == Part::b ? 0 : n});
            columns_[part].reset();
        }
        reduce(*tiles_, found);
    }

    const SolveCall<T>& call_;
    Tables<T>& tables_;
    Stopwatch& watch_;
    Problem problem_;
    ProcessResources<T> resources_;
    PerPart<std::optional<ColumnMatrix<T>>> columns_;
    std::optional<Planner> planner_;
    std::optional<TiledPencil<T>> tiles_;
    std::array<Real<T>, 2> unscaling_{1, 1};
};

// Returns solve(tables, watch), unless the order is 0 or the processes fail.
template <class Result, class T, class Body>
Result with_tables(const SolveCall<T>& call, Body solve) {
    if (call.problem.order == 0) return {};
    Stopwatch watch(call.report.solve);
    Owned<Tables<T>> tables(&call);
    if (!call.processes.all_have(tables ? &tables : nullptr)) return {};
    tables->layout.plan(sizeof(T), call.processes.rank());
    return solve(*tables, watch);
}

template <class T>
bool is_solvable(const SolveCall<T>& call, const std::array<Dealt<T>, 2>& pencil) {
    if (call.processes.has_failed()) return false;
    if (is_finite(pencil[0]) && is_finite(pencil[1])) return true;
    call.values.set_unknown(call.problem.order);
    return false;
}

// Returns nothing if balancing has spoilt a vector.
template <class T>
std::optional<Index> try_for_vectors(const SolveCall<T>& call, Tables<T>& tables, Stopwatch& watch,
                                     bool may_balance) {
    const Index n = call.problem.order;
    Solve<T> solve(call, tables, watch);
    const std::array<Dealt<T>, 2> given = solve.load();
    if (!is_solvable(call, given)) return n;
    const Pencil<T, Dealt> pencil{given[0], given[1], {}, {}, {0, n}};
    const PencilSizes sizes = sizes_of(pencil, largest_entry(pencil.a), largest_entry(pencil.b));
    const bool balances = may_balance && needs_balancing(pencil, sizes, tables.spare);
    if (balances) tables.balance.apply(pencil, sizes);
    const bool wants_vectors = solve.wants(Part::q) || solve.wants(Part::z);
    const Index missing = solve.find_eigenvalues(wants_vectors, balances);
    if (solve.has_failed()) return n;
    if (balances) tables.balance.undo(call.values);
    if (missing > 0 || !wants_vectors) return missing;

    Owned<OwnVectors<T>> own(std::cref(tables.context));
    if (!call.processes.all_have(own ? &own : nullptr)) return n;
    own->choose(call.values);
    solve.find_vectors(*own);
    if (solve.has_failed()) return n;
    if (balances) tables.balance.undo(solve.vectors(), own->values());
    if (balances && !solve.have_small_residuals(*own, sizes)) return {};
    solve.store_vectors(*own);
    return 0;
}

}  // namespace

template <class T>
Index solve_for_vectors(const SolveCall<T>& call) {
    return with_tables<Index>(call, [&](Tables<T>& tables, Stopwatch& watch) {
        const bool may_balance = call.resources.options.balancing != Balancing::none;
        const std::optional<Index> missing = try_for_vectors(call, tables, watch, may_balance);
        return missing ? *missing : *try_for_vectors(call, tables, watch, false);
    });
}

template <class T>
SchurOutcome solve_for_schur(const SolveCall<T>& call, const Chooser& chooser) {
    return with_tables<SchurOutcome>(call, [&](Tables<T>& tables, Stopwatch& watch) {
        Solve<T> solve(call, tables, watch);
        if (!is_solvable(call, solve.load())) return SchurOutcome{call.problem.order};
        SchurOutcome outcome{solve.find_eigenvalues(true, false)};
        if (outcome.missing == 0 && chooser.chooses != nullptr) outcome = solve.sort(chooser);
        solve.store_schur_form();
        return outcome;
    });
}

#define INSTANTIATE(T)                                        \
    template Index solve_for_vectors<T>(const SolveCall<T>&); \
    template SchurOutcome solve_for_schur<T>(const SolveCall<T>&, const Chooser&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
