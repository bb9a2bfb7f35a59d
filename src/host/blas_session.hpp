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

    // While this lives, the thread is in the session, which may be null. Then it has its own settings back.
    class Guest {
    public:
        explicit Guest(const BlasSession* session);
        ~Guest();
        Guest(const Guest&) = delete;
        Guest& operator=(const Guest&) = delete;

    private:
        const Blas* blas_;
        const Blas* outer_ = nullptr;
        int omp_threads_ = 0;
        int omp_levels_ = 0;
        int own_threads_ = 0;
    };

    // Calls the host's code with the host's settings, which thus stay right if that code never returns.
    template <class Body>
    void run_outside(Body body) {
        if (blas_ != nullptr) end();
        body();
        if (blas_ != nullptr) begin();
    }

    // That of the session which this thread is in.
    static const Blas& current();

private:
    void begin();
    void end();

    const Blas* blas_;
    std::optional<Guest> caller_;
};

}  // namespace hesstri
