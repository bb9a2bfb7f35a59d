#include "api/drivers.hpp"

#include "api/selctg.hpp"
#include "reorder/condition.hpp"
#include "solve/guard.hpp"
#include "solve/stopwatch.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr DriverPositions<T> in_ggev{1, 3, 8};
template <class T>
constexpr DriverPositions<T> in_gges{1, 5, 11};
template <class T>
constexpr DriverPositions<T> in_ggesx{1, 6, 12, 2};

enum Position { sort = 3, selctg, sense };

template <class T>
int first_bad_argument(const Gges<T>& x, DriverPositions<T> at, char sensing = 'N') {
    if (!is_one_of(x.sort, "NS")) return x.first_bad(at, sort);
    return x.first_bad(at, is_one_of(sensing, is_job(x.sort, 'S') ? "NEVB" : "N") ? 0 : sense);
}

// The start of WORK has a SolveProblem's spare entries, and then its indices unless RWORK has those.
template <class T>
constexpr Index reserved_entries(Index n) {
    return (is_complex<T> ? 2 : 5) * n;
}

// Returns solve(problem, resources, report).
template <class T, class Solve>
auto run(Invocation& call, const DriverArguments<T>& x, const DriverWork<T>& w, Solve solve) {
    void* indices = is_complex<T> ? static_cast<void*>(w.rwork) : w.work + 2 * x.n;
    const SolveProblem<T> problem{x.pencil(), x.values, static_cast<std::int32_t*>(indices), w.work};
    const Index reserved = reserved_entries<T>(x.n);
    return call.run<T>(x.n, x.largest_ld(), bytes_of(w.work + reserved, w.lwork - reserved),
                       [&](Resources& resources) { return solve(problem, resources, call.new_report()); });
}

template <class T>
Index execute(Invocation& call, const Ggev<T>& x, const DriverWork<T>& work) {
    return run(call, x, work, [&](const SolveProblem<T>& problem, Resources& resources, SolveReport& report) {
        return solve_for_vectors(problem, call.settings, resources, report);
    });
}

template <class Logical, class T>
bool ask_selctg(const void* context, Index j) {
    const auto& x = *static_cast<const Gges<T>*>(context);
    return is_selected<Logical>(x.selctg, x.values, j);
}

// As xTGSEN's.
template <class T>
SubspaceRequest request_of(const Ggesx<T>& x, Index selected) {
    const Index job = is_job(x.sense, 'E') ? 1 : (is_job(x.sense, 'V') ? 2 : (is_job(x.sense, 'B') ? 4 : 0));
    return {job, x.schur.n, selected};
}

// Returns false if neither WORK nor the heap has room for them.
template <class T>
bool find_conditions(const Ggesx<T>& x, const SchurOutcome& outcome, Resources& resources,
                     SolveReport& report) {
    const SubspaceRequest request = request_of(x, outcome.is_misplaced ? outcome.moved : outcome.selected);
    if (request.job == 0 || outcome.missing > 0 || x.schur.n == 0) return true;
    Stopwatch watch(report);
    const Index bytes = request.entries() * Index{sizeof(T)};
    const Workspace room(resources.workspace, bytes);
    if (bytes > 0 && room.memory() == nullptr) return false;
    if (room.memory() == resources.workspace.data()) resources.workspace = resources.workspace.subspan(bytes);
    estimate_conditions<T>(x.schur.pencil(), request, !outcome.refused_swap,
                           {x.rconde, request.wants_projections() ? x.rconde + 1 : nullptr, x.rcondv},
                           static_cast<T*>(room.memory()), resources);
    watch.lap(SolvePhase::bounds);
    return true;
}

template <class T>
Index execute(Invocation& call, const Ggesx<T>& all, const DriverWork<T>& work) {
    const Gges<T>& x = all.schur;
    const Chooser chooser{call.caller.wide ? ask_selctg<std::int64_t, T> : ask_selctg<std::int32_t, T>, &x};
    return run(call, x, work,
               [&](const SolveProblem<T>& problem, Resources& resources, SolveReport& report) -> Index {
                   const SchurOutcome outcome = solve_for_schur(
                       problem, is_job(x.sort, 'S') ? chooser : Chooser{}, call.settings, resources, report);
                   store_integer(call.caller, x.sdim, outcome.selected);
                   if (!find_conditions(all, outcome, resources, report)) return no_work_memory;
                   return outcome.info(x.n);
               });
}

// `more` is for the phase after the solve.
template <class T, class Driver>
Index drive_from_fortran(Invocation& call, const Driver& driver, const DriverArguments<T>& x,
                         const DriverWork<T>& w, Index least, Index more = 0) {
    const Index info = w.lwork == -1 ? 0 : execute(call, driver, w);
    const Index bytes = w.lwork != -1
                            ? call.usage.workspace_bytes
                            : call.with_resources<T>(x.largest_ld(), {}, [&](Resources& resources) {
                                  return solve_workspace_bytes(x.pencil(), call.settings, resources);
                              });
    const Index for_guard = std::is_same_v<Driver, Ggev<T>> ? Guard<T>::bytes_in_workspace(x.n) : 0;
    w.work[0] = work_length<T>((reserved_entries<T>(x.n) + more) * Index{sizeof(T)} + for_guard + bytes,
                               call.caller.wide, least);
    return info;
}

template <class T, class Driver>
Index drive_from_c(Invocation& call, int layout, const Driver& driver, const DriverArguments<T>& x) {
    return x.run_by_columns(layout, 5 * x.n, [&](T* work) {
        return execute(
            call, driver,
            DriverWork<T>{work, reserved_entries<T>(x.n), reinterpret_cast<Real<T>*>(work + 2 * x.n)});
    });
}

template <class T>
Index sort_from_c(Invocation& call, int layout, const Ggesx<T>& all, DriverPositions<T> at) {
    const Gges<T>& x = all.schur;
    const SubspaceRequest request = request_of(all, 0);
    const int result = x.check(call, layout, at, first_bad_argument(x, at, all.sense),
                               {{selctg, x.selctg != nullptr ? &x : nullptr, is_job(x.sort, 'S')},
                                {at.alpha - 1, x.sdim},
                                {at.output(0), all.rconde, request.wants_projections()},
                                {at.output(1), all.rcondv, request.wants_separations()}});
    return result != 0 ? result : drive_from_c(call, layout, all, x);
}

template <class T>
Index least_for_schur(Index n, bool is_xgges) {
    return n == 0 ? 1 : (is_complex<T> ? 2 * n : std::max(6 * n + 16, is_xgges ? 8 * n : 0));
}

constexpr bool is_short(Index length, Index least) { return length < least && length != -1; }

}  // namespace

template <class T>
Index Ggev<T>::from_fortran(Invocation& call, const DriverWork<T>& work) const {
    if (const int bad = this->first_bad(in_ggev<T>); bad != 0) return call.reject(bad);
    const Index least = std::max<Index>(1, (is_complex<T> ? 2 : 8) * this->n);
    if (is_short(work.lwork, least)) return call.reject(in_ggev<T>.lwork());
    return drive_from_fortran(call, *this, *this, work, least);
}

template <class T>
Index Ggev<T>::from_c(Invocation& call, int layout) const {
    const int result = this->check(call, layout, in_ggev<T>, this->first_bad(in_ggev<T>), {});
    return result != 0 ? result : drive_from_c(call, layout, *this, *this);
}

template <class T>
Index Gges<T>::from_fortran(Invocation& call, const DriverWork<T>& work, bool is_xgges) const {
    if (const int bad = first_bad_argument(*this, in_gges<T>); bad != 0) return call.reject(bad);
    const Index least = least_for_schur<T>(this->n, is_xgges);
    if (is_short(work.lwork, least)) return call.reject(in_gges<T>.lwork());
    return drive_from_fortran(call, Ggesx<T>{*this, 'N', nullptr, nullptr}, *this, work, least);
}

template <class T>
Index Gges<T>::from_c(Invocation& call, int layout) const {
    return sort_from_c<T>(call, layout, {*this, 'N', nullptr, nullptr}, in_gges<T>);
}

template <class T>
Index Ggesx<T>::from_fortran(Invocation& call, const DriverWork<T>& work, void* iwork, Index liwork) const {
    constexpr DriverPositions<T> at = in_ggesx<T>;
    if (const int bad = first_bad_argument(schur, at, sense); bad != 0) return call.reject(bad);
    const Index n = schur.n;
    const SubspaceRequest largest = request_of(*this, n / 2);
    const Index least = least_for_schur<T>(n, true);
    const Index integers = largest.job == 0 || n == 0 ? 1 : n + (is_complex<T> ? 2 : 6);
    const bool is_query = work.lwork == -1 || liwork == -1;
    if (!is_query && work.lwork < least) return call.reject(at.lwork());
    if (!is_query && liwork < integers) return call.reject(at.lwork() + (is_complex<T> ? 3 : 2));
    const Index info =
        drive_from_fortran(call, *this, schur, {work.work, is_query ? -1 : work.lwork, work.rwork}, least,
                           largest.entries() + (largest.job > 0 ? 1 : 0));
    store_integer(call.caller, iwork, integers);
    return info == no_work_memory ? call.reject(at.lwork()) : info;
}

template <class T>
Index Ggesx<T>::from_c(Invocation& call, int layout) const {
    return sort_from_c(call, layout, *this, in_ggesx<T>);
}

#define INSTANTIATE(T)       \
    template struct Ggev<T>; \
    template struct Gges<T>; \
    template struct Ggesx<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
