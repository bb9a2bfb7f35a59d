#include "qz/bulge.hpp"

namespace hesstri {

template <class T>
void introduce_bulge(Unblocked<T>& pencil, Index first, Index degree, const std::array<T, 3>& column) {
    pencil.kernels.dense.introduce(pencil.bulge(degree), first, column);
}

#define INSTANTIATE(T) template void introduce_bulge<T>(Unblocked<T>&, Index, Index, const std::array<T, 3>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
