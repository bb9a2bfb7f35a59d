// The process around one call.
#pragma once

#include <optional>

#include "host/blas.hpp"
#include "host/processors.hpp"

namespace hesstri {

// Finds out only what it is asked, and only once: a small call has no time for more.
class Host {
public:
    explicit Host(const Caller& caller, Threading threading = Threading::automatic, int chosen_threads = 0)
        : caller_(caller), threading_(threading), chosen_threads_(chosen_threads) {}
    ~Host() {
        if (is_counted()) --calls_in_regions;
    }
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    const Processors& processors() {
        if (processors_) return *processors_;
        processors_ = processors_for(caller_, threading_, chosen_threads_);
        if (is_counted()) ++calls_in_regions;
        return *processors_;
    }

    // Calls the host's code, which may never return, without counting as under way.
    template <class Body>
    void run_outside(Body body) {
        if (is_counted()) --calls_in_regions;
        body();
        if (is_counted()) ++calls_in_regions;
    }

    // Returns whether there is one that can address matrices of this leading dimension.
    bool find_blas(char precision, std::int64_t leading_dimension) {
        blas_ = blas_of(caller_, precision);
        if (blas_ && !blas_->wide && leading_dimension > INT32_MAX) blas_.reset();
        return blas_.has_value();
    }
    // Null unless it has been found.
    [[nodiscard]] const Blas* blas() const { return blas_ ? &*blas_ : nullptr; }

    // The kind of its teams of several threads, if it has had any. OpenMP counts if it has had both.
    std::optional<Threading> used_threading;

private:
    [[nodiscard]] bool is_counted() const { return processors_ && processors_->openmp.is_running; }

    const Caller& caller_;
    Threading threading_;
    int chosen_threads_;
    std::optional<Processors> processors_;
    std::optional<Blas> blas_;
};

}  // namespace hesstri
