// Lends the host's BLAS to the threads of one call, and keeps it from starting threads of its own.
#pragma once

#include "host/blas.hpp"

namespace hesstri {

// Lives on the calling thread for the length of the call, and then leaves all as it was. With a null
// BLAS it does nothing.
//
// The pthread builds of OpenBLAS and BLIS have one thread count for the whole process. It is 1 while
// any session on that BLAS lives. A BLAS that is not thread-safe has one session at a time.
class BlasSession {
public:
    explicit BlasSession(const Blas* blas) : blas_(blas) {
        if (blas_ != nullptr) begin();
    }
    ~BlasSession() {
        if (blas_ != nullptr) end();
    }
    BlasSession(const BlasSession&) = delete;
    BlasSession& operator=(const BlasSession&) = delete;

    // For a thread that was started for this call, and ends with it.
    void admit_this_thread() const;

    // That of the session which this thread is in.
    static const Blas& current();

private:
    [[nodiscard]] bool takes_turn() const;  // not if an outer session on this thread has
    void begin();
    void end();

    const Blas* blas_;
    const Blas* outer_ = nullptr;
    int callers_omp_threads_ = 0;
    int callers_omp_levels_ = 0;
};

}  // namespace hesstri
