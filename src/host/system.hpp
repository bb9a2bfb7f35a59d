// All that the library asks of the operating system, beyond POSIX threads and the C library. Each system has
// a file in systems/. A system that cannot do something gives the answer for "not known", and the library
// does without.
#pragma once

#include <pthread.h>

#include <array>
#include <cstdint>

#include "host/processor_set.hpp"

namespace hesstri::os {

// Counts are 0, and sets are empty, if they are not known.
int online_processors();
int processor_quota();
int threads_in_process();
std::int64_t second_level_cache_bytes();

// Where this thread may run, and the processor that it is on or -1.
ProcessorSet affinity();
int current_processor();
// These do nothing for an empty set.
void bind_this_thread(const ProcessorSet& processors);
void bind_new_thread(pthread_attr_t& attributes, const ProcessorSet& processors);

// Returns false if the thread has not ended by then.
bool join_within(pthread_t thread, int seconds);

// Blocks all of this thread's signals but those that its own instructions raise. Returns the mask that it
// had.
using SignalMask = std::array<std::uint64_t, 16>;
SignalMask block_signals();
void restore_signals(const SignalMask& mask);
bool has_blocked_signals();

// Whether the process comes from a fork, and has run no new program since. True if that is not known.
bool may_be_forked();
void call_at_fork(void (*before)(), void (*in_parent)(), void (*in_child)());

char** environment();

// Null if it cannot be loaded. It stays for good.
void* load_library(const char* file);
// In that library; or in the whole process, if that is null.
void* find_symbol(void* library, const char* name);

}  // namespace hesstri::os
