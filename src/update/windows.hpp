// Batches of windows on a pencil that lies in one memory.
#pragma once

#include "update/window_batches.hpp"

namespace hesstri {

template <class T>
class WindowUpdates : public WindowBatches<T> {
public:
    static constexpr bool separates_chains = false;
    static constexpr int worker_for_long_tasks = -1;  // any

    WindowUpdates(Arena& arena, Scheduler& tasks, const Kernels<T>& kernels, Index order,
                  const WindowShape& shape);

    // For a pencil of at most that order. Unless it `keeps_all`, A and B are updated only within each batch's
    // block.
    void start(const Pencil<T>& pencil, bool keeps_all, Headroom<T> headroom = {});

    // What the submitter sees of A and B.
    [[nodiscard]] MatrixView<T> a() const { return pencil_.a; }
    [[nodiscard]] MatrixView<T> b() const { return pencil_.b; }

    void begin_batch(Range span, Range block);
    void share(std::span<std::byte> /*bytes*/) const {}
    void end_batch();
    void wait_for_diagonal(Range indices);

private:
    using Base = WindowBatches<T>;
    using Base::tasks_, Base::ring_, Base::span_;

    Index slice_;
    TileHandles tiles_;                // of A and B together
    std::array<Handle, 2> factors_{};  // Q and Z
    Pencil<T> pencil_;
    bool keeps_all_ = true;
    Range block_;
};

}  // namespace hesstri
