// The vector kernels for AVX-512.
#include "kernels/vector/prelude.hpp"

#if defined(__x86_64__)

#define HESSTRI_VECTOR_BYTES 64
#define HESSTRI_VECTOR_REGISTERS 32

HESSTRI_BEGIN_TARGET("avx2,fma,prfchw,avx512f,avx512dq,avx512vl")
#include "kernels/vector/table.hpp"
HESSTRI_END_TARGET

namespace hesstri {

template <class T>
const Kernels<T>& avx512_kernels() {
    return vector_table<T>;
}

#define INSTANTIATE(T) template const Kernels<T>& avx512_kernels<T>();
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri

#endif
