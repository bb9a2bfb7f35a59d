#include "eigenvectors/panel.hpp"

#include <span>

#include "eigenvectors/leaf.hpp"
#include "eigenvectors/normalize.hpp"
#include "reorder/pair.hpp"

namespace hesstri {
namespace {

static_assert(tile_rows % leaf_rows == 0 && tile_rows < product_depth);

// Most blocks are far from real, and from the ends of the range, and then any formula and any scale will do.
// The others need the very eigenvalue that QZ has given the caller.
template <class T>
std::optional<PairEigenvalue> eigenvalue_of_pair(MatrixView<T> s, MatrixView<T> p, Index i) {
    if constexpr (is_complex<T>) {
        return {};
    } else {
        const std::array<double, 6> entries{s(i, i),     s(i + 1, i + 1), s(i, i + 1),
                                            s(i + 1, i), p(i, i),         p(i + 1, i + 1)};
        if (std::ranges::none_of(entries, [](double x) { return needs_scaling(std::abs(x)); })) {
            const auto [s00, s11, s01, s10, p00, p11] = entries;
            const double coupling = -4 * (p00 * p11) * (s01 * s10);
            const double gap = abs_squared(s00 * p11 - s11 * p00);
            if (coupling > 1.25 * gap && p00 * p11 > 0)
                return PairEigenvalue{{s00 * p11 + s11 * p00, std::sqrt(coupling - gap)}, 2 * p00 * p11, 1};
        }
        return pair_eigenvalue(Corner<double>::of(s, p, i, 2, 0), ulp<T>);
    }
}

template <class T>
Wanted wanted_for(const Form<T>& form, Range block, Index offset) {
    const Index i = form.stored(block).begin;
    std::complex<double> alpha = form.s.stored(i, i);
    double beta = std::real(form.p.stored(i, i));
    if (const auto pair =
            block.size() == 2 ? eigenvalue_of_pair(form.s.stored, form.p.stored, i) : std::nullopt) {
        alpha = pair->alpha;
        beta = pair->beta;
    }
    // The units may be too small for either product.
    const auto size = [&] { return std::max(magnitude(alpha) * form.s.unit, std::abs(beta) * form.p.unit); };
    while (size() < safe_small<double> && (magnitude(alpha) > 0 || std::abs(beta) > 0)) {
        alpha *= safe_large<double>;
        beta *= safe_large<double>;
    }
    const double unit = size() > 0 ? 1 / size() : 0;
    alpha = (form.is_left() ? conjugate(alpha) : alpha) * double{form.s.unit} * unit;
    beta = beta * form.p.unit * unit;
    const double noise =
        ulp<T> * std::max(std::abs(beta) * form.s.one_norm, sum_of_parts(alpha) * form.p.one_norm);
    return {block, offset, alpha, beta, std::max(safe_small<double>, noise)};
}

// The rows of x that are not solved yet hold the right sides.
template <class T>
class BackSubstitution {
public:
    BackSubstitution(const Panel<T>& panel, MatrixView<T> x, const DenseKernels<T>& kernels, T* scratch)
        : form_(*panel.form), x_(x), kernels_(kernels), scratch_(scratch) {
        panel.for_each_vector([&](Range block, Range columns) {
            wanted_.list[count_++] = wanted_for(form_, block, form_.stored(columns, x.cols).begin);
        });
    }

    void run() {
        if (count_ == 0) return;
        x_.ld == x_.rows ? void(std::fill_n(x_.data, x_.rows * x_.cols, T{})) : fill_matrix(x_, T{});
        from_last({0, wanted_.list[count_ - 1].block.end}, tile_rows, [&](Range tile) {
            from_last(tile, leaf_rows, [&](Range rows) {
                const Leaf<T> leaf(form_, rows);
                for (const Wanted& vector : begun_at(rows)) solve_in(leaf, rows, vector);
                eliminate(rows, {tile.begin, rows.begin});
            });
            eliminate(tile, {0, tile.begin});
        });
    }

private:
    // The pieces depend on nothing but the form, and so a vector's bits do not depend on its panel.
    template <class Visit>
    void from_last(Range rows, Index step, Visit visit) const {
        for (Index first = round_down(rows.end - 1, step); rows.end > rows.begin; first -= step) {
            const Range piece{form_.edge(first), rows.end};
            if (!piece.empty()) visit(piece);
            rows.end = piece.begin;
        }
    }

    // The vectors that are not zero in these rows.
    [[nodiscard]] std::span<const Wanted> begun_at(Range rows) const {
        const Wanted* end = wanted_.list + count_;
        return {std::partition_point(end - count_, end,
                                     [&](const Wanted& w) { return w.block.begin < rows.begin; }),
                end};
    }

    [[nodiscard]] Range columns_of(const Wanted& vector) const {
        return form_.stored({vector.offset, vector.offset + vector.block.size()}, x_.cols);
    }
    [[nodiscard]] MatrixView<T> part_of(const Wanted& vector, Range rows) const {
        return x_.block(form_.stored(rows), columns_of(vector));
    }

    void solve_in(const Leaf<T>& leaf, Range rows, const Wanted& vector) const {
        if constexpr (!is_complex<T>) {
            if (vector.block.size() == 2) return solve_as<std::complex<double>>(leaf, rows, vector);
        }
        solve_as<Wide<T>>(leaf, rows, vector);
    }

    template <class V>
    void solve_as(const Leaf<T>& leaf, Range rows, const Wanted& vector) const {
        constexpr bool has_two_columns = is_complex<V> && !is_complex<T>;
        const MatrixView<T> part = part_of(vector, rows);
        const auto row = [&](Index i) { return form_.is_left() ? part.rows - 1 - i : i; };
        std::array<V, Leaf<T>::most> x;
        for (Index i = 0; i < part.rows; ++i) {
            x[i] = part(row(i), 0);
            if constexpr (has_two_columns) x[i].imag(part(row(i), 1));
        }
        if (const double factor = leaf.solve(vector, x.data()); factor != 1)
            shrink(part_of(vector, {0, vector.block.end}), factor);
        for (Index i = 0; i < part.rows; ++i) {
            if constexpr (has_two_columns) {
                part(row(i), 0) = static_cast<T>(x[i].real());
                part(row(i), 1) = static_cast<T>(x[i].imag());
            } else {
                part(row(i), 0) = static_cast<T>(x[i]);
            }
        }
    }

    // The factor may be too small for T.
    static void shrink(MatrixView<T> x, double factor) {
        for (Index j = 0; j < x.cols; ++j) {
            for (Index i = 0; i < x.rows; ++i) x(i, j) = static_cast<T>(Wide<T>{x(i, j)} * factor);
        }
    }

    // Takes the known rows of x off the right sides in some rows above them.
    void eliminate(Range known, Range rows) const {
        if (rows.empty()) return;
        const std::span<const Wanted> vectors = begun_at(known);
        const Index depth = known.size();
        const MatrixView<T> for_s{scratch_ + product_scratch<T>, depth, x_.cols, depth};
        const MatrixView<T> for_p{for_s.column(x_.cols), depth, x_.cols, depth};
        for (const Wanted& vector : vectors)
            weigh(vector, part_of(vector, known), for_s.column_slice(columns_of(vector)),
                  for_p.column_slice(columns_of(vector)));
        const Range columns = form_.stored({vectors.front().offset, x_.cols}, x_.cols);
        const MatrixView<T> sides = x_.block(form_.stored(rows), columns);
        kernels_.multiply(form_.product(form_.s, rows, known, for_s.column_slice(columns), sides), scratch_);
        kernels_.multiply(form_.product(form_.p, rows, known, for_p.column_slice(columns), sides), scratch_);
    }

    // Stores -beta x and alpha x.
    static void weigh(const Wanted& vector, MatrixView<T> x, MatrixView<T> for_s, MatrixView<T> for_p) {
        const auto beta = static_cast<Real<T>>(-vector.beta);
        const auto alpha = static_cast<std::complex<Real<T>>>(vector.alpha);
        for (Index j = 0; j < x.cols; ++j) {
            const Real<T> cross = x.cols == 1 ? 0 : (j == 0 ? -alpha.imag() : alpha.imag());
            for (Index i = 0; i < x.rows; ++i) {
                for_s(i, j) = x(i, j) * beta;
                if constexpr (is_complex<T>) {
                    for_p(i, j) = times(x(i, j), alpha);
                } else {
                    for_p(i, j) = x(i, j) * alpha.real() + x(i, x.cols - 1 - j) * cross;
                }
            }
        }
    }

    // Clearing this would take as long as a small problem.
    union Uncleared {
        Uncleared() {}  // NOLINT(modernize-use-equals-default): that would delete it
        Wanted list[widest_panel];
    };

    const Form<T>& form_;
    MatrixView<T> x_;
    const DenseKernels<T>& kernels_;
    T* scratch_;
    Uncleared wanted_;
    Index count_ = 0;
};

}  // namespace

template <class T>
void Panel<T>::solve(MatrixView<T> x, const DenseKernels<T>& kernels, T* scratch) const {
    BackSubstitution<T>(*this, x, kernels, scratch).run();
}

template <class T>
void Panel<T>::normalize(MatrixView<T> result, bool is_triangular) const {
    for_each_vector([&](Range block, Range own) {
        const Index i = form->stored(block).begin;
        own = own.shifted(form->stored(columns, result.cols).begin);
        if (block.size() == 1 && form->s.stored(i, i) == T{} && form->p.stored(i, i) == T{}) {
            fill_matrix(result.column_slice(own), T{});
            result(own.begin, own.begin) = 1;
        } else {
            normalize_vector(result.block(form->stored({0, is_triangular ? block.end : result.rows}), own));
        }
    });
}

template <class T>
bool is_complex_pair(MatrixView<T> s, MatrixView<T> p, Index i) {
    return eigenvalue_of_pair(s, p, i).has_value();
}

#define INSTANTIATE(T)        \
    template struct Panel<T>; \
    template bool is_complex_pair<T>(MatrixView<T>, MatrixView<T>, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
