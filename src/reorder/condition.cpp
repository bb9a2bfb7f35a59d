#include "reorder/condition.hpp"

#include "core/norms.hpp"
#include "reorder/sylvester.hpp"

namespace hesstri {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

template <class T>
Sylvester<T> equation_of(const Pencil<T>& pencil, Range first, Range second, std::array<Real<T>, 2> units,
                         T* work) {
    const auto form = [&](Range some) {
        return typename Sylvester<T>::Form{pencil.a.block(some, some), pencil.b.block(some, some)};
    };
    const Index rows = first.size();
    const Index columns = second.size();
    return {form(first),
            form(second),
            units[0],
            units[1],
            {work, rows, columns, rows},
            {work + rows * columns, rows, columns, rows}};
}

template <class T>
std::span<T> unknowns_of(const Sylvester<T>& equation) {
    return {equation.r.data, static_cast<std::size_t>(2 * equation.r.rows * equation.r.cols)};
}

template <class T>
double length_of(std::span<T> x) {
    return frobenius_norm<T>({x.data(), std::ssize(x), 1, std::ssize(x)}, std::ssize(x));
}

// The next two give lower bounds on a norm of the inverse of the equation.
template <class T>
double growth_by_look_ahead(const Sylvester<T>& equation, Resources& resources) {
    const std::span<T> x = unknowns_of(equation);
    std::ranges::fill(x, T{});
    if (!solve_sylvester(equation, SylvesterJob::grow, resources)) return infinity;
    return length_of(x) / std::sqrt(static_cast<double>(x.size()));
}

// Hager's ascent from column to column, with Higham's limits and his extra right side.
template <class T>
class OneNormEstimate {
public:
    OneNormEstimate(const Sylvester<T>& equation, Resources& resources)
        : equation_(equation),
          resources_(resources),
          x_(unknowns_of(equation)),
          signs_(x_.data() + x_.size()) {}

    double find() {
        const auto count = static_cast<double>(x_.size());
        std::ranges::fill(x_, T(static_cast<Real<T>>(1 / count)));
        double best = norm_of_solution();
        std::size_t column = x_.size();
        for (int step = 0; step < 4 && take_signs(step == 0) && find_steeper(column); ++step) {
            std::ranges::fill(x_, T{});
            x_[column] = 1;
            const double found = norm_of_solution();
            if (found <= best) break;
            best = found;
        }
        for (std::size_t i = 0; i < x_.size(); ++i)
            x_[i] = static_cast<Real<T>>((i % 2 == 0 ? 1 : -1) * (1 + static_cast<double>(i) / (count - 1)));
        best = std::max(best, norm_of_solution() / (1.5 * count));
        return is_in_range_ ? best : infinity;
    }

private:
    bool solve(SylvesterJob job) {
        return is_in_range_ = is_in_range_ && solve_sylvester(equation_, job, resources_);
    }

    double norm_of_solution() {
        double sum = 0;
        if (solve(SylvesterJob::solve)) {
            for (const T entry : x_) sum += modulus(entry);
        }
        return sum;
    }

    // Returns whether they are new.
    bool take_signs(bool is_first) {
        for (T& entry : x_) entry = phase_of(entry);
        const bool are_new = is_first || !std::equal(x_.begin(), x_.end(), signs_);
        std::ranges::copy(x_, signs_);
        return are_new;
    }

    // Returns whether there is a column that promises more than this one.
    bool find_steeper(std::size_t& column) {
        if (!solve(SylvesterJob::solve_adjoint)) return false;
        const auto steepest = std::ranges::max_element(x_, {}, modulus<T>);
        if (column < x_.size() && modulus(x_[column]) == modulus(*steepest)) return false;
        column = static_cast<std::size_t>(steepest - x_.begin());
        return true;
    }

    const Sylvester<T>& equation_;
    Resources& resources_;
    std::span<T> x_;
    T* signs_;
    bool is_in_range_ = true;
};

template <class T>
std::array<Real<T>, 2> projection_bounds(const Pencil<T>& pencil, Index m, T* work, Resources& resources) {
    const Range leading{0, m};
    const Range rest{m, pencil.order()};
    const Sylvester<T> equation =
        equation_of(pencil, leading, rest,
                    {normalizer(largest_entry(pencil.a, 1)), normalizer(largest_entry(pencil.b, 0))}, work);
    copy_matrix(pencil.a.block(leading, rest), equation.r);
    copy_matrix(pencil.b.block(leading, rest), equation.l);
    scale_matrix<T>(equation.r, equation.a_unit);
    scale_matrix<T>(equation.l, equation.b_unit);
    if (!solve_sylvester(equation, SylvesterJob::solve, resources)) return {0, 0};
    const auto bound = [](MatrixView<T> x) {
        return static_cast<Real<T>>(1 / modulus(std::complex<double>{1, frobenius_norm(x, x.rows)}));
    };
    // xTGSEN takes PL from R, and PR from L.
    return {bound(equation.r), bound(equation.l)};
}

template <class T>
std::array<Real<T>, 2> separations(const Pencil<T>& pencil, Index m, DifNorm norm, T* work,
                                   Resources& resources) {
    const Real<T> unit = normalizer(std::max(largest_entry(pencil.a, 1), largest_entry(pencil.b, 0)));
    const auto separation = [&](Range first, Range second) {
        const Sylvester<T> equation = equation_of(pencil, first, second, {unit, unit}, work);
        const double growth = norm == DifNorm::frobenius ? growth_by_look_ahead(equation, resources)
                                                         : OneNormEstimate<T>(equation, resources).find();
        return static_cast<Real<T>>(1 / growth / unit);
    };
    return {separation({0, m}, {m, pencil.order()}), separation({m, pencil.order()}, {0, m})};
}

}  // namespace

template <class T>
void estimate_conditions(const Pencil<T>& pencil, const SubspaceRequest& request, bool is_ordered,
                         const SubspaceConditions<T>& results, T* work, Resources& resources) {
    using Two = std::array<Real<T>, 2>;
    const bool is_split = request.unknowns() > 0;
    if (request.wants_projections()) {
        const Two bounds =
            !is_ordered
                ? Two{}
                : (is_split ? projection_bounds(pencil, request.selected, work, resources) : Two{1, 1});
        *results.pl = bounds[0];
        *results.pr = bounds[1];
    }
    if (!request.wants_separations()) return;
    if (is_split) {
        std::ranges::copy(
            is_ordered ? separations(pencil, request.selected, request.norm(), work, resources) : Two{},
            results.dif);
    } else {
        const std::complex<double> norms{frobenius_norm(pencil.a, is_complex<T> ? 0 : 1),
                                         frobenius_norm(pencil.b, 0)};
        results.dif[0] = results.dif[1] = static_cast<Real<T>>(modulus(norms));
    }
}

#define INSTANTIATE(T)                                                                   \
    template void estimate_conditions<T>(const Pencil<T>&, const SubspaceRequest&, bool, \
                                         const SubspaceConditions<T>&, T*, Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
