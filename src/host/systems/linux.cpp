// Linux, with any C library.
#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <optional>

#include "host/system.hpp"
#include "host/systems/quota.hpp"

namespace hesstri::os {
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

const cpu_set_t* mask_of(const ProcessorSet& processors) {
    return reinterpret_cast<const cpu_set_t*>(processors.bytes().data());
}

}  // namespace

int processor_quota() { return control_group_quota("/proc/self/cgroup", "/sys/fs/cgroup"); }

int threads_in_process() { return static_cast<int>(status_field(20).value_or(0)); }

std::int64_t second_level_cache_bytes() {
#ifdef _SC_LEVEL2_CACHE_SIZE
    return std::max(0L, sysconf(_SC_LEVEL2_CACHE_SIZE));
#else
    return 0;
#endif
}

ProcessorSet affinity() {
    ProcessorSet processors;
    sched_getaffinity(0, processors.bytes().size(), reinterpret_cast<cpu_set_t*>(processors.bytes().data()));
    return processors;
}

int current_processor() { return sched_getcpu(); }

void bind_this_thread(const ProcessorSet& processors) {
    if (processors.count() > 0) sched_setaffinity(0, processors.bytes().size(), mask_of(processors));
}

void bind_new_thread([[maybe_unused]] pthread_attr_t& attributes,
                     [[maybe_unused]] const ProcessorSet& processors) {
#ifdef __GLIBC__
    if (processors.count() > 0)
        pthread_attr_setaffinity_np(&attributes, processors.bytes().size(), mask_of(processors));
#endif
}

bool join_within(pthread_t thread, int seconds) {
    timespec deadline{};
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += seconds;
    return pthread_timedjoin_np(thread, nullptr, &deadline) == 0;
}

// The kernel has a flag for it.
bool may_be_forked() {
    constexpr unsigned long forked_without_exec = 0x40;
    static constinit std::atomic<pid_t> original{0};
    if (const pid_t known = original.load(std::memory_order_relaxed); known != 0) return known != getpid();
    if ((status_field(9).value_or(forked_without_exec) & forked_without_exec) != 0) return true;
    original.store(getpid(), std::memory_order_relaxed);
    return false;
}

char** environment() { return environ; }

}  // namespace hesstri::os
