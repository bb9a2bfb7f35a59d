// Keeps the host's signals away from threads that the host did not start.
#pragma once

#include <pthread.h>

#include <csignal>
#include <initializer_list>

namespace hesstri {

// A thread started while this lives takes no signal but those that its own instructions raise, so
// that a host's handler for floating-point traps still runs.
class BlockedSignals {
public:
    BlockedSignals() {
        sigset_t blocked;
        sigfillset(&blocked);
        for (const int fault : {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP}) sigdelset(&blocked, fault);
        pthread_sigmask(SIG_BLOCK, &blocked, &callers_);
    }
    ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &callers_, nullptr); }
    BlockedSignals(const BlockedSignals&) = delete;
    BlockedSignals& operator=(const BlockedSignals&) = delete;

private:
    sigset_t callers_{};
};

}  // namespace hesstri
