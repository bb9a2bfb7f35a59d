#include "api/tgsen.hpp"

#include "reorder/condition.hpp"
#include "reorder/reorder.hpp"
#include "reorder/sylvester.hpp"

namespace hesstri {
namespace {

// Positions in the real routines' list. The complex ones have no ALPHAI.
enum Position {
    ijob = 1,
    select = 4,
    n,
    alpha = 10,
    alphai,
    beta,
    q,
    m = 17,
    pl,
    pr,
    dif,
    work,
    lwork,
    iwork,
    liwork
};

template <class T>
constexpr int at(Position position) {
    return position - (is_complex<T> && position > alphai ? 1 : 0);
}

// These two are xTGSEN's.
template <class T>
Index least_lwork(const SubspaceRequest& request) {
    return std::max(request.entries(), is_complex<T> ? 1 : 4 * request.order + 16);
}

template <class T>
Index least_liwork(const SubspaceRequest& request) {
    if (request.job == 0) return 1;
    return std::max(request.order + (is_complex<T> ? 2 : 6),
                    request.norm() == DifNorm::one ? request.unknowns() : 0);
}

template <class T>
int first_bad_argument(const Tgsen<T>& x) {
    return x.ijob < 0 || x.ijob > 5 ? int{ijob} : x.form.first_bad({n, at<T>(q)});
}

template <class T>
Selection selection_of(const Invocation& call, const Tgsen<T>& x) {
    return {x.select, call.caller.wide};
}

template <class T>
SubspaceRequest request_of(const Invocation& call, const Tgsen<T>& x) {
    return {x.ijob, x.form.n, count_selected(x.form.pencil().a, selection_of(call, x))};
}

// `work` has at least the request's entries.
template <class T>
Index execute(Invocation& call, const Tgsen<T>& x, const SubspaceRequest& request, T* work, Index lwork) {
    store_integer(call.caller, x.m, request.selected);
    return call.run<T>(x.form.n, x.form.largest_ld(), bytes_of(work, lwork), [&](Resources& resources) {
        const Pencil<T> pencil = x.form.pencil();
        const bool is_ordered = reorder(pencil, selection_of(call, x), resources).is_complete();
        resources.workspace = bytes_of(work + request.entries(), lwork - request.entries());
        estimate_conditions<T>(pencil, request, is_ordered, {x.pl, x.pr, x.dif}, work, resources);
        normalize_rows(pencil);
        read_eigenvalues(pencil.a, pencil.b, pencil.active, PairScaling::exact_conjugates, x.values);
        return is_ordered ? 0 : 1;
    });
}

template <class T>
Index queried_bytes(Invocation& call, const Tgsen<T>& x, const SubspaceRequest& request) {
    return call.with_resources<T>(x.form.largest_ld(), {}, [&](Resources& resources) {
        const Index for_tiles =
            request.unknowns() == 0
                ? 0
                : sylvester_workspace_bytes<T>(request.selected, request.order - request.selected, resources);
        return std::max(reorder_workspace_bytes(x.form.pencil(), resources),
                        request.entries() * Index{sizeof(T)} + for_tiles);
    });
}

}  // namespace

template <class T>
Index Tgsen<T>::from_fortran(Invocation& call, T* work, Index lwork, void* iwork, Index liwork) const {
    if (const int bad = first_bad_argument(*this); bad != 0) return call.reject(bad);
    const bool is_query = lwork == -1 || liwork == -1;
    const SubspaceRequest request =
        is_query && ijob == 0 ? SubspaceRequest{0, form.n, 0} : request_of(call, *this);
    const auto tell_lengths = [&](Index bytes) {
        work[0] = work_length<T>(bytes, call.caller.wide, least_lwork<T>(request));
        store_integer(call.caller, iwork, least_liwork<T>(request));
    };
    // xGGESX needs M to tell what it should have passed.
    store_integer(call.caller, m, request.selected);
    tell_lengths(is_query ? queried_bytes(call, *this, request) : 0);
    if (is_query) return 0;
    if (lwork < least_lwork<T>(request)) return call.reject(at<T>(Position::lwork));
    if (liwork < least_liwork<T>(request)) return call.reject(at<T>(Position::liwork));
    const Index info = execute(call, *this, request, work, lwork);
    tell_lengths(call.usage.workspace_bytes + request.entries() * Index{sizeof(T)});
    return info;
}

template <class T>
Index Tgsen<T>::from_c(Invocation& call, int layout) const {
    const SubspaceRequest kind{ijob, 0, 0};
    const bool has_rows = form.n > 0;
    return form.from_c(call, layout, {n, at<T>(q)}, first_bad_argument(*this),
                       {{Position::select, select, has_rows},
                        {alpha, values.alpha, has_rows},
                        {alphai, values.imaginary, has_rows && !is_complex<T>},
                        {at<T>(beta), values.beta, has_rows},
                        {at<T>(Position::m), m},
                        {at<T>(Position::pl), pl, kind.wants_projections()},
                        {at<T>(Position::pr), pr, kind.wants_projections()},
                        {at<T>(Position::dif), dif, kind.wants_separations()}},
                       [&]() -> Index {
                           const SubspaceRequest request = request_of(call, *this);
                           const Workspace room({}, request.entries() * Index{sizeof(T)});
                           if (request.entries() > 0 && room.memory() == nullptr) return no_work_memory;
                           return execute(call, *this, request, static_cast<T*>(room.memory()),
                                          request.entries());
                       });
}

#define INSTANTIATE(T) template struct Tgsen<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
