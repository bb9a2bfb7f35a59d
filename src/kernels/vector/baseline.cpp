// The vector kernels for SSE2 on x86-64, for NEON on AArch64, and elsewhere as the compiler sees fit.
#include "kernels/vector/prelude.hpp"

#define HESSTRI_VECTOR_BYTES 16
#if defined(__aarch64__)
#define HESSTRI_VECTOR_REGISTERS 32
#else
#define HESSTRI_VECTOR_REGISTERS 16
#endif

#include "kernels/vector/table.hpp"

namespace hesstri {

template <class T>
const Kernels<T>& baseline_kernels() {
    return vector_table<T>;
}

#define INSTANTIATE(T) template const Kernels<T>& baseline_kernels<T>();
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
