#include "api/ggevxx.hpp"

#include "solve/bounded.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr DriverPositions<T> at{1, 4, 9, 1};

template <class T>
int first_bad_argument(const Ggevxx<T>& x) {
    return x.first_bad(at<T>, is_one_of(x.refine, "NR") ? 0 : 3);
}

template <class T>
std::optional<Index> execute(Invocation& call, const Ggevxx<T>& x, bool is_transposed,
                             std::span<std::byte> workspace) {
    return call.run<T>(x.n, x.largest_ld(), workspace, [&](Resources& resources) {
        return solve_with_bounds<T>({x.pencil(), is_transposed, is_job(x.refine, 'R'), x.values, x.ferr},
                                    call.settings, resources, call.new_report());
    });
}

}  // namespace

template <class T>
Index Ggevxx<T>::from_fortran(Invocation& call, T* work, Index lwork) const {
    if (const int bad = first_bad_argument(*this); bad != 0) return call.reject(bad);
    if (lwork < 1 && lwork != -1) return call.reject(at<T>.lwork());
    const Index info =
        lwork == -1 ? 0 : execute(call, *this, false, bytes_of(work, lwork)).value_or(this->n + 1);
    const Index bytes = lwork != -1
                            ? call.usage.workspace_bytes
                            : call.with_resources<T>(this->largest_ld(), {}, [&](Resources& resources) {
                                  return bounded_workspace_bytes(this->pencil(), call.settings, resources);
                              });
    work[0] = work_length<T>(bytes, call.caller.wide);
    return info;
}

template <class T>
Index Ggevxx<T>::from_c(Invocation& call, int layout) const {
    const int result =
        this->check(call, layout, at<T>, first_bad_argument(*this), {{at<T>.output(0), ferr, this->n > 0}});
    return result != 0 ? result : execute(call, *this, layout == row_major, {}).value_or(no_work_memory);
}

#define INSTANTIATE(T) template struct Ggevxx<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
