#include "api/call.hpp"

#include <bit>
#include <cstdio>

#include "api/settings.hpp"
#include "host/callers_lapack.hpp"

namespace hesstri {
namespace {

bool is_known_job(char job) { return is_job(job, 'N') || is_job(job, 'I') || is_job(job, 'V'); }

template <class T>
Pencil<T> pencil_of(const Arguments<T>& x) {
    const Index n = x.n;
    return {{x.a, n, n, x.lda},
            {x.b, n, n, x.ldb},
            {x.q, is_job(x.compq, 'N') ? 0 : n, n, x.ldq},
            {x.z, is_job(x.compz, 'N') ? 0 : n, n, x.ldz},
            {x.ilo - 1, x.ihi},
            is_job(x.compq, 'I'),
            is_job(x.compz, 'I')};
}

void print_report(std::string_view name, Index n, const Report& report, double seconds) {
    const Plan& plan = report.plan;
    const bool staged = report.reduced && plan.method != Method::rotations;
    std::fprintf(stderr, "hesstri: %s n=%lld method=%s kernels=%s threads=%d r=%d p=%d q=%d seconds=%.6f\n",
                 name.data(), static_cast<long long>(n),
                 report.reduced ? name_of(plan.method).data() : "none", name_of(plan.kernels).data(),
                 report.threads, staged ? static_cast<int>(plan.r) : 0,
                 staged && plan.stage_one ? static_cast<int>(plan.p) : 0,
                 staged && plan.stage_two ? static_cast<int>(plan.q) : 0, seconds);
}

// A length for WORK(1). It is cut to half the integer range, because drivers add to it, and a
// short WORK does no harm. It is rounded up to a number that single precision holds exactly.
template <class T>
Real<T> work_length(Index bytes, bool wide) {
    const auto length = static_cast<std::uint64_t>(
        std::clamp<Index>(ceil_div(bytes, sizeof(T)), 1, (wide ? INT64_MAX : INT32_MAX) / 2));
    const std::uint64_t spacing = std::bit_ceil(length) >> std::numeric_limits<Real<T>>::digits;
    return static_cast<Real<T>>(
        round_up(static_cast<Index>(length), std::max<Index>(1, static_cast<Index>(spacing))));
}

template <class T>
void find_kernels(const Arguments<T>& x, Host& host, Settings& settings) {
    if (settings.kernels == KernelSet::blas &&
        !host.find_blas(precision_letter<T>, std::max({x.lda, x.ldb, x.ldq, x.ldz})))
        do_without_blas(settings);
}

}  // namespace

template <class T>
int first_bad_argument(const Arguments<T>& x) {
    const auto at = [&](Argument argument) { return position_of(argument, x.routine); };
    const Index least_ld = std::max<Index>(1, x.n);
    if (!is_known_job(x.compq)) return at(Argument::compq);
    if (!is_known_job(x.compz)) return at(Argument::compz);
    if (x.n < 0) return at(Argument::n);
    if (x.ilo < 1) return at(Argument::ilo);
    if (x.ihi > x.n || x.ihi < x.ilo - 1) return at(Argument::ihi);
    if (x.r < 1) return at(Argument::ihi) + 1;
    if (x.lda < least_ld) return at(Argument::lda);
    if (x.ldb < least_ld) return at(Argument::ldb);
    if (x.ldq < (is_job(x.compq, 'N') ? 1 : least_ld)) return at(Argument::ldq);
    if (x.ldz < (is_job(x.compz, 'N') ? 1 : least_ld)) return at(Argument::ldz);
    return 0;
}

int reject(const Caller& caller, std::string_view name, int position) {
    report_bad_argument(caller, name, position);
    return -position;
}

template <class T>
Report execute(std::string_view name, const Arguments<T>& arguments, Settings settings,
               std::span<std::byte> workspace) {
    const double start = settings.verbose ? seconds_now() : 0;
    Host host(arguments.caller);
    find_kernels(arguments, host, settings);
    const Pencil<T> pencil = pencil_of(arguments);
    const Report report =
        reduce(pencil, arguments.band(), arguments.target_band(), settings, host, workspace);
    if (settings.verbose) print_report(name, arguments.n, report, seconds_now() - start);
    return report;
}

template <class T>
Index queried_bytes(const Arguments<T>& arguments) {
    Settings settings = read_settings();
    Host host(arguments.caller);
    find_kernels(arguments, host, settings);
    return workspace_bytes(pencil_of(arguments), arguments.band(), arguments.target_band(), settings, host);
}

template <class T>
int call_with_workspace(std::string_view name, const Arguments<T>& arguments, T* work, Index lwork,
                        Report* report) {
    const bool is_query = lwork == -1;
    if (const int bad = first_bad_argument(arguments); bad != 0) return reject(arguments.caller, name, bad);
    if (lwork < 1 && !is_query)
        return reject(arguments.caller, name, position_of(Argument::lwork, arguments.routine));
    if (is_query) {
        work[0] = work_length<T>(queried_bytes(arguments), arguments.caller.wide);
        return 0;
    }
    const std::span<T> given(work, static_cast<std::size_t>(lwork));
    const Report done = execute(name, arguments, read_settings(), std::as_writable_bytes(given));
    if (report != nullptr) *report = done;
    work[0] = work_length<T>(done.workspace_bytes, arguments.caller.wide);
    return 0;
}

template <class T>
int call_without_workspace(std::string_view name, const Arguments<T>& arguments) {
    if (const int bad = first_bad_argument(arguments); bad != 0) return reject(arguments.caller, name, bad);
    execute(name, arguments, read_settings(), {});
    return 0;
}

#define INSTANTIATE(T)                                                                                 \
    template int first_bad_argument<T>(const Arguments<T>&);                                           \
    template Report execute<T>(std::string_view, const Arguments<T>&, Settings, std::span<std::byte>); \
    template int call_with_workspace<T>(std::string_view, const Arguments<T>&, T*, Index, Report*);    \
    template Index queried_bytes<T>(const Arguments<T>&);                                              \
    template int call_without_workspace<T>(std::string_view, const Arguments<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
