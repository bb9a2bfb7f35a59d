// Windows, with MinGW's POSIX threads. It has no fork, and no signals that a thread could block.
#include <windows.h>
// This one needs the first.
#include <psapi.h>

#include <algorithm>
#include <cstdlib>

#include "host/system.hpp"

namespace hesstri::os {
namespace {

void* exported_by(HMODULE module, const char* name) {
    return reinterpret_cast<void*>(GetProcAddress(module, name));
}

}  // namespace

int online_processors() { return static_cast<int>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS)); }
int processor_quota() { return 0; }
int threads_in_process() { return 0; }
std::int64_t second_level_cache_bytes() { return 0; }

// That of the process, if it is narrower than the machine's. A mask covers only 64 processors.
ProcessorSet affinity() {
    DWORD_PTR own = 0;
    DWORD_PTR all = 0;
    ProcessorSet processors;
    if (GetProcessAffinityMask(GetCurrentProcess(), &own, &all) == 0 || own == all) return processors;
    for (unsigned processor = 0; own != 0; own >>= 1U, ++processor) {
        if ((own & 1U) != 0) processors.add(processor);
    }
    return processors;
}

int current_processor() { return -1; }
void bind_this_thread(const ProcessorSet& /*processors*/) {}
void bind_new_thread(pthread_attr_t& /*attributes*/, const ProcessorSet& /*processors*/) {}

bool join_within(pthread_t /*thread*/, int /*seconds*/) { return false; }

SignalMask block_signals() { return {}; }
void restore_signals(const SignalMask& /*mask*/) {}
bool has_blocked_signals() { return false; }

// Its answer only keeps the library off GCC's OpenMP threads, which it could not release here.
bool may_be_forked() { return true; }
void call_at_fork(void (* /*before*/)(), void (* /*in_parent*/)(), void (* /*in_child*/)()) {}

char** environment() { return _environ; }

void* load_library(const char* file) { return LoadLibraryA(file); }

// Windows has no names that are global to the process, so each module is asked.
void* find_symbol(void* library, const char* name) {
    if (library != nullptr) return exported_by(static_cast<HMODULE>(library), name);
    std::array<HMODULE, 1024> modules{};
    DWORD bytes = 0;
    if (K32EnumProcessModules(GetCurrentProcess(), modules.data(), sizeof modules, &bytes) == 0)
        return nullptr;
    for (std::size_t i = 0; i < std::min(modules.size(), bytes / sizeof(HMODULE)); ++i) {
        if (void* found = exported_by(modules[i], name)) return found;
    }
    return nullptr;
}

}  // namespace hesstri::os
