#include "api/call.hpp"

#include <cstdio>

#include "api/layout.hpp"

namespace hesstri {
namespace {

template <class T>
Pencil<T> pencil_of(const Arguments<T>& x) {
    return pencil_from(x.n, x.a, x.lda, x.b, x.ldb, x.compq, x.q, x.ldq, x.compz, x.z, x.ldz,
                       {x.ilo - 1, x.ihi});
}

void print_report(std::string_view name, Index n, const Report& report, double seconds, const Usage& usage) {
    const Plan& plan = report.plan;
    const bool staged = report.reduced && plan.method != Method::rotations;
    std::fprintf(
        stderr,
        "hesstri: %s n=%lld method=%s kernels=%s threads=%d r=%d p=%d q=%d seconds=%.6f threading=%s\n",
        name.data(), static_cast<long long>(n), report.reduced ? name_of(plan.method).data() : "none",
        name_of(plan.kernels).data(), report.threads, staged ? static_cast<int>(plan.r) : 0,
        staged && plan.stage_one ? static_cast<int>(plan.p) : 0,
        staged && plan.stage_two ? static_cast<int>(plan.q) : 0, seconds, name_of(usage.threading).data());
}

template <class T>
Index largest_ld(const Arguments<T>& x) {
    return std::max({x.lda, x.ldb, x.ldq, x.ldz});
}

}  // namespace

template <class T>
int first_bad_argument(const Arguments<T>& x) {
    const auto at = [&](Argument argument) { return position_of(argument, x.routine); };
    const Index least_ld = std::max<Index>(1, x.n);
    if (!is_factor_job(x.compq)) return at(Argument::compq);
    if (!is_factor_job(x.compz)) return at(Argument::compz);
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

template <class T>
Report execute(std::string_view name, const Arguments<T>& arguments, const Settings& settings,
               std::span<std::byte> workspace) {
    const double start = settings.verbose ? seconds_now() : 0;
    Invocation call{name, arguments.caller, settings};
    Report report = call.with_resources<T>(largest_ld(arguments), workspace, [&](Resources& resources) {
        return reduce(pencil_of(arguments), arguments.band(), arguments.target_band(), call.settings,
                      resources);
    });
    report.workspace_bytes = call.usage.workspace_bytes;
    report.task_seconds = call.usage.task_seconds;
    if (settings.verbose) print_report(name, arguments.n, report, seconds_now() - start, call.usage);
    return report;
}

template <class T>
Index queried_bytes(const Arguments<T>& arguments) {
    Invocation call{"", arguments.caller};
    return call.with_resources<T>(largest_ld(arguments), {}, [&](const Resources& resources) {
        return workspace_bytes(pencil_of(arguments), arguments.band(), arguments.target_band(), call.settings,
                               resources);
    });
}

template <class T>
int call_with_workspace(std::string_view name, const Arguments<T>& arguments, T* work, Index lwork,
                        const Settings& settings, Report* report) {
    const bool is_query = lwork == -1;
    if (const int bad = first_bad_argument(arguments); bad != 0) return reject(arguments.caller, name, bad);
    if (lwork < 1 && !is_query)
        return reject(arguments.caller, name, position_of(Argument::lwork, arguments.routine));
    if (is_query) {
        work[0] = work_length<T>(queried_bytes(arguments), arguments.caller.wide);
        return 0;
    }
    const std::span<T> given(work, static_cast<std::size_t>(lwork));
    const Report done = execute(name, arguments, settings, std::as_writable_bytes(given));
    if (report != nullptr) *report = done;
    work[0] = work_length<T>(done.workspace_bytes, arguments.caller.wide);
    return 0;
}

template <class T>
int call_without_workspace(std::string_view name, const Arguments<T>& arguments, const Settings& settings) {
    if (const int bad = first_bad_argument(arguments); bad != 0) return reject(arguments.caller, name, bad);
    execute(name, arguments, settings, {});
    return 0;
}

template <class T>
Index Arguments<T>::from_c(Invocation& call, int layout) const {
    using Matrix = Operand<T>;
    const auto at = [&](Argument argument) { return position_of(argument, routine); };
    return call_from_c<T>(
        call, layout, first_bad_argument(*this),
        {Matrix::square(at(Argument::a), a, n, lda, band()), Matrix::square(at(Argument::b), b, n, ldb, 0),
         Matrix::factor(at(Argument::q), compq, q, n, ldq),
         Matrix::factor(at(Argument::z), compz, z, n, ldz)},
        {}, [&] {
            Arguments own = *this;
            own.caller = call.caller;
            execute(call.name, own, call.settings, {});
            return 0;
        });
}

#define INSTANTIATE(T)                                                                                     \
    template struct Arguments<T>;                                                                          \
    template int first_bad_argument<T>(const Arguments<T>&);                                               \
    template Report execute<T>(std::string_view, const Arguments<T>&, const Settings&,                     \
                               std::span<std::byte>);                                                      \
    template int call_with_workspace<T>(std::string_view, const Arguments<T>&, T*, Index, const Settings&, \
                                        Report*);                                                          \
    template Index queried_bytes<T>(const Arguments<T>&);                                                  \
    template int call_without_workspace<T>(std::string_view, const Arguments<T>&, const Settings&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
