// macOS, which binds no threads and has no control groups.
#include <crt_externs.h>
#include <sys/sysctl.h>

#include "host/system.hpp"

namespace hesstri::os {

int processor_quota() { return 0; }
int threads_in_process() { return 0; }

std::int64_t second_level_cache_bytes() {
    std::int64_t bytes = 0;
    std::size_t size = sizeof bytes;
    return sysctlbyname("hw.l2cachesize", &bytes, &size, nullptr, 0) == 0 ? bytes : 0;
}

ProcessorSet affinity() { return {}; }
int current_processor() { return -1; }
void bind_this_thread(const ProcessorSet& /*processors*/) {}
void bind_new_thread(pthread_attr_t& /*attributes*/, const ProcessorSet& /*processors*/) {}

bool join_within(pthread_t /*thread*/, int /*seconds*/) { return false; }
bool may_be_forked() { return true; }

char** environment() { return *_NSGetEnviron(); }

}  // namespace hesstri::os
