#include "distributed/qz.hpp"

#include "core/convection.hpp"
#include "distributed/windows.hpp"
#include "qz/multishift_steps.hpp"
#include "qz/scales.hpp"

namespace hesstri::distributed {
namespace {

constexpr std::array<Part, 2> a_and_b = {Part::a, Part::b};

template <class T>
struct Iteration {
    const Site<T>& site;
    Diagonals<T> diagonals;
    bool wants_schur = true;
    bool is_convective = false;
    Scales<T> scales{};
    Headroom<T> headroom{};
    Range unsolved{};
};

template <class T>
class QzPhase {
    using Qz = Multishift<T, GridWindows<T>>;

public:
    QzPhase(Arena& arena, MessageLayer& messages, Iteration<T>& iteration)
        : iteration_(iteration),
          active_(iteration.site.layout.active),
          inner_(NestedMultishift<T>::if_needed(arena, iteration.site.kernels, active_.size())),
          updates_(arena, messages, iteration.site, Qz::shape_for(active_.size())),
          qz_(arena, updates_, iteration.site.kernels, active_.size(), inner_ ? &*inner_ : nullptr) {}

    // What the local QZ would solve in place gets one bulge at a time here too.
    void submit() {
        Iteration<T>& x = iteration_;
        updates_.start(x.diagonals, active_, x.wants_schur, x.headroom);
        x.unsolved = x.is_convective ? active_ : qz_.submit(active_, x.scales, x.headroom.least_scale);
        x.unsolved = qz_.submit_single_bulges(x.unsolved, x.scales);
        updates_.finish();
    }

private:
    Iteration<T>& iteration_;
    Range active_;
    std::optional<NestedMultishift<T>> inner_;
    GridWindows<T> updates_;
    Qz qz_;
};

// Of the rows and columns in a range of A or B, or of a factor. The same on all processes.
struct Sizes {
    double largest = 0;
    bool is_finite = true;
    bool is_narrow = true;
};

template <class T>
Sizes sizes_in(TiledPencil<T>& pencil, Part part, Range square) {
    std::array<double, 3> found{};
    const Index band = Trapezoid::of_form(part, square.end).band;
    pencil[part].for_each_column(square, square, band, [&](Index j, Range rows, T* x) {
        found[0] = std::max<double>(found[0], largest_magnitude(x, rows.size()));
        if (!is_finite(MatrixView<T>{x, rows.size(), 1, rows.size()}, rows.size())) found[1] = 1;
        if (found[2] == 0 && !is_within_narrow_band(j, rows, x)) found[2] = 1;
    });
    pencil.processes().maximize(found);
    return {found[0], found[1] == 0, found[2] == 0};
}

template <class T>
class Solver {
    using R = Real<T>;

public:
    Solver(TiledPencil<T>& pencil, bool wants_schur, const Eigenvalues<T>& values)
        : pencil_(pencil),
          layout_(pencil.layout()),
          all_{layout_.padding, layout_.order},
          values_(values),
          arena_(pencil.scratch()),
          x_{pencil.site(), {arena_, layout_.order}, wants_schur} {}

    Index run(QzHints hints) {
        pencil_[Part::a].clear_under_band({0, layout_.active.begin}, 0);
        pencil_[Part::a].clear_under_band(layout_.active, 1);
        pencil_[Part::a].clear_under_band({std::max<Index>(0, layout_.active.end - 1), all_.end}, 0);
        pencil_[Part::b].clear_under_band(all_, 0);
        const std::array sizes{sizes_in(pencil_, Part::a, layout_.active),
                               sizes_in(pencil_, Part::b, layout_.active)};
        gather(x_.diagonals, pencil_.processes(), x_.site);
        const bool is_solvable = sizes[0].is_finite && sizes[1].is_finite && is_finite_outside();
        const Index missing = is_solvable ? solve_active(sizes, hints) : all_.size();
        for (Index j = all_.begin + missing; j < all_.end; ++j) {
            if (!layout_.active.contains(j)) read_isolated(j);
        }
        values_.set_unknown(missing);
        return missing;
    }

private:
    // There, only the diagonal is read unless the Schur form is wanted.
    bool is_finite_outside() {
        for (const int k : {0, 1}) {
            if (layout_.active.size() == all_.size()) break;
            if (x_.wants_schur && !sizes_in(pencil_, a_and_b[k], all_).is_finite) return false;
            for (Index j = all_.begin; j < all_.end; ++j) {
                if (!is_finite(x_.diagonals.of(k).block({j, j + 1}, {j, j + 1}), 0)) return false;
            }
        }
        return true;
    }

    // Returns the end of the rows that it has not solved, or 0.
    Index solve_active(const std::array<Sizes, 2>& sizes, QzHints hints) {
        const Range active = layout_.active;
        if (active.empty()) return 0;
        std::array<R, 2> factors{};
        std::array<R, 2> largest{};
        for (const int k : {0, 1}) {
            factors[k] = rescaling_factor(static_cast<R>(sizes[k].largest), active.size(), true);
            largest[k] = static_cast<R>(sizes[k].largest) * factors[k];
            pencil_[a_and_b[k]].scale(active, active, factors[k]);
        }
        x_.diagonals.for_each(active, [&](int k, Index, Index, T& entry) { entry *= factors[k]; });
        const MatrixView<T> a = x_.diagonals.a().block(active, active);
        const MatrixView<T> b = x_.diagonals.b().block(active, active);
        x_.scales = scales_for(
            largest, b, factors[1], [&](double unit) { return norm_of_b(unit); }, hints);
        x_.headroom = headroom(hints);
        x_.is_convective =
            hints.is_convective || (sizes[0].is_narrow && sizes[1].is_narrow &&
                                    convection_along(a, b, largest, 0) == Convection::lighter_below);

        const Communicator& processes = pencil_.processes();
        Running<QzPhase<T>>(arena_, processes.size(), processes.rank(), pencil_.resources(), x_)
            .run(processes);
        if (processes.has_failed()) return all_.size();

        const Range solved = Range{x_.unsolved.end, active.end}.shifted(-all_.begin);
        read_eigenvalues(x_.diagonals.a().block(all_, all_), x_.diagonals.b().block(all_, all_), solved,
                         PairScaling::as_in_complex_form, values_);
        values_.scale(solved, 1 / factors[0], 1 / factors[1]);
        for (const int k : {0, 1}) pencil_[a_and_b[k]].scale(active, active, 1 / factors[k]);
        return x_.unsolved.empty() ? 0 : solved.begin;
    }

    double norm_of_b(double unit) {
        double squares = 0;
        pencil_[Part::b].for_each_column(layout_.active, layout_.active, 0, [&](Index, Range rows, T* x) {
            squares += sum_of_squares(x, rows.size(), unit);
        });
        pencil_.processes().add_up(std::span(&squares, 1));
        return std::sqrt(squares);
    }

    Headroom<T> headroom(QzHints hints) {
        Headroom<T> room{least_scale_for(x_.scales, all_.size())};
        for (const Part part : all_parts) {
            const bool may_be_large =
                part <= Part::b ? x_.wants_schur && layout_.active.size() < all_.size()
                                : pencil_.problem().jobs[part] == Job::update && !hints.has_unitary_factors;
            if (may_be_large && least_scale_for(static_cast<R>(sizes_in(pencil_, part, all_).largest),
                                                all_.size()) > room.least_scale)
                room.is_lacking_outside = true;
        }
        return room;
    }

    // Makes B(j, j) real and not negative.
    void read_isolated(Index j) {
        const T diagonal = x_.diagonals.b()(j, j);
        const T factor = conjugate(phase_of(diagonal));
        const Range rows{x_.wants_schur ? all_.begin : j, j + 1};
        for (const Part part : a_and_b) pencil_[part].scale(rows, {j, j + 1}, factor);
        pencil_[Part::z].scale(all_, {j, j + 1}, factor);
        if (T* own = pencil_[Part::b].entry(j, j)) *own = modulus(diagonal);
        values_.set(j - all_.begin, times(x_.diagonals.a()(j, j), factor), modulus(diagonal));
    }

    TiledPencil<T>& pencil_;
    const Layout& layout_;
    Range all_;  // without the padding
    const Eigenvalues<T>& values_;
    Arena arena_;
    Iteration<T> x_;
};

}  // namespace

template <class T>
Index qz(TiledPencil<T>& pencil, bool wants_schur, const Eigenvalues<T>& values, QzHints hints) {
    if (pencil.processes().has_failed()) return pencil.problem().order;
    return Solver<T>(pencil, wants_schur, values).run(hints);
}

template <class T>
Index qz(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
         bool wants_schur, const Eigenvalues<T>& values, const ProcessResources<T>& resources,
         Report& report) {
    if (problem.order == 0) return 0;
    Planner planner(processes, problem);
    if (processes.has_failed()) return problem.order;
    report = planner.plan(false, resources);
    TiledPencil<T> pencil(processes, planner, *report.layout, resources);
    for (const Part part : all_parts)
        pencil.load(part, arrays[part], Trapezoid::of_form(part, problem.order));
    const Index missing = qz(pencil, wants_schur, values);
    for (const Part part : all_parts)
        pencil.store(part, arrays[part], Trapezoid::of_form(part, problem.order));
    return missing;
}

template <class T>
Index qz_bytes(const Site<T>& site, const ProcessResources<T>& resources) {
    Arena counter;
    Iteration<T> iteration{site, {counter, site.layout.order}};
    const Running<QzPhase<T>> phase(counter, site.owners.processes(), site.rank, resources, iteration);
    return counter.bytes();
}

#define INSTANTIATE(T)                                                                             \
    template Index qz<T>(TiledPencil<T>&, bool, const Eigenvalues<T>&, QzHints);                   \
    template Index qz<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&, bool, \
                         const Eigenvalues<T>&, const ProcessResources<T>&, Report&);              \
    template Index qz_bytes<T>(const Site<T>&, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
