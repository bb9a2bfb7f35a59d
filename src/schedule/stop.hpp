// A caller's wish to end a call early.
//
// Once the flag is set, no further task runs, and long loops outside the tasks end. So a task never reads
// what a skipped one should have written. Other code may, and must stay in bounds whatever it finds.
#pragma once

#include <utility>

namespace hesstri {

// That of the call which this thread works for; null if it has none.
inline thread_local constinit const volatile int* stop_flag = nullptr;

inline bool is_stopped() { return stop_flag != nullptr && __atomic_load_n(stop_flag, __ATOMIC_RELAXED) != 0; }

// While this lives, the thread heeds that flag.
class StopScope {
public:
    explicit StopScope(const volatile int* flag) : outer_(std::exchange(stop_flag, flag)) {}
    ~StopScope() { stop_flag = outer_; }
    StopScope(const StopScope&) = delete;
    StopScope& operator=(const StopScope&) = delete;

private:
    const volatile int* outer_;
};

}  // namespace hesstri
