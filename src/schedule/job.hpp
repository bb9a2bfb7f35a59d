// From what a call may use to a running graph of tasks.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>

#include "host/host.hpp"
#include "kernels/kernels.hpp"
#include "schedule/scheduler.hpp"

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

inline Team team_of(int threads, Host& host, const BlasSession* blas) {
    Team team{threads > 1 ? host.processors() : Processors{}, blas, &host.used_threading};
    team.processors.threads = threads;
    return team;
}

// Who works on a job. The tasks are cut for the cores; that affects no bit.
struct Crew {
    int threads = 1;
    int cores = 1;
    Recorder* recorder = nullptr;
    bool is_probed = false;  // then even one thread does not run tasks as they are submitted

    // For a ring of buffers: half of the memory that a call on a pencil of this order may take.
    template <class T>
    [[nodiscard]] Index ring_entries(Index order) const {
        return order * order / 4 + threads * (Index{2} << 20U) / Index{sizeof(T)};
    }
};

// What a call has used.
struct Usage {
    int threads = 1;
    Index workspace_bytes = 0;  // as planned, whether or not they were to be had
    double task_seconds = 0;    // only measured for a recorder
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

    // For a job that can keep no more than so many threads busy.
    [[nodiscard]] Crew crew_of(Index useful) const {
        Crew crew{threads, cores, probe.recorder, probe.recorder != nullptr || probe.shuffle_seed != 0};
        if (threads == 0)
            crew.threads =
                useful < 2 ? 1 : static_cast<int>(std::min<Index>(useful, host.processors().threads));
        if (host.blas() != nullptr && !host.blas()->is_thread_safe()) crew.threads = 1;
        if (cores == 0) crew.cores = crew.threads > 1 ? std::min(crew.threads, host.processors().cores) : 1;
        return crew;
    }

    // A Job is made from an arena, a crew and the arguments, and has submit(scheduler).
    template <class Job, class... Arguments>
    [[nodiscard]] Index bytes_for(const Crew& crew, Arguments&... arguments) const {
        Arena counter;
        const Scheduler tasks(counter, crew.threads, probe, pool_for(crew));
        const Job job(counter, crew, arguments...);
        return counter.bytes();
    }

    // Returns false, with nothing done, if there is no memory.
    template <class Job, class... Arguments>
    bool run(const Crew& crew, Arguments&... arguments) {
        const Index bytes = bytes_for<Job>(crew, arguments...);
        usage.workspace_bytes = std::max(usage.workspace_bytes, bytes);
        const Workspace room(workspace, bytes);
        if (room.memory() == nullptr) return false;
        const double start = probe.recorder != nullptr ? seconds_now() : 0;
        Arena arena(room.memory());
        Scheduler tasks(arena, crew.threads, probe, pool_for(crew));
        Job job(arena, crew, arguments...);
        if (crew.threads == 1 && !crew.is_probed) {  // a small job has no time even for a team of one
            job.submit(tasks);
            return true;
        }
        usage.threads = std::max(usage.threads,
                                 tasks.run(team_of(crew.threads, host, &blas), [&] { job.submit(tasks); }));
        if (probe.recorder != nullptr) usage.task_seconds += seconds_now() - start;
        return true;
    }

private:
    static int pool_for(const Crew& crew) { return 4096 * std::clamp(crew.threads, 2, 16); }
};

}  // namespace hesstri
