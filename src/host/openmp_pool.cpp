#include "host/openmp_pool.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "core/sync.hpp"
#include "host/guards.hpp"
#include "host/processors.hpp"

namespace hesstri {
namespace {

// A runtime that cannot start a thread ends the process. So we try first, once for each size of team.
bool can_start(int threads) {
    static constinit std::atomic<int> proven{0};
    if (threads <= proven.load(std::memory_order_relaxed)) return true;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    if (const std::size_t bytes = openmp_stack_bytes(); bytes > 0)
        pthread_attr_setstacksize(&attributes, bytes);
    Mutex gate;  // keeps them all alive at once
    const auto pass = [](void* mutex) -> void* {
        static_cast<Mutex*>(mutex)->lock();
        static_cast<Mutex*>(mutex)->unlock();
        return nullptr;
    };
    std::array<pthread_t, most_threads> started;
    int count = 0;
    gate.lock();
    while (count < std::min(threads, most_threads) &&
           pthread_create(&started[count], &attributes, pass, &gate) == 0)
        ++count;
    gate.unlock();
    for (int i = 0; i < count; ++i) pthread_join(started[i], nullptr);
    pthread_attr_destroy(&attributes);
    if (count == threads) proven.store(threads, std::memory_order_relaxed);
    return count == threads;
}

// GCC's runtime releases its threads by pthread_exit, whose first use in a process takes the loader's lock. A
// plugin's constructor may hold that while it waits for us. So a thread that runs none of our code tries it.
bool can_release() {
    static constinit std::atomic<bool> proven{false};
    static constinit std::atomic<pthread_t> stuck{};
    if (proven.load(std::memory_order_relaxed)) return true;
    pthread_t trial = stuck.exchange({});
    const bool is_new = trial == pthread_t{};
    if (is_new) {
        void* (*exit_at_once)(void*) = nullptr;
        assign(exit_at_once, reinterpret_cast<void*>(pthread_exit));
        if (pthread_create(&trial, nullptr, exit_at_once, nullptr) != 0) return false;
    }
    if (os::join_within(trial, is_new ? 1 : 0)) return proven = true;
    if (pthread_t none{}; !stuck.compare_exchange_strong(none, trial)) pthread_detach(trial);
    return false;
}

}  // namespace

int threads_in_process() {
    const int threads = os::threads_in_process();
    return threads > 0 ? threads : most_threads;
}

std::size_t openmp_stack_bytes() {
    for (const char* name : {"OMP_STACKSIZE", "GOMP_STACKSIZE", "KMP_STACKSIZE"}) {
        const char* text = std::getenv(name);
        char* end = nullptr;
        const std::size_t number = text != nullptr ? std::strtoul(text, &end, 10) : 0;
        if (number == 0) continue;
        const std::size_t unit = std::string_view("bBkKmMgGtT").find(end[std::strspn(end, " \t")]);
        const std::size_t shift = unit == std::string_view::npos ? 10 : unit / 2 * 10;
        return std::min<std::uint64_t>(number, std::uint64_t{SIZE_MAX / 2} >> shift) << shift;
    }
    return 0;
}

// After a fork, GCC's runtime still counts on the parent's threads, and waits for them for ever.
bool may_open_region(const OpenMpTeam& team, int threads) {
    const BlockedSignals blocked;
    return (team.release == nullptr || (!os::may_be_forked() && can_release())) && can_start(threads - 1);
}

}  // namespace hesstri
