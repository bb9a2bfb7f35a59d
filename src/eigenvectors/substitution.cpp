#include "eigenvectors/substitution.hpp"

#include "eigenvectors/leaf.hpp"
#include "eigenvectors/vectors.hpp"

namespace hesstri {
namespace {

static_assert(tile_rows % leaf_rows == 0 && tile_rows < product_depth);

// The rows of x that are not solved yet hold the right sides.
template <class T>
class BackSubstitution {
public:
    BackSubstitution(const Form<T>& form, std::span<Wanted> wanted, RightSides sides, MatrixView<T> x,
                     const DenseKernels<T>& kernels, T* scratch)
        : form_(form), wanted_(wanted), sides_(sides), x_(x), kernels_(kernels), scratch_(scratch) {}

    void run() const {
        from_last(overlap(form_.columns(), {0, end_of(wanted_.back())}), tile_rows, [&](Range tile) {
            from_last(tile, leaf_rows, [&](Range rows) {
                const Leaf<T> leaf(form_, rows);
                for (Wanted& vector : begun_at(rows)) solve_in(leaf, rows, vector);
                eliminate(rows, {tile.begin, rows.begin});
            });
            eliminate(tile, {0, tile.begin});
        });
    }

private:
    // The pieces depend on nothing but the form, and so a vector's bits do not depend on its panel.
    template <class Visit>
    void from_last(Range rows, Index step, Visit visit) const {
        const Index origin = form_.first_column;
        for (Index first = origin + round_down(rows.end - 1 - origin, step); rows.end > rows.begin;
             first -= step) {
            const Range piece{form_.edge(first), rows.end};
            if (!piece.empty()) visit(piece);
            rows.end = piece.begin;
        }
    }

    // A vector is zero from this row on.
    [[nodiscard]] Index end_of(const Wanted& vector) const {
        return sides_ == RightSides::none ? vector.block.end : form_.order();
    }

    // The vectors that are not zero in these rows.
    [[nodiscard]] std::span<Wanted> begun_at(Range rows) const {
        return {
            std::ranges::partition_point(wanted_, [&](const Wanted& w) { return end_of(w) <= rows.begin; }),
            wanted_.end()};
    }

    [[nodiscard]] Range columns_of(const Wanted& vector) const {
        return form_.stored({vector.offset, vector.offset + vector.block.size()}, x_.cols);
    }
    [[nodiscard]] MatrixView<T> part_of(const Wanted& vector, Range rows) const {
        return x_.block(form_.stored(rows), columns_of(vector));
    }

    void solve_in(const Leaf<T>& leaf, Range rows, Wanted& vector) const {
        if constexpr (!is_complex<T>) {
            if (vector.block.size() == 2) return solve_as<std::complex<double>>(leaf, rows, vector);
        }
        solve_as<Wide<T>>(leaf, rows, vector);
    }

    template <class V>
    void solve_as(const Leaf<T>& leaf, Range rows, Wanted& vector) const {
        constexpr bool has_two_columns = is_complex<V> && !is_complex<T>;
        const MatrixView<T> part = part_of(vector, rows);
        const auto row = [&](Index i) { return form_.is_left() ? part.rows - 1 - i : i; };
        std::array<V, Leaf<T>::most> x;
        for (Index i = 0; i < part.rows; ++i) {
            x[i] = part(row(i), 0);
            if constexpr (has_two_columns) x[i].imag(part(row(i), 1));
        }
        if (const double factor = leaf.solve(vector, sides_, x.data()); factor != 1) {
            scale_vector(part_of(vector, {0, end_of(vector)}), factor);
            vector.factor *= factor;
        }
        for (Index i = 0; i < part.rows; ++i) {
            if constexpr (has_two_columns) {
                part(row(i), 0) = static_cast<T>(x[i].real());
                part(row(i), 1) = static_cast<T>(x[i].imag());
            } else {
                part(row(i), 0) = static_cast<T>(x[i]);
            }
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
        const Range columns =
            form_.stored({sides_ == RightSides::none ? vectors.front().offset : 0, x_.cols}, x_.cols);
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

    const Form<T>& form_;
    std::span<Wanted> wanted_;
    RightSides sides_;
    MatrixView<T> x_;
    const DenseKernels<T>& kernels_;
    T* scratch_;
};

}  // namespace

template <class T>
void substitute(const Form<T>& form, std::span<Wanted> wanted, RightSides sides, MatrixView<T> x,
                const DenseKernels<T>& kernels, T* scratch) {
    if (!wanted.empty()) BackSubstitution<T>(form, wanted, sides, x, kernels, scratch).run();
}

#define INSTANTIATE(T)                                                                        \
    template void substitute<T>(const Form<T>&, std::span<Wanted>, RightSides, MatrixView<T>, \
                                const DenseKernels<T>&, T*);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
