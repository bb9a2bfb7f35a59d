// Transformations and products of explicit matrices, as the kernels receive them.
#pragma once

#include <span>

#include "core/matrix.hpp"
#include "kernels/transforms.hpp"

namespace hesstri {

// A unitary matrix that mixes two, three or four neighbours. A complex one mixes two, and has a real
// diagonal.
template <class T>
struct SmallUnitary {
    static constexpr Index most = 4 / parts<T>;

    Index order;
    std::array<std::array<T, most>, most> rows;  // zero beyond the order

    // That of a rotation of two columns.
    static SmallUnitary of(const Rotation<T>& g) { return {2, {{{g.c, -conjugate(g.s)}, {g.s, g.c}}}}; }
};

// A unitary matrix for the indices of a window, most of which a chase leaves zero:
//
//     x x x x . .       column j is zero outside the rows reach[j],
//     x x x x x .       and those outside `changed` are the identity's
//     x x x x x x
//     . x x x x x
template <class T>
struct Factor {
    MatrixView<T> u;
    Range* reach;
    Range changed;
};

// Q or Z. If it began as the identity, it keeps track of its zeros.
template <class T>
struct Accumulator : Factor<T> {
    // The part that a transformation of these columns has to be applied to.
    [[gnu::always_inline]] MatrixView<T> open(Range columns) {
        return open_sliding(columns, columns.end - columns.begin);
    }

    // The same for transformations of `size` neighbours each, which move from the first column to the last.
    [[gnu::always_inline]] MatrixView<T> open_sliding(Range columns, Index size) {
        if (this->reach == nullptr) return this->u.column_slice(columns);
        Range rows = this->reach[columns.begin];
        for (Index j = columns.begin + 1; j < columns.end; ++j) {
            rows = {std::min(rows.begin, this->reach[j].begin), std::max(rows.end, this->reach[j].end)};
            if (j + 1 - size >= columns.begin) this->reach[j + 1 - size] = rows;
        }
        std::fill(this->reach + columns.end + 1 - size, this->reach + columns.end, rows);
        rows.begin = round_down(rows.begin, 64 / sizeof(T));  // whole cache lines
        return {&this->u(rows.begin, columns.begin), rows.end - rows.begin, columns.end - columns.begin,
                this->u.ld};
    }
};

// Where a chain of bulges leaves its rotations, as waves whose indices count from the end. Null if it does
// not.
template <class T>
struct Trail {
    Rotation<T>* left = nullptr;
    Rotation<T>* right = nullptr;
    Index steps = 0;  // of each wave
    Index end = 0;    // of the path

    // The steps from p on. Each has its rotations in an array g, of which the last acts first.
    template <class Step>
    [[gnu::always_inline]] void note(Index p, std::span<Step> of_rows, std::span<Step> of_columns) const {
        for (Index s = 0; left != nullptr && s < std::ssize(of_rows); ++s) {
            const Index count = std::ssize(of_rows[s].g);
            for (Index i = 0; i < count; ++i) {
                const Index place = (count - 1 - i) * steps + end - 1 - p - s;
                left[place] = {of_rows[s].g[i].c, -of_rows[s].g[i].s};
                right[place] = {of_columns[s].g[i].c, -conjugate(of_columns[s].g[i].s)};
            }
        }
    }

    // That of a bulge after so many waves of the chain.
    [[nodiscard]] Trail after(Index waves, Range path) const {
        return left == nullptr ? *this : Trail{left + waves * steps, right + waves * steps, steps, path.end};
    }
};

// A Hessenberg-triangular pencil with a bulge of degree 1, or 2 if it is real. See qz/bulge.hpp.
template <class T>
struct Bulge {
    MatrixView<T> a;
    MatrixView<T> b;
    Accumulator<T>& q;
    Accumulator<T>& z;
    Range extent;  // rows above it and columns after it are left as they are
    Index degree;
    Trail<T> trail{};
};

// A small Hessenberg-triangular pencil whose A has -1 under the diagonal. The rest is stored by columns.
template <class W>
struct HymanTriangle {
    struct Entry {
        W a;
        W b;
    };
    static constexpr Index most = 16;

    Index order;
    Entry* entries;

    [[nodiscard, gnu::always_inline]] Entry* column(Index j) const { return entries + j * (j + 1) / 2; }
};

// A leading minor of A - shift B, and its derivative by the shift.
struct Minor {
    // Their parts are cut off here, so that neither the next minor nor a product of two can overflow.
    static constexpr double limit = 0x1p300;

    std::complex<double> value;
    std::complex<double> slope;
};

// c = scale op(a) b, or c += that. The scale is applied to a's entries first, which can keep the rest in
// range.
template <class T>
struct Product {
    MatrixView<T> a;
    MatrixView<T> b;
    MatrixView<T> c;
    Real<T> scale = 1;
    bool takes_adjoint = false;  // op(a) = a^H
    bool adds = true;

    [[nodiscard]] Index depth() const { return b.rows; }
};

// What a kernel set does with those. In the vector sets, an entry's bits do not depend on the rows and
// columns that are computed beside it.
template <class T>
struct DenseKernels {
    // a = U^H a, b = U^H b and q = q U.
    void (*mix_left)(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
                     const MatrixView<T>& q);
    // a = a U, b = b U and z = z U.
    void (*mix_right)(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
                      const MatrixView<T>& z);
    // Makes it, by the transformation of the rows from `first` on that clears this column.
    void (*introduce)(const Bulge<T>& bulge, Index first, const std::array<T, 3>& column);
    // Takes it from path.begin to path.end, in a block that ends before row `end`.
    void (*chase)(const Bulge<T>& bulge, Range path, Index end);
    // The same for a chain of them, the front one first, in a pencil that is zero under them. Uses up the
    // paths.
    void (*chase_chain)(const Bulge<T>& bulge, std::span<Range> paths, Index end);
    // The last two, for the rows and columns from `first` on.
    void (*last_minors)(const HymanTriangle<Wide<T>>& pencil, Index first, const std::complex<double>& shift,
                        std::array<Minor, 2>& result);
    // c = U^H c and c = c U, with factor_scratch() entries of scratch.
    void (*apply_left)(const Factor<T>& factor, MatrixView<T> c, T* scratch);
    void (*apply_right)(const Factor<T>& factor, MatrixView<T> c, T* scratch);
    // With product_scratch entries. The depth is at least 1.
    void (*multiply)(const Product<T>& product, T* scratch);
    // The same in double precision. It is exact if all products and partial sums are. Null in the `blas` set.
    void (*multiply_wide)(const Product<Wide<T>>& product, Wide<T>* scratch);
};

// Slices of a multiple of this many rows or columns waste no vector lanes.
template <class T>
constexpr Index dense_grain = 256 / sizeof(T);

template <class T>
constexpr Index factor_scratch(Index order) {
    return 2 * dense_grain<T> * order;
}

// A product's sums are taken in runs of so many terms.
constexpr Index product_depth = 128;

template <class T>
constexpr Index product_scratch = product_depth* dense_grain<T>;

}  // namespace hesstri
