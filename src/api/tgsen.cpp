#include "api/tgsen.hpp"

#include "core/norms.hpp"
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

// What an IJOB asks for, with so many rows selected.
struct Request {
    Index job;
    Index order;
    Index selected;

    [[nodiscard]] bool wants_projections() const { return job == 1 || job >= 4; }
    [[nodiscard]] bool wants_separations() const { return job >= 2; }
    [[nodiscard]] DifNorm norm() const { return job == 3 || job == 5 ? DifNorm::one : DifNorm::frobenius; }

    [[nodiscard]] Index unknowns() const { return job == 0 ? 0 : 2 * selected * (order - selected); }
    [[nodiscard]] Index entries() const { return unknowns() * (norm() == DifNorm::one ? 2 : 1); }

    // These two are xTGSEN's.
    template <class T>
    [[nodiscard]] Index least_lwork() const {
        return std::max(entries(), is_complex<T> ? 1 : 4 * order + 16);
    }
    template <class T>
    [[nodiscard]] Index least_liwork() const {
        return job == 0 ? 1
                        : std::max(order + (is_complex<T> ? 2 : 6), norm() == DifNorm::one ? unknowns() : 0);
    }
};

template <class T>
int first_bad_argument(const Tgsen<T>& x) {
    return x.ijob < 0 || x.ijob > 5 ? int{ijob} : x.form.first_bad({n, at<T>(q)});
}

template <class T>
Selection selection_of(const Invocation& call, const Tgsen<T>& x) {
    return {x.select, call.caller.wide};
}

template <class T>
Request request_of(const Invocation& call, const Tgsen<T>& x) {
    return {x.ijob, x.form.n, count_selected(x.form.pencil().a, selection_of(call, x))};
}

template <class T>
void estimate(const Tgsen<T>& x, const Request& request, bool is_ordered, T* work, Resources& resources) {
    using Two = std::array<Real<T>, 2>;
    const Pencil<T> pencil = x.form.pencil();
    const bool is_split = request.unknowns() > 0;
    if (request.wants_projections()) {
        const Two bounds =
            !is_ordered
                ? Two{}
                : (is_split ? projection_bounds(pencil, request.selected, work, resources) : Two{1, 1});
        *x.pl = bounds[0];
        *x.pr = bounds[1];
    }
    if (!request.wants_separations()) return;
    if (is_split) {
        std::ranges::copy(
            is_ordered ? separations(pencil, request.selected, request.norm(), work, resources) : Two{},
            x.dif);
    } else {
        const std::complex<double> norms{frobenius_norm(pencil.a, is_complex<T> ? 0 : 1),
                                         frobenius_norm(pencil.b, 0)};
        x.dif[0] = x.dif[1] = static_cast<Real<T>>(modulus(norms));
    }
}

// `work` has at least the request's entries.
template <class T>
Index execute(Invocation& call, const Tgsen<T>& x, const Request& request, T* work, Index lwork) {
    store_integer(call.caller, x.m, request.selected);
    return call.run<T>(x.form.n, x.form.largest_ld(), bytes_of(work, lwork), [&](Resources& resources) {
        const Pencil<T> pencil = x.form.pencil();
        const bool is_ordered = reorder(pencil, selection_of(call, x), resources).is_complete();
        resources.workspace = bytes_of(work + request.entries(), lwork - request.entries());
        estimate(x, request, is_ordered, work, resources);
        normalize_rows(pencil);
        read_eigenvalues(pencil.a, pencil.b, pencil.active, PairScaling::exact_conjugates, x.values);
        return is_ordered ? 0 : 1;
    });
}

template <class T>
Index queried_bytes(Invocation& call, const Tgsen<T>& x, const Request& request) {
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
    const Request request = is_query && ijob == 0 ? Request{0, form.n, 0} : request_of(call, *this);
    const auto tell_lengths = [&](Index bytes) {
        work[0] = work_length<T>(bytes, call.caller.wide, request.least_lwork<T>());
        store_integer(call.caller, iwork, request.least_liwork<T>());
    };
    // xGGESX needs M to tell what it should have passed.
    store_integer(call.caller, m, request.selected);
    tell_lengths(is_query ? queried_bytes(call, *this, request) : 0);
    if (is_query) return 0;
    if (lwork < request.least_lwork<T>()) return call.reject(at<T>(Position::lwork));
    if (liwork < request.least_liwork<T>()) return call.reject(at<T>(Position::liwork));
    const Index info = execute(call, *this, request, work, lwork);
    tell_lengths(call.usage.workspace_bytes + request.entries() * Index{sizeof(T)});
    return info;
}

template <class T>
Index Tgsen<T>::from_c(Invocation& call, int layout) const {
    const Request kind{ijob, 0, 0};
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
                           const Request request = request_of(call, *this);
                           const Workspace room({}, request.entries() * Index{sizeof(T)});
                           if (request.entries() > 0 && room.memory() == nullptr) return no_work_memory;
                           return execute(call, *this, request, static_cast<T*>(room.memory()),
                                          request.entries());
                       });
}

#define INSTANTIATE(T) template struct Tgsen<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
