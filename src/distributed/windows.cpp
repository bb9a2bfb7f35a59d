#include "distributed/windows.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind open_task{"gather a span", Urgency::critical};
constexpr TaskKind close_task{"scatter a span", Urgency::critical};
constexpr TaskKind adopt_task{"take over a batch", Urgency::critical};
constexpr TaskKind next_task{"update ahead of a batch", Urgency::critical};
constexpr TaskKind far_task{"update of the block", Urgency::normal};
constexpr TaskKind outside_task{"update outside the block", Urgency::background};
constexpr TaskKind factor_task{"deferred update", Urgency::background};

// None of this affects the bits. Measured with `hesstri-mpi-timing --phase schur`.
constexpr Index grain = 32;          // tasks that change different squares of this order may run at once
constexpr Index update_width = 128;  // of an update. Nothing interrupts one, so a message waits that long.
constexpr Index reach = 192;         // so many rows and columns beside a span are needed next
constexpr Index squares_in_ring = 2;
constexpr Index rooms_in_ring = 3;
constexpr Index least_ring_bytes = Index{12} << 20U;

constexpr Range rounded_out(Range some) { return {round_down(some.begin, grain), round_up(some.end, grain)}; }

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
          const auto make = [&](Arena& from) { return Room{take_two<T>(from, shape.span, update_width)}; };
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
    keeps_all_ = keeps_all;
    this->headroom_ = headroom;
    for (const Part part : {Part::q, Part::z}) {
        for (auto& tile : site_.tiles[part].tiles()) tile.entries = {};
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
    const Index middle = (span.begin + span.end) / 2 / site_.layout.tile;
    maker_ = site_.tiles[Part::a].owner({middle, middle});
    block_ = overlap(rounded_out(block), active_);
    shared_ = {diagonals_->bytes(0, span), diagonals_->bytes(1, span)};
    shared_count_ = 2;
    square_ = {Part::a, span, span};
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
    const Range ahead =
        overlap(rounded_out({std::max<Index>(0, span_.begin - reach), span_.end + reach}), block_);
    submit_far(next_task, Part::a, Side::left, {span_.end, ahead.end}, made);
    submit_far(next_task, Part::a, Side::right, {ahead.begin, span_.begin}, made);
    submit_far(far_task, Part::a, Side::left, {ahead.end, block_.end}, made);
    submit_far(far_task, Part::a, Side::right, {block_.begin, ahead.begin}, made);
    const Range all{site_.layout.padding, site_.layout.order};
    if (keeps_all_) {
        submit_far(outside_task, Part::a, Side::left, {block_.end, all.end}, made);
        submit_far(outside_task, Part::a, Side::right, {all.begin, block_.begin}, made);
    }
    for (const Part part : {Part::q, Part::z}) {
        if (site_.owners.problem().jobs[part] != Job::none)
            submit_far(factor_task, part, Side::right, all, made);
    }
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

// The slices go to the processes in proportion to their parts of them.
template <class T>
void GridWindows<T>::submit_far(TaskKind kind, Part part, Side side, Range across, Handle& made) {
    const Index height = site_.layout.tile_height(part);
    const Index tile = site_.layout.tile;
    for_each_slice(across, side == Side::left ? tile : height, [&](Range in_tile) {
        for_each_slice(in_tile, update_width, [&](Range slice) {
            constexpr Index golden = 618;
            const Index within =
                span_.begin + (slice.begin / update_width * golden + 500) % 1000 * span_.size() / 1000;
            const Patch patch = side == Side::left ? Patch{part, span_, slice} : Patch{part, slice, span_};
            const At at = side == Side::left ? At{within / height, slice.begin / tile}
                                             : At{slice.begin / height, within / tile};
            submit_slice(kind, patch, side, site_.tiles[part].owner(at), made);
        });
    });
}

template <class T>
void GridWindows<T>::submit_slice(TaskKind kind, Patch patch, Side side, int worker_rank, Handle& made) {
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
        const bool is_outside = kind.urgency == Urgency::background;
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
Submatrix<T> GridWindows<T>::Patch::copy(int which) const {
    const Index ld = window_ld<T>(rows.size());
    return {{room + which * ld * columns.size(), rows.size(), columns.size(), ld}, rows.begin, columns.begin};
}

// Calls visit(at, rows, columns). Of A and B, nothing is taken from far under the diagonal.
template <class T>
template <class Visit>
void GridWindows<T>::for_each_piece(const Patch& patch, Visit visit) const {
    site_.tiles[patch.first].for_each_piece(patch.rows, patch.columns, [&](At at, Range rows, Range columns) {
        if (patch.first == Part::a) {
            rows.end = std::min(rows.end, columns.end + Base::band_of_a);
            columns.begin = std::max(columns.begin, rows.begin - Base::band_of_a);
        }
        if (!rows.empty() && !columns.empty()) visit(at, rows, columns);
    });
}

// For a tile of this process. The rows of a factor take the batches one after the other in any case.
template <class T>
Region GridWindows<T>::handles_of(Part part, At at, Range rows, Range columns) const {
    const TiledMatrix<T>& m = site_.tiles[part];
    if (part != Part::a) return m.find({at.row, site_.layout.has_whole_rows(part) ? 0 : at.column})->entries;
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
void GridWindows<T>::carry(const Patch& patch, int worker_rank, Direction direction, Handle& gathered) {
    for_each_piece(patch, [&](At at, Range rows, Range columns) {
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
void GridWindows<T>::copy_own(const Patch& patch, Direction direction) const {
    for (int which = 0; patch.room != nullptr && which < patch.matrices(); ++which) {
        for_each_piece(patch, [&](At at, Range rows, Range columns) {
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
    for_each_piece(patch, [&](At at, Range rows, Range columns) {
        if (site_.tiles[patch.first].owner(at) == site_.rank)
            tasks_.link({.writes = {gathered, handles_of(patch.first, at, rows, columns)}});
    });
}

template <class T>
void GridWindows<T>::release(const Patch& patch, Handle& gathered) {
    for_each_piece(patch, [&](At at, Range rows, Range columns) {
        if (site_.tiles[patch.first].owner(at) == site_.rank)
            fill_matrix(handles_of(patch.first, at, rows, columns), {gathered.writer, no_task});
    });
}

#define INSTANTIATE(T) template class GridWindows<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
