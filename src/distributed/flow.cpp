#include "distributed/flow.hpp"

#include "update/zeros.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind deferred_task{"deferred update", Urgency::background};

// The pool bounds how far one part of the work can run ahead of another. This much holds the ring's batches.
template <class T>
int pool_for(const Site<T>& site) {
    constexpr Index tasks_per_tile = 128;
    constexpr Index least = 4096;
    constexpr Index most = 16384;
    Index tiles = 0;
    for (const Part part : all_parts) tiles += site.tiles[part].tile_count();
    return static_cast<int>(
        std::bit_ceil(static_cast<unsigned>(std::clamp(tasks_per_tile * tiles, least, most))));
}

template <class T>
Plan plan_for(const Site<T>& site) {
    Plan plan{};
    plan.batch = site.layout.batch;
    plan.least_scale = site.least_scale;
    return plan;
}

}  // namespace

template <class T>
Flow<T>::Flow(Arena& arena, const Site<T>& own, const Batch& first, bool a_is_full)
    : site(own),
      messages(arena, site.owners.processes(), site.rank, site.threads, pool_for(site), site.probe,
               site.tags),
      context(arena, messages.tasks(), {}, site.kernels, plan_for(site), piece_length + 1),
      updates(arena, context, site.owners, messages, first),
      first_(first),
      a_is_full_(a_is_full) {}

template <class T>
void Flow<T>::set_up(const Communicator& processes) {
    messages.connect(processes);
    updates.set_up();
    for (const Part part : all_parts) {
        for (Tile& tile : site.tiles[part].tiles()) tile = {tile.view};
    }
}

template <class T>
void Flow<T>::hand(Matrix& m, At from, At to, Range rows, Range columns, const Tier& tier) {
    rows = overlap(rows, tier.rows);
    if (rows.empty() || columns.empty() || (m.find(from) == nullptr && m.find(to) == nullptr)) return;
    hand_message(m, from, to, {rows.begin, columns.begin}, {columns.size(), rows.size() * Index{sizeof(T)}},
                 tier);
}

template <class T>
void Flow<T>::hand_message(Matrix& m, At from, At to, At corner, const Message& message, const Tier& tier) {
    const auto address_of = [&](At at, bool sends) {
        Tile* tile = m.find(at);
        if (tile == nullptr) return Address{{m.owner(at)}};
        return Address{
            {site.rank, &tile->view(corner.row, corner.column), tile->view.held.ld * Index{sizeof(T)}},
            tile->entries(tier.handles),
            sends ? Region(tile->handed) : tile->entries(tier.handles)};
    };
    messages.carry(message, address_of(from, true), address_of(to, false));
}

template <class T>
void Flow<T>::end_batch(const Batch& batch) {
    for (const Part part : all_parts) {
        Matrix& m = site.tiles[part];
        if (m.tile_count() == 0) continue;
        if (part <= Part::b) give_back(m, batch);
        submit_deferred(m, part <= Part::b ? batch.segments().begin : site.layout.tile_rows(part), batch);
        for (Tile& tile : m.tiles()) updates.keep_for(tile.entries());
    }
    updates.end_batch();
}

// What comes back overwrites what was sent.
template <class T>
void Flow<T>::await_sends(Matrix& m, Range rows, Range columns) {
    for (Index j = columns.begin; j < columns.end; ++j) {
        for (Index i = rows.begin; i < rows.end; ++i) {
            if (Tile* tile = m.find({i, j})) tasks().link({.writes = {tile->entries(), tile->handed}});
        }
    }
}

// The columns go first. A corner thus comes home in two moves.
template <class T>
void Flow<T>::give_back(Matrix& m, const Batch& batch) {
    const Step whole = batch.whole();
    const Range rows = batch.segments();
    const Range columns{rows.begin, site.layout.segments()};
    const auto for_each_tile = [&](auto visit) {
        for (Index j = columns.end - 1; j >= columns.begin; --j) {
            for (Index i = rows.begin; i < rows.end && is_in_play(m, {i, j}); ++i) visit(i, j);
        }
    };
    // In a stack, the tile under one has sent some of the rows that it now holds.
    for_each_tile([&](Index i, Index j) {
        Tile* tile = m.find({i, j});
        Tile* under = m.find({i + 1, j});
        if (tile != nullptr && under != nullptr) {
            tasks().link({.writes = {under->handed}});
            tasks().link({.follows = {under->handed}, .writes = {tile->entries()}});
        }
    });
    await_sends(m, rows, columns);
    for_each_tile([&](Index i, Index j) {
        hand(m, {i, j}, {i, j + 1}, whole.after.active(i), whole.handed(j + 1));
    });
    await_sends(m, rows, columns);
    for_each_tile([&](Index i, Index j) {
        if (is_in_play(m, {i + 1, j})) hand(m, {i, j}, {i + 1, j}, whole.handed(i + 1), whole.before.held(j));
    });
    await_sends(m, rows, columns);
}

// Q, Z and the finished rows of A and B take a whole batch at once, when there is nothing better to do.
template <class T>
void Flow<T>::submit_deferred(Matrix& m, Index tile_rows, const Batch& batch) {
    const Step whole = batch.whole();
    const Range segments = batch.segments();
    const Side side = m.part() == Part::q ? Side::left : Side::right;
    for (Index j = segments.end - 1; j >= segments.begin; --j) {
        const Range columns{whole.before.at(j), whole.after.active(j).end};
        for (Index i = 0; i < tile_rows; ++i) {
            const Range rows = site.layout.rows_of(m.part(), i);
            hand(m, {i, j + 1}, {i, j}, rows, whole.handed(j + 1));
            submit_slices(m, {i, j}, deferred_task, side, j, whole, rows,
                          [=, this](const Submatrix<T>& view, BundleGrid<T> grid, Range slice, int worker) {
                              skip_zero_columns<T>(columns, grid, [&](Index column) {
                                  return holds_zeros(&view(slice.begin, column), slice.size());
                              });
                              context.apply_right(grid, view, slice, worker);
                          });
        }
    }
    await_sends(m, {0, tile_rows}, segments);
    for (Index j = segments.end - 2; j >= segments.begin; --j) {
        for (Index i = 0; i < tile_rows; ++i)
            hand(m, {i, j}, {i, j + 1}, site.layout.rows_of(m.part(), i), whole.handed(j + 1));
    }
    await_sends(m, {0, tile_rows}, segments);
}

#define INSTANTIATE(T) template class Flow<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
