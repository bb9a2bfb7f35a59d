// Batches of windows on a pencil in tiles.
//
// All processes submit all batches. The one that has the middle of a batch's span gathers that square of A
// and B, works on the windows, and sends the square back. Their factors go to all processes, and with them
// what has become of the diagonals, so that all decide alike on the next step. Each slice of the other
// updates is gathered in the same way by one of the processes that have a part of it.
#pragma once

#include "distributed/batch_plan.hpp"
#include "distributed/diagonals.hpp"
#include "distributed/flow.hpp"
#include "distributed/redistribute.hpp"
#include "update/window_batches.hpp"

namespace hesstri::distributed {

template <class T>
void gather(const Diagonals<T>& diagonals, const Communicator& processes, const Site<T>& site) {
    diagonals.gather(processes, [&](int which, Index i, Index j) {
        return site.tiles[which == 0 ? Part::a : Part::b].entry(i, j);
    });
}

// Its indices are the layout's.
template <class T>
class GridWindows : public WindowBatches<T> {
public:
    // Chains can then be on different processes.
    static constexpr bool separates_chains = true;
    // If there is one, since the first has to pass on messages.
    static constexpr int worker_for_long_tasks = 1;

    GridWindows(Arena& arena, MessageLayer& messages, const Site<T>& site, const WindowShape& shape);

    // Unless it `keeps_all`, A and B are updated only within each batch's block. From here to finish(), the
    // diagonal and the subdiagonal in the tiles may be out of date.
    void start(const Diagonals<T>& diagonals, Range active, bool keeps_all, Headroom<T> headroom = {});
    void finish();

    [[nodiscard]] MatrixView<T> a() const { return diagonals_->a(); }
    [[nodiscard]] MatrixView<T> b() const { return diagonals_->b(); }

    void begin_batch(Range span, Range block);
    void share(std::span<std::byte> bytes) { shared_[shared_count_++] = bytes; }
    void end_batch();
    void wait_for_diagonal(Range indices) { tasks_.wait(known_(indices)); }

private:
    using Base = WindowBatches<T>;
    using Base::tasks_, Base::ring_, Base::span_;
    using Shared = std::array<std::span<std::byte>, 4>;

    // A patch, and where one process gathers it.
    struct Gathering : Patch {
        T* room = nullptr;  // null if it is not this process, or if the patch lies in one piece in its tiles

        [[nodiscard]] Submatrix<T> copy(int which) const;
    };
    struct Room {
        T* entries;
    };
    struct Square : Room {
        TileHandles tiles;
    };

    [[nodiscard]] Region handles_of(Part part, At at, Range rows, Range columns) const;
    [[nodiscard]] std::optional<Submatrix<T>> in_one_piece(const Patch& patch, int which) const;
    void carry(const Gathering& patch, int worker_rank, Direction direction, Handle& gathered);
    void copy_own(const Gathering& patch, Direction direction) const;
    void hold(const Patch& patch, Handle& gathered);
    void release(const Patch& patch, Handle& gathered);

    void share_batch(Handle& made);
    void submit_update(Need need, Side side, Gathering patch, int worker_rank, Handle& made);

    MessageLayer& messages_;
    const Site<T>& site_;
    Ring<Square> squares_;
    std::array<Ring<Room>, 3> rooms_;  // for each urgency, so that none waits for a lower one
    Handle* handles_;                  // of the parts of this process's tiles of A, for A and B
    TileHandles known_;                // the diagonals, and whatever else is shared for these rows
    const Diagonals<T>* diagonals_ = nullptr;
    Range active_;
    // Of the batch being submitted.
    BatchPlan plan_;
    Gathering square_{};
    int maker_ = nobody;
    Shared shared_;
    std::size_t shared_count_ = 0;
};

}  // namespace hesstri::distributed
