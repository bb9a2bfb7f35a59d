#include "solve/balance_steps.hpp"

namespace hesstri {

#define INSTANTIATE(T)                                                       \
    template PencilSizes sizes_of(const Pencil<T>&, Real<T>, Real<T>);       \
    template bool needs_balancing(const Pencil<T>&, const PencilSizes&, T*); \
    template class Balance<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
