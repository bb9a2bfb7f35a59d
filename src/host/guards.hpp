// Guards that leave the calling thread as they found it.
#pragma once

#include <pthread.h>
#include <sched.h>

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

// An OpenMP runtime may bind the thread that loads it, or that first asks it anything.
class KeptAffinity {
public:
    KeptAffinity() { sched_getaffinity(0, sizeof callers_, &callers_); }
    ~KeptAffinity() {
        cpu_set_t now{};
        sched_getaffinity(0, sizeof now, &now);
        if (!CPU_EQUAL(&now, &callers_)) sched_setaffinity(0, sizeof callers_, &callers_);
    }
    KeptAffinity(const KeptAffinity&) = delete;
    KeptAffinity& operator=(const KeptAffinity&) = delete;

private:
    cpu_set_t callers_{};
};

}  // namespace hesstri
