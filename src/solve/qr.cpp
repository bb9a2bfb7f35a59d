#include "solve/qr.hpp"

#include "core/scratch.hpp"

namespace hesstri {
namespace {

constexpr TaskKind panel_task{"QR panel", Urgency::critical};
constexpr TaskKind ahead_task{"QR update ahead", Urgency::critical};
constexpr TaskKind b_task{"QR update of B", Urgency::normal};
constexpr TaskKind rest_task{"QR update of A and Q", Urgency::background};

constexpr Index rows_per_thread = 96;

// These affect the bits. Measured with `hesstri-timing --phase solve`.
constexpr Index largest_unblocked = 100;
constexpr Index leaf_width = 8;
Index panel_width(Index order) { return order < 500 ? 32 : (order < 1400 ? 64 : 96); }

// The end of the rows that are not zero in a column of m; 0 if it has none under its diagonal.
template <class T>
Index end_of_fill(MatrixView<T> m) {
    Index end = 0;
    for (Index j = 0; j < m.cols; ++j) {
        Index i = m.rows;
        while (i > std::max(end, j + 1) && m(i - 1, j) == T{}) --i;
        if (i > j + 1) end = std::max(end, i);
    }
    return end;
}

// The product of a panel's reflectors, I - W V^H.
template <class T>
struct Reflectors {
    MatrixView<T> v;
    MatrixView<T> w;

    [[nodiscard]] Reflectors part(Range rows, Range columns) const {
        return {v.block(rows, columns), w.block(rows, columns)};
    }

    // c = (I - V W^H) c: the adjoint.
    void reduce(MatrixView<T> c, const DenseKernels<T>& kernels, T* scratch) const {
        const MatrixView<T> weights{scratch + product_scratch<T>, v.cols, c.cols, v.cols};
        kernels.multiply({w, c, weights, -1, true, false}, scratch);
        kernels.multiply({v, weights, c}, scratch);
    }

    // Makes them for b, which has their shape, by halves.
    void factor(MatrixView<T> b, const Kernels<T>& kernels, T* scratch) const {
        if (b.cols <= leaf_width) return factor_leaf(b, kernels);
        const Range all{0, b.rows};
        const Range left{0, round_up(b.cols / 2, leaf_width)};
        const Range right{left.end, b.cols};
        const Range below{left.end, b.rows};
        const Reflectors first = part(all, left);
        first.factor(b.column_slice(left), kernels, scratch);
        first.reduce(b.column_slice(right), kernels.dense, scratch);
        part(below, right).factor(b.block(below, right), kernels, scratch);
        fill_matrix(v.block(left, right), T{});
        fill_matrix(w.block(left, right), T{});
        Reflectors{first.w, first.v}.reduce(w.column_slice(right), kernels.dense, scratch);
    }

private:
    void factor_leaf(MatrixView<T> b, const Kernels<T>& kernels) const {
        std::array<T, leaf_width> tau;
        for (Index j = 0; j < b.cols; ++j) {
            std::fill_n(v.column(j), j, T{});
            tau[j] = kernels.make_reflector(&b(j, j), b.rows - j, &v(j, j));
            kernels.reflect_left({&v(j, j), tau[j]}, b.block({j, b.rows}, {j + 1, b.cols}));
        }
        for (Index j = b.cols - 1; j >= 0; --j) {
            kernels.reflect_left({&v(j, j), conjugate(tau[j])}, w.block({j, b.rows}, {j + 1, b.cols}));
            for (Index i = 0; i < b.rows; ++i) w(i, j) = times(v(i, j), tau[j]);
        }
    }
};

// The active rows of B, of A and of Q^H, from the first active column on. All take the reflectors alike.
template <class T>
struct Problem {
    std::array<MatrixView<T>, 3> matrices;
    const Kernels<T>& kernels;

    [[nodiscard]] Index order() const { return matrices[0].rows; }
};

template <class T>
class Job {
public:
    Job(Arena& arena, const Crew& crew, const Problem<T>& problem)
        : problem_(problem),
          recorder_(crew.recorder),
          width_(panel_width(problem.order())),
          slice_(width_ == 32 ? 96 : (width_ == 96 && crew.cores <= 3 ? 384 : 192)),
          slices_(ceil_div(problem.matrices[0].cols, slice_)),
          ld_(round_up(problem.order(), 64) + 16),
          slots_(crew.cores == 1 ? 1 : std::clamp<Index>(problem.order() / (8 * width_), 2, 4)),
          ring_(arena.take<T>(slots_ * 2 * ld_ * width_)),
          made_(arena.take<Reflectors<T>>(slots_)),
          released_(arena.take<TaskId>(slots_)),
          latest_(arena.take<TaskId>(3 * slices_)),
          scratch_(arena, crew.threads, product_scratch<T> + width_ * slice_) {}

    void submit(Scheduler& tasks) {
        std::fill_n(released_, slots_, TaskId{});
        std::fill_n(latest_, 3 * slices_, TaskId{});
        for_each_slice({0, problem_.order()}, width_, [&](Range panel) {
            const Index slot = panel.begin / width_ % slots_;
            const TaskId made = tasks.submit(panel_task, {latest_[panel.begin / slice_], released_[slot]},
                                             [=, this](int worker) { factor(panel, slot, worker); });
            released_[slot] = made;
            for (Index which = 0; which < 3; ++which) {
                const MatrixView<T> m = problem_.matrices[which];
                for_each_slice(
                    {which == 0 ? panel.end : 0, m.empty() ? 0 : m.cols}, slice_, [&](Range columns) {
                        const TaskKind kind =
                            which > 0 ? rest_task : (columns.begin == panel.end ? ahead_task : b_task);
                        TaskId& latest = latest_[which * slices_ + columns.begin / slice_];
                        latest = tasks.submit(kind, {made, latest}, [=, this](int worker) {
                            update(m.block({panel.begin, m.rows}, columns), slot, worker);
                        });
                        released_[slot] = tasks.join(released_[slot], latest);
                    });
            }
        });
    }

private:
    // The reflectors end with the panel's last row that is not zero.
    void factor(Range panel, Index slot, int worker) const {
        const MatrixView<T> b = problem_.matrices[0].block({panel.begin, problem_.order()}, panel);
        const Index end = end_of_fill(b);
        const Index rows = end > 0 ? std::max(end, b.cols) : 0;
        T* room = ring_ + slot * 2 * ld_ * width_;
        made_[slot] = {{room, rows, b.cols, ld_}, {room + ld_ * width_, rows, b.cols, ld_}};
        if (rows > 0) made_[slot].factor(b.row_slice({0, rows}), problem_.kernels, scratch_.of(worker));
    }

    void update(MatrixView<T> c, Index slot, int worker) const {
        const Reflectors<T>& h = made_[slot];
        if (h.v.empty()) return;
        h.reduce(c.row_slice({0, h.v.rows}), problem_.kernels.dense, scratch_.of(worker));
        if (recorder_ != nullptr)
            recorder_->moved(worker, 2 * h.v.rows * (c.cols + h.v.cols) * Index{sizeof(T)});
    }

    const Problem<T>& problem_;
    Recorder* recorder_;
    Index width_;
    Index slice_;  // a multiple of the width
    Index slices_;
    Index ld_;
    Index slots_;
    T* ring_;
    Reflectors<T>* made_;
    TaskId* released_;  // for each slot of the ring
    TaskId* latest_;    // for each slice of each matrix
    Scratch<T> scratch_;
};

template <class T>
void factor_unblocked(const Problem<T>& problem, T* v) {
    const MatrixView<T> b = problem.matrices[0];
    for (Index j = 0; j < b.rows; ++j) {
        const Range rows{j, j + end_of_fill(b.block({j, b.rows}, {j, j + 1}))};
        if (rows.empty()) continue;
        const Reflector<T> h{v, problem.kernels.make_reflector(&b(j, j), rows.size(), v)};
        for (const MatrixView<T> m :
             {b.column_slice({j + 1, b.cols}), problem.matrices[1], problem.matrices[2]}) {
            if (!m.empty()) problem.kernels.reflect_left(h, m.row_slice(rows));
        }
    }
}

template <class T>
Crew crew_for(const Problem<T>& problem, const Resources& resources) {
    return resources.crew_of(problem.order() / rows_per_thread);
}

}  // namespace

template <class T>
void triangularize_b(Pencil<T>& pencil, T* spare, Resources& resources) {
    const Range active = pencil.active;
    if (end_of_fill(pencil.b.block(active, active)) == 0) return;
    if (std::exchange(pencil.q_is_unset, false)) set_identity(pencil.q);
    const Range columns{active.begin, pencil.order()};
    const MatrixView<T> q = pencil.q.empty() ? MatrixView<T>{} : pencil.q.block(active, active);
    const Problem<T> problem{{pencil.b.block(active, columns), pencil.a.block(active, columns), q},
                             kernels_of<T>(resources.kernels)};
    if (active.size() <= largest_unblocked || !resources.run<Job<T>>(crew_for(problem, resources), problem))
        factor_unblocked(problem, spare);
    transpose_in_place(q);
    for (Index j = 0; is_complex<T> && j < q.cols; ++j)
        std::transform(q.column(j), q.column(j) + q.rows, q.column(j), conjugate<T>);
}

template <class T>
Index qr_workspace_bytes(const Pencil<T>& pencil, const Resources& resources) {
    if (pencil.order() <= largest_unblocked) return 0;
    const Problem<T> problem{{pencil.b, pencil.a, pencil.q}, kernels_of<T>(resources.kernels)};
    return resources.bytes_for<Job<T>>(crew_for(problem, resources), problem);
}

#define INSTANTIATE(T)                                            \
    template void triangularize_b<T>(Pencil<T>&, T*, Resources&); \
    template Index qr_workspace_bytes<T>(const Pencil<T>&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
