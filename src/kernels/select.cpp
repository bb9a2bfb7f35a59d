// Chooses a kernel set at run time.
#include "kernels/tables.hpp"

namespace hesstri {

bool is_available(KernelSet set) {
    switch (set) {
#if defined(__x86_64__)
        case KernelSet::avx512:
            __builtin_cpu_init();  // a caller's static constructor may run before libgcc's
            return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                   __builtin_cpu_supports("avx512vl");
        case KernelSet::avx2:
            __builtin_cpu_init();
            return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
        case KernelSet::sse2:
#elif defined(__aarch64__)
        case KernelSet::neon:
#endif
        case KernelSet::blas:
            return true;
        default:
            return false;
    }
}

KernelSet best_kernel_set() {
    static const KernelSet best = [] {
        for (const KernelSet set : {KernelSet::avx512, KernelSet::avx2, KernelSet::sse2, KernelSet::neon}) {
            if (is_available(set)) return set;
        }
        return KernelSet::blas;
    }();
    return best;
}

template <class T>
const Kernels<T>& kernels_of(KernelSet set) {
    switch (set) {
#if defined(__x86_64__)
        case KernelSet::avx512:
            return avx512_kernels<T>();
        case KernelSet::avx2:
            return avx2_kernels<T>();
        case KernelSet::sse2:
            return baseline_kernels<T>();
#elif defined(__aarch64__)
        case KernelSet::neon:
            return baseline_kernels<T>();
#endif
        default:
            return blas_kernels<T>();
    }
}

#define INSTANTIATE(T) template const Kernels<T>& kernels_of<T>(KernelSet);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
