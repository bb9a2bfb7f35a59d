// Residuals in more than working precision, at the rate of matrix products (Ozaki, Ogita, Oishi and Rump).
//
// Each row of A and each column of x is cut into slices, whose entries are whole multiples of one power of
// two and have so few bits that a product of two slices is exact. With one split,
//
//     A x = A1 x1 + (A1 (x - x1) + (A - A1) x),
//
// and only the bracket is rounded, which is smaller by the bits of a slice. All is done in double precision,
// so single precision is doubled without a split.
#pragma once

#include <span>

#include "core/arena.hpp"
#include "eigenvectors/form.hpp"
#include "eigenvectors/vectors.hpp"

namespace hesstri {

// A vector in some columns, and an eigenvalue of which the larger part is near 1.
struct Eigenpair {
    Range columns;
    Number alpha;
    double beta;
};

// For the pencil times its units, M = beta A - alpha B and N = conj(alpha) A + beta B.
template <class T>
class SplitPencil {
public:
    using W = Wide<T>;

    static constexpr int most_splits = sizeof(T) == sizeof(W) ? 3 : 1;

    SplitPencil(Arena& arena, const std::array<UnitMatrix<T>, 2>& matrices,
                const DenseKernels<T>& vector_kernels);

    // Comes before all else.
    void measure_rows(Range rows) const;

    // Stores M x and N x in the same columns as x. Their errors are those of their rounding to T, and
    // noise().
    void multiply(std::span<const Eigenpair> pairs, int splits, MatrixView<T> x, MatrixView<T> mx,
                  MatrixView<T> nx, W* scratch) const;
    // For at most so many columns.
    [[nodiscard]] Index scratch_entries(Index width) const;

    // A generous estimate of the error in y^H M x without a split. Each split multiplies it by gain().
    [[nodiscard]] double noise(const Eigenpair& pair, MatrixView<T> y, MatrixView<T> x) const;
    [[nodiscard]] double gain() const { return gain_; }

private:
    struct Row {
        double largest;
        double length;
    };
    class Tiles;

    std::array<UnitMatrix<T>, 2> matrices_;
    const DenseKernels<T>& kernels_;
    Index order_;
    double gain_;
    std::array<Row*, 2> rows_;
};

}  // namespace hesstri
