#include "reduce/rotations/stage_one.hpp"

#include "reduce/climb.hpp"
#include "reduce/rotations/panel.hpp"

namespace hesstri {
namespace {

constexpr TaskKind panel_task{"left update of panel", Urgency::critical};
constexpr TaskKind factor_task{"factor panel", Urgency::critical};
constexpr TaskKind chase_task{"keep B triangular", Urgency::critical};
constexpr TaskKind near_b_task{"right update of B, near", Urgency::critical};
constexpr TaskKind left_b_task{"left update of B", Urgency::normal};
constexpr TaskKind right_b_task{"right update of B", Urgency::normal};
constexpr TaskKind left_a_task{"left update of A", Urgency::normal};
constexpr TaskKind right_a_task{"right update of A", Urgency::normal};

}  // namespace

template <class T>
RotationStageOne<T>::RotationStageOne(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels,
                                      const Plan& plan)
    : context_(Context<Bundle<T>>::make(arena, pencil, kernels, plan, piece_length + plan.r)),
      log_(arena, context_, context_.log_shape(first_panel().chains(), plan.r, piece_length + 1)),
      ready_(arena.take<TaskId>(first_panel().chains())) {}

template <class T>
Waves RotationStageOne<T>::first_panel() const {
    const Range active = context_.pencil.active;
    return {active.begin, context_.plan.r, context_.plan.r, piece_length, active.end};
}

// A task of the chase takes a segment of chains.
template <class T>
Index RotationStageOne<T>::segments(const Waves& panel) const {
    return ceil_div(panel.chains(), context_.plan.tasks.segment_chains);
}

template <class T>
Range RotationStageOne<T>::chains_of(const Waves& panel, Range segments) const {
    const Index size = context_.plan.tasks.segment_chains;
    return {segments.begin * size, std::min(panel.chains(), segments.end * size)};
}

template <class T>
void RotationStageOne<T>::submit(Scheduler& tasks) {
    const Pencil<T>& pencil = context_.pencil;
    Progress done;
    for (Waves panel = first_panel(); panel.exist(); panel = panel.next()) {
        const Step step = log_.begin_step(tasks, panel.top(), panel.chains());
        const bool is_last = !panel.next().exist();
        done.a = submit_factor(tasks, panel, step, done.a);
        const TaskId generated = submit_chase(tasks, panel, step, done.b);
        if (step.fills_batch || is_last)
            done.a = context_.submit_left(tasks, left_a_task, {done.a}, step.left_so_far(), pencil.a,
                                          {panel.top(), pencil.order()});
        done = submit_updates(tasks, panel, step, done.a);
        log_.end_step(tasks, generated, tasks.join(done.a, done.b), is_last);
    }
}

// The lowest segments go ahead, so that the chase starts while the others are still being factored.
template <class T>
TaskId RotationStageOne<T>::submit_factor(Scheduler& tasks, const Waves& panel, const Step& step,
                                          TaskId a_done) const {
    TaskId latest = a_done;
    if (step.earlier_left.slots > 0)
        latest = context_.submit_left(tasks, panel_task, {a_done}, step.earlier_left, context_.pencil.a,
                                      panel.columns());
    for (Index end = segments(panel), size = 1; end > 0; end -= size, size *= 2) {
        const Index first = std::max<Index>(0, end - size);
        const BundleGrid<T> left = step.left.with_chains(chains_of(panel, {first, end}));
        latest = tasks.submit(factor_task, {step.writable, latest},
                              [=, this](int) { PanelWork<T>(context_, panel).factor(left); });
        std::fill(ready_ + first, ready_ + end, latest);
    }
    return latest;
}

template <class T>
TaskId RotationStageOne<T>::submit_chase(Scheduler& tasks, const Waves& panel, const Step& step,
                                         TaskId b_done) const {
    const MatrixView<T> b = context_.pencil.b;
    const bool looks_ahead = context_.plan.tasks.looks_ahead;
    // The halves of the waves climb one behind the other, so that two cores can share the chase.
    const Index half = panel.half();
    const auto submit_climb_of = [&](Range waves, Index s, Index last, const Scheduler::After& after) {
        return tasks.submit(
            chase_task, after,
            [=, this, left = step.left, right = step.right, chains = chains_of(panel, {s, last}),
             own_end = chains_of(panel, {s, s + 1}).end](int worker) {
                PanelWork<T>(context_, panel).climb(waves, left, right.with_chains(chains), own_end, worker);
            });
    };
    TaskId ahead = b_done;
    const Index near = looks_ahead ? 3 : 2;
    const auto submit_segment = [&](Index s, const Scheduler::After& after) {
        if (!looks_ahead) return submit_climb_of({0, panel.most}, s, s + near, after);
        ahead = submit_climb_of({0, std::min(half, panel.most)}, s, s + near, {ahead, after[1]});
        return submit_climb_of({half, panel.most}, s, s + near, {ahead, after[0]});
    };
    const auto update = [&](Index s, Range run, const Scheduler::After& after) {
        return context_.submit_right(tasks, near_b_task, after, step.right.with_chains(chains_of(panel, run)),
                                     b, panel.slab(chains_of(panel, {s, s + 1})));
    };
    return submit_climb(segments(panel), ready_, b_done, {near, looks_ahead}, submit_segment, update);
}

// With lookahead these follow the chase in two parts, so that little is left when it ends.
template <class T>
typename RotationStageOne<T>::Progress RotationStageOne<T>::submit_updates(Scheduler& tasks,
                                                                           const Waves& panel,
                                                                           const Step& step,
                                                                           TaskId a_done) const {
    const Pencil<T>& pencil = context_.pencil;
    const Index split = context_.plan.tasks.looks_ahead ? segments(panel) / 5 : 0;
    Progress done{a_done, {}};
    for (const Range part : {Range{split, segments(panel)}, Range{0, split}}) {
        if (part.empty()) break;
        const TaskId generated = ready_[part.begin];
        const Range chains = chains_of(panel, part);
        const auto update_b = [this, panel, left = step.left.with_chains(chains)](Range slice, int worker) {
            PanelWork<T>(context_, panel).update_columns_of_b(left, slice, worker);
        };
        done.b = tasks.join(
            done.b, context_.submit_slices(tasks, left_b_task, {generated, done.b},
                                           {panel.window(chains.begin).end, pencil.order()}, update_b));
        done.a =
            context_.submit_right(tasks, right_a_task, {generated, done.a}, step.right.with_chains(chains),
                                  pencil.a, {step.frozen_rows, panel.end});
    }
    const TaskId rows = context_.submit_right(tasks, right_b_task, {ready_[0]}, step.right, pencil.b,
                                              {step.frozen_rows, panel.top()});
    done.b = tasks.join(tasks.join(done.b, ready_[0]), rows);
    return done;
}

#define INSTANTIATE(T) template class RotationStageOne<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
