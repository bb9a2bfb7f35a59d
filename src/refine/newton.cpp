#include "refine/newton.hpp"

#include "core/scratch.hpp"
#include "refine/panel.hpp"

namespace hesstri {
namespace {

constexpr TaskKind measure_task{"row norms", Urgency::critical};
constexpr TaskKind start_task{"doubled residuals", Urgency::critical};
constexpr TaskKind newton_task{"Newton steps", Urgency::normal};

// An even number of panels, of one width. Each may take one more column, for a pair that begins in its last.
Index panel_width(Index order) {
    return std::max<Index>(
        1, order < 48 ? order : ceil_div(order, round_up(ceil_div(order, widest_panel - 1), 2)));
}

// Whether beta S - alpha P is singular but for rounding, by one step of inverse iteration from either side.
// The first alone fails if its right side happens to lie in the range. `room` is that of a panel.
template <class T>
bool is_singular_at(const NewtonState<T>& state, double alpha, double beta, T* room) {
    const Index n = state.mx.rows;
    const MatrixView<T> x{room + panel_scratch<T>(1), n, 1, n};
    for (Index i = 0; i < n; ++i) set_entry(x, i, scattered(i));
    Form<T> form = state.problem.form;
    for (const Side side : {Side::left, Side::right}) {
        const double length = length_of(x);
        if (length == 0) return false;
        scale_vector(x, 1 / length);
        form.side = side;
        Wanted nowhere{{-1, 0}, 0, alpha, beta, ulp<T>, 1};
        substitute<T>(form, {&nowhere, 1}, RightSides::raising_small, x, state.kernels, room);
        if (length_of(x) * 4 * ulp<T> * state.problem.norm >= nowhere.factor) return true;
    }
    return false;
}

// At a small, a middling and a large point that no pencil has cause to like.
template <class T>
bool looks_singular(const NewtonState<T>& state, T* room) {
    return is_singular_at(state, 0.0371, 1, room) && is_singular_at(state, -0.8317, 1, room) &&
           is_singular_at(state, 1, 0.0293, room);
}

template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, const NewtonProblem<T>& problem, const KernelSet& kernels)
        : tasks_(tasks),
          order_(problem.form.order()),
          width_(panel_width(order_)),
          state_{problem,
                 kernels_of<T>(kernels).dense,
                 {arena, problem.pencil,
                  kernels_of<T>(kernels == KernelSet::blas ? best_kernel_set() : kernels).dense},
                 {arena.take<T>(order_ * order_), order_, order_, order_},
                 {arena.take<T>(order_ * order_), order_, order_, order_},
                 arena.take<Noise>(order_)},
          room_(arena, tasks.threads(),
                panel_scratch<T>(width_ + 1) + NewtonPanel<T>::matrices * order_ * (width_ + 1)),
          scratch_(arena, tasks.threads(), state_.pencil.scratch_entries(width_ + 1)) {}

    void submit() {
        state_.looks_singular = looks_singular(state_, room_.of(0));
        const Slices panels{{0, order_}, width_};
        tasks_.submit(measure_task, {.writes = {all_}}, {{0, order_}, 256},
                      [this](Range rows, int) { state_.pencil.measure_rows(rows); });
        tasks_.submit(start_task, {.writes = {all_}}, panels,
                      [this](Range some, int worker) { start_panel(panel(some, worker)); });
        tasks_.submit(newton_task, {.writes = {all_}}, panels,
                      [this](Range some, int worker) { iterate_panel(panel(some, worker)); });
    }

private:
    [[nodiscard]] NewtonPanel<T> panel(Range some, int worker) const {
        const auto edge = [&](Index j) {
            return j < order_ && !is_complex<T> && state_.problem.values.alpha_at(j).imag() < 0 ? j + 1 : j;
        };
        return {state_, {edge(some.begin), edge(some.end)}, room_.of(worker), scratch_.of(worker)};
    }

    Scheduler& tasks_;
    Index order_;
    Index width_;
    NewtonState<T> state_;
    Scratch<T> room_;
    Scratch<Wide<T>> scratch_;
    Handle all_;
};

ThreadCount threads_for(Index order, const Resources& resources) {
    return resources.threads_for(ceil_div(order, panel_width(order)));
}

}  // namespace

template <class T>
void run_newton(const NewtonProblem<T>& problem, Resources& resources) {
    resources.run<Job<T>>(threads_for(problem.form.order(), resources), problem, resources.kernels);
}

template <class T>
Index newton_workspace_bytes(Index order, const Resources& resources) {
    NewtonProblem<T> problem{};
    problem.pencil[0].stored = problem.form.s.stored = {nullptr, order, order, order};
    return resources.bytes_for<Job<T>>(threads_for(order, resources), problem, resources.kernels);
}

#define INSTANTIATE(T)                                                \
    template void run_newton<T>(const NewtonProblem<T>&, Resources&); \
    template Index newton_workspace_bytes<T>(Index, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
