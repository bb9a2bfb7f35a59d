#include "distributed/redistribute.hpp"

namespace hesstri::distributed {
namespace {

constexpr Index buffer_bytes = Index{1} << 20U;

}  // namespace

template <class T>
Redistribution<T>::Redistribution(Arena& arena, const Layout& layout, int processes)
    : layout_(layout),
      processes_(processes),
      capacity_(std::clamp<Index>(buffer_bytes / sizeof(T), layout.order, layout.order * layout.tile)),
      requests_(arena.take<MPI_Request>(2 * Index{processes})) {
    for (Shipment* side : {&of_array_, &of_tiles_})
        *side = {arena.take<Run>(layout.order), arena.take<T>(capacity_), arena.take<Index>(processes),
                 arena.take<T*>(processes)};
}

template <class T>
std::span<typename Redistribution<T>::Run> Redistribution<T>::runs_of_array(const LocalArray<T>& array,
                                                                            const TiledMatrix<T>& tiles,
                                                                            Index segment) const {
    const Index height = layout_.tile_height(tiles.part());
    if (array.local.empty()) return {};
    Run* end = of_array_.runs;
    for_each_slice({0, array.local.rows}, array.layout.rows.block, [&](Range block) {
        const Index offset = array.global_row(block.begin) + layout_.padding - block.begin;
        for_each_slice(block.shifted(offset), height, [&](Range rows) {
            *end++ = {rows.shifted(-layout_.padding), array.local.data + (rows.begin - offset),
                      array.local.ld, tiles.owner({rows.begin / height, segment})};
        });
    });
    return {of_array_.runs, end};
}

template <class T>
std::span<typename Redistribution<T>::Run> Redistribution<T>::runs_of_tiles(const LocalArray<T>& array,
                                                                            const TiledMatrix<T>& tiles,
                                                                            Index segment) const {
    const Index height = layout_.tile_height(tiles.part());
    Run* end = of_tiles_.runs;
    for_each_slice({layout_.padding, layout_.order}, height, [&](Range all) {
        const auto* tile = tiles.find({all.begin / height, segment});
        if (tile == nullptr) return;
        for_each_slice(all.shifted(-layout_.padding), array.layout.rows.block, [&](Range rows) {
            *end++ = {rows, &tile->view(rows.begin + layout_.padding, segment * layout_.tile),
                      tile->view.held.ld, array.layout.rows.owner(rows.begin) * array.place.columns};
        });
    });
    return {of_tiles_.runs, end};
}

template <class T>
Index Redistribution<T>::most_rows(const LocalArray<T>& array, const TiledMatrix<T>& tiles) const {
    Index most = array.local.rows;
    for (Index j = 0; j < layout_.segments(); ++j) {
        Index rows = 0;
        for (Index i = 0; i < layout_.tile_rows(tiles.part()); ++i)
            rows += tiles.find({i, j}) != nullptr ? layout_.rows_of(tiles.part(), i).size() : 0;
        most = std::max(most, rows);
    }
    return most;
}

// Both sides walk through their entries by columns, so they agree on the order within each message.
template <class T>
void Redistribution<T>::copy(const Communicator& processes, Direction direction, const LocalArray<T>& array,
                             const TiledMatrix<T>& tiles, Trapezoid region) const {
    const Index width =
        capacity_ / static_cast<Index>(processes.greatest(static_cast<double>(most_rows(array, tiles))));
    const auto walk_column = [&](std::span<Run> runs, Index j, Index stored_as, int peer_column, auto visit) {
        const Index height = region.height(j);
        for (const Run& run : runs) {
            if (run.rows.begin >= height) break;
            visit(run.peer + peer_column, run.first + stored_as * run.ld,
                  std::min(run.rows.end, height) - run.rows.begin);
        }
    };
    for_each_slice(region.columns.shifted(layout_.padding), layout_.tile, [&](Range all) {
        const std::span<Run> in_array = runs_of_array(array, tiles, all.begin / layout_.tile);
        const std::span<Run> in_tiles = runs_of_tiles(array, tiles, all.begin / layout_.tile);
        for (Index first = all.begin; first < all.end; first += width) {
            const Range columns = Range{first, std::min(all.end, first + width)}.shifted(-layout_.padding);
            const Deal& deal = array.layout.columns;
            const auto walk_array = [&](auto visit) {
                const Range own = deal.local(array.place.column, columns);
                for (Index j = own.begin; j < own.end; ++j)
                    walk_column(in_array, deal.global(array.place.column, j), j, 0, visit);
            };
            const auto walk_tiles = [&](auto visit) {
                for (Index j = columns.begin; j < columns.end; ++j)
                    walk_column(in_tiles, j, (j + layout_.padding) % layout_.tile, deal.owner(j), visit);
            };
            direction == Direction::to_tiles
                ? exchange(processes, of_array_, walk_array, of_tiles_, walk_tiles)
                : exchange(processes, of_tiles_, walk_tiles, of_array_, walk_array);
        }
    });
}

template <class T>
void Redistribution<T>::line_up(const Shipment& side) const {
    side.places[0] = side.buffer;
    for (int peer = 1; peer < processes_; ++peer)
        side.places[peer] = side.places[peer - 1] + side.sizes[peer - 1];
}

// The sends are synchronous, so no process can run ahead and fill another's memory.
template <class T>
template <class WalkFrom, class WalkTo>
void Redistribution<T>::exchange(const Communicator& processes, const Shipment& from, WalkFrom walk_from,
                                 const Shipment& to, WalkTo walk_to) const {
    const auto measure = [&](const Shipment& side, auto walk) {
        std::fill_n(side.sizes, processes_, 0);
        walk([&](int peer, const T*, Index count) { side.sizes[peer] += count; });
        line_up(side);
    };
    measure(from, walk_from);
    measure(to, walk_to);
    walk_from([&](int peer, const T* x, Index count) {
        from.places[peer] = std::copy_n(x, count, from.places[peer]);
    });
    line_up(from);

    MPI_Request* request = requests_;
    const auto bytes = [](Index count) { return static_cast<int>(count * Index{sizeof(T)}); };
    const auto next_request = [&] { return &(*request++ = MPI_REQUEST_NULL); };
    for (int distance = 1; distance < processes_ && !processes.has_failed(); ++distance) {
        const int peer = (processes.rank() + distance) % processes_;
        if (to.sizes[peer] > 0)
            processes.check(MPI_Irecv(to.places[peer], bytes(to.sizes[peer]), MPI_BYTE, peer, 0,
                                      processes.handle(), next_request()));
        if (from.sizes[peer] > 0)
            processes.check(MPI_Issend(from.places[peer], bytes(from.sizes[peer]), MPI_BYTE, peer, 0,
                                       processes.handle(), next_request()));
    }
    processes.wait_for({requests_, request});
    if (processes.has_failed()) return;

    to.places[processes.rank()] = from.places[processes.rank()];
    walk_to([&](int peer, T* x, Index count) {
        std::copy_n(to.places[peer], count, x);
        to.places[peer] += count;
    });
}

#define INSTANTIATE(T) template class Redistribution<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
