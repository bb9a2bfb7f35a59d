// The three middle diagonals of A and B, of which every process has a copy.
#pragma once

#include "core/arena.hpp"
#include "core/columns.hpp"
#include "distributed/communicator.hpp"

namespace hesstri::distributed {

// They are stored column after column. With a leading dimension of 2, entry (i, j) then lies where it would
// in any matrix, so the local routines can work on them.
template <class T>
class Diagonals {
public:
    Diagonals(Arena& arena, Index order) : order_(order), entries_(arena.take<T>(6 * order)) {}

    // For A and B: 0 and 1.
    [[nodiscard]] MatrixView<T> of(int which) const {
        return {entries_ + 3 * order_ * which, order_, order_, 2};
    }
    [[nodiscard]] MatrixView<T> a() const { return of(0); }
    [[nodiscard]] MatrixView<T> b() const { return of(1); }

    // Of the entries in these rows and columns.
    [[nodiscard]] std::span<std::byte> bytes(int which, Range square) const {
        return bytes_at(&of(which)(square.begin, square.begin), 3 * square.size() - 2);
    }

    // Calls visit(which, i, j, entry) for those.
    template <class Visit>
    void for_each(Range square, Visit visit) const {
        for (const int which : {0, 1}) {
            for (Index j = square.begin; j < square.end; ++j) {
                const Range rows = overlap({j - 1, j + 2}, square);
                for (Index i = rows.begin; i < rows.end; ++i) visit(which, i, j, of(which)(i, j));
            }
        }
    }

    // find(which, i, j) is the address of an entry on the one process that has it, and null on all others.
    template <class Find>
    void gather(const Communicator& processes, Find find) const {
        std::fill_n(entries_, 6 * order_, T{});
        for_each({0, order_}, [&](int which, Index i, Index j, T& entry) {
            if (const T* own = find(which, i, j)) entry = *own;
        });
        processes.merge(std::span(entries_, 6 * order_));
    }

private:
    Index order_;
    T* entries_;
};

}  // namespace hesstri::distributed
