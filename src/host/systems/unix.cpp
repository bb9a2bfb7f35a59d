// What Linux and macOS do alike.
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "host/system.hpp"

namespace hesstri::os {
namespace {

static_assert(sizeof(sigset_t) <= sizeof(SignalMask));

constexpr std::array faults{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};

}  // namespace

int online_processors() { return static_cast<int>(std::max(0L, sysconf(_SC_NPROCESSORS_ONLN))); }

SignalMask block_signals() {
    sigset_t blocked;
    sigset_t before{};
    sigfillset(&blocked);
    for (const int fault : faults) sigdelset(&blocked, fault);
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    SignalMask mask{};
    std::memcpy(mask.data(), &before, sizeof before);
    return mask;
}

void restore_signals(const SignalMask& mask) {
    sigset_t before;
    std::memcpy(&before, mask.data(), sizeof before);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

bool has_blocked_signals() {
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
    for (int signal = 1; signal <= SIGSYS; ++signal) {
        const bool is_open = signal == SIGKILL || signal == SIGSTOP || std::ranges::count(faults, signal) > 0;
        if ((sigismember(&blocked, signal) == 0) != is_open) return false;
    }
    return true;
}

void call_at_fork(void (*before)(), void (*in_parent)(), void (*in_child)()) {
    pthread_atfork(before, in_parent, in_child);
}

}  // namespace hesstri::os
