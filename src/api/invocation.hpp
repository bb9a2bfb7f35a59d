// What the routines share: who calls, with which settings, and how they are told.
#pragma once

#include <string_view>

#include "api/settings.hpp"
#include "solve/solve.hpp"

namespace hesstri {

constexpr bool is_job(char job, char letter) { return job == letter || job == letter - 'A' + 'a'; }

constexpr bool is_one_of(char job, std::string_view letters) {
    return std::ranges::any_of(letters, [=](char letter) { return is_job(job, letter); });
}

// For COMPQ and COMPZ.
constexpr bool is_factor_job(char job) { return is_one_of(job, "NIV"); }

// Of square matrices and the active rows. COMPQ and COMPZ say whether Q and Z are wanted, and are to be set.
template <class T>
Pencil<T> pencil_from(Index n, T* a, Index lda, T* b, Index ldb, char compq, T* q, Index ldq, char compz,
                      T* z, Index ldz, Range active) {
    return {{a, n, n, lda},
            {b, n, n, ldb},
            {q, is_job(compq, 'N') ? 0 : n, n, ldq},
            {z, is_job(compz, 'N') ? 0 : n, n, ldz},
            active,
            is_job(compq, 'I'),
            is_job(compz, 'I')};
}

// A caller's integers, by reference.
inline Index load_integer(const Caller& caller, const void* from) {
    return caller.wide ? *static_cast<const std::int64_t*>(from) : *static_cast<const std::int32_t*>(from);
}

inline void store_integer(const Caller& caller, void* to, Index value) {
    if (caller.wide) {
        *static_cast<std::int64_t*>(to) = value;
    } else {
        *static_cast<std::int32_t*>(to) = static_cast<std::int32_t>(std::min<Index>(value, INT32_MAX));
    }
}

// LAPACKE's result if it cannot allocate a workspace, or a copy in the other layout.
constexpr int no_work_memory = -1010;
constexpr int no_layout_memory = -1011;

// Tells XERBLA, and returns the value for INFO.
int reject(const Caller& caller, std::string_view name, int position);

// Makes sure of the host's BLAS if the settings ask for it, or else takes other kernels.
void find_kernels(char precision, Index leading_dimension, Host& host, Settings& settings);

// A length for WORK(1), of at least `least` entries. Beyond that it is cut to half the integer range, because
// drivers add to it, and a short WORK does no harm. It is rounded up to a number that T holds exactly.
template <class T>
Real<T> work_length(Index bytes, bool wide, Index least = 1);

template <class T>
std::span<std::byte> bytes_of(T* work, Index length) {
    return std::as_writable_bytes(std::span(work, static_cast<std::size_t>(std::max<Index>(0, length))));
}

// One call of a routine.
struct Invocation {
    // As an aggregate it would first be cleared whole, which costs a tiny pencil several percent.
    Invocation(std::string_view routine, const Caller& from, const Settings& chosen = read_settings())
        : name(routine), caller(from), settings(chosen) {}

    std::string_view name;
    Caller caller;
    Settings settings;
    bool is_silent = false;  // another will report a bad argument
    // Afterwards.
    Usage usage{};
    std::optional<SolveReport> solve;

    SolveReport& new_report() {
        return solve.emplace(SolveReport{settings.verbose || settings.probe.times_phases});
    }

    [[nodiscard]] int reject(int position) const {
        return is_silent ? -position : hesstri::reject(caller, name, position);
    }

    // Returns body(resources), for matrices of at most this leading dimension.
    template <class T, class Body>
    auto with_resources(Index leading_dimension, std::span<std::byte> workspace, Body body) {
        Host host(caller, settings.threading, settings.chosen_threads);
        find_kernels(precision_letter<T>, leading_dimension, host, settings);
        if (host.blas() != nullptr) host.processors();  // before the session lowers the thread counts
        BlasSession blas(host.blas());
        Resources resources{host,           blas,           settings.kernels, settings.threads,
                            settings.cores, settings.probe, workspace};
        const auto result = body(resources);
        usage = resources.usage;
        usage.threading = host.used_threading;
        return result;
    }

    // The same for the work itself, which HESSTRI_VERBOSE reports.
    template <class T, class Body>
    auto run(Index order, Index leading_dimension, std::span<std::byte> workspace, Body body) {
        const double start = settings.verbose ? seconds_now() : 0;
        const auto result = with_resources<T>(leading_dimension, workspace, body);
        if (settings.verbose) report(order, seconds_now() - start);
        return result;
    }

    void report(Index order, double seconds) const;
};

}  // namespace hesstri
