#include "kernels/blas_threads.hpp"

#include <pthread.h>

#include <mutex>

// Null unless the process has OpenBLAS.
extern "C" {
[[gnu::weak]] int openblas_get_parallel();
[[gnu::weak]] int openblas_get_num_threads();
[[gnu::weak]] void openblas_set_num_threads(int);
}

namespace hesstri {
namespace {

std::mutex mutex;
int holders = 0;
int callers_threads = 0;

// A child of fork() inherits none of the threads that hold the count down, and must not inherit the
// mutex locked.
void release_in_child() {
    if (holders > 0) openblas_set_num_threads(callers_threads);
    holders = 0;
    mutex.unlock();
}
[[maybe_unused]] const int fork_handlers =
    pthread_atfork([] { mutex.lock(); }, [] { mutex.unlock(); }, release_in_child);

bool has_pthread_openblas() {
    constexpr int pthread_build = 1;
    return openblas_get_parallel != nullptr && openblas_get_num_threads != nullptr &&
           openblas_set_num_threads != nullptr && openblas_get_parallel() == pthread_build;
}

}  // namespace

SerialBlas::SerialBlas(bool wanted) : active_(wanted && has_pthread_openblas()) {
    if (!active_) return;
    const std::lock_guard lock(mutex);
    if (holders++ > 0) return;
    callers_threads = openblas_get_num_threads();
    openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
    if (!active_) return;
    const std::lock_guard lock(mutex);
    if (--holders == 0) openblas_set_num_threads(callers_threads);
}

}  // namespace hesstri
