// From what a call may use to a running phase.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>

#include "host/host.hpp"
#include "kernels/kernels.hpp"
#include "schedule/handles.hpp"

namespace hesstri {

// The caller's memory if that is large enough, else an allocation. Null if that fails.
class Workspace {
public:
    Workspace(std::span<std::byte> given, Index bytes)
        : allocated_(bytes <= std::ssize(given) ? nullptr : std::malloc(static_cast<std::size_t>(bytes)),
                     std::free),
          memory_(bytes <= std::ssize(given) ? given.data() : allocated_.get()) {}

    [[nodiscard]] void* memory() const { return memory_; }

private:
    std::unique_ptr<void, void (*)(void*)> allocated_;
    void* memory_;
};

// What a call has used.
struct Usage {
    int threads = 1;
    Index workspace_bytes = 0;  // as planned, whether or not they were to be had
    double task_seconds = 0;    // not measured where each task ran as it was submitted
    std::optional<Threading> threading{};
};

// What a call may use. Zero threads or cores leaves them to the host.
struct Resources {
    Host& host;
    BlasSession& blas;
    KernelSet kernels;
    int threads;
    int cores;
    const ScheduleProbe& probe;
    std::span<std::byte> workspace;
    Usage usage{};

    // For a phase that can keep no more than so many threads busy.
    [[nodiscard]] ThreadCount threads_for(Index useful) const {
        ThreadCount count{threads, cores};
        if (threads == 0)
            count.threads =
                useful < 2 ? 1 : static_cast<int>(std::min<Index>(useful, host.processors().threads));
        if (host.blas() != nullptr && !host.blas()->is_thread_safe()) count.threads = 1;
        if (cores == 0)
            count.cores = count.threads > 1 ? std::min(count.threads, host.processors().cores) : 1;
        return count;
    }

    // A Phase is made from an arena, a scheduler and the arguments, and has submit().
    template <class Phase, class... Arguments>
    [[nodiscard]] Index bytes_for(const ThreadCount& count, Arguments&... arguments) const {
        Arena counter;
        Scheduler tasks(counter, count, probe);
        const Phase phase(counter, tasks, arguments...);
        return counter.bytes();
    }

    // Returns the threads that it got, or 0, with nothing done, if there is no memory.
    template <class Phase, class... Arguments>
    int run(const ThreadCount& count, Arguments&... arguments) {
        const Index bytes = bytes_for<Phase>(count, arguments...);
        usage.workspace_bytes = std::max(usage.workspace_bytes, bytes);
        const Workspace room(workspace, bytes);
        if (room.memory() == nullptr) return 0;
        Arena arena(room.memory());
        Scheduler tasks(arena, count, probe);
        Phase phase(arena, tasks, arguments...);
        if (tasks.is_immediate()) {  // a small phase has no time even for a team of one
            phase.submit();
            return 1;
        }
        const double start = seconds_now();
        Team team{count.threads > 1 ? host.processors() : Processors{}, &blas, &host.used_threading};
        team.processors.threads = count.threads;
        const int granted = tasks.run(team, [&] { phase.submit(); });
        usage.threads = std::max(usage.threads, granted);
        usage.task_seconds += seconds_now() - start;
        return granted;
    }
};

}  // namespace hesstri
