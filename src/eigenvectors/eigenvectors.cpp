#include "eigenvectors/eigenvectors.hpp"

#include "core/scratch.hpp"
#include "eigenvectors/panel.hpp"

namespace hesstri {
namespace {

constexpr TaskKind measure_task{"norms", Urgency::critical};
constexpr TaskKind solve_task{"back substitution", Urgency::critical};
constexpr TaskKind transform_task{"back-transformation", Urgency::normal};
constexpr TaskKind normalize_task{"normalize vectors", Urgency::background};

// A back-transformation is cut into at most so many slices, and a task multiplies so many rows at a time.
constexpr Index most_slices = 64;
constexpr Index product_rows = 128;

// No more threads than one for so many rows.
constexpr Index rows_per_thread = 80;

// With the `blas` kernels this affects the bits, so it depends on nothing but the order.
Index panel_width(Index order) { return std::clamp<Index>(round_down(order / 6, 12), 24, widest_panel); }

template <class T>
struct Problem {
    const VectorProblem<T>& given;
    const DenseKernels<T>& kernels;
    Index width;
    T* spare;  // if not null, the room for the only panel under way
};

// Panels are solved independently. Their back-transformations overwrite columns that the longer vectors need,
// so those come first, in each slice of rows.
template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, const Problem<T>& problem)
        : tasks_(tasks),
          problem_(problem),
          order_(problem.given.s.rows),
          parts_(arena.take<UnitMatrix<T>>(2 * part_count())),
          slice_(tasks.cores() == 1
                     ? order_
                     : round_up(ceil_div(order_, std::min<Index>(most_slices, 2 * tasks.cores())),
                                dense_grain<T>)),
          ring_(arena, tasks.cores() == 1 ? 1 : tasks.cores() + 1, ring_bytes<T>(order_, tasks.threads()),
                [&](Arena& from) {
                    if (problem.spare != nullptr) return Buffer{problem.spare};
                    return Buffer{from.take<T>(problem.given.transforms ? order_ * problem.width : 0)};
                }),
          rows_(arena, tasks, order_, slice_),
          scratch_(arena, tasks.threads(), panel_scratch<T>(problem.width)) {}

    void submit() {
        submit_norms();
        for (const Form<T>& form : forms_) {
            const MatrixView<T> result = form.is_left() ? problem_.given.left : problem_.given.right;
            rows_.forget();
            Panel<T> panel{&form, &problem_.given.selection, {order_, order_}, {result.cols, result.cols}};
            while (panel.columns.begin > 0) {
                panel = panel_before(panel);
                problem_.given.transforms ? submit_transformed(panel, result) : submit_plain(panel, result);
            }
        }
    }

private:
    struct Buffer {
        T* entries;
    };

    [[nodiscard]] Index part_count() const { return std::clamp<Index>(order_ / 256, 1, 16); }

    void submit_norms() {
        tasks_.submit(
            measure_task, {.writes = {norms_}}, {{0, 2 * part_count()}, 1}, [this](Range part, int worker) {
                const Index k = part.begin;
                const Range columns{order_ * (k / 2) / part_count(), order_ * (k / 2 + 1) / part_count()};
                parts_[k] = {k % 2 == 0 ? problem_.given.s : problem_.given.p};
                parts_[k].measure(columns, k % 2 == 0 && !is_complex<T> ? 1 : 0);
                moved(worker, columns.size() * columns.end);
            });
        tasks_.submit(measure_task, {.writes = {norms_}}, [this](int) {
            for (Index k = 2; k < 2 * part_count(); ++k) parts_[k % 2].merge(parts_[k]);
            for (Form<T>& form : forms_) {
                form.s.adopt(parts_[0]);
                form.p.adopt(parts_[1]);
            }
        });
    }

    [[nodiscard]] Panel<T> panel_before(Panel<T> panel) const {
        const Form<T>& form = *panel.form;
        panel.rows.end = panel.rows.begin;
        panel.columns.end = panel.columns.begin;
        while (panel.rows.begin > 0) {
            const Index last = panel.rows.begin - 1;
            const Range block{form.edge(last) == last ? last : last - 1, last + 1};
            const Index columns = panel.selection->has(form.stored(block)) ? block.size() : 0;
            if (panel.columns.size() + columns > problem_.width) break;
            panel.rows.begin = block.begin;
            panel.columns.begin -= columns;
        }
        return panel;
    }

    void submit_plain(const Panel<T>& panel, MatrixView<T> result) {
        tasks_.submit(solve_task, {.follows = {norms_}}, [=, this](int worker) {
            solve(panel, result.column_slice(panel.form->stored(panel.columns, result.cols)), worker);
            panel.normalize(result, true);
        });
    }

    void submit_transformed(const Panel<T>& panel, MatrixView<T> result) {
        auto& slot = ring_.advance();
        const MatrixView<T> x{slot.entries, order_, panel.columns.size(), order_};
        tasks_.submit(solve_task, {.follows = {norms_}, .writes = {slot.handle}},
                      [=, this](int worker) { solve(panel, x, worker); });
        for_each_slice({0, order_}, slice_, [&](Range rows) {
            tasks_.submit(transform_task, {.reads = {slot.handle}, .writes = {rows_(rows)}},
                          [=, this](int worker) { transform(panel, x, result.row_slice(rows), worker); });
        });
        tasks_.submit(normalize_task, {.follows = {rows_}}, [=](int) { panel.normalize(result, false); });
    }

    void solve(const Panel<T>& panel, MatrixView<T> x, int worker) const {
        panel.solve(x, problem_.kernels, scratch_.of(worker));
        moved(worker, panel.rows.end * (panel.rows.end + 2 * x.cols));
    }

    void transform(const Panel<T>& panel, MatrixView<T> x, MatrixView<T> slice, int worker) const {
        const Range terms = panel.form->stored({0, panel.rows.end});
        T* scratch = scratch_.of(worker);
        for_each_slice({0, slice.rows}, product_rows, [&](Range rows) {
            const MatrixView<T> product{scratch + product_scratch<T>, rows.size(), x.cols, rows.size()};
            problem_.kernels.multiply(
                {slice.block(rows, terms), x.row_slice(terms), product, 1, false, false}, scratch);
            copy_matrix(product, slice.block(rows, panel.form->stored(panel.columns)));
        });
        moved(worker, slice.rows * (terms.size() + x.cols));
    }

    void moved(int worker, Index entries) const { tasks_.count_entries<T>(worker, entries); }

    static_assert(product_scratch<T> + product_rows <= panel_scratch<T>(1));

    Scheduler& tasks_;
    const Problem<T>& problem_;
    Index order_;
    UnitMatrix<T>* parts_;  // of S and of P in turn
    Index slice_;
    Ring<Buffer> ring_;
    TileHandles rows_;  // of the result
    Handle norms_;
    Scratch<T> scratch_;
    std::array<Form<T>, 2> forms_{{{{problem_.given.s}, {problem_.given.p}, Side::left},
                                   {{problem_.given.s}, {problem_.given.p}, Side::right}}};
};

// One vector at a time, on the stack.
template <class T>
[[gnu::noinline]] bool run_without_memory(Problem<T> problem, T* spare, const Resources& resources) {
    if (problem.given.transforms && spare == nullptr) return false;
    problem.width = 2;
    problem.spare = spare;
    std::array<std::byte, panel_scratch<T>(2) * sizeof(T) + 4096> room;
    const ScheduleProbe none;
    return Resources{resources.host, resources.blas, resources.kernels, 1, 1, none, room}.run<Job<T>>(
               {}, problem) > 0;
}

}  // namespace

template <class T>
Index first_real_pair(const VectorProblem<T>& problem) {
    Index found = -1;
    for_each_block(problem.s, {0, problem.s.rows}, [&](Range block) {
        if (block.size() == 2 && (found < 0 || problem.left.empty()) && problem.selection.has(block) &&
            !is_complex_pair(problem.s, problem.p, block.begin))
            found = block.begin;
    });
    return found;
}

template <class T>
bool find_eigenvectors(const VectorProblem<T>& problem, T* spare, Resources& resources) {
    const Index n = problem.s.rows;
    const Index columns = problem.left.cols + problem.right.cols;
    if (columns == 0) return true;
    const Problem<T> whole{problem, kernels_of<T>(resources.kernels).dense, panel_width(n), nullptr};
    return resources.run<Job<T>>(
               resources.threads_for(std::min(n / rows_per_thread, ceil_div(columns, whole.width))), whole) ||
           run_without_memory(whole, spare, resources);
}

template <class T>
Index eigenvector_workspace_bytes(Index order, const Resources& resources) {
    if (order == 0) return 0;
    const VectorProblem<T> given{{nullptr, order, order, order}, {}, {}, {}, {}, true};
    const Problem<T> problem{given, kernels_of<T>(resources.kernels).dense, panel_width(order), nullptr};
    return resources.bytes_for<Job<T>>(resources.threads_for(order / rows_per_thread), problem);
}

#define INSTANTIATE(T)                                                           \
    template Index first_real_pair<T>(const VectorProblem<T>&);                  \
    template bool find_eigenvectors<T>(const VectorProblem<T>&, T*, Resources&); \
    template Index eigenvector_workspace_bytes<T>(Index, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
