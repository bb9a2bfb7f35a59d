#include "reduce/rotations/in_place.hpp"

#include "core/uninitialized.hpp"
#include "schedule/stop.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels) {
    constexpr Index longest = 256;
    Uninitialized<Rotation<T>, 2 * longest> waves;
    Rotation<T>* left = &waves[0];
    const bool takes_long = pencil.order() > longest;
    Unblocked<T> unblocked = Unblocked<T>::of(pencil, kernels);
    for (Index j = pencil.active.begin; j + band + 1 < pencil.active.end && !(takes_long && is_stopped());
         ++j) {
        Range rest{j + band, pencil.active.end};
        while (rest.size() > 1 && pencil.a(rest.end - 1, j) == T{}) --rest.end;
        for (; rest.size() > 1; rest.end -= longest)
            unblocked.clear_column(j, {std::max(rest.begin, rest.end - 1 - longest), rest.end},
                                   pencil.active.end, left, left + longest);
    }
}

#define INSTANTIATE(T) template void rotate_in_place<T>(const Pencil<T>&, Index, const Kernels<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
