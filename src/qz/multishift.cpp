#include "qz/multishift_steps.hpp"

namespace hesstri {

template <class T>
std::optional<NestedMultishift<T>> NestedMultishift<T>::if_needed(Arena& arena, const Kernels<T>& kernels,
                                                                  Index active) {
    const Index window = qz_tuning(active).window;
    if (window <= largest_direct) return {};
    return std::optional<NestedMultishift>(std::in_place, arena, kernels, window);
}

template <class T>
NestedMultishift<T>::NestedMultishift(Arena& arena, const Kernels<T>& kernels, Index window)
    : at_once_(arena, {}, {}),
      updates_(arena, at_once_, kernels, window + 1, Multishift<T>::shape_for(window)),
      qz_(arena, updates_, kernels, window, nullptr) {}

template <class T>
Range NestedMultishift<T>::solve(Unblocked<T>& window, Range rows, const Scales<T>& scales,
                                 Real<T> least_scale) {
    window.q.open(rows);
    window.z.open(rows);
    updates_.start({window.a, window.b, window.q.u, window.z.u, rows}, true, {least_scale});
    return qz_.submit(rows, scales, least_scale);
}

#define INSTANTIATE(T)            \
    template class Multishift<T>; \
    template class NestedMultishift<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
