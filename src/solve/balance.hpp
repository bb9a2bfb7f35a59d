// Scaling the rows and columns of a pencil by powers of two, so that those of |A|^2 + |B|^2 have about one
// sum (Lemonnier and Van Dooren). The eigenvalues stay as they are, and most become less sensitive. This is
// defined in balance_steps.hpp.
#pragma once

#include "core/arena.hpp"
#include "eigenvectors/normalize.hpp"
#include "reorder/eigenvalues.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// The sizes of A and B, by which they are given equal weight.
struct PencilSizes {
    std::array<double, 2> units;  // powers of two that bring the largest entries near 1
    std::array<double, 2> norms;  // Frobenius norms, times the units
};

template <class T, template <class> class View>
PencilSizes sizes_of(const Pencil<T, View>& pencil, Real<T> largest_a, Real<T> largest_b);

// Whether rows or columns differ enough in length. `spare` has 2 n entries.
template <class T, template <class> class View>
bool needs_balancing(const Pencil<T, View>& pencil, const PencilSizes& sizes, T* spare);

template <class T, template <class> class View = MatrixView>
class Balance {
public:
    Balance(Arena& arena, Index order);

    // Scales A and B.
    void apply(const Pencil<T, View>& pencil, const PencilSizes& sizes);

    // The eigenvalues of the given pencil are those of the scaled one times two to this power.
    [[nodiscard]] int exponent() const { return shifts_[0] - shifts_[1]; }

    // Instead of that: stores factors for the rows and columns alone, which make neither matrix larger.
    // Returns false if their products would be out of range.
    bool find_factors(const Pencil<T, View>& pencil, const PencilSizes& sizes, Real<T>* rows,
                      Real<T>* columns);

    // Brings alpha and beta to the sizes of the given A and B.
    void undo(const Eigenvalues<T>& values) const;

    // Takes left and right vectors, in Q and Z, to the given pencil. They are normalized as LAPACK's. They
    // may be fewer than the order, if `values` has just theirs.
    void undo(const Pencil<T>& pencil, const Eigenvalues<T>& values) const;

private:
    // Returns scaled_norms().
    std::array<double, 2> iterate(const Pencil<T, View>& pencil, const PencilSizes& sizes);
    void sweep(const Pencil<T, View>& pencil);
    [[nodiscard]] std::array<double, 2> scaled_norms(const Pencil<T, View>& pencil) const;

    Index order_;
    // Entry (i, j) of A or B is multiplied by its unit, and by its weight, rows_[i] and columns_[j].
    double* rows_;
    double* columns_;
    double* sums_;
    std::array<double, 2> units_{};
    std::array<double, 2> weights_{};
    std::array<int, 2> shifts_{};  // the exponents that take alpha and beta back
};

// Multiplies row i of the vectors by factors[i], a power of two, and normalizes them as LAPACK does.
template <class T, class Factor>
void scale_vectors(MatrixView<T> vectors, const Factor* factors, const Eigenvalues<T>& values) {
    for (Index first = 0; !vectors.empty() && first < vectors.cols; first += values.width_at(first)) {
        const MatrixView<T> x = vectors.column_slice({first, first + values.width_at(first)});
        double largest = 0;
        for (Index j = 0; j < x.cols; ++j) {
            for (Index i = 0; i < x.rows; ++i)
                largest = std::max(largest, magnitude(x(i, j)) * double{factors[i]});
        }
        const double unit = normalizer(largest);
        for (Index j = 0; j < x.cols; ++j) {
            for (Index i = 0; i < x.rows; ++i)
                x(i, j) = static_cast<T>(Wide<T>(x(i, j)) * double{factors[i]} * unit);
        }
        normalize_vector(x);
    }
}

}  // namespace hesstri
