#include "api/invocation.hpp"

#include <bit>
#include <cstdio>

#include "host/callers_lapack.hpp"

namespace hesstri {

int reject(const Caller& caller, std::string_view name, int position) {
    report_bad_argument(caller, name, position);
    return -position;
}

void find_kernels(char precision, Index leading_dimension, Host& host, Settings& settings) {
    if (settings.kernels == KernelSet::blas && !host.find_blas(precision, leading_dimension))
        do_without_blas(settings);
}

template <class T>
Real<T> work_length(Index bytes, bool wide, Index least) {
    const Index length =
        std::max(least, std::min<Index>(ceil_div(bytes, sizeof(T)), (wide ? INT64_MAX : INT32_MAX) / 2));
    const std::uint64_t spacing =
        std::bit_ceil(static_cast<std::uint64_t>(length)) >> std::numeric_limits<Real<T>>::digits;
    return static_cast<Real<T>>(round_up(length, std::max<Index>(1, static_cast<Index>(spacing))));
}

// One write, so that the lines of several callers do not mix.
void Invocation::report(Index order, double seconds) const {
    std::array<char, 32> method{};
    std::array<char, 256> phases{};
    if (solve) {
        std::snprintf(method.data(), method.size(), " method=%s",
                      solve->method ? name_of(*solve->method).data() : "none");
        const std::size_t count = solve_phase_names.size() - (solve->seconds.back() > 0 ? 0 : 1);
        for (std::size_t i = 0, used = 0; i < count && used < phases.size(); ++i)
            used += std::snprintf(phases.data() + used, phases.size() - used, " %s=%.6f",
                                  solve_phase_names[i].data(), solve->seconds[i]);
    }
    std::fprintf(stderr, "hesstri: %s n=%lld%s kernels=%s threads=%d%s seconds=%.6f threading=%s\n",
                 name.data(), static_cast<long long>(order), method.data(), name_of(settings.kernels).data(),
                 usage.threads, phases.data(), seconds, name_of(usage.threading).data());
}

#define INSTANTIATE(T) template Real<T> work_length<T>(Index, bool, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
