#include "eigenvectors/condition.hpp"

#include "core/scratch.hpp"
#include "eigenvectors/separation.hpp"
#include "eigenvectors/vectors.hpp"

namespace hesstri {
namespace {

constexpr TaskKind condition_task{"condition numbers", Urgency::normal};

// A worker has five panels, which may take a quarter of a matrix.
Index panel_width(Index order) { return std::clamp<Index>(round_down(order / 20, 12), 24, widest_panel); }

template <class T>
struct Problem {
    const ConditionProblem<T>& given;
    const DenseKernels<T>& kernels;
    Index width;
    T* spare;  // if not null, the room of the only worker
};

// Each panel is a task, and none waits for another.
template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, const Problem<T>& problem)
        : tasks_(tasks),
          problem_(problem),
          form_(problem.given.form),
          order_(form_.s.rows),
          vectors_(
              arena, tasks.threads(),
              problem.spare != nullptr ? 0 : problem.given.spare_entries() / (2 / parts<T>)*problem.width),
          scratch_(arena, tasks.threads(), panel_scratch<T>(problem.width)) {}

    void submit() {
        right_.s.measure({0, order_}, is_complex<T> ? 0 : 1);
        right_.p.measure({0, order_}, 0);
        left_ = {right_.s, right_.p, Side::left};
        Panel<T> panel{&right_, &form_.selection, {}, {}};
        while (panel.rows.end < order_) {
            panel = panel_after(panel);
            if (!panel.columns.empty())
                tasks_.submit(condition_task, {}, [=, this](int worker) { judge(panel, worker); });
        }
    }

private:
    [[nodiscard]] Panel<T> panel_after(Panel<T> panel) const {
        panel.rows.begin = panel.rows.end;
        panel.columns.begin = panel.columns.end;
        while (panel.rows.end < order_) {
            const Range block = right_.block_at(panel.rows.end);
            const Index columns = panel.selection->has(block) ? block.size() : 0;
            if (panel.columns.size() + columns > problem_.width) break;
            panel.rows.end = block.end;
            panel.columns.end += columns;
        }
        return panel;
    }

    void judge(const Panel<T>& panel, int worker) const {
        const Index width = panel.columns.size();
        T* scratch = scratch_.of(worker);
        const MatrixView<T> room{problem_.spare != nullptr ? problem_.spare : vectors_.of(worker), order_,
                                 5 * width, order_};
        const bool are_given = !form_.right.empty();
        if (are_given && problem_.given.of_values != nullptr)
            judge_values(panel, form_.right.column_slice(panel.columns),
                         form_.left.column_slice(panel.columns), scratch);
        if (are_given && problem_.given.of_vectors == nullptr) return;

        const MatrixView<T> x = room.column_slice({0, width});
        const MatrixView<T> y = room.column_slice({width, 2 * width});
        panel.solve(x, problem_.kernels, scratch);
        Panel<T>{&left_, panel.selection, left_.stored(panel.rows), panel.columns}.solve(y, problem_.kernels,
                                                                                         scratch);
        panel.for_each_vector([&](Range, Range own) {
            for (const MatrixView<T> v : {x.column_slice(own), y.column_slice(own)})
                scale_vector(v, 1 / length_of(v));
        });
        if (!are_given && problem_.given.of_values != nullptr) judge_values(panel, x, y, scratch);
        if (problem_.given.of_vectors != nullptr)
            estimate_separations<T>(panel, left_, {x, y}, room.column_slice({2 * width, 5 * width}),
                                    problem_.given.of_vectors + panel.columns.begin, problem_.kernels,
                                    scratch);
    }

    // sqrt(|y^H S x|^2 + |y^H P x|^2) / (|x| |y|), or -1 if that is zero.
    void judge_values(const Panel<T>& panel, MatrixView<T> x, MatrixView<T> y, T* scratch) const {
        std::array<std::array<Number, 2>, widest_panel> sums{};
        for_each_product(
            right_, form_.right.empty(), x, problem_.kernels, scratch,
            [&](Range rows, MatrixView<T> sx, MatrixView<T> px) {
                panel.for_each_vector([&](Range, Range own) {
                    sums[own.begin][0] += inner_product(y.block(rows, own), sx.column_slice(own));
                    sums[own.begin][1] += inner_product(y.block(rows, own), px.column_slice(own));
                });
            });
        panel.for_each_vector([&](Range, Range own) {
            const auto [of_s, of_p] = sums[own.begin];
            double result = -1;
            if (of_s != 0.0 || of_p != 0.0) {
                const double lengths = length_of(x.column_slice(own)) * length_of(y.column_slice(own));
                result = modulus(
                    Number{modulus(of_s) / lengths / right_.s.unit, modulus(of_p) / lengths / right_.p.unit});
            }
            std::fill_n(problem_.given.of_values + panel.columns.begin + own.begin, own.size(),
                        static_cast<Real<T>>(result));
        });
    }

    Scheduler& tasks_;
    const Problem<T>& problem_;
    const VectorProblem<T>& form_;
    Index order_;
    Scratch<T> vectors_;
    Scratch<T> scratch_;
    Form<T> right_{{form_.s}, {form_.p}, Side::right};
    Form<T> left_{};
};

// One vector at a time, on the stack.
template <class T>
[[gnu::noinline]] bool run_without_memory(Problem<T> problem, T* spare, const Resources& resources) {
    problem.width = 2 / parts<T>;
    problem.spare = problem.given.form.s.rows < 4 ? nullptr : spare;
    std::array<std::byte, panel_scratch<T>(2) * sizeof(T) + 4096> room;
    const ScheduleProbe none;
    return Resources{resources.host, resources.blas, resources.kernels, 1, 1, none, room}.run<Job<T>>(
               {}, problem) > 0;
}

ThreadCount threads_for(Index columns, Index order, const Resources& resources) {
    return resources.threads_for(std::min(order / 48, ceil_div(columns, panel_width(order))));
}

}  // namespace

template <class T>
bool find_conditions(const ConditionProblem<T>& problem, T* spare, Resources& resources) {
    const Index n = problem.form.s.rows;
    const Index columns = count_selected(problem.form.s, problem.form.selection);
    if (columns == 0 || (problem.of_values == nullptr && problem.of_vectors == nullptr)) return true;
    const Problem<T> whole{problem, kernels_of<T>(resources.kernels).dense, panel_width(n), nullptr};
    return resources.run<Job<T>>(threads_for(columns, n, resources), whole) ||
           run_without_memory(whole, spare, resources);
}

template <class T>
Index condition_workspace_bytes(Index order, const Resources& resources) {
    Real<T> wanted = 0;
    const ConditionProblem<T> given{
        {{nullptr, order, order, order}, {}, {}, {}, {}, false}, &wanted, &wanted};
    const Problem<T> problem{given, kernels_of<T>(resources.kernels).dense, panel_width(order), nullptr};
    return resources.bytes_for<Job<T>>(threads_for(order, order, resources), problem);
}

#define INSTANTIATE(T)                                                            \
    template bool find_conditions<T>(const ConditionProblem<T>&, T*, Resources&); \
    template Index condition_workspace_bytes<T>(Index, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
