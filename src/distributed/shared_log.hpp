// The log of rotations, in a piece for each segment and side. A process keeps the pieces that its tiles need.
#pragma once

#include "distributed/batch.hpp"
#include "distributed/courier.hpp"
#include "distributed/owners.hpp"
#include "reduce/context.hpp"

namespace hesstri::distributed {

template <class T>
class SharedLog {
public:
    SharedLog(Arena& arena, const Context<Bundle<T>>& context, const Owners& owners, Courier& courier,
              const Batch& first);

    // Comes before all else.
    void set_up();

    void begin_batch(const Batch& batch);
    // After `applied`, no tile has any more use for the batch.
    void end_batch(TaskId applied);

    // The rest is for the pieces that this process keeps. Chains have their numbers in the batch. Each piece
    // has room for one more after its own.
    [[nodiscard]] BundleGrid<T> grid(Side side, Index segment, Range waves) const;
    // Known before the piece is writable.
    [[nodiscard]] Rotation<T>* place(Side side, Index segment, Index wave, Index chain) const;
    // The waves that were last published are complete; before the first, the piece is writable.
    [[nodiscard]] TaskId ready(Side side, Index segment) const { return piece(side, segment).ready; }

    // All processes call this. The maker has written the waves after `made`, and put them into their bundles
    // if it says so.
    void publish(Side side, Index segment, Range waves, int maker, TaskId made, bool is_bundled);

private:
    struct Piece {
        Index number;  // negative if it is not kept
        TaskId ready;
    };

    [[nodiscard]] Piece& piece(Side side, Index segment) const {
        return pieces_[2 * segment + static_cast<Index>(side)];
    }
    [[nodiscard]] Index in_store(Side side, Index segment) const {
        return piece(side, segment).number * ring_ + slot_;
    }
    [[nodiscard]] static LogShape shape_for(const Owners& owners, int rank, const Batch& first);
    void clear(Index number) const;
    TaskId submit_bundling(Side side, Index segment, Range waves, TaskId written) const;

    const Context<Bundle<T>>& context_;
    const Owners& owners_;
    Courier& courier_;
    Batch batch_;
    Index ring_;
    LogShape shape_;
    Store<Bundle<T>> store_;
    Bundle<T>* units_;
    Piece* pieces_;
    Index slot_ = 0;
    std::array<TaskId, Replay<T>::most_batches> released_{};
};

}  // namespace hesstri::distributed
