// What a phase declares its tasks' data by.
#pragma once

#include "schedule/scheduler.hpp"

namespace hesstri {

// A handle for each tile of a matrix, or for each piece of a line. The tiles are multiples of `size`.
class TileHandles {
public:
    TileHandles(Arena& arena, const Scheduler& tasks, Index length, Index size = 1)
        : TileHandles(arena, tasks, length, 1, size) {}

    TileHandles(Arena& arena, const Scheduler& tasks, Index rows, Index columns, Index size)
        : size_(size), all_{nullptr, ceil_div(rows, size), ceil_div(columns, size), ceil_div(rows, size)} {
        if (tasks.is_immediate()) all_ = {};
        all_.data = arena.make<Handle>(all_.rows * all_.cols);
    }

    // The tiles that meet these indices.
    Region operator()(Range rows, Range columns = {0, 1}) const {
        if (all_.empty() || rows.empty() || columns.empty()) return {};
        return all_.block(tiles_of(rows, all_.rows), tiles_of(columns, all_.cols));
    }
    Region operator[](Index i) const { return (*this)({i, i + 1}); }
    operator Region() const { return all_; }

    // They stand for other data from here on.
    void forget() const { fill_matrix(all_, {}); }

private:
    [[nodiscard]] Range tiles_of(Range indices, Index end) const {
        return {indices.begin / size_, std::min(end, ceil_div(indices.end, size_))};
    }

    Index size_;
    Region all_;
};

// Buffers that are used in turn, so that one can be filled while the others wait for idle threads.
template <class Buffer>
class Ring {
public:
    // A task that uses the buffer reads its handle, and one that needs it for itself writes that.
    struct Slot : Buffer {
        Handle handle{};
    };

    // make(arena) returns a Buffer.
    template <class Make>
    Ring(Arena& arena, Index size, Make make) : slots_(arena.take<Slot>(size)), size_(size) {
        for (Index i = 0; i < size; ++i) {
            const Slot slot{make(arena)};
            if (slots_ != nullptr) std::construct_at(slots_ + i, slot);
        }
    }

    // As many as are wanted and fit into so many bytes, but at least one.
    template <class Make>
    Ring(Arena& arena, Index wanted, Index room, Make make)
        : Ring(arena, fitting(wanted, room, make), make) {}

    [[nodiscard]] Slot& current() const { return slots_[position_]; }
    Slot& advance() {
        if (std::exchange(takes_reserved_, false)) return slots_[position_ = std::exchange(reserved_, none)];
        last_ = (last_ + 1) % size_;
        if (last_ == reserved_) last_ = (last_ + 1) % size_;
        return slots_[position_ = last_];
    }

    // Sets the next buffer aside. It is passed over until the advance() after take_reserved(), whose tasks
    // then need not wait for those that have been submitted meanwhile.
    void reserve() { reserved_ = last_ = (last_ + 1) % size_; }
    void take_reserved() { takes_reserved_ = true; }

private:
    template <class Make>
    static Index fitting(Index wanted, Index room, Make make) {
        Arena counter;
        if (wanted > 1) make(counter);
        return std::clamp<Index>(room / counter.bytes(), 1, wanted);
    }

    static constexpr Index none = -1;

    Slot* slots_;
    Index size_;
    Index position_ = 0;
    Index last_ = 0;  // that has had its turn
    Index reserved_ = none;
    bool takes_reserved_ = false;
};

// For a ring: half of the memory that a call on a pencil of this order may take.
template <class T>
Index ring_bytes(Index order, int threads) {
    return order * order / 4 * Index{sizeof(T)} + threads * (Index{2} << 20U);
}

}  // namespace hesstri
