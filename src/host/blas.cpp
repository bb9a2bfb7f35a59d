#include "host/blas.hpp"

#include <algorithm>

#include "host/callers_lapack.hpp"
#include "host/environment.hpp"

namespace hesstri {
namespace {

// The routine that LAPACK itself would call. Looking that up is slow, and matters only if the program
// offers another than LAPACK's own.
void* routine_in(const Library& lapack, const Library& program, const char* name) {
    void* own = lapack.offers(name);
    void* global = program.offers(name);
    return global == nullptr || global == own ? own : lapack.calls(name);
}

ThreadControl control_of(const Blas& blas, Naming naming) {
    const Library owner = Library::containing(blas.routines[Blas::gemm]);
    // Those who rename a LAPACK may or may not rename these.
    const auto find = [&](auto*& function, const char* name) {
        for (const Library* library : {&owner, &blas.lapack}) {
            if (function == nullptr) assign(function, library->offers(naming.spell(name).data()));
            if (function == nullptr) assign(function, library->offers(name));
        }
    };
    ThreadControl control;
    find(control.build, "openblas_get_parallel");
    find(control.get_threads,
         control.build != nullptr ? "openblas_get_num_threads" : "bli_thread_get_num_threads");
    find(control.set_threads,
         control.build != nullptr ? "openblas_set_num_threads" : "bli_thread_set_num_threads");
    if (control.build == nullptr && control.set_threads != nullptr) {
        constexpr std::array loops = {"bli_thread_get_jc_nt", "bli_thread_get_pc_nt", "bli_thread_get_ic_nt",
                                      "bli_thread_get_jr_nt", "bli_thread_get_ir_nt"};
        for (std::size_t i = 0; i < loops.size(); ++i) find(control.get_ways[i], loops[i]);
        if (std::ranges::count(control.get_ways, nullptr) == 0) find(control.set_ways, "bli_thread_set_ways");
    }
    find(control.set_own_threads, "MKL_Set_Num_Threads_Local");

    const Library program = Library::program();
    const auto find_openmp = [&](auto*& function, const char* name) {
        assign(function, routine_in(owner, program, name));
    };
    find_openmp(control.omp_get_threads, "omp_get_max_threads");
    find_openmp(control.omp_set_threads, "omp_set_num_threads");
    // In runtimes too old to have this function, the limit on nesting is the whole process's.
    if (routine_in(owner, program, "omp_get_supported_active_levels") != nullptr) {
        find_openmp(control.omp_get_levels, "omp_get_max_active_levels");
        find_openmp(control.omp_set_levels, "omp_set_max_active_levels");
    }
    return control;
}

std::optional<Blas> blas_in(Library lapack, const Caller& caller, char precision) {
    if (!lapack) return {};
    const bool is_real = precision == 's' || precision == 'd';
    const std::array<const char*, Blas::routine_count> stems = {
        "gemm", "gemv", "rot", "larfg", "larf", "gerqf", is_real ? "ormrq" : "unmrq"};
    const Library program = Library::program();
    Blas blas;
    for (std::size_t i = 0; i < stems.size(); ++i) {
        Naming::Symbol name{};
        std::snprintf(name.data(), name.size(), "%c%s_", precision, stems[i]);
        blas.routines[i] = routine_in(lapack, program, caller.naming.spell(name.data()).data());
        if (blas.routines[i] == nullptr) return {};
    }
    const std::optional<bool> is_wide = integer_width_of(lapack, caller.naming);
    blas.wide = is_wide.value_or(caller.wide);
    blas.lapack = lapack;
    blas.control = control_of(blas, caller.naming);
    return blas;
}

}  // namespace

std::optional<Blas> blas_of(const Caller& caller, char precision) {
    std::optional<Blas> blas = blas_in(lapack_of(caller), caller, precision);
    for (const char* const* file = caller.spare_lapack; !blas && file != nullptr && *file != nullptr; ++file)
        blas = blas_in(Library::load(*file), caller, precision);
    return blas;
}

int lowered_blas_threads(const Caller& caller) {
    const Library lapack = lapack_of(caller);
    const auto ask = [&](const char* name) {
        int (*get)() = nullptr;
        assign(get, lapack.offers(caller.naming.spell(name).data()));
        return get != nullptr ? get() : 0;
    };
    if (ask("openblas_get_parallel") != ThreadControl::pthread_build) return 0;
    const int threads = ask("openblas_get_num_threads");
    int at_start = ask("openblas_get_num_procs");
    for (const char* variable : {"GOTO_NUM_THREADS", "OPENBLAS_NUM_THREADS"})
        at_start = std::min(at_start, from_environment(variable, 1, at_start));
    return threads < at_start ? threads : 0;
}

int mkl_threads(const Caller& caller) {
    constexpr const char* name = "MKL_Get_Max_Threads";
    if (Library::program().offers(name) == nullptr && !Library::defining(name))
        return 0;  // spares most hosts the search
    int (*get)() = nullptr;
    assign(get, lapack_of(caller).offers(name));
    return get != nullptr ? get() : 0;
}

}  // namespace hesstri
