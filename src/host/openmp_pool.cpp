#include "host/openmp_pool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <ctime>
#include <optional>
#include <string_view>

#include "core/sync.hpp"
#include "host/guards.hpp"
#include "host/processors.hpp"

namespace hesstri {
namespace {

// A field of /proc/self/stat, as proc(5) numbers them.
std::optional<unsigned long> status_field(int number) {
    std::array<char, 512> text{};
    const int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
    if (file < 0) return {};
    const bool has_text = read(file, text.data(), text.size() - 1) > 0;
    close(file);
    const char* field = has_text ? std::strrchr(text.data(), ')') : nullptr;
    for (int i = 2; field != nullptr && i < number; ++i) field = std::strchr(field + 1, ' ');
    if (field == nullptr) return {};
    return std::strtoul(field, nullptr, 10);
}

// The kernel flags a process that has forked and has run no new program since. True if it cannot be asked.
bool reads_as_forked() {
    constexpr unsigned long forked_without_exec = 0x40;
    return (status_field(9).value_or(forked_without_exec) & forked_without_exec) != 0;
}

bool is_forked() {
    static constinit std::atomic<pid_t> original{0};
    if (const pid_t known = original.load(std::memory_order_relaxed); known != 0) return known != getpid();
    if (reads_as_forked()) return true;
    original.store(getpid(), std::memory_order_relaxed);
    return false;
}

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
    timespec deadline{};
    clock_gettime(CLOCK_REALTIME, &deadline);
    pthread_t trial = stuck.exchange({});
    if (trial == pthread_t{}) {
        void* (*exit_at_once)(void*) = nullptr;
        assign(exit_at_once, reinterpret_cast<void*>(pthread_exit));
        if (pthread_create(&trial, nullptr, exit_at_once, nullptr) != 0) return false;
        ++deadline.tv_sec;
    }
    if (pthread_timedjoin_np(trial, nullptr, &deadline) == 0) return proven = true;
    if (pthread_t none{}; !stuck.compare_exchange_strong(none, trial)) pthread_detach(trial);
    return false;
}

}  // namespace

int threads_in_process() { return static_cast<int>(status_field(20).value_or(most_threads)); }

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
    return (team.release == nullptr || (!is_forked() && can_release())) && can_start(threads - 1);
}

}  // namespace hesstri
