// The host's BLAS and LAPACK, as far as the `blas` kernels need them in one precision.
#pragma once

#include <array>
#include <optional>

#include "host/library.hpp"

namespace hesstri {

// Null where the BLAS has no such function.
struct ThreadControl {
    // OpenBLAS.
    enum Build { serial_build, pthread_build, openmp_build };
    int (*build)() = nullptr;
    int (*get_threads)() = nullptr;  // BLIS has these two as well
    void (*set_threads)(long) = nullptr;
    // BLIS: threads for each of its five loops, which overrule the count.
    std::array<int (*)(), 5> get_ways{};
    void (*set_ways)(long, long, long, long, long) = nullptr;
    // MKL: sets the count of this thread alone, and returns the one before.
    int (*set_own_threads)(int) = nullptr;
    // The OpenMP runtime under it. These settings are each thread's own.
    int (*omp_get_threads)() = nullptr;
    void (*omp_set_threads)(int) = nullptr;
    int (*omp_get_levels)() = nullptr;
    void (*omp_set_levels)(int) = nullptr;
};

struct Blas {
    enum Routine { gemm, gemv, rot, larfg, larf, gerqf, unmrq, routine_count };

    Library lapack;
    bool wide = false;  // its integers have 64 bits
    std::array<void*, routine_count> routines{};
    ThreadControl control;

    // Serial OpenBLAS hands out its buffers without a lock, so two threads in it spoil each other's results.
    [[nodiscard]] bool is_thread_safe() const {
        return control.build == nullptr || control.build() != ThreadControl::serial_build;
    }
};

// The caller's, or else its spare one. Nothing if that lacks a routine.
std::optional<Blas> blas_of(const Caller& caller, char precision);

// The thread count of the caller's OpenBLAS if the host has lowered it while running; else 0.
int lowered_blas_threads(const Caller& caller);

// The threads that the caller's MKL would use; 0 if it has none.
int mkl_threads(const Caller& caller);

}  // namespace hesstri
