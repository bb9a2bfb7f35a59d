#include "reduce/reflectors/stage_one.hpp"

#include "reduce/climb.hpp"
#include "update/reflector_writer.hpp"

namespace hesstri {
namespace {

constexpr TaskKind factor_task{"factor panel", Urgency::critical};
constexpr TaskKind left_b_task{"left update of B", Urgency::critical};
constexpr TaskKind opposite_task{"opposite reflectors", Urgency::critical};
constexpr TaskKind near_b_task{"right update of B, near", Urgency::critical};
constexpr TaskKind restore_zeros_task{"restore zeros of B", Urgency::normal};
constexpr TaskKind left_a_task{"left update of A", Urgency::normal};
constexpr TaskKind right_a_task{"right update of A", Urgency::normal};
constexpr TaskKind right_b_task{"right update of B", Urgency::normal};

template <class T>
Index largest_window(const Pencil<T>& pencil, const Plan& plan) {
    return std::min(plan.p * plan.r, pencil.active.size() - plan.r);
}

}  // namespace

template <class T>
ReflectorStageOne<T>::ReflectorStageOne(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil,
                                        const Plan& plan)
    : context_(arena, tasks, pencil, kernels_of<T>(plan.kernels), plan, largest_window(pencil, plan),
               kernels_of<T>(plan.kernels).opposite_scratch(largest_window(pencil, plan), plan.r)),
      deferred_(context_.deferred(arena, first_panel().sequences(), plan.r, largest_window(pencil, plan))),
      basis_(arena.take<T>(largest_window(pencil, plan) * plan.r)),
      slabs_(arena, tasks, first_panel().sequences()) {}

template <class T>
void ReflectorStageOne<T>::submit() {
    const Pencil<T>& pencil = context_.pencil;
    for (Panel panel = first_panel(); panel.exists(); panel = panel.next()) {
        context_.tasks.link({.writes = {tails_}});
        const Step step = deferred_.begin_step(panel.top(), panel.sequences(), {a_, b_above_, tails_});
        reduce_from_left(panel, step);
        keep_b_triangular(panel, step);
        context_.submit(right_a_task, Side::right, step.right, pencil.a, {step.finished_rows, panel.end}, a_);
        context_.submit(right_b_task, Side::right, step.right, pencil.b, {step.finished_rows, panel.top()},
                        b_above_);
        deferred_.end_step(!panel.next().exists());
    }
    context_.tasks.submit(restore_zeros_task, {.writes = {b_, b_above_, tails_}},
                          [this](int) { restore_zeros(); });
    deferred_.finish(context_.plan.r, {a_, b_});
}

template <class T>
Panel ReflectorStageOne<T>::first_panel() const {
    return {context_.pencil.active.begin, context_.plan.r, context_.plan.p, context_.pencil.active.end};
}

// Factors the panel, and applies the left reflectors to A and B. The lowest windows go ahead, so
// that their right reflectors are made while the others are still being factored.
template <class T>
void ReflectorStageOne<T>::reduce_from_left(const Panel& panel, const Step& step) {
    const Index n = context_.pencil.order();
    const Index split = panel.sequences() - std::min(panel.sequences(), 2 + panel.sequences() / 4);
    for (const Range sequences : {Range{split, panel.sequences()}, Range{0, split}}) {
        if (sequences.empty()) break;
        const auto left = step.left.part(sequences);
        context_.tasks.submit(factor_task, {.writes = {left, a_}},
                              [=, this, grid = left.grid()](int) { factor_panel(panel, grid); });
        // Sequence k reaches into slab k + 1.
        context_.tasks.submit(
            left_b_task,
            {.follows = {tails_},
             .reads = {left},
             .writes = {b_, slabs_({sequences.begin, sequences.end + 1})}},
            context_.slices({round_down(panel.window(sequences.begin).begin, context_.grain()), n}),
            [=, this, grid = left.grid()](Range columns, int worker) {
                update_b(panel, grid, overlap(columns, {panel.window(sequences.begin).begin, n}), worker);
            });
    }
    context_.submit(left_a_task, Side::left, step.left, context_.pencil.a, {panel.top(), n}, a_);
}

// Generates the right reflectors, and applies them to the rows of B in the windows. Each slab is a segment
// of the climb.
template <class T>
void ReflectorStageOne<T>::keep_b_triangular(const Panel& panel, const Step& step) {
    const BlockGrid<T> right = step.right;
    const auto climb = [&](Index k) {
        const Region own = step.right.part({k, k + 1});
        context_.tasks.submit(opposite_task, {.writes = {basis_handle_, own, slabs_[k]}},
                              [=, this](int worker) {
                                  make_opposite(panel, k, right, worker);
                                  restore_rows(panel, k, panel.head(k), right, worker);
                              });
        context_.tasks.submit(right_b_task, {.reads = {own, tails_}}, [=, this](int worker) {
            restore_rows(panel, k, {panel.head(k).end, panel.window(k).end}, right, worker);
        });
    };
    climb_diagonal(panel.sequences(), 2, true, climb, [&](Index k, Range run) {
        context_.submit(near_b_task, Side::right, step.right.part(run), context_.pencil.b, panel.slab(k),
                        slabs_[k]);
    });
}

// Every window but the last ends in the triangle that the one below it left, so its reflectors
// form a staircase.
template <class T>
void ReflectorStageOne<T>::factor_panel(const Panel& panel, const BlockGrid<T>& left) const {
    const MatrixView<T> a = context_.pencil.a.column_slice(panel.columns());
    for (Index k = left.sequences.end - 1; k >= left.sequences.begin; --k) {
        const ReflectorWriter<T> sequence(context_.kernels, left, k);
        const Range window = panel.window(k);
        for (Index i = 0; i < panel.reflectors(k); ++i) {
            const Index first = window.begin + i;
            const Range rows{first, k + 1 < panel.sequences() ? first + panel.stride() + 1 : window.end};
            reflect_left(context_.kernels, sequence.eliminate(i, rows, &a(first, i)),
                         a.block(rows, {i + 1, panel.r}));
        }
    }
}

// A sequence also runs over the zeros before its window, as far as the grain goes. That can change
// their sign, so it goes by the grain and not by the slice, which depends on the thread count.
template <class T>
void ReflectorStageOne<T>::update_b(const Panel& panel, const BlockGrid<T>& left, Range columns,
                                    int worker) const {
    for_each_slice(columns, context_.grain(), [&](Range some) {
        const Index reaching = std::min(left.sequences.end, ceil_div(some.end - panel.top(), panel.stride()));
        context_.apply_left(left.with_sequences({left.sequences.begin, reaching}), context_.pencil.b, some,
                            worker);
    });
}

// The zeros that update_b() ran over, where a NaN or Inf would have left a mark.
template <class T>
void ReflectorStageOne<T>::restore_zeros() const {
    const MatrixView<T> b = context_.pencil.b;
    const Index end = context_.pencil.active.end;
    const Index reach = largest_window(context_.pencil, context_.plan) + context_.grain();
    for (Index j = 0; j < end; ++j)
        std::fill(b.column(j) + j + 1, b.column(j) + std::min(end, j + reach), T{});
}

// The reflectors that make the first r columns of B's block in window k triangular.
template <class T>
void ReflectorStageOne<T>::make_opposite(const Panel& panel, Index k, const BlockGrid<T>& right,
                                         int worker) const {
    const MatrixView<T> b = context_.pencil.b;
    const Range window = panel.window(k);
    const Index count = panel.reflectors(k);
    if (k + 1 < panel.sequences()) context_.apply_right(right.with_sequence(k + 1), b, panel.slab(k), worker);

    const MatrixView<T> basis{basis_, window.size(), count, window.size()};
    context_.kernels.opposite_basis(b.block(window, window), basis, context_.scratch.of(worker));
    const ReflectorWriter<T> sequence(context_.kernels, right, k);
    for (Index i = 0; i < count; ++i) {
        const MatrixView<T> rest = basis.block({i, basis.rows}, {i + 1, count});
        reflect_left(context_.kernels, sequence.eliminate(i, {window.begin + i, window.end}, &basis(i, i)),
                     rest);
    }
}

// Applies sequence k to some rows of window k, and makes exact the zeros that this brings.
template <class T>
void ReflectorStageOne<T>::restore_rows(const Panel& panel, Index k, Range rows, const BlockGrid<T>& right,
                                        int worker) const {
    const MatrixView<T> b = context_.pencil.b;
    const Index first = panel.window(k).begin;
    context_.apply_right(right.with_sequence(k), b, rows, worker);
    for (Index j = first; j < first + panel.reflectors(k); ++j) {
        std::fill(b.column(j) + std::max(rows.begin, j + 1), b.column(j) + rows.end, T{});
    }
}

#define INSTANTIATE(T) template class ReflectorStageOne<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
