// Guards that leave the calling thread as they found it.
#pragma once

#include <pthread.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "host/processor_set.hpp"

namespace hesstri {

// A thread started while this lives takes no signal but those that its own instructions raise, so
// that a host's handler for floating-point traps still runs.
class BlockedSignals {
public:
    BlockedSignals() {
        sigset_t blocked;
        sigfillset(&blocked);
        for (const int fault : faults) sigdelset(&blocked, fault);
        pthread_sigmask(SIG_SETMASK, &blocked, &callers_);
    }
    ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &callers_, nullptr); }
    BlockedSignals(const BlockedSignals&) = delete;
    BlockedSignals& operator=(const BlockedSignals&) = delete;

    // Whether this thread was started under such a guard.
    static bool were_inherited() {
        sigset_t blocked;
        pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
        for (int signal = 1; signal <= SIGSYS; ++signal) {
            const bool is_open =
                signal == SIGKILL || signal == SIGSTOP || std::ranges::count(faults, signal) > 0;
            if ((sigismember(&blocked, signal) == 0) != is_open) return false;
        }
        return true;
    }

private:
    static constexpr std::array faults{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};

    sigset_t callers_{};
};

// An OpenMP runtime may bind the thread that loads it, or that first asks it anything.
class KeptAffinity {
public:
    KeptAffinity() = default;
    ~KeptAffinity() {
        if (ProcessorSet::of_this_thread() != callers_) callers_.bind_this_thread();
    }
    KeptAffinity(const KeptAffinity&) = delete;
    KeptAffinity& operator=(const KeptAffinity&) = delete;

private:
    ProcessorSet callers_ = ProcessorSet::of_this_thread();
};

}  // namespace hesstri
