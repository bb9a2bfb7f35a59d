#include "qz/qz.hpp"

#include "core/convection.hpp"
#include "core/norms.hpp"
#include "qz/multishift.hpp"
#include "qz/scales.hpp"
#include "qz/small.hpp"
#include "qz/tuning.hpp"
#include "update/rescale.hpp"

namespace hesstri {
namespace {

template <class T>
struct Problem {
    Pencil<T> pencil;
    const Kernels<T>& kernels;
    Scales<T> scales;
    bool wants_schur;
    Range unsolved;
    Headroom<T> headroom{};
};

template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, Problem<T>& problem)
        : problem_(problem),
          inner_(NestedMultishift<T>::if_needed(arena, problem.kernels, active())),
          updates_(arena, tasks, problem.kernels, problem.pencil.order(), Multishift<T>::shape_for(active())),
          outer_(arena, updates_, problem.kernels, active(), inner_ ? &*inner_ : nullptr) {}

    void submit() {
        updates_.start(problem_.pencil, problem_.wants_schur, problem_.headroom);
        problem_.unsolved =
            outer_.submit(problem_.pencil.active, problem_.scales, problem_.headroom.least_scale);
    }

private:
    [[nodiscard]] Index active() const { return problem_.pencil.active.size(); }

    Problem<T>& problem_;
    std::optional<NestedMultishift<T>> inner_;
    WindowUpdates<T> updates_;
    Multishift<T> outer_;
};

// One thread for so many active rows. For eigenvalues alone there is less to share; but a BLAS's bits depend
// on how the work is cut, and must not depend on what is wanted.
template <class T>
ThreadCount threads_for(const Problem<T>& problem, const Resources& resources) {
    const bool has_late_work = problem.wants_schur || !problem.pencil.q.empty() || !problem.pencil.z.empty();
    const bool takes_all = has_late_work || resources.kernels == KernelSet::blas;
    return resources.threads_for(problem.pencil.active.size() / (takes_all ? 96 : 180));
}

// Outside the active rows, only the diagonal is read unless the Schur form is wanted.
template <class T>
bool is_finite_outside(const Pencil<T>& pencil, bool wants_schur) {
    const Range active = pencil.active;
    const auto is_finite_in = [&](Range rows, Range columns, Index band_of_a, Index band_of_b) {
        return is_finite(pencil.a.block(rows, columns), band_of_a) &&
               is_finite(pencil.b.block(rows, columns), band_of_b);
    };
    for (Index j = 0; j < pencil.order(); ++j) {
        const Range rows{wants_schur ? 0 : (active.contains(j) ? active.begin : j),
                         active.contains(j) ? active.begin : j + 1};
        if (!rows.empty() && !is_finite_in(rows, {j, j + 1}, j, j)) return false;
    }
    return true;
}

// In one pass over the matrix. None if an entry is not finite.
template <class T>
std::optional<Real<T>> largest_if_finite(MatrixView<T> m, Index band) {
    constexpr Index width = 16;
    Real<T> largest = 0;
    for (Index j = 0; j < m.cols; j += width) {
        const MatrixView<T> columns = m.column_slice({j, std::min(m.cols, j + width)});
        if (!is_finite(columns, j + band)) return {};
        largest = std::max(largest, largest_entry(columns, j + band));
    }
    return largest;
}

// Bulges pass through these entries.
template <class T>
void clear_way(MatrixView<T> a, MatrixView<T> b) {
    for (Index j = 0; j + 1 < a.cols; ++j) {
        for (Index i = j + 1; i < std::min(a.rows, j + 3); ++i) b(i, j) = 0;
        for (Index i = j + 2; i < std::min(a.rows, j + 4); ++i) a(i, j) = 0;
    }
}

// Tasks do not pay if all unreduced blocks are tiny.
template <class T>
bool pays_for_tasks(const Pencil<T>& pencil) {
    const Range rows = pencil.active;
    for (Index i = rows.begin + 1, run = 0; rows.size() > largest_direct && i < rows.end; ++i) {
        run = is_negligible(pencil.a, i, rows.end, least_normal<T>) ? 0 : run + 1;
        if (run > 4) return true;
    }
    return false;
}

// Early deflation would cost such a pencil its accuracy.
template <class T>
bool is_convective(const Pencil<T>& pencil) {
    const Range rows = pencil.active;
    return convection_in(pencil.a.block(rows, rows), pencil.b.block(rows, rows), 1, 0) ==
           Convection::lighter_below;
}

template <class T>
Headroom<T> headroom_of(const Pencil<T>& pencil, const Scales<T>& scales, bool wants_schur, QzHints hints) {
    const Range active = pencil.active;
    const Index n = pencil.order();
    Headroom<T> room{least_scale_for(scales, n)};
    const auto check = [&](MatrixView<T> m) {
        if (!m.empty() && least_scale_for(largest_entry(m, n), n) > room.least_scale)
            room.is_lacking_outside = true;
    };
    for (const MatrixView<T> m : {pencil.a, pencil.b}) {
        if (!wants_schur) break;
        check(m.block({0, active.begin}, active));
        check(m.block(active, {active.end, n}));
    }
    if (!hints.has_unitary_factors && !pencil.q_is_unset) check(pencil.q);
    if (!hints.has_unitary_factors && !pencil.z_is_unset) check(pencil.z);
    return room;
}

// What tasks leave, for lack of memory or progress or to keep a pattern, is solved in place. Returns the rows
// that even that leaves.
template <class T>
Range solve(Pencil<T>& pencil, const Scales<T>& scales, bool wants_schur, Resources& resources,
            QzHints hints) {
    Problem<T> problem{pencil, kernels_of<T>(resources.kernels), scales, wants_schur, pencil.active};
    if (pays_for_tasks(pencil) && !hints.is_convective && !is_convective(pencil)) {
        problem.headroom = headroom_of(pencil, scales, wants_schur, hints);
        if (resources.run<Job<T>>(threads_for(problem, resources), problem))
            pencil.q_is_unset = pencil.z_is_unset = false;
    }
    pencil.set_factors();
    Unblocked<T> unblocked = Unblocked<T>::of(pencil, problem.kernels);
    return solve_small(unblocked, problem.unsolved, scales, wants_schur);
}

// Returns the end of the rows that it has not solved, or 0.
template <class T>
Index solve_active(Pencil<T>& pencil, bool wants_schur, const Eigenvalues<T>& values, Resources& resources,
                   QzHints hints) {
    const MatrixView<T> a = pencil.a.block(pencil.active, pencil.active);
    const MatrixView<T> b = pencil.b.block(pencil.active, pencil.active);
    const std::optional<Real<T>> largest_a = largest_if_finite(a, 1);
    const std::optional<Real<T>> largest_b = largest_if_finite(b, 0);
    if (!largest_a || !largest_b) return pencil.order();
    clear_way(a, b);
    const Rescaled<T> rescaled_a(a, *largest_a, true, 1);
    const Rescaled<T> rescaled_b(b, *largest_b, true, 0);
    const Scales<T> scales = scales_for(
        {*largest_a * rescaled_a.factor(), *largest_b * rescaled_b.factor()}, b, rescaled_b.factor(),
        [&](double unit) { return frobenius_norm(b, 0, unit); }, hints);
    const Range unsolved = solve(pencil, scales, wants_schur, resources, hints);
    const Range solved{unsolved.end, pencil.active.end};
    read_eigenvalues(pencil.a, pencil.b, solved, PairScaling::as_in_complex_form, values);
    values.scale(solved, 1 / rescaled_a.factor(), 1 / rescaled_b.factor());
    return unsolved.empty() ? 0 : unsolved.end;
}

template <class T>
void read_isolated(const Pencil<T>& pencil, Range rows, bool wants_schur, const Eigenvalues<T>& values,
                   const Kernels<T>& kernels) {
    Unblocked<T> unblocked = Unblocked<T>::of(pencil, kernels);
    for (Index j = rows.begin; j < rows.end; ++j) {
        if (!wants_schur) unblocked.extent = {j, j + 1};
        unblocked.normalize_column(j);
        values.set(j, pencil.a(j, j), std::real(pencil.b(j, j)));
    }
}

}  // namespace

template <class T>
Index qz(Pencil<T> pencil, bool wants_schur, const Eigenvalues<T>& values, Resources& resources,
         QzHints hints) {
    const bool is_solvable = is_finite_outside(pencil, wants_schur);
    const Index missing =
        is_solvable ? solve_active(pencil, wants_schur, values, resources, hints) : pencil.order();
    pencil.set_factors();
    for (const Range rows : {Range{0, pencil.active.begin}, Range{pencil.active.end, pencil.order()}})
        read_isolated(pencil, overlap(rows, {missing, rows.end}), wants_schur, values,
                      kernels_of<T>(resources.kernels));
    values.set_unknown(missing);
    return missing;
}

template <class T>
Index qz_workspace_bytes(const Pencil<T>& pencil, const Resources& resources) {
    if (pencil.active.size() <= largest_direct) return 0;
    Problem<T> problem{pencil, kernels_of<T>(resources.kernels), {}, true, {}};
    return resources.bytes_for<Job<T>>(threads_for(problem, resources), problem);
}

#define INSTANTIATE(T)                                                                 \
    template Index qz<T>(Pencil<T>, bool, const Eigenvalues<T>&, Resources&, QzHints); \
    template Index qz_workspace_bytes<T>(const Pencil<T>&, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
