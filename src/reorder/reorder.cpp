#include "reorder/reorder.hpp"

#include "reorder/swap.hpp"
#include "reorder/windowed.hpp"
#include "update/windows.hpp"

namespace hesstri {
namespace {

// No more threads than one for so many rows.
constexpr Index rows_per_thread = 80;

// This affects the bits. Measured with `hesstri-timing --phase reorder,move`.
constexpr Index largest_in_place = 100;

// For a few blocks, windows pay only once a row no longer fits the cache.
bool pays_for_windows(const Traffic& traffic, Index order) {
    return traffic.swaps >= 64 && (traffic.fewer() >= 8 || order >= 1200);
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
struct Problem {
    Pencil<T> pencil;
    const Selection& selection;
    const Kernels<T>& kernels;
    Index window;
    Gathered result;
};

template <class T>
class Job {
    using Reordering = WindowedReordering<T, WindowUpdates<T>>;

public:
    Job(Arena& arena, Scheduler& tasks, Problem<T>& problem)
        : problem_(problem),
          updates_(arena, tasks, problem.kernels, problem.pencil.order(),
                   Reordering::shape_for(problem.pencil.order(), problem.window, tasks.cores())),
          reordering_(arena, updates_, problem.pencil.order(), problem.window) {}

    void submit() {
        updates_.start(problem_.pencil, true);
        problem_.result = reordering_.submit(problem_.pencil.active, problem_.selection);
    }

private:
    Problem<T>& problem_;
    WindowUpdates<T> updates_;
    Reordering reordering_;
};

}  // namespace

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
Gathered reorder(const Pencil<T>& pencil, const Selection& selection, Resources& resources) {
    const Kernels<T>& kernels = kernels_of<T>(resources.kernels);
    if (pencil.order() > largest_in_place) {
        const Traffic traffic = traffic_of(pencil.a, pencil.active, selection);
        Problem<T> problem{
            pencil, selection, kernels, reordering_window(pencil.order(), traffic.fewer()), {}};
        if (pays_for_windows(traffic, pencil.order()) &&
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
    Problem<T> problem{pencil, none, kernels_of<T>(resources.kernels), reordering_window(n, n), {}};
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
    template void gather_in_window<T>(Unblocked<T>&, Mark*);                       \
    template Gathered reorder<T>(const Pencil<T>&, const Selection&, Resources&);  \
    template Index reorder_workspace_bytes<T>(const Pencil<T>&, const Resources&); \
    template void normalize_rows<T>(const Pencil<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
