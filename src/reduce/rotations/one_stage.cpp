#include "reduce/rotations/one_stage.hpp"

#include "kernels/rotation.hpp"
#include "reduce/climb.hpp"
#include "update/wave_writer.hpp"

namespace hesstri {
namespace {

constexpr TaskKind group_task{"short waves", Urgency::critical};
constexpr TaskKind column_task{"clear column", Urgency::critical};
constexpr TaskKind chase_task{"keep B triangular", Urgency::critical};
constexpr TaskKind near_b_task{"right update of B, near", Urgency::critical};
constexpr TaskKind right_a_task{"right update of A", Urgency::critical};
constexpr TaskKind left_a_task{"left update of A", Urgency::critical};
constexpr TaskKind left_b_task{"left update of B", Urgency::normal};
constexpr TaskKind commit_task{"scale rotations", Urgency::normal};

// Segments and slices are multiples of this, so that the bits do not depend on them.
constexpr Index row_unit = 32;

// A shorter one takes less time than the handing over of its tasks.
constexpr Index shortest_split_wave = 260;

}  // namespace

template <class T>
OneStage<T>::OneStage(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan)
    : context_(arena, tasks, pencil, kernels_of<T>(plan.kernels), plan, piece_length + plan.q),
      deferred_(context_.deferred(arena, first_group().sequences(), plan.q, piece_length + 1)),
      slabs_(arena, tasks, plan.tasks.wave_parts) {}

template <class T>
void OneStage<T>::submit() {
    for (Waves group = first_group(); group.exist(); group = group.next()) {
        const Step step = deferred_.begin_step(group.top(), group.sequences(), {a_, b_});
        is_short(group) ? submit_at_once(group, step) : submit_by_wave(group, step);
        deferred_.end_step(!group.next().exist());
    }
}

template <class T>
Waves OneStage<T>::first_group() const {
    const Range active = context_.pencil.active;
    return {active.begin, context_.plan.q, context_.plan.target_band, piece_length, active.end};
}

template <class T>
bool OneStage<T>::is_short(const Waves& group) const {
    const Index cores = context_.tasks.cores();
    return cores == 1 || (cores <= most_cores_for_pair && group.span(0).size() < shortest_split_wave);
}

template <class T>
typename OneStage<T>::Wave OneStage<T>::wave_of(const Waves& group, Index t, const Store<Bundle<T>>& store,
                                                Index first_slot, Index top) {
    const auto place = [&](Index grid) {
        return store.empty(grid, 0, first_slot + t / bundle_width).wave(t % bundle_width);
    };
    return {group.span(t), top, place(0), place(1)};
}

// One thread takes A and B, which leaves Q and Z to the others.
template <class T>
void OneStage<T>::submit_at_once(const Waves& group, const Step& step) {
    context_.tasks.submit(group_task.on(0), {.writes = {step.left, step.right, a_, b_}},
                          [this, group, store = step.store, slot = step.first_slot, top = step.finished_rows,
                           left = step.left.grid(), right = step.right.grid()](int worker) {
                              for (Index t = 0; t < group.count(0); ++t) {
                                  const Wave wave = wave_of(group, t, *store, slot, top);
                                  clear_column(group, t, left);
                                  commit(group, t, left);
                                  restore(wave, wave.span.begin, wave.span, worker);
                                  update_outer_b(wave, worker);
                                  update_a(wave, {top, wave.span.end}, wave.span, worker);
                                  commit(group, t, right);
                              }
                              context_.apply_left(left, context_.pencil.a, columns_after(group), worker);
                          });
}

template <class T>
void OneStage<T>::submit_by_wave(const Waves& group, const Step& step) {
    Scheduler& tasks = context_.tasks;
    const bool is_shared = tasks.cores() > most_cores_for_pair;
    const auto [owner_of_b, owner_of_a] = is_shared ? std::pair{-1, -1} : std::pair{0, 1};
    const BundleGrid<T> left = step.left;
    const BundleGrid<T> right = step.right;
    for (Index t = 0; t < group.count(0); ++t) {
        const Wave wave = wave_of(group, t, *step.store, step.first_slot, step.finished_rows);
        tasks.submit(column_task.on(owner_of_a), {.writes = {step.left, left_wave_, a_}},
                     [=, this](int) { clear_column(group, t, left); });
        tasks.submit(commit_task.on(owner_of_a), {.writes = {step.left}},
                     [=, this](int) { commit(group, t, left); });
        is_shared ? submit_for_many(wave) : submit_for_pair(wave);
        tasks.submit(commit_task.on(owner_of_b), {.writes = {step.right, b_}},
                     [=, this](int) { commit(group, t, right); });
    }
    context_.submit(left_a_task, Side::left, step.left, context_.pencil.a, columns_after(group), a_);
}

// One thread passes over B, in parts from right to left, and the other follows it over A. Each keeps to its
// matrix: to fetch from another core's cache takes longer than from memory.
template <class T>
void OneStage<T>::submit_for_pair(const Wave& wave) {
    const Index width = segment_rows(wave);
    for (Index last = wave.span.end - 1; last > wave.span.begin; last -= width) {
        const Range columns{std::max(wave.span.begin, last - width), last + 1};
        context_.tasks.submit(chase_task.on(0), {.follows = {left_wave_}, .writes = {right_wave_, b_}},
                              [=, this](int worker) {
                                  restore(wave, wave.span.begin, columns, worker);
                                  if (columns.begin == wave.span.begin) update_outer_b(wave, worker);
                              });
        context_.tasks.submit(right_a_task.on(1), {.follows = {right_wave_}, .writes = {a_}},
                              [=, this](int worker) {
                                  update_a(wave, {wave.top, wave.span.end}, columns, worker);
                              });
    }
}

template <class T>
void OneStage<T>::submit_for_many(const Wave& wave) {
    keep_b_triangular(wave);
    // The columns beyond each segment, by halves, and one slice more for all that lies outside the wave.
    const Index size = segment_rows(wave);
    const Index end = wave.span.end;
    context_.tasks.submit(left_b_task, {.follows = {right_wave_}, .writes = {b_}},
                          {{end - round_down(wave.span.size() - 2, size), end + 1}, size / 2},
                          [=, this](Range columns, int worker) {
                              if (columns.begin == end) return update_outer_b(wave, worker);
                              rotate_left(wave, end - 1 - round_up(end - columns.begin, size), columns,
                                          worker);
                          });
    const Range rows{wave.top, end};
    const Index parts = std::clamp<Index>(rows.size() / (2 * row_unit), 1, context_.tasks.cores());
    context_.tasks.submit(right_a_task, {.follows = {right_wave_}, .writes = {a_}},
                          {rows, round_up(ceil_div(rows.size(), parts), row_unit)},
                          [=, this](Range some, int worker) { update_a(wave, some, wave.span, worker); });
}

template <class T>
Index OneStage<T>::segment_rows(const Wave& wave) const {
    return round_up(std::max(2 * row_unit, ceil_div(wave.span.size() - 1, context_.plan.tasks.wave_parts)),
                    row_unit);
}

// Segments count from the bottom, as the blocks of Kernels::restore_triangle do. Neighbours share an index.
template <class T>
void OneStage<T>::keep_b_triangular(const Wave& wave) {
    const MatrixView<T> b = context_.pencil.b;
    const Index size = segment_rows(wave);
    const Index segments = ceil_div(wave.span.size() - 1, size);
    const auto border = [&](Index s) {
        return std::max(wave.span.begin, wave.span.end - 1 - std::max<Index>(0, segments - s) * size);
    };
    const auto climb = [&](Index s) {
        context_.tasks.submit(
            chase_task, {.follows = {left_wave_, b_}, .writes = {right_wave_, slabs_[s]}},
            [=, this, rows = Range{border(s), border(s + 1)}, end = border(s + 2) + 1](int worker) {
                rotate_right(wave, b, rows, {rows.end, end}, worker);
                restore(wave, rows.begin, {rows.begin, rows.end + 1}, worker);
            });
    };
    climb_diagonal(segments, 2, true, climb, [&](Index s, Range run) {
        context_.tasks.submit(near_b_task, {.follows = {right_wave_}, .writes = {slabs_[s]}},
                              [=, this, rows = Range{border(s), border(s + 1)},
                               columns = Range{border(run.begin), border(run.end) + 1}](int worker) {
                                  rotate_right(wave, b, rows, columns, worker);
                              });
    });
}

template <class T>
void OneStage<T>::clear_column(const Waves& group, Index t, const BundleGrid<T>& left) const {
    T* column = context_.pencil.a.column(group.column + t);
    for (Index k = group.sequences() - 1; k >= 0; --k)
        WaveWriter<T>(context_.kernels, left, k).update_column(t, column);
    context_.kernels.make_wave(column + group.span(t).begin, group.span(t).size(),
                               WaveWriter<T>(context_.kernels, left, 0).wave(t));
}

template <class T>
void OneStage<T>::commit(const Waves& group, Index t, const BundleGrid<T>& grid) const {
    for (Index k = 0; t < group.count(k); ++k)
        WaveWriter<T>(context_.kernels, grid, k).commit(t, group.piece(t, k), context_.least_scale());
}

// Makes the right rotations of some columns, and updates those from `first_row` on.
template <class T>
void OneStage<T>::restore(const Wave& wave, Index first_row, Range columns, int worker) const {
    context_.kernels.restore_triangle(wave.left + wave.offset(first_row),
                                      wave.right + wave.offset(columns.begin),
                                      context_.pencil.b.block({first_row, columns.end}, columns));
    context_.count_pass((columns.end - first_row - columns.size() / 2) * columns.size(), worker);
}

// The rows above the wave, and the columns after it.
template <class T>
void OneStage<T>::update_outer_b(const Wave& wave, int worker) const {
    const MatrixView<T> b = context_.pencil.b;
    rotate_right(wave, b, {wave.top, wave.span.begin}, wave.span, worker);
    rotate_left(wave, wave.span.end - 1, {wave.span.end, b.cols}, worker);
}

// On B, down to `last_row`.
template <class T>
void OneStage<T>::rotate_left(const Wave& wave, Index last_row, Range columns, int worker) const {
    const MatrixView<T> part = context_.pencil.b.block({wave.span.begin, last_row + 1}, columns);
    context_.kernels.rotate_rows(wave.left, part);
    context_.count_pass(part.rows * part.cols, worker);
}

// Where B is singular or A is sparse, long stretches of a wave do nothing.
template <class T>
void OneStage<T>::update_a(const Wave& wave, Range rows, Range columns, int worker) const {
    for (Index last = columns.end - 1; last > columns.begin; last -= row_unit) {
        const Range some{std::max(columns.begin, last - row_unit), last + 1};
        const auto does_something = [](const Rotation<T>& g) { return g.s != T{}; };
        if (std::any_of(wave.right + wave.offset(some.begin), wave.right + wave.offset(last), does_something))
            rotate_right(wave, context_.pencil.a, rows, some, worker);
    }
}

// A few columns at a time, so that each is read from end to end.
template <class T>
void OneStage<T>::rotate_right(const Wave& wave, MatrixView<T> m, Range rows, Range columns,
                               int worker) const {
    constexpr Index together = 16;
    if (rows.empty()) return;
    context_.count_pass(rows.size() * columns.size(), worker);
    for (Index last = columns.end - 1; last > columns.begin; last -= together) {
        const Index first = std::max(columns.begin, last - together);
        context_.kernels.rotate_columns(wave.right + wave.offset(first), m.block(rows, {first, last + 1}));
    }
}

#define INSTANTIATE(T) template class OneStage<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
