#include "reduce/stage_two.hpp"

#include "reduce/reflectors/chase.hpp"
#include "reduce/rotations/chase.hpp"
#include "reduce/sweep_updates.hpp"

namespace hesstri {
namespace {

constexpr TaskKind generate_task{"generate sweeps", Urgency::critical};
constexpr TaskKind right_task{"right update", Urgency::normal};
constexpr TaskKind left_task{"left update", Urgency::normal};

// A group's updates are no more tasks than this on each side, of several slices if need be.
constexpr Index most_updates = 24;

}  // namespace

template <class Chase>
StageTwo<Chase>::StageTwo(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan)
    : context_(arena, tasks, pencil, kernels_of<T>(plan.kernels), plan, plan.r + plan.q,
               Chase::scratch_size(kernels_of<T>(plan.kernels), plan.r)),
      deferred_(context_.deferred(arena, first_group().sequences(), plan.q, plan.r)),
      width_(round_up(ceil_div(pencil.order(), most_updates), context_.slices({}).width)),
      rows_(arena, tasks, pencil.order(), width_),
      columns_(arena, tasks, pencil.order(), width_),
      sweeps_(arena, tasks, plan.q),
      places_(arena, tasks, first_group().sequences() + plan.q) {}

template <class Chase>
void StageTwo<Chase>::submit() {
    for (SweepGroup group = first_group(); group.exists(); group = group.next()) {
        const Step step = deferred_.begin_step(group.first_row(), group.sequences(), {rows_, columns_});
        generate(group, step);
        update(group, step);
        deferred_.end_step(!group.next().exists());
    }
    deferred_.finish(1, {rows_, columns_});
}

template <class Chase>
SweepGroup StageTwo<Chase>::first_group() const {
    return SweepGroup::starting_at(context_.pencil.active.begin, context_.plan.q, context_.plan.r,
                                   context_.pencil.active.end);
}

// The paper's Algorithm 3, as a wavefront of tiles. The first row of them follows the previous
// group's updates down the diagonal.
template <class Chase>
void StageTwo<Chase>::generate(const SweepGroup& group, const Step& step) {
    Scheduler& tasks = context_.tasks;
    const Tiling tiling{group, context_.plan.tasks.tile_sweeps, context_.plan.tasks.tile_steps};
    tasks.link({.follows = {step.left.part({0, 1})}, .writes = {sweeps_[0]}});
    for (Index row = 0; row < tiling.rows(); ++row) {
        Range reached{0, group.sweeps.begin};
        for (Index column = tiling.columns(row).begin; column < tiling.columns(row).end; ++column) {
            const Tile tile = tiling.tile(row, column);
            if (row == 0) reached = {reached.end, tile.last_column() + 1};
            tasks.submit(generate_task,
                         {.follows = {row > 0 ? places_[tiling.column_above(row, column)] : Region{}},
                          .writes = {sweeps_[row], places_[column], row == 0 ? columns_(reached) : Region{}}},
                         [this, tile, left = step.left.grid(), right = step.right.grid()](int worker) {
                             run_tile(tile, left, right, worker);
                         });
        }
    }
    // The updates also reach the columns that the tiles have not waited for.
    tasks.link({.follows = {sweeps_, columns_}, .writes = {step.left, step.right}});
}

template <class Chase>
void StageTwo<Chase>::run_tile(const Tile& tile, const Grid<Unit>& left, const Grid<Unit>& right,
                               int worker) const {
    Chase(context_, tile.group, left, right, context_.scratch.of(worker)).run(tile);
    // The group's first sweep brings in the band of A and B, which has up to q + 1 windows above each other.
    const SweepGroup& group = tile.group;
    if (tile.sweeps.begin == group.sweeps.begin)
        context_.count_pass(
            2 * tile.steps(group.sweeps.begin).size() * (group.sweeps.size() + 1) * group.r * group.r,
            worker);
}

// The paper's Algorithm 4, but for Q, Z and the finished rows.
template <class Chase>
void StageTwo<Chase>::update(const SweepGroup& group, const Step& step) {
    const Pencil<T>& pencil = context_.pencil;
    for_each_slice({step.finished_rows, pencil.order()}, width_, [&](Range some) {
        if (group.cut(some.begin + context_.grain()) < group.sequences() + group.sweeps.size() - 1) {
            context_.tasks.submit(right_task, {.reads = {step.right}, .writes = {rows_(some)}},
                                  context_.slices(some),
                                  [=, this, right = step.right.grid()](Range rows, int worker) {
                                      for (const MatrixView<T>& m : {context_.pencil.a, context_.pencil.b})
                                          update_rows(context_, group, right, m, rows, worker);
                                  });
        }
        if (some.end <= group.first_stale_in_a(0)) return;
        context_.tasks.submit(
            left_task, {.follows = {rows_({0, some.end})}, .reads = {step.left}, .writes = {columns_(some)}},
            context_.slices(some), [=, this, left = step.left.grid()](Range columns, int worker) {
                update_columns(context_, group, &SweepGroup::first_stale_in_a, left, context_.pencil.a,
                               columns, worker);
                update_columns(context_, group, &SweepGroup::first_stale_in_b, left, context_.pencil.b,
                               columns, worker);
            });
    });
}

#define INSTANTIATE(T)                          \
    template class StageTwo<ReflectorChase<T>>; \
    template class StageTwo<RotationChase<T>>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
