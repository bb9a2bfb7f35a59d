// Guards that leave the calling thread as they found it.
#pragma once

#include "host/system.hpp"

namespace hesstri {

// A thread started while this lives takes no signal but those that its own instructions raise, so
// that a host's handler for floating-point traps still runs.
class BlockedSignals {
public:
    BlockedSignals() = default;
    ~BlockedSignals() { os::restore_signals(callers_); }
    BlockedSignals(const BlockedSignals&) = delete;
    BlockedSignals& operator=(const BlockedSignals&) = delete;

private:
    os::SignalMask callers_ = os::block_signals();
};

// An OpenMP runtime may bind the thread that loads it, or that first asks it anything.
class KeptAffinity {
public:
    KeptAffinity() = default;
    ~KeptAffinity() {
        if (os::affinity() != callers_) os::bind_this_thread(callers_);
    }
    KeptAffinity(const KeptAffinity&) = delete;
    KeptAffinity& operator=(const KeptAffinity&) = delete;

private:
    ProcessorSet callers_ = os::affinity();
};

}  // namespace hesstri
