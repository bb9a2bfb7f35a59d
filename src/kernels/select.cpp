// Chooses a kernel set at run time.
#include <atomic>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

#include "host/system.hpp"
#include "kernels/tables.hpp"

namespace hesstri {
namespace {

#if defined(__x86_64__)
constexpr KernelSet baseline = KernelSet::sse2;

// __builtin_cpu_supports would do this in a constructor, in every process that inherits a preload.
KernelSet widest_set() {
    const auto has = [](unsigned word, unsigned bits) { return (word & bits) == bits; };
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    if (__get_cpuid(1, &a, &b, &c, &d) == 0 || !has(c, bit_OSXSAVE | bit_AVX | bit_FMA)) return baseline;
    unsigned saved_registers = 0;  // by the operating system
    asm("xgetbv" : "=a"(saved_registers), "=d"(d) : "c"(0));
    if (!has(saved_registers, 0x06) || __get_cpuid_count(7, 0, &a, &b, &c, &d) == 0 || !has(b, bit_AVX2))
        return baseline;
    return has(saved_registers, 0xe0) && has(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512VL) ? KernelSet::avx512
                                                                                           : KernelSet::avx2;
}
#elif defined(__aarch64__)
constexpr KernelSet baseline = KernelSet::neon;
KernelSet widest_set() { return baseline; }
#else
constexpr KernelSet baseline = KernelSet::generic;
KernelSet widest_set() { return baseline; }
#endif

// The demo and some checks save time by compiling one vector set.
constexpr bool is_built([[maybe_unused]] KernelSet set) {
#ifdef HESSTRI_ONLY_KERNELS
    return set == HESSTRI_ONLY_KERNELS;
#else
    return true;
#endif
}

KernelSet widest_built_set() {
    if (is_built(widest_set())) return widest_set();
    return widest_set() == KernelSet::avx512 && is_built(KernelSet::avx2) ? KernelSet::avx2 : baseline;
}

}  // namespace

bool is_available(KernelSet set) {
    return set == KernelSet::blas || (is_built(set) && set >= baseline && set <= best_kernel_set());
}

Index second_level_bytes() {
    static constinit std::atomic<Index> bytes{0};  // until it is known
    if (bytes.load(std::memory_order_relaxed) == 0) {
        const Index told = os::second_level_cache_bytes();
        constexpr Index usual = Index{1} << 20U;
        bytes.store(told > 0 ? std::clamp(told, usual / 4, 2 * usual) : usual, std::memory_order_relaxed);
    }
    return bytes.load(std::memory_order_relaxed);
}

// AMD's processors prefetch columns well enough, unless those share their sets of the cache.
bool gains_from_strips([[maybe_unused]] Index column_bytes) {
#if defined(__x86_64__)
    static constinit std::atomic<unsigned> vendor{0};  // until it is known
    if (unsigned word = 0; vendor.load(std::memory_order_relaxed) == 0 && __get_cpuid_max(0, &word) > 0)
        vendor.store(word, std::memory_order_relaxed);
    return vendor.load(std::memory_order_relaxed) != signature_AMD_ebx || column_bytes % 1024 == 0;
#else
    return true;
#endif
}

KernelSet best_kernel_set() {
    static constinit std::atomic<KernelSet> best{KernelSet::blas};  // until it is known
    if (best.load(std::memory_order_relaxed) == KernelSet::blas)
        best.store(widest_built_set(), std::memory_order_relaxed);
    return best.load(std::memory_order_relaxed);
}

template <class T>
const Kernels<T>& kernels_of(KernelSet set) {
#if defined(__x86_64__)
    if constexpr (is_built(KernelSet::avx512)) {
        if (set == KernelSet::avx512) return avx512_kernels<T>();
    }
    if constexpr (is_built(KernelSet::avx2)) {
        if (set == KernelSet::avx2) return avx2_kernels<T>();
    }
#endif
    if constexpr (is_built(baseline)) {
        if (set == baseline) return baseline_kernels<T>();
    }
    return blas_kernels<T>();
}

#define INSTANTIATE(T) template const Kernels<T>& kernels_of<T>(KernelSet);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
