#include "reorder/reorder.hpp"

#include "reorder/swap.hpp"
#include "reorder/window_chain.hpp"
#include "update/windows.hpp"

namespace hesstri {
namespace {

constexpr TaskKind swap_task{"swaps", Urgency::critical};

// No more threads than one for so many rows.
constexpr Index rows_per_thread = 80;

// The rest affects the bits, so it depends on nothing but the problem. Measured with
// `hesstri-timing --phase reorder,move`.
constexpr Index largest_in_place = 100;

struct ReorderTuning {
    Index below_order;
    Index window;  // the largest
};
constexpr std::array<ReorderTuning, 3> reorder_tunings = {{{400, 32}, {900, 64}, {INT64_MAX, 96}}};
constexpr Index rows_per_group = 400;

// The rows that have to move: so many selected ones pass so many others.
struct Traffic {
    Index climbing = 0;
    Index passed = 0;
    Index swaps = 0;  // of single rows

    [[nodiscard]] Index fewer() const { return std::min(climbing, passed); }
    // For a few blocks, windows pay only once a row no longer fits the cache.
    [[nodiscard]] bool pays_for_windows(Index order) const {
        return swaps >= 64 && (fewer() >= 8 || order >= 1200);
    }
};

// A window wastes least when half of its rows pass the other half.
Index window_for(Index order, Index fewer) {
    const ReorderTuning& row =
        *std::ranges::find_if(reorder_tunings, [=](const auto& one) { return order < one.below_order; });
    return std::clamp<Index>(round_up(2 * fewer, 16), 16, row.window);
}

Index groups_for(Index order) {
    return std::clamp<Index>(order / rows_per_group, 2, WindowChain::most_groups);
}

// Calls moved(block, to) for each block that has moved.
template <class T, class IsSelected, class Moved>
Gathered gather(Unblocked<T>& pencil, Range rows, IsSelected is_selected, Moved moved) {
    Gathered result{rows.begin, -1};
    Index top = rows.begin;
    for_each_block(pencil.a, rows, [&](Range block) {
        if (!is_selected(block)) return;
        const Index reached = move_up(pencil, block, top);
        moved(block, reached);
        if (result.is_complete())
            result = reached == top ? Gathered{top + block.size(), -1} : Gathered{top, reached};
        top = reached + block.size();
    });
    return result;
}

template <class T>
void mark_pairs(MatrixView<T> a, Range rows, Mark* marks) {
    for_each_block(a, rows, [&](Range block) {
        for (Index i = block.begin; i < block.end; ++i) {
            marks[i].opens_pair = i + 1 < block.end;
            marks[i].closes_pair = i > block.begin;
        }
    });
}

// After a refused swap the plan no longer fits, and a window may cut a block. That one stays.
template <class T>
void gather_in_window(Unblocked<T>& window, Mark* marks) {
    const Index order = window.a.rows;
    const Range rows{marks[0].closes_pair ? 1 : 0, order - (marks[order - 1].opens_pair ? 1 : 0)};
    gather(
        window, rows, [&](Range block) { return marks[block.begin].is_selected; },
        [&](Range block, Index to) {
            for (Index i = to; i < block.end; ++i) marks[i].is_selected = i < to + block.size();
        });
    mark_pairs(window.a, rows, marks);
}

template <class T>
struct Problem {
    Pencil<T> pencil;
    const Selection& selection;
    const Kernels<T>& kernels;
    Index window;
    Gathered result;
};

template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, Problem<T>& problem)
        : problem_(problem),
          groups_(groups_for(problem.pencil.order())),
          updates_(arena, tasks, problem.kernels, problem.pencil.order(),
                   {problem.window, groups_ * WindowChain::rounds_in_batch, problem.window,
                    4 + tasks.cores() / 2}),
          planned_(arena.take<Mark>(problem.pencil.order())),
          actual_(arena.take<Mark>(problem.pencil.order())) {}

    void submit() {
        const Range all = problem_.pencil.active;
        mark_rows();
        updates_.start(problem_.pencil, true);
        for (Range rows = all; !gathered_in(planned_, rows).is_complete();) {
            rows.begin = first_marked(planned_, rows, false);
            WindowChain chain(planned_, rows, problem_.window, groups_);
            for (auto batch = chain.next_batch(); !batch.empty(); batch = chain.next_batch())
                submit(batch, rows);
            rows.begin = chain.end();
        }
        updates_.wait_for_diagonal(all);
        problem_.result = gathered_in(actual_, all);
    }

private:
    void mark_rows() {
        const Range rows = problem_.pencil.active;
        mark_pairs(problem_.pencil.a, rows, planned_);
        for_each_block(problem_.pencil.a, rows, [&](Range block) {
            planned_[block.begin].is_selected = planned_[block.end - 1].is_selected =
                problem_.selection.has(block);
        });
        std::copy(planned_ + rows.begin, planned_ + rows.end, actual_ + rows.begin);
    }

    void submit(std::span<const Range> windows, Range unsorted) {
        Range span;
        for (const Range window : windows) span = hull(span, window);
        updates_.begin_batch(span, unsorted);
        for (const Range window : windows) {
            updates_.submit(swap_task, window, [marks = actual_ + window.begin](Unblocked<T>& copy, int) {
                gather_in_window(copy, marks);
                return true;
            });
        }
        updates_.end_batch();
    }

    Problem<T>& problem_;
    Index groups_;
    WindowUpdates<T> updates_;
    Mark* planned_;
    Mark* actual_;  // a window's task owns those of its rows
};

template <class T>
Traffic traffic_of(const Pencil<T>& pencil, const Selection& selection) {
    Traffic traffic;
    Index others = 0;
    for_each_block(pencil.a, pencil.active, [&](Range block) {
        if (!selection.has(block)) {
            others += block.size();
        } else if (others > 0) {
            traffic = {traffic.climbing + block.size(), others, traffic.swaps + others * block.size()};
        }
    });
    return traffic;
}

}  // namespace

template <class T>
Gathered reorder(const Pencil<T>& pencil, const Selection& selection, Resources& resources) {
    const Kernels<T>& kernels = kernels_of<T>(resources.kernels);
    if (pencil.order() > largest_in_place) {
        const Traffic traffic = traffic_of(pencil, selection);
        Problem<T> problem{pencil, selection, kernels, window_for(pencil.order(), traffic.fewer()), {}};
        if (traffic.pays_for_windows(pencil.order()) &&
            resources.run<Job<T>>(
                resources.threads_for(std::min(pencil.order(), traffic.swaps / 4) / rows_per_thread),
                problem))
            return problem.result;
    }
    Unblocked<T> unblocked = Unblocked<T>::of(pencil, kernels);
    return gather(
        unblocked, pencil.active, [&](Range block) { return selection.has(block); }, [](Range, Index) {});
}

template <class T>
Index reorder_workspace_bytes(const Pencil<T>& pencil, const Resources& resources) {
    const Index n = pencil.order();
    if (n <= largest_in_place) return 0;
    const Selection none;
    Problem<T> problem{pencil, none, kernels_of<T>(resources.kernels), window_for(n, n), {}};
    return resources.bytes_for<Job<T>>(resources.threads_for(n / rows_per_thread), problem);
}

template <class T>
void normalize_rows(const Pencil<T>& pencil) {
    const Index n = pencil.order();
    for_each_block(pencil.a, {0, n}, [&](Range block) {
        const Index i = block.begin;
        const T diagonal = pencil.b(i, i);
        if (block.size() == 2 || (std::imag(diagonal) == 0 && !std::signbit(std::real(diagonal)))) return;
        const T phase = phase_of(diagonal);
        pencil.b(i, i) = modulus(diagonal);
        scale_matrix(pencil.a.block(block, {i, n}), conjugate(phase));
        scale_matrix(pencil.b.block(block, {i + 1, n}), conjugate(phase));
        scale_matrix(pencil.q.column_slice(block), phase);
    });
}

#define INSTANTIATE(T)                                                             \
    template Gathered reorder<T>(const Pencil<T>&, const Selection&, Resources&);  \
    template Index reorder_workspace_bytes<T>(const Pencil<T>&, const Resources&); \
    template void normalize_rows<T>(const Pencil<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
