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
OneStage<T>::OneStage(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, const Plan& plan)
    : context_(Context<Bundle<T>>::make(arena, pencil, kernels, plan, piece_length + plan.q)),
      log_(arena, context_, context_.log_shape(first_group().chains(), plan.q, piece_length + 1)),
      ready_(arena.take<TaskId>(plan.tasks.wave_parts)) {}

template <class T>
Waves OneStage<T>::first_group() const {
    const Range active = context_.pencil.active;
    return {active.begin, context_.plan.q, context_.plan.target_band, piece_length, active.end};
}

template <class T>
void OneStage<T>::submit(Scheduler& tasks) {
    Progress done;
    for (Waves group = first_group(); group.exist(); group = group.next()) {
        const Step step = log_.begin_step(tasks, group.top(), group.chains());
        done = (this->*(is_short(group) ? &OneStage::submit_at_once : &OneStage::submit_by_wave))(
            tasks, group, step, done);
        const TaskId all = tasks.join(done.a, tasks.join(done.b, done.committed));
        log_.end_step(tasks, all, all, !group.next().exist());
    }
}

template <class T>
bool OneStage<T>::is_short(const Waves& group) const {
    const Index cores = context_.plan.tasks.cores;
    return cores == 1 || (cores <= most_cores_for_pair && group.span(0).size() < shortest_split_wave);
}

template <class T>
typename OneStage<T>::Wave OneStage<T>::wave_of(const Waves& group, Index t, Index top,
                                                const BundleGrid<T>& left, const BundleGrid<T>& right) const {
    const auto place = [&](const BundleGrid<T>& grid) {
        return log_.place(grid, t / bundle_width).wave(t % bundle_width);
    };
    return {group.span(t), top, place(left), place(right)};
}

// One thread takes A and B, which leaves Q and Z to the others.
template <class T>
typename OneStage<T>::Progress OneStage<T>::submit_at_once(Scheduler& tasks, const Waves& group,
                                                           const Step& step, Progress before) const {
    const TaskId after = tasks.join(before.a, tasks.join(before.b, before.committed));
    const TaskId done =
        tasks.submit(group_task.on(0), {step.writable, after},
                     [this, group, top = step.frozen_rows, left = step.left, right = step.right](int worker) {
                         for (Index t = 0; t < group.count(0); ++t) {
                             const Wave wave = wave_of(group, t, top, left, right);
                             clear_column(group, t, left);
                             commit(group, t, left);
                             restore(wave, wave.span.begin, wave.span, worker);
                             update_outer_b(wave, worker);
                             update_a(wave, {top, wave.span.end}, wave.span, worker);
                             commit(group, t, right);
                         }
                         context_.apply_left(left, context_.pencil.a, columns_after(group), worker);
                     });
    return {done, done, done};
}

template <class T>
typename OneStage<T>::Progress OneStage<T>::submit_by_wave(Scheduler& tasks, const Waves& group,
                                                           const Step& step, Progress done) const {
    for (Index t = 0; t < group.count(0); ++t) done = submit_wave(tasks, group, t, step, done);
    done.a = context_.submit_left(tasks, left_a_task, {done.a, done.committed}, step.left, context_.pencil.a,
                                  columns_after(group));
    return done;
}

template <class T>
typename OneStage<T>::Progress OneStage<T>::submit_wave(Scheduler& tasks, const Waves& group, Index t,
                                                        const Step& step, Progress before) const {
    const Wave wave = wave_of(group, t, step.frozen_rows, step.left, step.right);
    const bool is_shared = context_.plan.tasks.cores > most_cores_for_pair;
    const int owner_of_a = is_shared ? -1 : 1;
    const TaskId cleared =
        tasks.submit(column_task.on(owner_of_a), {step.writable, before.a, before.committed},
                     [this, group, t, left = step.left](int) { clear_column(group, t, left); });
    const TaskId left_done =
        tasks.submit(commit_task.on(owner_of_a), {cleared},
                     [this, group, t, left = step.left](int) { commit(group, t, left); });
    Progress done = (this->*(is_shared ? &OneStage::submit_for_many : &OneStage::submit_for_pair))(
        tasks, wave, tasks.join(cleared, before.b));
    done.committed = left_done;
    done.b = tasks.submit(commit_task.on(is_shared ? -1 : 0), {done.b},
                          [this, group, t, right = step.right](int) { commit(group, t, right); });
    return done;
}

// One thread passes over B, in parts from right to left, and the other follows it over A. Each keeps to its
// matrix: to fetch from another core's cache takes longer than from memory.
template <class T>
typename OneStage<T>::Progress OneStage<T>::submit_for_pair(Scheduler& tasks, const Wave& wave,
                                                            TaskId start) const {
    const Index width = segment_rows(wave);
    Progress done{{}, start, {}};
    for (Index last = wave.span.end - 1; last > wave.span.begin; last -= width) {
        const Range columns{std::max(wave.span.begin, last - width), last + 1};
        done.b = tasks.submit(chase_task.on(0), {done.b}, [=, this](int worker) {
            restore(wave, wave.span.begin, columns, worker);
            if (columns.begin == wave.span.begin) update_outer_b(wave, worker);
        });
        done.a = tasks.submit(right_a_task.on(1), {done.b, done.a}, [=, this](int worker) {
            update_a(wave, {wave.top, wave.span.end}, columns, worker);
        });
    }
    return done;
}

template <class T>
typename OneStage<T>::Progress OneStage<T>::submit_for_many(Scheduler& tasks, const Wave& wave,
                                                            TaskId start) const {
    const TaskId generated = submit_chase(tasks, wave, start);
    Progress done{{}, submit_rest_of_b(tasks, wave, generated), {}};
    const Range rows{wave.top, wave.span.end};
    const Index parts = std::clamp<Index>(rows.size() / (2 * row_unit), 1, context_.plan.tasks.cores);
    for_each_slice({0, rows.size()}, round_up(ceil_div(rows.size(), parts), row_unit), [&](Range some) {
        done.a = tasks.join(done.a, tasks.submit(right_a_task, {generated}, [=, this](int worker) {
            update_a(wave, {rows.begin + some.begin, rows.begin + some.end}, wave.span, worker);
        }));
    });
    return done;
}

template <class T>
Index OneStage<T>::segment_rows(const Wave& wave) const {
    return round_up(std::max(2 * row_unit, ceil_div(wave.span.size() - 1, context_.plan.tasks.wave_parts)),
                    row_unit);
}

// Segments count from the bottom, as the blocks of Kernels::restore_triangle do. Neighbours share an index.
template <class T>
TaskId OneStage<T>::submit_chase(Scheduler& tasks, const Wave& wave, TaskId start) const {
    const MatrixView<T> b = context_.pencil.b;
    const Index size = segment_rows(wave);
    const Index segments = ceil_div(wave.span.size() - 1, size);
    const auto indices = [&](Range some) {
        const auto border = [&](Index s) {
            return std::max(wave.span.begin, wave.span.end - 1 - std::max<Index>(0, segments - s) * size);
        };
        return Range{border(some.begin), border(some.end) + 1};
    };
    const auto rows_of = [&](Index s) {
        return Range{indices({s, s + 1}).begin, indices({s, s + 1}).end - 1};
    };
    const auto climb = [&](Index s, const Scheduler::After& after) {
        return tasks.submit(chase_task, after,
                            [=, this, own = indices({s, s + 1}), below = indices({s + 1, s + 2}),
                             rows = rows_of(s)](int worker) {
                                rotate_right(wave, b, rows, below, worker);
                                restore(wave, own.begin, own, worker);
                            });
    };
    const auto update = [&](Index s, Range run, const Scheduler::After& after) {
        return tasks.submit(near_b_task, after,
                            [=, this, rows = rows_of(s), columns = indices(run)](int worker) {
                                rotate_right(wave, b, rows, columns, worker);
                            });
    };
    std::fill_n(ready_, segments, TaskId{});
    return submit_climb(segments, ready_, start, {2, true}, climb, update);
}

// The rows above the wave, and the columns beyond each segment.
template <class T>
TaskId OneStage<T>::submit_rest_of_b(Scheduler& tasks, const Wave& wave, TaskId generated) const {
    const auto submit_left = [&](Index last_row, Range columns) {
        return tasks.submit(left_b_task, {generated},
                            [=, this](int worker) { rotate_left(wave, last_row, columns, worker); });
    };
    TaskId all =
        tasks.submit(left_b_task, {generated}, [=, this](int worker) { update_outer_b(wave, worker); });
    const Index size = segment_rows(wave);
    for (Index border = wave.span.end - 1 - size; border > wave.span.begin; border -= size) {
        for_each_slice({0, size}, size / 2, [&](Range half) {
            all = tasks.join(all, submit_left(border, {border + 1 + half.begin, border + 1 + half.end}));
        });
    }
    return all;
}

template <class T>
void OneStage<T>::clear_column(const Waves& group, Index t, const BundleGrid<T>& left) const {
    T* column = context_.pencil.a.column(group.column + t);
    for (Index k = group.chains() - 1; k >= 0; --k)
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
