// Messages as tasks, so that they travel while other tasks run.
//
// All processes go through one sequence of tasks and messages, and each submits those that concern it. The
// earliest that is unfinished can then always go on, however few tasks a pool holds: nothing can deadlock.
#pragma once

#include "distributed/communicator.hpp"
#include "distributed/layout.hpp"
#include "schedule/handles.hpp"

namespace hesstri::distributed {

// The shape of what is carried: columns of so many bytes.
struct Message {
    Index columns = 1;
    Index bytes = 0;
    // If it is ragged, each column has its own length, and `bytes` is the greatest.
    bool is_ragged = false;
    std::array<int, group_sweeps> lengths{};
    // Nothing else keeps its sender from running ahead, so the send lasts until it is received.
    bool is_synchronous = false;

    [[nodiscard]] Index length(Index column) const { return is_ragged ? lengths[column] : bytes; }
};

// Where a message is taken from or put. Only the rank counts at another process's end.
struct End {
    int rank;
    void* data = nullptr;
    Index stride = 0;  // in bytes
};

struct Address : End {
    Region after{};  // what must have been written before
    Region used{};   // what a sender reads, and a receiver writes
};

class MessageLayer final : AsyncTasks {
public:
    // `tags` limits the number of those in use; 0 leaves that to MPI.
    MessageLayer(Arena& arena, int processes, int rank, int threads, int pool, const ScheduleProbe& probe,
                 int tags);

    [[nodiscard]] Scheduler& tasks() { return tasks_; }
    [[nodiscard]] int rank() const { return rank_; }

    // Comes before all else.
    void connect(const Communicator& processes);

    // Submits this process's part: a send, a receive, a copy, or nothing.
    void carry(const Message& message, const Address& from, const Address& to);

    // From one process to all others, down a binary tree and in pieces. Each has these bytes at its own
    // address.
    static constexpr Index spread_piece = Index{1} << 20U;
    void spread(int root, std::span<std::byte> bytes, Region handle);

private:
    int next_tag(int& counter);
    void post(const Message& message, const End& own, int peer, int tag, bool sends, std::int32_t ticket);
    std::span<const std::int32_t> ended() override;

    Scheduler tasks_;
    int processes_;
    int rank_;
    int tags_;
    const Communicator* communicator_ = nullptr;
    // For each peer, the messages to it and from it are numbered in the common sequence.
    int* sent_;
    int* received_;
    // Those under way.
    int open_ = 0;
    MPI_Request* requests_;
    std::int32_t* tickets_;
    std::int32_t* ended_;
};

}  // namespace hesstri::distributed
