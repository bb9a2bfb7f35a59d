// Library in a static link: there is one, and it holds what the linker found for these names.
#include <dlfcn.h>

#include <cstring>

#include "host/library.hpp"

// clang-format off
#define EACH_PRECISION(DO, name) DO(s##name) DO(d##name) DO(c##name) DO(z##name)
#define NEEDED(DO) \
    EACH_PRECISION(DO, gemm_) EACH_PRECISION(DO, gemv_) EACH_PRECISION(DO, rot_) \
    EACH_PRECISION(DO, larfg_) EACH_PRECISION(DO, larf_) EACH_PRECISION(DO, gerqf_) \
    DO(sormrq_) DO(dormrq_) DO(cunmrq_) DO(zunmrq_) DO(ilaver_) DO(xerbla_)
#define OPTIONAL(DO) \
    DO(openblas_get_parallel) DO(openblas_get_num_threads) DO(openblas_set_num_threads) \
    DO(openblas_get_num_procs) DO(exec_blas) \
    DO(bli_thread_get_num_threads) DO(bli_thread_set_num_threads) DO(bli_thread_set_ways) \
    DO(bli_thread_get_jc_nt) DO(bli_thread_get_pc_nt) DO(bli_thread_get_ic_nt) \
    DO(bli_thread_get_jr_nt) DO(bli_thread_get_ir_nt) \
    DO(omp_get_max_threads) DO(omp_set_num_threads) DO(omp_get_thread_limit) DO(omp_get_num_procs) \
    DO(omp_get_active_level) DO(omp_get_max_active_levels) DO(omp_set_max_active_levels) \
    DO(omp_get_supported_active_levels) DO(omp_get_proc_bind) DO(omp_get_num_places) \
    DO(omp_get_place_num_procs) DO(omp_get_place_proc_ids) DO(omp_get_num_threads) \
    DO(omp_pause_resource_all) DO(GOMP_parallel) DO(GOMP_task) DO(GOMP_taskgroup_start) \
    DO(GOMP_taskgroup_end) DO(__kmpc_fork_call) DO(MKL_Get_Max_Threads) DO(MKL_Set_Num_Threads_Local)
// clang-format on

#define DECLARE(name) void name();
#define DECLARE_WEAK(name) [[gnu::weak]] void name();
#define ENTRY(name) {#name, name},

extern "C" {
NEEDED(DECLARE)
OPTIONAL(DECLARE_WEAK)  // NOLINT(bugprone-reserved-identifier,readability-identifier-naming)
}

#pragma weak dlsym

namespace hesstri {
namespace {

struct Symbol {
    const char* name;
    void (*address)();
};

const Symbol symbols[] = {NEEDED(ENTRY) OPTIONAL(ENTRY)};

// A weak reference pulls no member out of an archive, and openblas_get_parallel has one to itself.
// Only the threaded builds have exec_blas, and the pthread build's control suits them all.
int inferred_openblas_build() { return exec_blas != nullptr ? 1 : 0; }

}  // namespace

Library Library::program() { return Library(symbols); }
Library Library::containing(const void* /*address*/) { return program(); }
Library Library::defining(const char* /*name*/) { return {}; }
Libraries Library::calling_us(const char* /*name*/) { return {}; }
Library Library::load(const char* /*file*/) { return {}; }

bool Library::defines(const char* name) const { return links(name) != nullptr; }
bool Library::jumps_to(const char* /*name*/) const { return false; }
bool Library::depends_on(const Library& /*other*/) const { return false; }
bool Library::refers_to(const char* /*name*/) const { return object_ != nullptr; }

void* Library::links(const char* name) const {
    if (object_ == nullptr) return nullptr;
    for (const Symbol& symbol : symbols) {
        if (symbol.address != nullptr && std::strcmp(symbol.name, name) == 0)
            return reinterpret_cast<void*>(symbol.address);
    }
    const bool is_inferred =
        openblas_get_num_threads != nullptr && std::strcmp(name, "openblas_get_parallel") == 0;
    return is_inferred ? reinterpret_cast<void*>(inferred_openblas_build) : nullptr;
}

void* Library::offers(const char* name) const { return links(name); }
void* Library::calls(const char* name) const { return links(name); }

// Only a LAPACK that is a shared library can have a routine of the same name.
void* Library::would_call(const char* name) const {
    void* (*const find)(void*, const char*) = dlsym;
    return object_ != nullptr && find != nullptr ? find(RTLD_NEXT, name) : nullptr;
}

}  // namespace hesstri
