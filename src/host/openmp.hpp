// The host's OpenMP runtime, if it has one. Its settings count even where its threads are not used.
#pragma once

#include <atomic>

#include "host/library.hpp"
#include "host/processor_set.hpp"

namespace hesstri {

// How a call gets threads from a runtime. The entry points are GCC's, which LLVM's and Intel's have too.
struct OpenMpTeam {
    using Outlined = void (*)(void*);
    static constexpr int softly = 1;  // omp_pause_soft

    void (*parallel)(Outlined, void*, unsigned, unsigned) = nullptr;
    void (*task)(Outlined, void*, void*, long, long, bool, unsigned, void**, int, void*) = nullptr;
    void (*begin_taskgroup)() = nullptr;
    void (*end_taskgroup)() = nullptr;
    int (*get_levels)() = nullptr;
    void (*set_levels)(int) = nullptr;
    int (*release)(int) = nullptr;  // only for GCC's runtime: the others' pools bear a fork

    int levels = 0;           // the caller's limit on nesting
    bool is_running = false;  // the caller is in a region, and may open no other
    int size = 0;             // of that region, or else of the next

    explicit operator bool() const { return size > 0; }
};

// The calls that are under way inside regions, in the whole process.
inline constinit std::atomic<int> calls_in_regions{0};

// Whether no thread of its region came to help this thread's latest tasks.
inline thread_local bool team_was_busy = false;

// A static link may leave out any of the runtime's functions, so each question has its own default.
class OpenMp {
public:
    OpenMp() = default;
    OpenMp(Library runtime, bool is_linked) : runtime_(runtime), is_linked_(is_linked) {}

    // The runtime that the caller can see, or else one that another part of the process has loaded.
    static OpenMp of(const Caller& caller);

    [[nodiscard]] bool exists() const { return ask("omp_get_max_threads", 0) > 0; }

    // Whether the program or the calling library links it.
    [[nodiscard]] bool is_linked() const { return is_linked_; }
    [[nodiscard]] bool is_in_region() const { return ask("omp_get_active_level", 0) > 0; }

    // None if the runtime lacks a function, or its threads' stacks are too small.
    [[nodiscard]] OpenMpTeam team() const;

    // The threads of a parallel region opened here, if someone chose them; else 0. Without a runtime
    // this follows OMP_NUM_THREADS.
    [[nodiscard]] int chosen_threads() const;
    // The most that such a region may have, by OMP_THREAD_LIMIT and the limit on nesting.
    [[nodiscard]] int thread_limit() const;

    // If the runtime binds its threads, the caller's is on one place. Adds all places, and returns true.
    bool add_places(ProcessorSet& processors) const;

private:
    [[nodiscard]] int ask(const char* function, int otherwise) const;

    Library runtime_;
    bool is_linked_ = false;
};

}  // namespace hesstri
