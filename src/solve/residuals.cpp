#include "solve/residuals.hpp"

#include "core/scratch.hpp"

namespace hesstri {
namespace {

constexpr TaskKind residual_task{"residuals", Urgency::normal};

// Of the vectors in a task. It takes one more column, for a pair that begins in the last.
constexpr Index slice_width = 95;

template <class T>
struct Problem {
    const Eigenpairs<T>& pairs;
    const DenseKernels<T>& kernels;
    std::array<double, 2> allowed;  // for A and for B
    std::int32_t* flags;
};

// A matrix times its unit. Most that need balancing are sparse, so each panel of columns knows its rows.
template <class T>
class Panels {
public:
    Panels(Arena& arena, MatrixView<T> m, double unit)
        : m_(m), unit_(static_cast<Real<T>>(unit)), rows_(arena.take<Range>(ceil_div(m.cols, width))) {}

    void find_rows() const {
        std::fill_n(rows_, ceil_div(m_.cols, width), Range{});
        for (Index j = 0; j < m_.cols; ++j) {
            Range rows{0, m_.rows};
            while (!rows.empty() && m_(rows.begin, j) == T{}) ++rows.begin;
            while (!rows.empty() && m_(rows.end - 1, j) == T{}) --rows.end;
            if (!rows.empty()) rows_[j / width] = hull(rows_[j / width], rows);
        }
    }

    void add_product(MatrixView<T> x, MatrixView<T> sum, const DenseKernels<T>& kernels, T* scratch) const {
        for_each_slice({0, m_.cols}, width, [&](Range panel) {
            const Range rows = rows_[panel.begin / width];
            if (!rows.empty())
                kernels.multiply({m_.block(rows, panel), x.row_slice(panel), sum.row_slice(rows), unit_},
                                 scratch);
        });
    }

private:
    static constexpr Index width = product_depth;

    MatrixView<T> m_;
    Real<T> unit_;
    Range* rows_;
};

template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, const Problem<T>& problem)
        : tasks_(tasks),
          problem_(problem),
          order_(problem.pairs.a.rows),
          a_(arena, problem.pairs.a, problem.pairs.units[0]),
          b_(arena, problem.pairs.b, problem.pairs.units[1]),
          scratch_(arena, tasks.threads(),
                   product_scratch<T> + 2 * order_ * std::min(order_, slice_width + 1)) {}

    void submit() {
        a_.find_rows();
        b_.find_rows();
        tasks_.submit(residual_task, {}, {{0, order_}, slice_width},
                      [this](Range slice, int worker) { check(slice, scratch_.of(worker)); });
    }

private:
    void check(Range slice, T* scratch) const {
        const Eigenpairs<T>& pairs = problem_.pairs;
        const MatrixView<T> x = pairs.vectors.column_slice({slice.begin, std::min(order_, slice.end + 1)});
        const MatrixView<T> ax{scratch + product_scratch<T>, order_, x.cols, order_};
        const MatrixView<T> bx{ax.column(x.cols), order_, x.cols, order_};
        const bool needs_a = std::any_of(pairs.values.beta + slice.begin, pairs.values.beta + slice.end,
                                         [](T beta) { return beta != T{}; });
        fill_matrix(ax, T{});
        fill_matrix(bx, T{});
        if (needs_a) a_.add_product(x, ax, problem_.kernels, scratch);
        b_.add_product(x, bx, problem_.kernels, scratch);
        for (Index j = slice.begin; j < slice.end; ++j) {
            const Range own = Range{j, j + pairs.values.width_at(j)}.shifted(-slice.begin);
            const bool is_first = is_complex<T> || pairs.values.alpha_at(j).imag() >= 0;
            const bool fails = is_first && !pairs.has_small_residual(j, ax.column_slice(own),
                                                                     bx.column_slice(own), problem_.allowed);
            problem_.flags[j] = fails ? 1 : 0;
        }
    }

    Scheduler& tasks_;
    const Problem<T>& problem_;
    Index order_;
    Panels<T> a_;
    Panels<T> b_;
    Scratch<T> scratch_;
};

}  // namespace

template <class T>
Index find_large_residuals(const Eigenpairs<T>& pairs, double limit, std::int32_t* flags,
                           Resources& resources) {
    const Index n = pairs.a.rows;
    const Problem<T> problem{pairs,
                             kernels_of<T>(resources.kernels).dense,
                             {limit * ulp<T> * one_norm(pairs.a, pairs.units[0]),
                              limit * ulp<T> * one_norm(pairs.b, pairs.units[1])},
                             flags};
    if (!resources.run<Job<T>>(resources.threads_for(n / slice_width), problem)) std::fill_n(flags, n, 1);
    return std::count(flags, flags + n, 1);
}

#define INSTANTIATE(T) \
    template Index find_large_residuals<T>(const Eigenpairs<T>&, double, std::int32_t*, Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
