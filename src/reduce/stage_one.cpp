#include "reduce/stage_one.hpp"

#include "reduce/reflectors.hpp"

namespace hesstri {
namespace {

constexpr TaskKind factor_task{"factor panel", Urgency::critical};
constexpr TaskKind left_b_task{"left update of B", Urgency::critical};
constexpr TaskKind opposite_task{"opposite reflectors", Urgency::critical};
constexpr TaskKind near_b_task{"right update of B, near", Urgency::critical};
constexpr TaskKind left_a_task{"left update of A", Urgency::normal};
constexpr TaskKind right_a_task{"right update of A", Urgency::normal};
constexpr TaskKind right_b_task{"right update of B", Urgency::normal};

template <class T>
Index largest_window(const Pencil<T>& pencil, const Plan& plan) {
    return std::min(plan.p * plan.r, pencil.active.size() - plan.r);
}

template <class T>
Context<T> make_context(Arena& arena, const Pencil<T>& pencil, const Plan& plan) {
    const Kernels<T>& kernels = kernels_of<T>(plan.kernels);
    const Index window = largest_window(pencil, plan);
    const Index scratch =
        std::max(kernels.opposite_scratch(window, plan.r), kernels.apply_scratch(window + plan.batch));
    return {pencil, plan, kernels, {arena, plan.threads, scratch}};
}

}  // namespace

template <class T>
StageOne<T>::StageOne(Arena& arena, const Pencil<T>& pencil, const Plan& plan)
    : context_(make_context(arena, pencil, plan)),
      journal_(arena, context_,
               journal_shape(plan, context_.kernels, first_panel().chains(), plan.r,
                             largest_window(pencil, plan))),
      basis_(arena.take<T>(largest_window(pencil, plan) * plan.r)),
      slab_done_(arena.take<TaskId>(first_panel().chains())) {}

template <class T>
Panel StageOne<T>::first_panel() const {
    return {context_.pencil.active.begin, context_.plan.r, context_.plan.p, context_.pencil.active.end};
}

template <class T>
void StageOne<T>::submit(Scheduler& tasks) {
    const Pencil<T>& pencil = context_.pencil;
    Progress done;
    for (Panel panel = first_panel(); panel.exists(); panel = panel.next()) {
        const Step step = journal_.begin_step(tasks, panel.top(), panel.chains());
        done = submit_left(tasks, panel, step, done);
        const TaskId generated = submit_opposite(tasks, panel, step, done.b);
        done.a = submit_right(tasks, step.right, pencil.a, {step.frozen_rows, panel.end}, right_a_task,
                              {generated, done.a});
        done.b = tasks.join(done.b, submit_right(tasks, step.right, pencil.b, {step.frozen_rows, panel.top()},
                                                 right_b_task, {generated}));
        journal_.end_step(tasks, generated, tasks.join(done.a, done.b), !panel.next().exists());
    }
}

// Factors the panel, and applies the left reflectors to A and B.
template <class T>
typename StageOne<T>::Progress StageOne<T>::submit_left(Scheduler& tasks, const Panel& panel,
                                                        const Step& step, Progress before) const {
    const BlockGrid<T> left = step.left;
    const Range columns{panel.top(), context_.pencil.order()};
    const TaskId factored =
        tasks.submit(factor_task, {step.writable, before.a}, [=, this](int) { factor_panel(panel, left); });
    Progress done;
    for_each_slice(columns, context_.update_width(), [&](Range slice) {
        const Range reaching{0, std::min(panel.chains(), ceil_div(slice.end - panel.top(), panel.stride()))};
        done.b = tasks.join(done.b, tasks.submit(left_b_task, {factored, before.b}, [=, this](int worker) {
            context_.apply_left(left.with_chains(reaching), context_.pencil.b, slice, worker);
        }));
    });
    for_each_slice(columns, context_.update_width(), [&](Range slice) {
        done.a = tasks.join(done.a, tasks.submit(left_a_task, {factored}, [=, this](int worker) {
            context_.apply_left(left, context_.pencil.a, slice, worker);
        }));
    });
    return done;
}

// Generates the right reflectors, and applies them to the rows of B in the windows. Before window
// k can be restored, slab k needs all chains below it. It takes them in runs that shrink as they
// come closer, [k + 32, ...), [k + 8, k + 32), [k + 2, k + 8), so each has time to finish.
template <class T>
TaskId StageOne<T>::submit_opposite(Scheduler& tasks, const Panel& panel, const Step& step,
                                    TaskId& b_done) const {
    constexpr Index growth = 4;
    const BlockGrid<T> right = step.right;
    std::fill_n(slab_done_, panel.chains(), TaskId{});
    TaskId restored = b_done;
    for (Index k = panel.chains() - 1; k >= 0; --k) {
        restored = tasks.submit(opposite_task, {restored, slab_done_[k]},
                                [=, this](int worker) { restore_block(panel, k, right, worker); });
        for (Index distance = 2; distance <= k; distance *= growth) {
            const Index slab = k - distance;
            const Range run{k, std::min(panel.chains(), slab + growth * distance)};
            slab_done_[slab] = submit_right(tasks, right.with_chains(run), context_.pencil.b,
                                            panel.slab(slab), near_b_task, {restored, slab_done_[slab]});
        }
    }
    b_done = restored;
    return restored;
}

template <class T>
TaskId StageOne<T>::submit_right(Scheduler& tasks, const BlockGrid<T>& grid, MatrixView<T> m, Range rows,
                                 TaskKind kind, const Scheduler::After& after) const {
    TaskId all;
    for_each_slice({0, rows.size()}, context_.update_width(), [&](Range offset) {
        const Range slice{rows.begin + offset.begin, rows.begin + offset.end};
        all = tasks.join(all, tasks.submit(kind, after, [=, this](int worker) {
            context_.apply_right(grid, m, slice, worker);
        }));
    });
    return all;
}

// Every window but the last ends in the triangle that the one below it left, so its reflectors
// form a staircase.
template <class T>
void StageOne<T>::factor_panel(const Panel& panel, const BlockGrid<T>& left) const {
    const MatrixView<T> a = context_.pencil.a.column_slice(panel.columns());
    for (Index k = panel.chains() - 1; k >= 0; --k) {
        const ChainWriter<T> chain(context_.kernels, left, k);
        const Range window = panel.window(k);
        for (Index i = 0; i < panel.reflectors(k); ++i) {
            const Index first = window.begin + i;
            const Range rows{first, k + 1 < panel.chains() ? first + panel.stride() + 1 : window.end};
            reflect_left(context_.kernels, chain.eliminate(i, rows, &a(first, i)),
                         a.block(rows, {i + 1, panel.r}));
        }
    }
}

// Makes the first r columns of B's block in window k triangular.
template <class T>
void StageOne<T>::restore_block(const Panel& panel, Index k, const BlockGrid<T>& right, int worker) const {
    const MatrixView<T> b = context_.pencil.b;
    const Range window = panel.window(k);
    const Index count = panel.reflectors(k);
    if (k + 1 < panel.chains()) context_.apply_right(right.with_chain(k + 1), b, panel.slab(k), worker);

    const MatrixView<T> basis{basis_, window.size(), count, window.size()};
    context_.kernels.opposite_basis(b.block(window, window), basis, context_.scratch.of(worker));
    const ChainWriter<T> chain(context_.kernels, right, k);
    for (Index i = 0; i < count; ++i) {
        const MatrixView<T> rest = basis.block({i, basis.rows}, {i + 1, count});
        reflect_left(context_.kernels, chain.eliminate(i, {window.begin + i, window.end}, &basis(i, i)),
                     rest);
    }

    context_.apply_right(right.with_chain(k), b, window, worker);
    clear_under_band(b.block(window, {window.begin, window.begin + count}), 0);
}

#define INSTANTIATE(T) template class StageOne<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
