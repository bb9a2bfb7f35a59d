#include "distributed/columns/dealt.hpp"

#include "solve/mirror.hpp"

namespace hesstri::distributed {
namespace {

// Calls use(room for a block of columns), unless the processes fail.
template <class T, class Use>
void with_room(const Dealt<T>& m, Use use) {
    const ColumnMatrix<T> room(*m.context, m.context->deal.block);
    if (!m.processes().has_failed()) use(room.held().data);
}

// Swaps the rows of these columns with their mirror image in the later columns of one process.
template <class T>
void swap_with_later(const Dealt<T>& m, Range columns, int peer, T* room) {
    const Communicator& processes = m.processes();
    const int owner = m.owner(columns.begin);
    const Dealt<T> later = m.block(columns, {columns.end, m.cols});
    Index count = later.held.cols;
    // Calls visit(entry, its place in the room), which has the shape of the peer's part.
    const auto for_each_entry = [&](auto visit) {
        count = 0;
        later.for_each_run(Turn::from_first, [&](Range run) {
            if (later.owner(run.begin) != peer) return;
            const MatrixView<T> tile = m.block(run.shifted(columns.end), columns).held;
            for (Index j = 0; j < tile.cols; ++j) {
                for (Index i = 0; i < tile.rows; ++i) visit(tile(i, j), room[(count + i) * tile.cols + j]);
            }
            count += run.size();
        });
    };
    if (processes.rank() == owner) for_each_entry([](T& entry, T& place) { place = conjugate(entry); });
    if (count == 0) return;
    processes.hand(owner, peer, bytes_at(room, count * columns.size()));
    for (Index j = 0; processes.rank() == peer && j < count; ++j)
        std::swap_ranges(later.held.column(j), later.held.column(j) + later.rows, room + j * later.rows);
    processes.hand(peer, owner, bytes_at(room, count * columns.size()));
    if (processes.rank() == owner) for_each_entry([](T& entry, T& place) { entry = conjugate(place); });
}

// What one of the caller's processes has of some columns of a block goes there or back in one message.
template <class T>
void copy_block(const LocalArray<T>& array, const Dealt<T>& m, Range columns, int peer, bool to_array,
                T* room) {
    const Communicator& processes = m.processes();
    const int owner = m.owner(columns.begin);
    const int row = peer / array.place.columns;
    const int column = peer % array.place.columns;
    const Deal& row_deal = array.layout.rows;
    const Deal& column_deal = array.layout.columns;
    const Range local = column_deal.local(column, columns);
    const Index rows = row_deal.count(row, m.rows);
    if (rows == 0 || local.empty()) return;
    const MatrixView<T> in_array =
        processes.rank() == peer ? array.local.column_slice(local) : MatrixView<T>{};
    const MatrixView<T> packed = owner == peer ? in_array : MatrixView<T>{room, rows, local.size(), rows};
    const auto copy_as_owner = [&] {
        for (Index j = 0; processes.rank() == owner && j < packed.cols; ++j) {
            T* whole = m.column(column_deal.global(column, local.begin + j));
            for_each_slice({0, rows}, row_deal.block, [&](Range run) {
                T* x = whole + row_deal.global(row, run.begin);
                to_array ? std::copy_n(x, run.size(), &packed(run.begin, j))
                         : std::copy_n(&packed(run.begin, j), run.size(), x);
            });
        }
    };
    if (owner == peer) return copy_as_owner();
    to_array ? copy_as_owner() : copy_matrix(in_array, packed);
    processes.hand(to_array ? owner : peer, to_array ? peer : owner, bytes_at(room, rows * local.size()));
    if (processes.has_failed()) return;
    to_array ? copy_matrix(packed.column_slice({0, in_array.cols}), in_array) : copy_as_owner();
}

// Calls visit(columns, peer) for each block and each process, if this process has a part in that pair.
template <class T, class Visit>
void for_each_pair(const Dealt<T>& m, Visit visit) {
    m.for_each_run(Turn::from_first, [&](Range columns) {
        const int rank = m.processes().rank();
        const Range peers = m.has(columns.begin) ? Range{0, m.processes().size()} : Range{rank, rank + 1};
        for (Index peer = peers.begin; peer < peers.end; ++peer) visit(columns, static_cast<int>(peer));
    });
}

}  // namespace

template <class T>
void swap_columns(const Dealt<T>& m, Index first, Index second) {
    T* x = m.has(first) ? m.column(first) : m.context->line;
    m.processes().hand(m.owner(first), m.owner(second), bytes_at(x, m.rows));
    if (m.has(second)) std::swap_ranges(x, x + m.rows, m.column(second));
    m.processes().hand(m.owner(second), m.owner(first), bytes_at(x, m.rows));
}

template <class T>
void take_adjoint(const Dealt<T>& m) {
    if (m.empty()) return;
    with_room(m, [&](T* room) {
        for_each_pair(m, [&](Range columns, int peer) {
            if (peer == m.owner(columns.begin) && m.has(columns.begin))
                take_adjoint(m.block(columns, columns).held);
            swap_with_later(m, columns, peer, room);
        });
    });
}

template <class T>
void copy_from_array(const LocalArray<T>& array, const Dealt<T>& m) {
    with_room(m, [&](T* room) {
        for_each_pair(m, [&](Range columns, int peer) { copy_block(array, m, columns, peer, false, room); });
    });
}

template <class T>
void copy_to_array(const Dealt<T>& m, const LocalArray<T>& array) {
    with_room(m, [&](T* room) {
        for_each_pair(m, [&](Range columns, int peer) { copy_block(array, m, columns, peer, true, room); });
    });
}

#define INSTANTIATE(T)                                                    \
    template void swap_columns(const Dealt<T>&, Index, Index);            \
    template void take_adjoint(const Dealt<T>&);                          \
    template void copy_from_array(const LocalArray<T>&, const Dealt<T>&); \
    template void copy_to_array(const Dealt<T>&, const LocalArray<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
