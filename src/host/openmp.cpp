#include "host/openmp.hpp"

#include <algorithm>

#include "host/environment.hpp"
#include "host/floating_point.hpp"
#include "host/openmp_pool.hpp"
#include "host/system.hpp"

namespace hesstri {

OpenMp OpenMp::of(const Caller& caller) {
    constexpr const char* landmark = "omp_get_num_procs";
    for (const Library visible : {Library::program(), Library::containing(caller.code)}) {
        if (void* found = visible.offers(landmark)) return OpenMp(Library::containing(found), true);
    }
    const Library elsewhere = Library::defining(landmark);
    return OpenMp(elsewhere ? elsewhere : Library::program(), false);
}

int OpenMp::ask(const char* function, int otherwise) const {
    int (*get)() = nullptr;
    assign(get, runtime_.offers(function));
    return get != nullptr ? get() : otherwise;
}

int OpenMp::chosen_threads() const {
    const int from_variable = from_environment("OMP_NUM_THREADS", 1, 0);
    const int threads = ask("omp_get_max_threads", from_variable);
    // A runtime does not tell whether its count is its own default: the processors, as they were at its
    // start.
    if (from_variable > 0 || threads == 0) return threads;
    return threads == ask("omp_get_num_procs", 0) || threads == os::online_processors() ? 0 : threads;
}

int OpenMp::thread_limit() const {
    const int levels = ask("omp_get_max_active_levels", from_environment("OMP_MAX_ACTIVE_LEVELS", 0, 1));
    if (ask("omp_get_active_level", 0) >= levels) return 1;
    return ask("omp_get_thread_limit", from_environment("OMP_THREAD_LIMIT", 1, INT_MAX));
}

OpenMpTeam OpenMp::team() const {
    constexpr std::size_t least_stack_bytes = std::size_t{256} << 10U;
    const auto find = [&](auto*& function, const char* name) {
        assign(function, runtime_.offers(name));
        return function != nullptr;
    };
    OpenMpTeam team;
    const bool is_complete =
        find(team.parallel, "GOMP_parallel") && find(team.task, "GOMP_task") &&
        find(team.begin_taskgroup, "GOMP_taskgroup_start") &&
        find(team.end_taskgroup, "GOMP_taskgroup_end") &&
        find(team.get_levels, "omp_get_max_active_levels") &&
        find(team.set_levels, "omp_set_max_active_levels") &&
        (runtime_.offers("__kmpc_fork_call") != nullptr || find(team.release, "omp_pause_resource_all"));
    const std::size_t stack_bytes = openmp_stack_bytes();
    if (!is_complete || !can_copy_floating_point_modes ||
        (stack_bytes > 0 && stack_bytes < least_stack_bytes))
        return {};
    team.levels = team.get_levels();
    team.is_running = is_in_region() && ask("omp_get_active_level", 0) >= team.levels;
    team.size = ask(team.is_running ? "omp_get_num_threads" : "omp_get_max_threads", 0);
    return team;
}

bool OpenMp::add_places(ProcessorSet& processors) const {
    if (ask("omp_get_proc_bind", 0) == 0) return false;
    int (*size_of)(int) = nullptr;
    void (*members_of)(int, int*) = nullptr;
    assign(size_of, runtime_.offers("omp_get_place_num_procs"));
    assign(members_of, runtime_.offers("omp_get_place_proc_ids"));
    const int places = size_of != nullptr && members_of != nullptr ? ask("omp_get_num_places", 0) : 0;
    std::array<int, ProcessorSet::capacity> members;
    for (int place = 0; place < places; ++place) {
        const int size = size_of(place);
        if (size > ProcessorSet::capacity) continue;
        members_of(place, members.data());
        std::for_each_n(members.begin(), size, [&](int processor) { processors.add(processor); });
    }
    return places > 0;
}

}  // namespace hesstri
