#include "api/grid_call.hpp"

#include <cstdio>

#include "distributed/tiled_pencil.hpp"
#include "host/system.hpp"

namespace hesstri {
namespace {

using distributed::all_parts;
using distributed::Communicator;
using distributed::Job;
using distributed::Part;
using distributed::Task;

constexpr int mpi_has_failed = -1020;

// A driver's 'V' sets the matrix, as COMPQ = 'I' does.
Job job_of(char letter, Task task) {
    if (task == Task::solve) return is_job(letter, 'V') ? Job::set : Job::none;
    return is_job(letter, 'I') ? Job::set : (is_job(letter, 'V') ? Job::update : Job::none);
}

// That of most descriptors, so that the processes still meet where one descriptor is wrong. Of equals, the
// first that has this process.
int context_of(const distributed::PerPart<const int*>& descriptors, const distributed::PerPart<Job>& jobs) {
    std::array<int, 4> all{};
    std::size_t count = 0;
    for (const Part part : all_parts) {
        if (jobs[part] != Job::none)
            all[count++] = descriptors[part] != nullptr ? Descriptor{descriptors[part]}[Entry::context] : -1;
    }
    const std::span<const int> contexts(all.data(), count);
    return std::ranges::max(contexts, {}, [&](int context) {
        return std::pair{std::ranges::count(contexts, context), distributed::place_in(context).is_inside()};
    });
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

}  // namespace

template <class T>
GridCall<T>::GridCall(Invocation& call, GridArguments<T>& x, Task task, GridPositions at)
    : problem{x.n,
              {Index{x.ilo} - 1, x.ihi},
              {{Job::update, Job::update, job_of(x.compq, task), job_of(x.compz, task)}},
              {},
              task},
      call_(call),
      x_(x),
      at_(at),
      context_(context_of(x.descriptors, problem.jobs)) {
    const distributed::GridPlace place = distributed::place_in(context_);
    if (place.is_inside()) processes_.emplace(context_, place);
    if (!distributed::allows_threads()) call.settings.threads = 1;
}

template <class T>
int GridCall<T>::reject(int fault) const {
    distributed::tell_pxerbla(context_, call_.name, fault);
    return -fault;
}

template <class T>
int GridCall<T>::finish_checks(GridChecks& checks) {
    const auto require = [&](int position, bool is_good, int value) {
        checks.require(is_good, position);
        checks.require_same(value, position);
    };
    const std::string_view letters = problem.task == Task::solve ? "NV" : "NIV";
    require(at_.compq, is_one_of(x_.compq, letters), static_cast<int>(problem.jobs[Part::q]));
    require(at_.compq + 1, is_one_of(x_.compz, letters), static_cast<int>(problem.jobs[Part::z]));
    require(at_.n, x_.n >= 0, x_.n);
    if (problem.task != Task::solve) {
        require(at_.n + 1, x_.ilo >= 1, x_.ilo);
        require(at_.n + 2, x_.ihi <= x_.n && x_.ihi >= Index{x_.ilo} - 1, x_.ihi);
    }
    for (const Part part : all_parts) {
        checks.require_matrix(at_.of(part), x_.matrices[part] != nullptr || x_.lwork == -1,
                              x_.descriptors[part], x_.n, problem.jobs[part] != Job::none);
    }
    checks.require(x_.work != nullptr, at_.work());
    require(at_.work() + 1, x_.lwork >= 1 || x_.lwork == -1, x_.lwork == -1 ? 1 : 0);
    const int fault = checks.first_fault();
    if (processes_->has_failed()) return mpi_has_failed;
    return fault != 0 ? reject(fault) : 0;
}

// On a grid of one process, the arrays are the matrices.
template <class T>
Pencil<T> GridCall<T>::whole_pencil() const {
    const auto view = [&](Part part) {
        const bool is_used = problem.jobs[part] != Job::none;
        return MatrixView<T>{x_.matrices[part], is_used ? x_.n : 0, x_.n,
                             is_used ? Descriptor{x_.descriptors[part]}[Entry::ld] : 1};
    };
    return {view(Part::a),
            view(Part::b),
            view(Part::q),
            view(Part::z),
            problem.active,
            problem.jobs[Part::q] == Job::set,
            problem.jobs[Part::z] == Job::set};
}

template <class T>
void GridCall<T>::find_arrays() {
    const distributed::GridPlace& place = processes_->place();
    for (const Part part : all_parts) {
        if (problem.jobs[part] == Job::none) continue;
        const Descriptor descriptor{x_.descriptors[part]};
        const distributed::BlockCyclic layout = problem.layouts[part] = descriptor.layout(place);
        arrays[part] = {layout,
                        place,
                        {x_.matrices[part], layout.rows.count(place.row, x_.n),
                         layout.columns.count(place.column, x_.n), descriptor[Entry::ld]}};
    }
}

template <class T>
bool GridCall<T>::start() {
    Settings& settings = call_.settings;
    host_.emplace(call_.caller, settings.threading);
    if (settings.kernels == KernelSet::blas) settings.kernels = best_kernel_set();
    distributed::Options options{settings.method, settings.r, settings.balancing};
    processes_->broadcast(options);
    resources = {options, &kernels_of<T>(settings.kernels), team_for(x_.n, *processes_, *host_),
                 bytes_of(x_.work, x_.lwork)};
    if (x_.adjust != nullptr) x_.adjust(resources);
    x_.report = {};
    if (processes_->has_failed()) return false;
    if (x_.lwork == -1 && problem.task != Task::solve)
        x_.report = distributed::query(*processes_, problem, resources);
    return x_.lwork != -1;
}

// A driver frees and allocates from phase to phase, and has no use for WORK.
template <class T>
int GridCall<T>::finish(Index info) {
    if (processes_->has_failed()) return processes_->lacks_memory() ? no_work_memory : mpi_has_failed;
    call_.usage.threading = host_->used_threading;
    x_.work[0] = work_length<T>(problem.task == Task::solve ? 0 : x_.report.workspace_bytes, false);
    if (call_.settings.verbose && x_.lwork != -1 && processes_->rank() == 0) {
        print_report(call_, x_.n, processes_->place(), resources.team.processors.threads, x_.report,
                     seconds_now() - start_);
    }
    return static_cast<int>(info);
}

#define INSTANTIATE(T) template class GridCall<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
