// Workspace that tasks use and leave again.
#pragma once

#include "core/arena.hpp"

namespace hesstri {

// A buffer for each worker.
template <class T>
class Scratch {
public:
    Scratch(Arena& arena, int workers, Index size)
        : stride_(round_up(size, Arena::alignment)), data_(arena.take<T>(workers * stride_)) {}

    [[nodiscard]] T* of(int worker) const { return data_ + worker * stride_; }

private:
    Index stride_;
    T* data_;
};

}  // namespace hesstri
