#include "api/pgghrd.hpp"

#include <cstdio>

#include "api/call.hpp"
#include "host/system.hpp"

namespace hesstri {
namespace {

using distributed::all_parts;
using distributed::Communicator;
using distributed::Job;
using distributed::Part;

constexpr int mpi_has_failed = -1020;

// A descriptor stands where xGGHRD2 has the leading dimension.
constexpr int at(Argument argument) { return static_cast<int>(argument); }
constexpr int at(Part part) { return at(Argument::a) + 2 * static_cast<int>(part); }

Job job_of(char letter) {
    return is_job(letter, 'I') ? Job::set : (is_job(letter, 'V') ? Job::update : Job::none);
}

template <class T>
distributed::PerPart<Job> jobs_of(const Pgghrd<T>& x) {
    return {{Job::update, Job::update, job_of(x.compq), job_of(x.compz)}};
}

// That of most descriptors, so that the processes still meet where one descriptor is wrong. Of equals, the
// first that has this process.
template <class T>
int context_of(const Pgghrd<T>& x) {
    std::array<int, 4> all{};
    std::size_t count = 0;
    for (const Part part : all_parts) {
        if (jobs_of(x)[part] != Job::none)
            all[count++] =
                x.descriptors[part] != nullptr ? Descriptor{x.descriptors[part]}[Entry::context] : -1;
    }
    const std::span<const int> contexts(all.data(), count);
    return std::ranges::max(contexts, {}, [&](int context) {
        return std::pair{std::ranges::count(contexts, context), distributed::place_in(context).is_inside()};
    });
}

template <class T>
int first_fault(const Pgghrd<T>& x, const Communicator& processes, int context) {
    GridChecks checks(processes, context);
    const auto require = [&](Argument argument, bool is_good, int value) {
        checks.require(is_good, at(argument));
        checks.require_same(value, at(argument));
    };
    require(Argument::compq, is_factor_job(x.compq), static_cast<int>(job_of(x.compq)));
    require(Argument::compz, is_factor_job(x.compz), static_cast<int>(job_of(x.compz)));
    require(Argument::n, x.n >= 0, x.n);
    require(Argument::ilo, x.ilo >= 1, x.ilo);
    require(Argument::ihi, x.ihi <= x.n && x.ihi >= Index{x.ilo} - 1, x.ihi);
    for (const Part part : all_parts) {
        const bool is_used = jobs_of(x)[part] != Job::none;
        checks.require_matrix(at(part), x.matrices[part] != nullptr || x.lwork == -1, x.descriptors[part],
                              x.n, is_used);
    }
    checks.require(x.work != nullptr, at(Argument::work));
    require(Argument::lwork, x.lwork >= 1 || x.lwork == -1, x.lwork == -1 ? 1 : 0);
    return checks.first_fault();
}

// On a grid of one process, the arrays are the matrices.
template <class T>
int run_alone(const Pgghrd<T>& x, const Invocation& call) {
    const auto ld = [&](Part part) {
        return jobs_of(x)[part] == Job::none ? 1 : Descriptor{x.descriptors[part]}[Entry::ld];
    };
    const auto [a, b, q, z] = x.matrices.values;
    return call_with_workspace<T>(call.name,
                                  {Routine::whole, x.compq, x.compz, x.n, x.ilo, x.ihi, 1, a, ld(Part::a), b,
                                   ld(Part::b), q, ld(Part::q), z, ld(Part::z), call.caller},
                                  x.work, x.lwork, call.settings);
}

// Unless someone has chosen the threads, the processes of a machine share the cores that any of them may use.
Team team_for(Index order, const Communicator& processes, Host& host) {
    Team team{host.processors(), nullptr, &host.used_threading};
    ProcessorSet common = team.processors.allowed.count() > 0 ? team.processors.allowed : os::affinity();
    const int sharers = processes.merge_on_this_machine(common.bytes());
    const int cores =
        team.processors.quota > 0 ? std::min(team.processors.quota, common.count()) : common.count();
    Index threads = std::min<Index>(team.processors.threads, order / reduced_rows_per_thread);
    if (!team.processors.is_chosen) threads = std::min<Index>(threads, cores / sharers);
    team.processors.threads =
        distributed::allows_threads() ? static_cast<int>(std::max<Index>(1, threads)) : 1;
    return team;
}

template <class T>
distributed::ProcessResources<T> resources_for(const Pgghrd<T>& x, const Communicator& processes,
                                               Invocation& call, Host& host) {
    Settings& settings = call.settings;
    if (settings.kernels == KernelSet::blas) settings.kernels = best_kernel_set();
    distributed::Options options{settings.method, settings.r};
    processes.broadcast(options);
    distributed::ProcessResources<T> resources{options, &kernels_of<T>(settings.kernels),
                                               team_for(x.n, processes, host), bytes_of(x.work, x.lwork)};
    if (x.adjust != nullptr) x.adjust(resources);
    return resources;
}

void print_report(const Invocation& call, Index n, const distributed::GridPlace& grid, int threads,
                  const distributed::Report& report, double seconds) {
    const Index band = report.layout ? report.layout->band : 0;
    const Method method = band > 1 ? Method::two_stage_rotations : Method::rotations;
    std::fprintf(
        stderr,
        "hesstri: %s n=%lld method=%s kernels=%s threads=%d grid=%dx%d teams=%d tile=%d r=%d seconds=%.6f "
        "threading=%s\n",
        call.name.data(), static_cast<long long>(n), band > 0 ? name_of(method).data() : "none",
        name_of(call.settings.kernels).data(), threads, grid.rows, grid.columns, report.teams,
        static_cast<int>(report.layout ? report.layout->tile : 0), static_cast<int>(band > 1 ? band : 0),
        seconds, name_of(call.usage.threading).data());
}

template <class T>
int run_together(Pgghrd<T>& x, const Communicator& processes, Invocation& call) {
    const double start = seconds_now();
    const distributed::GridPlace& place = processes.place();
    distributed::Problem problem{x.n, {x.ilo - 1, x.ihi}, jobs_of(x), {}};
    distributed::PerPart<distributed::LocalArray<T>> arrays{};
    for (const Part part : all_parts) {
        if (problem.jobs[part] == Job::none) continue;
        const Descriptor descriptor{x.descriptors[part]};
        const distributed::BlockCyclic layout = problem.layouts[part] = descriptor.layout(place);
        arrays[part] = {layout,
                        place,
                        {x.matrices[part], layout.rows.count(place.row, x.n),
                         layout.columns.count(place.column, x.n), descriptor[Entry::ld]}};
    }
    Host host(call.caller, call.settings.threading);
    const distributed::ProcessResources<T> resources = resources_for(x, processes, call, host);
    if (processes.has_failed()) return mpi_has_failed;
    const bool is_query = x.lwork == -1;
    x.report = is_query ? distributed::query(processes, problem, resources)
                        : distributed::reduce(processes, problem, arrays, resources);
    if (processes.has_failed()) return mpi_has_failed;
    call.usage.threading = host.used_threading;
    if (!x.report.has_memory) return no_work_memory;
    x.work[0] = work_length<T>(x.report.workspace_bytes, false);
    if (call.settings.verbose && !is_query && processes.rank() == 0)
        print_report(call, x.n, place, resources.team.processors.threads, x.report, seconds_now() - start);
    return 0;
}

}  // namespace

template <class T>
int Pgghrd<T>::run(Invocation& call) {
    const int context = context_of(*this);
    const auto reject = [&](int fault) {
        distributed::tell_pxerbla(context, call.name, fault);
        return -fault;
    };
    const distributed::GridPlace place = distributed::place_in(context);
    if (!place.is_inside()) return reject(100 * at(Argument::lda) + static_cast<int>(Entry::context));
    const Communicator processes(context, place);
    const int fault = first_fault(*this, processes, context);
    if (processes.has_failed()) return mpi_has_failed;
    if (fault != 0) return reject(fault);
    if (!distributed::allows_threads()) call.settings.threads = 1;
    return processes.size() == 1 && adjust == nullptr ? run_alone(*this, call)
                                                      : run_together(*this, processes, call);
}

#define INSTANTIATE(T) template struct Pgghrd<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
