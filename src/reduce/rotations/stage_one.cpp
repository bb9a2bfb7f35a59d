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
RotationStageOne<T>::RotationStageOne(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil,
                                      const Plan& plan)
    : context_(arena, tasks, pencil, kernels_of<T>(plan.kernels), plan, piece_length + plan.r),
      deferred_(context_.deferred(arena, first_panel().sequences(), plan.r, piece_length + 1)),
      slabs_(arena, tasks, first_panel().sequences()) {}

template <class T>
void RotationStageOne<T>::submit() {
    const MatrixView<T>& a = context_.pencil.a;
    for (Waves panel = first_panel(); panel.exist(); panel = panel.next()) {
        const Step step = deferred_.begin_step(panel.top(), panel.sequences(), {a_, b_, b_above_});
        const bool is_last = !panel.next().exist();
        factor(panel, step);
        keep_b_triangular(panel, step);
        if (step.fills_batch || is_last)
            context_.submit(left_a_task, Side::left, step.left_so_far, a, {panel.top(), a.cols}, a_);
        update(panel, step);
        deferred_.end_step(is_last);
    }
}

template <class T>
Waves RotationStageOne<T>::first_panel() const {
    const Range active = context_.pencil.active;
    return {active.begin, context_.plan.r, context_.plan.r, piece_length, active.end};
}

// A task of the climb takes a segment of sequences.
template <class T>
Index RotationStageOne<T>::segments(const Waves& panel) const {
    return ceil_div(panel.sequences(), context_.plan.tasks.segment_sequences);
}

template <class T>
Range RotationStageOne<T>::sequences_of(const Waves& panel, Range segments) const {
    const Index size = context_.plan.tasks.segment_sequences;
    return {segments.begin * size, std::min(panel.sequences(), segments.end * size)};
}

// The lowest segments go ahead, so that the climb starts while the others are still being factored.
template <class T>
void RotationStageOne<T>::factor(const Waves& panel, const Step& step) {
    if (step.earlier_left.slots > 0)
        context_.submit(panel_task, Side::left, step.earlier_left, context_.pencil.a, panel.columns(), a_);
    for (Index end = segments(panel), size = 1; end > 0; end -= size, size *= 2) {
        const auto left = step.left.part(sequences_of(panel, {std::max<Index>(0, end - size), end}));
        context_.tasks.submit(factor_task, {.writes = {left, a_}}, [=, this, grid = left.grid()](int) {
            PanelWork<T>(context_, panel).factor(grid);
        });
    }
}

// With lookahead the halves of the waves climb one behind the other, so that two cores can share that.
template <class T>
void RotationStageOne<T>::keep_b_triangular(const Waves& panel, const Step& step) {
    const bool looks_ahead = context_.plan.tasks.looks_ahead;
    const Index near = looks_ahead ? 3 : 2;
    const Index split = looks_ahead ? std::min(panel.half(), panel.most) : 0;
    const auto climb = [&](Index s, Range waves, Handle& half, Region completed) {
        const Range own = sequences_of(panel, {s, s + 1});
        context_.tasks.submit(
            chase_task,
            {.follows = {b_}, .reads = {step.left.part(own)}, .writes = {half, completed, slabs_[s]}},
            [=, this, left = step.left.grid(),
             right = step.right.with_sequences(sequences_of(panel, {s, s + near}))](int worker) {
                PanelWork<T>(context_, panel).climb(waves, left, right, own.end, worker);
            });
    };
    climb_diagonal(
        segments(panel), near, looks_ahead,
        [&](Index s) {
            if (split > 0) climb(s, {0, split}, halves_[0], {});
            climb(s, {split, panel.most}, halves_[1], step.right.part(sequences_of(panel, {s, s + 1})));
        },
        [&](Index s, Range run) {
            context_.submit(near_b_task, Side::right, step.right.part(sequences_of(panel, run)),
                            context_.pencil.b, panel.slab(sequences_of(panel, {s, s + 1})), slabs_[s]);
        });
}

// With lookahead these follow the climb in two parts, so that little is left when it ends.
template <class T>
void RotationStageOne<T>::update(const Waves& panel, const Step& step) {
    const Pencil<T>& pencil = context_.pencil;
    const Index split = context_.plan.tasks.looks_ahead ? segments(panel) / 5 : 0;
    for (const Range part : {Range{split, segments(panel)}, Range{0, split}}) {
        if (part.empty()) break;
        const auto left = step.left.part(sequences_of(panel, part));
        context_.tasks.link({.follows = {slabs_(part)}, .writes = {b_}});
        context_.tasks.submit(left_b_task, {.reads = {left}, .writes = {b_}},
                              context_.slices({panel.window(left.sequences.begin).end, pencil.order()}),
                              [=, this, grid = left.grid()](Range columns, int worker) {
                                  PanelWork<T>(context_, panel).update_columns_of_b(grid, columns, worker);
                              });
        context_.submit(right_a_task, Side::right, step.right.part(left.sequences), pencil.a,
                        {step.finished_rows, panel.end}, a_);
    }
    context_.submit(right_b_task, Side::right, step.right, pencil.b, {step.finished_rows, panel.top()},
                    b_above_);
}

#define INSTANTIATE(T) template class RotationStageOne<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
