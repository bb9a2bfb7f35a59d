#include "host/openmp.hpp"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <cstring>

namespace hesstri {
namespace {

// The first of a list such as "4,2".
int from_environment(const char* name, int least, int otherwise) {
    const char* text = std::getenv(name);
    if (text == nullptr) return otherwise;
    char* end = nullptr;
    const long value = std::strtol(text, &end, 10);
    if (end == text || value < least || value > INT_MAX) return otherwise;
    end += std::strspn(end, " \t");
    return *end == '\0' || *end == ',' ? static_cast<int>(value) : otherwise;
}

}  // namespace

OpenMp OpenMp::of(const Caller& caller) {
    const auto has_runtime = [](const Library& library) {
        return library.offers("omp_get_num_procs") != nullptr;
    };
    Library found = Library::program();
    if (!has_runtime(found)) found = Library::containing(caller.code);
    if (!has_runtime(found)) found = Library::named("libgomp.so.1");
    if (!has_runtime(found)) found = Library::named("libomp.so.5");
    return OpenMp(found ? std::move(found) : Library::program());
}

int OpenMp::ask(const char* function, int otherwise) const {
    int (*get)() = nullptr;
    assign(get, runtime_.offers(function));
    return get != nullptr ? get() : otherwise;
}

int OpenMp::chosen_threads() const {
    const int from_variable = from_environment("OMP_NUM_THREADS", 1, 0);
    const int threads = ask("omp_get_max_threads", from_variable);
    // A runtime does not tell whether its count is its own default, which is that of the processors.
    return from_variable > 0 || threads != ask("omp_get_num_procs", 0) ? threads : 0;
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
