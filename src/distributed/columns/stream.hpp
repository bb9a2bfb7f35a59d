// Shows a matrix to all processes, a few columns at a time.
#pragma once

#include "core/scratch.hpp"
#include "distributed/columns/dealt.hpp"
#include "distributed/resources.hpp"

namespace hesstri::distributed {

// While the tasks work on one panel, the next is on its way.
template <class T>
class Stream {
public:
    // A task that uses the copies reads the handle.
    struct Panel {
        std::array<MatrixView<T>, 2> copies;
        Handle* handle;
    };

    // For panels of one or two matrices, which may be a column wider than a block.
    Stream(Arena& arena, MessageLayer& messages, const ColumnContext<T>& context, Index matrices)
        : messages_(messages),
          size_(column_ld(context.order, sizeof(T)) * (context.deal.block + 1)),
          ring_(arena, 2, [&](Arena& from) { return Room{from.take<T>(matrices * size_)}; }) {}

    // Only the first rows of the copies are set.
    Panel next(std::span<const Dealt<T>> matrices, Range columns, Index rows) {
        auto& slot = ring_.advance();
        Panel panel{{}, &slot.handle};
        const Index ld = column_ld(rows, sizeof(T));
        for (Index k = 0; k < std::ssize(matrices); ++k) {
            const MatrixView<T> copy =
                panel.copies[k] = {slot.entries + k * size_, matrices[k].rows, columns.size(), ld};
            const Dealt<T> m = matrices[k].block({0, rows}, columns);
            m.for_each_run(Turn::from_first, [&](Range run) {
                T* first = copy.column(run.begin);
                if (m.has(run.begin)) {
                    messages_.carry({run.size(), rows * Index{sizeof(T)}},
                                    {{m.owner(run.begin), m.column(run.begin), m.held.ld * Index{sizeof(T)}}},
                                    {{m.owner(run.begin), first, ld * Index{sizeof(T)}}, {}, slot.handle});
                }
                messages_.spread(m.owner(run.begin), bytes_at(first, run.size() * ld), slot.handle);
            });
        }
        return panel;
    }

private:
    struct Room {
        T* entries;
    };

    MessageLayer& messages_;
    Index size_;
    Ring<Room> ring_;
};

// product = scale m x, where each process has its own x and product.
template <class T>
struct OwnProduct {
    Dealt<T> m;
    Real<T> scale;
    MatrixView<T> x;
    MatrixView<T> product;
    const Index* ends = nullptr;  // if not null: column j of x is zero from row ends[j] on, and those ascend
};

template <class T>
void multiply(const OwnProduct<T>& problem, const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
