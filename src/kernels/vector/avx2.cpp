// The vector kernels for AVX2 with FMA.
#include "kernels/vector/prelude.hpp"

#if defined(__x86_64__)

#define HESSTRI_VECTOR_BYTES 32
#define HESSTRI_VECTOR_REGISTERS 16

HESSTRI_BEGIN_TARGET("avx2,fma,prfchw")
#include "kernels/vector/table.hpp"
HESSTRI_END_TARGET

namespace hesstri {

template <class T>
const Kernels<T>& avx2_kernels() {
    return vector_table<T>;
}

#define INSTANTIATE(T) template const Kernels<T>& avx2_kernels<T>();
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri

#endif
