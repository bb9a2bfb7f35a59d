#include "api/tgexc.hpp"

#include "core/blocks.hpp"
#include "reorder/reorder.hpp"

namespace hesstri {
namespace {

enum Position { n = 3, q = 8, ifst = 12, ilst, work, lwork };

template <class T>
int first_bad_argument(const Caller& caller, const Tgexc<T>& x) {
    const auto is_bad = [&](const void* row) {
        return row == nullptr || !Range{1, x.form.n + 1}.contains(load_integer(caller, row));
    };
    if (const int bad = x.form.first_bad({n, q}); bad != 0) return bad;
    if (is_bad(x.ifst)) return ifst;
    if (is_bad(x.ilst)) return ilst;
    return 0;
}

// A block goes down as all that it is to pass go up.
template <class T>
Index execute(Invocation& call, const Tgexc<T>& x, std::span<std::byte> workspace) {
    Pencil<T> pencil = x.form.pencil();
    const Range from = block_around(pencil.a, load_integer(call.caller, x.ifst) - 1);
    const Range to = block_around(pencil.a, load_integer(call.caller, x.ilst) - 1);
    const bool rises = to.begin < from.begin;
    pencil.active = hull(from, to);
    const Selection rising{.rows = rises ? from : Range{from.end, to.end}};
    const Gathered result = call.run<T>(x.form.n, x.form.largest_ld(), workspace, [&](Resources& resources) {
        return reorder(pencil, rising, resources);
    });
    const auto set = [&](void* argument, Index row) {
        if (load_integer(call.caller, argument) != row + 1) store_integer(call.caller, argument, row + 1);
    };
    set(x.ifst, from.begin);
    set(x.ilst, !rises ? result.end : (result.end > to.begin ? to.begin : result.straggler));
    return result.is_complete() ? 0 : 1;
}

}  // namespace

template <class T>
Index Tgexc<T>::from_fortran(Invocation& call, T* work, Index lwork) const {
    if (const int bad = first_bad_argument(call.caller, *this); bad != 0) return call.reject(bad);
    if constexpr (is_complex<T>) {
        return execute(call, *this, {});
    } else {
        const Index least = form.n <= 1 ? 1 : 4 * form.n + 16;
        const bool is_short = lwork < least && lwork != -1;
        const Index info = is_short || lwork == -1 ? 0 : execute(call, *this, bytes_of(work, lwork));
        work[0] = work_length<T>(0, call.caller.wide, least);
        if (is_short) return call.reject(Position::lwork);
        return info;
    }
}

template <class T>
Index Tgexc<T>::from_c(Invocation& call, int layout) const {
    return form.from_c(call, layout, {n, q}, first_bad_argument(call.caller, *this), {},
                       [&] { return execute(call, *this, {}); });
}

#define INSTANTIATE(T) template struct Tgexc<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
