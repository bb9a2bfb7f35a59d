#include "solve/qr.hpp"

#include "core/scratch.hpp"
#include "solve/qr_panel.hpp"

namespace hesstri {
namespace {

constexpr TaskKind panel_task{"QR panel", Urgency::critical};
constexpr TaskKind ahead_task{"QR update ahead", Urgency::critical};
constexpr TaskKind b_task{"QR update of B", Urgency::normal};
constexpr TaskKind rest_task{"QR update of A and Q", Urgency::background};

constexpr Index rows_per_thread = 96;

// All but the slices affect the bits. Measured with `hesstri-timing --phase solve`.
constexpr Index largest_unblocked = 64;
constexpr Index fewest_blocked_columns = 4;

struct QrTuning {
    Index below_order;
    Index width;  // of a panel
    Index slice;  // these two are multiples of that
    Index slice_on_many_cores;
};
constexpr std::array<QrTuning, 3> qr_tunings = {
    {{500, 32, 96, 96}, {1400, 64, 192, 64}, {INT64_MAX, 96, 384, 96}}};

const QrTuning& qr_tuning(Index order) {
    return *std::ranges::find_if(qr_tunings, [=](const QrTuning& row) { return order < row.below_order; });
}

template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, const QrProblem<T>& problem, const Kernels<T>& kernels)
        : tasks_(tasks),
          problem_(problem),
          kernels_(kernels),
          width_(qr_tuning(problem.order()).width),
          slice_(tasks.cores() <= 3 ? qr_tuning(problem.order()).slice
                                    : qr_tuning(problem.order()).slice_on_many_cores),
          ld_(round_up(problem.order(), 64) + 16),
          ring_(arena, tasks.cores() == 1 ? 1 : std::clamp<Index>(problem.order() / (8 * width_), 2, 4),
                [&](Arena& from) {
                    return Buffer{from.take<T>(2 * ld_ * width_), from.take<std::int32_t>(width_)};
                }),
          columns_{columns_of(arena, 0), columns_of(arena, 1), columns_of(arena, 2)},
          scratch_(arena, tasks.threads(), QrPanel<T>::scratch_size(width_, slice_)) {}

    void submit() {
        for_each_slice({0, problem_.columns}, width_, [&](Range panel) {
            auto* slot = &ring_.advance();
            tasks_.submit(panel_task, {.writes = {slot->handle, columns_[0](panel)}},
                          [=, this](int worker) { factor(panel, *slot, worker); });
            for (Index which = 0; which < 3; ++which) {
                const MatrixView<T> m = problem_.matrices[which];
                for_each_slice(
                    {which == 0 ? panel.end : 0, m.empty() ? 0 : m.cols}, slice_, [&](Range columns) {
                        tasks_.submit(
                            which > 0 ? rest_task : (columns.begin == panel.end ? ahead_task : b_task),
                            {.reads = {slot->handle}, .writes = {columns_[which](columns)}},
                            [=, this](int worker) {
                                update(m.block({panel.begin, m.rows}, columns), *slot, worker);
                            });
                    });
            }
        });
    }

private:
    struct Buffer {
        T* entries;
        std::int32_t* partners;
        QrPanel<T> made{};
        Index rows = 0;
    };

    TileHandles columns_of(Arena& arena, Index which) const {
        return {arena, tasks_, problem_.matrices[which].cols, slice_};
    }

    void factor(Range panel, Buffer& buffer, int worker) const {
        const MatrixView<T> b = problem_.matrices[0].block({panel.begin, problem_.order()}, panel);
        buffer.made = {{buffer.entries, b.rows, b.cols, ld_},
                       {buffer.entries + ld_ * width_, b.rows, b.cols, ld_},
                       buffer.partners};
        buffer.rows = buffer.made.factor(b, kernels_, scratch_.of(worker));
    }

    void update(MatrixView<T> c, const Buffer& buffer, int worker) const {
        buffer.made.apply(buffer.rows, c, kernels_, scratch_.of(worker));
        tasks_.count_entries<T>(worker, 2 * buffer.rows * (c.cols + buffer.made.v.cols));
    }

    Scheduler& tasks_;
    const QrProblem<T>& problem_;
    const Kernels<T>& kernels_;
    Index width_;
    Index slice_;  // a multiple of the width
    Index ld_;
    Ring<Buffer> ring_;
    std::array<TileHandles, 3> columns_;
    Scratch<T> scratch_;
};

template <class T>
void factor_unblocked(const QrProblem<T>& problem, const Kernels<T>& kernels, T* v) {
    const MatrixView<T> b = problem.matrices[0];
    for (Index j = 0; j < problem.columns; ++j) {
        const Range rows{j, j + end_of_fill(b.block({j, b.rows}, {j, j + 1}))};
        if (rows.empty()) continue;
        const Index pivot = pivot_of(&b(j, j), rows.size());
        std::swap(b(j, j), b(j + pivot, j));
        const Reflector<T> h{v, kernels.make_reflector(&b(j, j), rows.size(), v)};
        for (const MatrixView<T> m :
             {b.column_slice({j + 1, b.cols}), problem.matrices[1], problem.matrices[2]}) {
            if (m.empty()) continue;
            if (pivot > 0) swap_rows(m, j, j + pivot);
            if (h.tau != T{}) kernels.reflect_left(h, m.row_slice(rows));
        }
    }
}

template <class T>
ThreadCount threads_for(const QrProblem<T>& problem, const Resources& resources) {
    return resources.threads_for(problem.order() / rows_per_thread);
}

}  // namespace

template <class T>
void factor_columns(const QrProblem<T>& problem, T* spare, Resources& resources) {
    const Kernels<T>& kernels = kernels_of<T>(resources.kernels);
    const bool is_small = problem.order() <= largest_unblocked || problem.columns < fewest_blocked_columns;
    if (is_small || !resources.run<Job<T>>(threads_for(problem, resources), problem, kernels))
        factor_unblocked(problem, kernels, spare);
}

template <class T>
Index qr_workspace_bytes(const Pencil<T>& pencil, const Resources& resources) {
    if (pencil.order() <= largest_unblocked) return 0;
    const QrProblem<T> problem{{pencil.b, pencil.a, pencil.q}, pencil.order()};
    return resources.bytes_for<Job<T>>(threads_for(problem, resources), problem,
                                       kernels_of<T>(resources.kernels));
}

#define INSTANTIATE(T)                                                    \
    template void factor_columns<T>(const QrProblem<T>&, T*, Resources&); \
    template Index qr_workspace_bytes<T>(const Pencil<T>&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
