#include "distributed/windows.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind open_task{"gather a span", Urgency::critical};
constexpr TaskKind close_task{"scatter a span", Urgency::critical};
constexpr TaskKind adopt_task{"take over a batch", Urgency::critical};
// For each Need.
constexpr std::array<TaskKind, 4> update_tasks = {{{"update ahead of a batch", Urgency::critical},
                                                   {"update of the block", Urgency::normal},
                                                   {"update outside the block", Urgency::background},
                                                   {"update of a factor", Urgency::background}}};

constexpr Index grain = BatchPlan::grain;
constexpr Index squares_in_ring = 2;
constexpr Index rooms_in_ring = 3;
constexpr Index least_ring_bytes = Index{12} << 20U;

template <class T>
WindowShape with_diagonals(WindowShape shape) {
    shape.shared += 6 * shape.span * Index{sizeof(T)};
    return shape;
}

template <class T>
Index handles_in_tile(const Site<T>& site) {
    return site.layout.tile / grain * (site.layout.tile / grain);
}

template <class T>
Index ring_bytes_for(const Site<T>& site) {
    const MatrixView<T> of_a = site.tiles[Part::a].memory();
    return least_ring_bytes + of_a.rows * of_a.cols * Index{sizeof(T)} / 16;
}

template <class T>
T* take_two(Arena& arena, Index rows, Index columns) {
    return arena.take<T>(2 * std::max(window_ld<T>(rows) * columns, window_ld<T>(columns) * rows));
}

}  // namespace

template <class T>
GridWindows<T>::GridWindows(Arena& arena, MessageLayer& messages, const Site<T>& site,
                            const WindowShape& shape)
    : Base(arena, messages.tasks(), site.kernels, with_diagonals<T>(shape), ring_bytes_for(site),
           site.threads > 1 ? 64 : INT32_MAX),
      messages_(messages),
      site_(site),
      squares_(arena, squares_in_ring,
               [&](Arena& from) {
                   return Square{{take_two<T>(from, shape.span, shape.span)},
                                 {from, tasks_, shape.span, shape.span, window_tile}};
               }),
      rooms_([&] {
          const auto make = [&](Arena& from) {
              return Room{take_two<T>(from, shape.span, BatchPlan::width)};
          };
          return std::array{Ring<Room>(arena, rooms_in_ring, make), Ring<Room>(arena, rooms_in_ring, make),
                            Ring<Room>(arena, rooms_in_ring, make)};
      }()),
      handles_(arena.make<Handle>(site.tiles[Part::a].tile_count() * handles_in_tile(site))),
      known_(arena, tasks_, site.layout.order, window_tile) {}

template <class T>
void GridWindows<T>::start(const Diagonals<T>& diagonals, Range active, bool keeps_all,
                           Headroom<T> headroom) {
    active_ = active;
    diagonals_ = &diagonals;
    plan_ = {&site_.layout, &site_.owners, {}, {}, keeps_all};
    this->headroom_ = headroom;
    for (const Part part : {Part::q, Part::z}) {
        for (auto& tile : site_.tiles[part].tiles()) tile = {tile.view};
    }
}

template <class T>
void GridWindows<T>::finish() {
    tasks_.wait_for_all();
    diagonals_->for_each(active_, [&](int which, Index i, Index j, T entry) {
        T* own = site_.tiles[which == 0 ? Part::a : Part::b].entry(i, j);
        if (own != nullptr && i >= j) *own = entry;
    });
}

template <class T>
void GridWindows<T>::begin_batch(Range span, Range block) {
    plan_.span = span;
    plan_.block = overlap(BatchPlan::rounded_out(block), active_);
    maker_ = plan_.maker();
    shared_ = {diagonals_->bytes(0, span), diagonals_->bytes(1, span)};
    shared_count_ = 2;
    square_ = {plan_.square()};
    if (maker_ != site_.rank) {
        Handle none;
        this->open_batch(span, {});
        return carry(square_, maker_, Direction::from_tiles, none);
    }
    auto& slot = squares_.advance();
    square_.room = slot.entries;
    this->open_batch(span, {square_.copy(0), square_.copy(1), &slot.tiles});
    carry(square_, maker_, Direction::from_tiles, slot.handle);
    hold(square_, slot.handle);
    tasks_.submit(open_task, {.follows = {known_(span)}, .writes = {slot.handle, slot.tiles}},
                  [this, square = square_](int) {
                      copy_own(square, Direction::from_tiles);
                      diagonals_->for_each(square.rows, [&](int which, Index i, Index j, T entry) {
                          if (i >= j) square.copy(which)(i, j) = entry;
                      });
                  });
}

template <class T>
void GridWindows<T>::end_batch() {
    Handle made;
    share_batch(made);
    plan_.for_each_update([&](Need need, Side side, const Patch& patch, int worker_rank) {
        submit_update(need, side, {patch}, worker_rank, made);
    });
}

// Afterwards `made` stands for the batch's factors on this process.
template <class T>
void GridWindows<T>::share_batch(Handle& made) {
    Handle& batch = ring_.current().handle;
    std::byte* const after_factors = ring_.current().essential + this->used_.essential;
    Index bytes = this->used_.essential;
    for (const std::span<std::byte> some : shared_) bytes += std::ssize(some);
    Handle message;
    if (maker_ == site_.rank) {
        auto& slot = squares_.current();
        tasks_.submit(close_task,
                      {.reads = {batch}, .writes = {slot.handle, slot.tiles, known_(span_), made}},
                      [=, this, square = square_, shared = shared_](int) {
                          diagonals_->for_each(square.rows, [&](int which, Index i, Index j, T& entry) {
                              entry = square.copy(which)(i, j);
                          });
                          std::byte* next = after_factors;
                          for (const auto some : shared) next = std::ranges::copy(some, next).out;
                          copy_own(square, Direction::to_tiles);
                      });
        message = made;
        messages_.spread(maker_, {ring_.current().essential, static_cast<std::size_t>(bytes)}, message);
        release(square_, slot.handle);
        carry(square_, maker_, Direction::to_tiles, slot.handle);
    } else {
        tasks_.link({.follows = {this->made_}, .writes = {message}});
        messages_.spread(maker_, {ring_.current().essential, static_cast<std::size_t>(bytes)}, message);
        tasks_.submit(adopt_task, {.follows = {message}, .reads = {batch}, .writes = {known_(span_), made}},
                      [=, this, run = this->run(), shared = shared_](int) {
                          for (WindowFactors<T>& one : run)
                              one.adopt(site_.kernels, this->headroom_.least_scale);
                          const std::byte* next = after_factors;
                          for (const auto some : shared)
                              next = std::ranges::copy_n(next, std::ssize(some), some.begin()).in;
                      });
        Handle none;
        carry(square_, maker_, Direction::to_tiles, none);
    }
    tasks_.link({.reads = {batch}, .writes = {message}});
}

template <class T>
void GridWindows<T>::submit_update(Need need, Side side, Gathering patch, int worker_rank, Handle& made) {
    const TaskKind kind = update_tasks[static_cast<std::size_t>(need)];
    Handle in_place;
    Handle* gathered = &in_place;
    if (worker_rank == site_.rank && !in_one_piece(patch, 0)) {
        auto& slot = rooms_[static_cast<std::size_t>(kind.urgency)].advance();
        patch.room = slot.entries;
        gathered = &slot.handle;
    }
    carry(patch, worker_rank, Direction::from_tiles, *gathered);
    if (worker_rank == site_.rank) {
        const Side factor = patch.first == Part::q ? Side::left : side;
        const bool is_outside = need >= Need::outside_block;
        hold(patch, *gathered);
        tasks_.submit(kind, {.follows = {made}, .reads = {ring_.current().handle}, .writes = {*gathered}},
                      [=, this, run = this->run()](int worker) {
                          copy_own(patch, Direction::from_tiles);
                          for (int which = 0; which < patch.matrices(); ++which) {
                              const Submatrix<T> m =
                                  patch.room != nullptr ? patch.copy(which) : *in_one_piece(patch, which);
                              this->apply(run, factor, side, m.block(patch.rows, patch.columns), is_outside,
                                          worker);
                          }
                          copy_own(patch, Direction::to_tiles);
                      });
        release(patch, *gathered);
    }
    carry(patch, worker_rank, Direction::to_tiles, *gathered);
}

template <class T>
Submatrix<T> GridWindows<T>::Gathering::copy(int which) const {
    const Index ld = window_ld<T>(rows.size());
    return {{room + which * ld * columns.size(), rows.size(), columns.size(), ld}, rows.begin, columns.begin};
}

// For a tile of this process. The rows of a factor take the batches one after the other in any case.
template <class T>
Region GridWindows<T>::handles_of(Part part, At at, Range rows, Range columns) const {
    const TiledMatrix<T>& m = site_.tiles[part];
    if (part != Part::a)
        return m.find({at.row, site_.layout.has_whole_rows(part) ? 0 : at.column})->entries();
    const Index side = site_.layout.tile / grain;
    const Region all{handles_ + (m.find(at) - m.tiles().data()) * side * side, side, side, side};
    const auto within = [&](Range some, Index number) {
        return Range{some.begin / grain, ceil_div(some.end, grain)}.shifted(-number * side);
    };
    return all.block(within(rows, at.row), within(columns, at.column));
}

// The stack of tiles that has all of the patch, if this process has one.
template <class T>
std::optional<Submatrix<T>> GridWindows<T>::in_one_piece(const Patch& patch, int which) const {
    const TiledMatrix<T>& m = site_.tiles[patch.part(which)];
    const Index height = site_.layout.tile_height(m.part());
    const Index tile = site_.layout.tile;
    const auto* first = m.find({patch.rows.begin / height, patch.columns.begin / tile});
    const auto* last = m.find({(patch.rows.end - 1) / height, (patch.columns.end - 1) / tile});
    if (first == nullptr || last == nullptr || first->view.held.data != last->view.held.data) return {};
    return first->view;
}

// The pieces that other processes than the worker have. The direction is that of the tiles.
template <class T>
void GridWindows<T>::carry(const Gathering& patch, int worker_rank, Direction direction, Handle& gathered) {
    patch.for_each_piece(site_.layout, [&](At at, Range rows, Range columns) {
        const int owner = site_.tiles[patch.first].owner(at);
        if (owner == worker_rank || (owner != site_.rank && worker_rank != site_.rank)) return;
        const bool is_owner = owner == site_.rank;
        const bool sends = is_owner == (direction == Direction::from_tiles);
        const Region own = is_owner ? handles_of(patch.first, at, rows, columns) : Region(gathered);
        // The matrices travel side by side.
        std::array<Handle, 2> arrived;
        if (!sends) tasks_.link({.writes = {own}});
        for (int which = 0; which < patch.matrices(); ++which) {
            const MatrixView<T> m =
                (is_owner ? site_.tiles[patch.part(which)].find(at)->view : patch.copy(which))
                    .block(rows, columns);
            const Message message{m.cols, m.rows * Index{sizeof(T)}};
            const End here{site_.rank, m.data, m.ld * Index{sizeof(T)}};
            const Address there{{is_owner ? worker_rank : owner}};
            sends ? messages_.carry(message, {here, {}, own}, there)
                  : messages_.carry(message, there, {here, own, arrived[which]});
        }
        if (!sends) tasks_.link({.follows = {arrived[0], arrived[1]}, .writes = {own}});
    });
}

// The pieces that the worker has itself.
template <class T>
void GridWindows<T>::copy_own(const Gathering& patch, Direction direction) const {
    for (int which = 0; patch.room != nullptr && which < patch.matrices(); ++which) {
        patch.for_each_piece(site_.layout, [&](At at, Range rows, Range columns) {
            const auto* tile = site_.tiles[patch.part(which)].find(at);
            if (tile == nullptr) return;
            const MatrixView<T> in_tile = tile->view.block(rows, columns);
            const MatrixView<T> in_copy = patch.copy(which).block(rows, columns);
            direction == Direction::from_tiles ? copy_matrix(in_tile, in_copy)
                                               : copy_matrix(in_copy, in_tile);
        });
    }
}

// From here to release(), `gathered` stands for those too.
template <class T>
void GridWindows<T>::hold(const Patch& patch, Handle& gathered) {
    patch.for_each_piece(site_.layout, [&](At at, Range rows, Range columns) {
        if (site_.tiles[patch.first].owner(at) == site_.rank)
            tasks_.link({.writes = {gathered, handles_of(patch.first, at, rows, columns)}});
    });
}

template <class T>
void GridWindows<T>::release(const Patch& patch, Handle& gathered) {
    patch.for_each_piece(site_.layout, [&](At at, Range rows, Range columns) {
        if (site_.tiles[patch.first].owner(at) == site_.rank)
            fill_matrix(handles_of(patch.first, at, rows, columns), {gathered.writer, no_task});
    });
}

#define INSTANTIATE(T) template class GridWindows<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
