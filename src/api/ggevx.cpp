#include "api/ggevx.hpp"

#include "eigenvectors/condition.hpp"
#include "solve/expert.hpp"
#include "solve/stopwatch.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr DriverPositions<T> at{2, 5, 10, 8};

template <class T>
int first_bad_argument(const Ggevx<T>& x) {
    return is_one_of(x.balanc, "NPSB") ? x.first_bad(at<T>, is_one_of(x.sense, "NEVB") ? 0 : 4) : 1;
}

// xGGEVX's.
template <class T>
Index least_lwork(const Ggevx<T>& x) {
    const Index n = x.n;
    if (n == 0) return 1;
    if (is_one_of(x.sense, "VB")) return is_complex<T> ? 2 * n * (n + 1) : 2 * n * (n + 4) + 16;
    if (is_job(x.sense, 'E')) return (is_complex<T> ? 4 : 10) * n;
    const bool needs_more = is_one_of(x.balanc, "SB") || is_job(x.jobvl, 'V') || is_job(x.jobvr, 'V');
    return (!is_complex<T> && needs_more ? 6 : 2) * n;
}

template <class T>
ConditionProblem<T> conditions_of(const Ggevx<T>& x) {
    const Pencil<T> form = x.pencil();
    return {{form.a, form.b, {.rows = form.active}, {}, {}, false},
            is_one_of(x.sense, "EB") ? x.rconde : nullptr,
            is_one_of(x.sense, "VB") ? x.rcondv : nullptr};
}

// Enough to finish without any other memory: the solve's spare entries and indices, and later those of the
// condition numbers.
template <class T>
Index reserved_entries(const Ggevx<T>& x) {
    return std::max(2 * x.n + ceil_div(5 * x.n * Index{sizeof(std::int32_t)}, sizeof(T)),
                    is_job(x.sense, 'N') ? 0 : conditions_of(x).spare_entries());
}

template <class T>
Index execute(Invocation& call, const Ggevx<T>& x, T* reserved, std::span<std::byte> workspace) {
    const ExpertProblem<T> problem{
        {x.pencil(), x.values, reinterpret_cast<std::int32_t*>(reserved + 2 * x.n), reserved},
        is_one_of(x.balanc, "PB"),
        is_one_of(x.balanc, "SB"),
        !is_job(x.sense, 'N'),
        x.lscale,
        x.rscale};
    return call.run<T>(x.n, x.largest_ld(), workspace, [&](Resources& resources) {
        const ExpertOutcome outcome = solve_expertly(problem, call.settings, resources, call.new_report());
        store_integer(call.caller, x.ilo, outcome.active.begin + 1);
        store_integer(call.caller, x.ihi, outcome.active.end);
        *x.abnrm = static_cast<Real<T>>(outcome.one_norms[0]);
        *x.bbnrm = static_cast<Real<T>>(outcome.one_norms[1]);
        if (outcome.missing > 0 || !problem.wants_schur) return outcome.missing;
        Stopwatch watch(*call.solve);
        find_conditions(conditions_of(x), reserved, resources);
        watch.lap(SolvePhase::bounds);
        return Index{0};
    });
}

template <class T>
Index queried_bytes(Invocation& call, const Ggevx<T>& x) {
    return call.with_resources<T>(x.largest_ld(), {}, [&](Resources& resources) {
        return std::max(solve_workspace_bytes(x.pencil(), call.settings, resources),
                        is_job(x.sense, 'N') ? 0 : condition_workspace_bytes<T>(x.n, resources));
    });
}

}  // namespace

template <class T>
Index Ggevx<T>::from_fortran(Invocation& call, T* work, Index lwork) const {
    if (const int bad = first_bad_argument(*this); bad != 0) return call.reject(bad);
    const Index least = least_lwork(*this);
    if (lwork < least && lwork != -1) return call.reject(at<T>.lwork());
    const Index reserved = reserved_entries(*this);
    Index info = 0;
    if (lwork != -1) {
        const Workspace room(bytes_of(work, lwork), reserved * Index{sizeof(T)});
        if (room.memory() == nullptr) return this->n + 1;
        info = execute(call, *this, static_cast<T*>(room.memory()),
                       bytes_of(work, lwork).last(std::max<Index>(0, lwork - reserved) * sizeof(T)));
    }
    const Index bytes = lwork == -1 ? queried_bytes(call, *this) : call.usage.workspace_bytes;
    work[0] = work_length<T>(reserved * Index{sizeof(T)} + bytes, call.caller.wide, least);
    return info;
}

template <class T>
Index Ggevx<T>::from_c(Invocation& call, int layout) const {
    const bool has_rows = this->n > 0;
    const int result = this->check(call, layout, at<T>, first_bad_argument(*this),
                                   {{at<T>.output(0), ilo},
                                    {at<T>.output(1), ihi},
                                    {at<T>.output(2), lscale, has_rows},
                                    {at<T>.output(3), rscale, has_rows},
                                    {at<T>.output(4), abnrm},
                                    {at<T>.output(5), bbnrm},
                                    {at<T>.output(6), rconde, has_rows && is_one_of(sense, "EB")},
                                    {at<T>.output(7), rcondv, has_rows && is_one_of(sense, "VB")}});
    if (result != 0) return result;
    return this->run_by_columns(layout, reserved_entries(*this),
                                [&](T* work) { return execute(call, *this, work, {}); });
}

#define INSTANTIATE(T) template struct Ggevx<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
