// How the updates of a stage flow through the tiles: what both stages are made of.
#pragma once

#include "distributed/shared_updates.hpp"
#include "distributed/tiled_matrix.hpp"

namespace hesstri::distributed {

// What one process brings to a stage.
template <class T>
struct Site {
    const Layout& layout;
    const Owners& owners;
    PerPart<TiledMatrix<T>>& tiles;
    const Kernels<T>& kernels;
    int rank;
    int threads;
    double least_scale;
    ScheduleProbe probe;
    int tags;
};

// All processes call the same functions. Those for a tile of another do nothing, or their end of a message.
template <class T>
class Flow {
public:
    using Matrix = TiledMatrix<T>;
    using Tile = typename Matrix::Tile;

    // Only stage one works on A's tiles far under the diagonal.
    Flow(Arena& arena, const Site<T>& site, const Batch& first, bool a_is_full);

    // Runs the stage. submit_step(batch, step) makes so many waves, and applies them to the active rows.
    template <class SubmitStep>
    void run(const Communicator& processes, const Team& team, Index waves_in_step, SubmitStep submit_step) {
        set_up(processes);
        tasks().run(team, [&] {
            for (Batch batch = first_; batch.waves() > 0; batch = batch.next()) {
                updates.begin_batch(batch);
                for_each_slice({0, batch.waves()}, waves_in_step,
                               [&](Range waves) { submit_step(batch, batch.step(waves)); });
                end_batch(batch);
            }
        });
    }

    [[nodiscard]] Scheduler& tasks() { return messages.tasks(); }
    [[nodiscard]] Matrix& operator[](Part part) const { return site.tiles[part]; }

    // Calls visit(tier) from the bottom up. The tiers move from step to step, so each waits for the whole
    // tile.
    template <class Visit>
    void for_each_tier(Matrix& m, At at, const Step& step, Index tiers, Visit visit) {
        if (Tile* tile = m.find(at)) tasks().link({.writes = {tile->entries()}});
        for (Index number = tiers - 1; number >= 0; --number) visit(step.tier(at.row, number, tiers));
    }

    // Hands entries from one tile to another.
    void hand(Matrix& m, At from, At to, Range rows, Range columns, const Tier& tier = {});
    void hand_message(Matrix& m, At from, At to, At corner, const Message& message, const Tier& tier);

    // Submits update(view, the step's rotations of that side and segment, worker) on a tile.
    template <class Update>
    void submit(Matrix& m, At at, TaskKind kind, Side side, Index segment, const Step& step, Update update,
                const Tier& tier = {}) {
        Tile* tile = m.find(at);
        if (tile == nullptr) return;
        const BundleGrid<T> grid = updates.grid(side, segment, step.waves());
        if (grid.sequences.empty()) return;
        tasks().submit(
            kind, {.follows = {updates.piece_handle(side, segment)}, .writes = {tile->entries(tier.handles)}},
            [=](int worker) { update(tile->view, grid, worker); });
    }

    // The same for update(view, rotations, slice, worker) on some rows or columns. Nothing interrupts a task,
    // so they go in slices: a message never waits long to be seen.
    template <class Update>
    void submit_slices(Matrix& m, At at, TaskKind kind, Side side, Index segment, const Step& step,
                       Range whole, Update update, const Tier& tier = {}) {
        Tile* tile = m.find(at);
        if (tile == nullptr) return;
        const BundleGrid<T> grid = updates.grid(side, segment, step.waves());
        if (grid.sequences.empty()) return;
        tasks().submit(
            kind, {.follows = {updates.piece_handle(side, segment)}, .writes = {tile->entries(tier.handles)}},
            {overlap(whole, tier.rows), slice_width(site.layout, step.waves().size(), context.grain())},
            [=](Range slice, int worker) { update(tile->view, grid, slice, worker); });
    }

    // A tile takes its neighbour's first columns in these rows, and then the right rotations of its segment.
    template <class Update>
    void from_right(Matrix& m, At at, TaskKind kind, const Step& step, Range rows, Index tiers,
                    Update update) {
        hand(m, {at.row, at.column + 1}, at, rows, step.handed(at.column + 1));
        if (m.find(at) == nullptr) return;
        for_each_tier(m, at, step, tiers, [&](const Tier& tier) {
            submit_slices(m, at, kind, Side::right, at.column, step, rows, update, tier);
        });
    }

    // The same with the first rows of the tile under it, and the left rotations.
    template <class Update>
    void from_left(Matrix& m, At at, TaskKind kind, const Step& step, Range columns, Update update) {
        if (is_in_play(m, {at.row + 1, at.column}))
            hand(m, {at.row + 1, at.column}, at, step.handed(at.row + 1), columns);
        submit_slices(m, at, kind, Side::left, at.row, step, columns, update);
    }

    // For work on two tiles, by the indices of the whole pencil.
    [[nodiscard]] Context<Bundle<T>> context_on(const Submatrix<T>& a, const Submatrix<T>& b) const {
        Context<Bundle<T>> on_tiles = context;
        on_tiles.a = a;
        on_tiles.b = b;
        return on_tiles;
    }

    Site<T> site;
    MessageLayer messages;
    Context<Bundle<T>> context;
    SharedUpdates<T> updates;

private:
    [[nodiscard]] bool is_in_play(const Matrix& m, At at) const {
        return at.row <= at.column + 1 || (a_is_full_ && m.part() == Part::a);
    }
    void set_up(const Communicator& processes);
    void end_batch(const Batch& batch);
    void give_back(Matrix& m, const Batch& batch);
    void await_sends(Matrix& m, Range rows, Range columns);
    void submit_deferred(Matrix& m, Index tile_rows, const Batch& batch);

    Batch first_;
    bool a_is_full_;
};

}  // namespace hesstri::distributed
