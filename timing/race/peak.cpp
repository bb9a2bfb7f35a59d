#include "race/peak.hpp"

#include <thread>
#include <vector>

#include "schedule/task.hpp"

namespace hesstri::timing {
namespace {

// Enough independent sums to fill every pipeline. Returns the flops.
template <int Lanes, int Sums>
[[gnu::always_inline]] inline double multiply_and_add() {
    using Vector [[gnu::vector_size(Lanes * sizeof(double))]] = double;
    constexpr int turns = 2'000'000;
    volatile double opaque = 0.5;
    const Vector factor = Vector{} + double{opaque};
    Vector sums[Sums];
#pragma GCC unroll 24
    for (int i = 0; i < Sums; ++i) sums[i] = factor + static_cast<double>(i);
    for (int turn = 0; turn < turns; ++turn) {
#pragma GCC unroll 24
        for (int i = 0; i < Sums; ++i) sums[i] = sums[i] * factor + factor;
    }
#pragma GCC unroll 24
    for (int i = 1; i < Sums; ++i) sums[0] += sums[i];
    for (int lane = 0; lane < Lanes; ++lane) opaque = sums[0][lane];
    return 2.0 * Lanes * Sums * turns;
}

#if defined(__x86_64__)
[[gnu::target("avx512f")]] double with_avx512() { return multiply_and_add<8, 24>(); }
[[gnu::target("avx2,fma")]] double with_avx2() { return multiply_and_add<4, 12>(); }
#endif

double flops_of_a_run([[maybe_unused]] KernelSet set) {
#if defined(__x86_64__)
    if (set == KernelSet::avx512) return with_avx512();
    return set == KernelSet::avx2 ? with_avx2() : multiply_and_add<2, 14>();
#else
    return multiply_and_add<2, 24>();
#endif
}

}  // namespace

double peak_rate(KernelSet set, int threads) {
    double best = 0;
    for (int run = 0; run < 20; ++run) {
        const double start = seconds_now();
        std::vector<std::thread> others;
        for (int i = 1; i < threads; ++i) others.emplace_back(flops_of_a_run, set);
        const double flops = flops_of_a_run(set);
        for (std::thread& thread : others) thread.join();
        best = std::max(best, threads * flops / (seconds_now() - start));
    }
    return best;
}

}  // namespace hesstri::timing
