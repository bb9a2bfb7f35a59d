#include "host/openmp.hpp"

#include <unistd.h>

#include <algorithm>

#include "host/environment.hpp"

namespace hesstri {

OpenMp OpenMp::of(const Caller& caller) {
    constexpr const char* landmark = "omp_get_num_procs";
    for (const Library visible : {Library::program(), Library::containing(caller.code)}) {
        if (void* found = visible.offers(landmark)) return OpenMp(Library::containing(found));
    }
    const Library elsewhere = Library::defining(landmark);
    return OpenMp(elsewhere ? elsewhere : Library::program());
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
    return threads == ask("omp_get_num_procs", 0) || threads == sysconf(_SC_NPROCESSORS_ONLN) ? 0 : threads;
}

int OpenMp::thread_limit() const {
    const int levels = ask("omp_get_max_active_levels", from_environment("OMP_MAX_ACTIVE_LEVELS", 0, 1));
    if (ask("omp_get_active_level", 0) >= levels) return 1;
    return ask("omp_get_thread_limit", from_environment("OMP_THREAD_LIMIT", 1, INT_MAX));
}

bool OpenMp::add_places(cpu_set_t& processors) const {
    if (ask("omp_get_proc_bind", 0) == 0) return false;
    int (*size_of)(int) = nullptr;
    void (*members_of)(int, int*) = nullptr;
    assign(size_of, runtime_.offers("omp_get_place_num_procs"));
    assign(members_of, runtime_.offers("omp_get_place_proc_ids"));
    const int places = size_of != nullptr && members_of != nullptr ? ask("omp_get_num_places", 0) : 0;
    std::array<int, CPU_SETSIZE> members{};
    for (int place = 0; place < places; ++place) {
        const int size = size_of(place);
        if (size > CPU_SETSIZE) continue;
        members_of(place, members.data());
        std::for_each_n(members.begin(), size, [&](int processor) { CPU_SET(processor, &processors); });
    }
    return places > 0;
}

}  // namespace hesstri
