#include "refine/split_product.hpp"

#include "core/exponent.hpp"
#include "refine/doubled.hpp"

namespace hesstri {
namespace {

constexpr Index tile = product_depth;

// Up to three products of slices go into one sum.
template <class T>
int slice_bits(Index order) {
    return (std::numeric_limits<double>::digits - 1 -
            exponent_of(static_cast<double>(3 * parts<T> * order + 1))) /
           2;
}

// Adding this and taking it off again rounds to a multiple of `gain` times a power of two above `largest`.
double rounder_for(double largest, double gain) { return 0x3p52 * gain / normalizer(largest); }

template <class W>
double* reals_of(W* x) {
    return reinterpret_cast<double*>(x);
}

// rounder(i) is that of real number i.
template <class Rounder>
void split(const double* whole, Index count, Rounder rounder, double* slice, double* rest) {
    for (Index i = 0; i < count; ++i) {
        const double x = whole[i];
        const double upper = (x + rounder(i)) - rounder(i);
        slice[i] = upper;
        rest[i] = x - upper;
    }
}

}  // namespace

// The operands are split a tile at a time, which costs little beside the products and needs no memory.
template <class T>
class SplitPencil<T>::Tiles {
public:
    Tiles(const SplitPencil& pencil, std::span<const Eigenpair> pairs, int splits, MatrixView<T> x,
          W* scratch)
        : pencil_(pencil), pairs_(pairs), splits_(splits), x_(x), scratch_(scratch) {
        for (const Eigenpair& pair : pairs) {
            const double largest = largest_entry(x.column_slice(pair.columns), x.rows);
            for (Index j = 0; j < pair.columns.size(); ++j)
                rounders_[width_++] = rounder_for(largest, pencil.gain_);
        }
    }

    void multiply(Range rows, MatrixView<T> mx, MatrixView<T> nx) const {
        for (const int k : {0, 1}) {
            for (int level = 0; level <= splits_; ++level) fill_matrix(sum(k, level, rows.size()), W{});
        }
        for_each_slice({0, x_.rows}, tile, [&](Range terms) {
            bool has_slices = false;
            for (const int k : {0, 1}) {
                if (!split_matrix(k, rows, terms)) continue;
                if (!std::exchange(has_slices, true)) split_vectors(terms);
                add_products(k, rows.size(), terms.size());
            }
        });
        Index column = 0;
        for (const Eigenpair& pair : pairs_) {
            combine(pair, column, mx.block(rows, pair.columns), nx.block(rows, pair.columns));
            column += pair.columns.size();
        }
    }

private:
    // The scratch holds slices of the matrix, and the rest of it; slices of x, and its rest before and after
    // each; and for A and for B, the exact sums and the rounded one.
    [[nodiscard]] Index side() const { return std::min(tile, x_.rows); }
    [[nodiscard]] MatrixView<W> of_matrix(int part, Index rows, Index terms) const {
        return {scratch_ + product_scratch<W> + part * side() * side(), rows, terms, rows};
    }
    [[nodiscard]] MatrixView<W> panel(int number, Index rows) const {
        return {of_matrix(splits_ + 1, 0, 0).data + number * side() * width_, rows, width_, rows};
    }
    [[nodiscard]] MatrixView<W> rest_of_x(int slices, Index terms) const { return panel(2 * slices, terms); }
    [[nodiscard]] MatrixView<W> slice_of_x(int number, Index terms) const {
        return panel(2 * number + 1, terms);
    }
    [[nodiscard]] MatrixView<W> sum(int k, int level, Index rows) const {
        return panel(2 * splits_ + 1 + 2 * level + k, rows);
    }

    // Returns false if the tile is zero.
    [[nodiscard]] bool split_matrix(int k, Range rows, Range terms) const {
        const MatrixView<T> part = pencil_.matrices_[k].stored.block(rows, terms);
        if (part(0, 0) == T{} && largest_entry(part, part.rows) == 0) return false;
        const double unit = pencil_.matrices_[k].unit;
        const Index count = rows.size() * parts<T>;
        std::array<double, tile * parts<T>> rounders{};
        for (Index i = 0; i < count; ++i)
            rounders[i] = rounder_for(pencil_.rows_[k][rows.begin + i / parts<T>].largest, pencil_.gain_);
        for (Index j = 0; j < part.cols; ++j) {
            for (Index i = 0; j + 4 < part.cols && i < part.rows; i += 64 / sizeof(T))
                __builtin_prefetch(&part(i, j + 4));
            W* rest = of_matrix(splits_, part.rows, part.cols).column(j);
            for (Index i = 0; i < part.rows; ++i) rest[i] = W{part(i, j)} * unit;
            double depth = 1;
            for (int slice = 0; slice < splits_; ++slice, depth *= pencil_.gain_)
                split(
                    reals_of(rest), count, [&](Index i) { return rounders[i] * depth; },
                    reals_of(of_matrix(slice, part.rows, part.cols).column(j)), reals_of(rest));
        }
        return true;
    }

    void split_vectors(Range terms) const {
        const Index count = terms.size();
        Index to = 0;
        for (const Eigenpair& pair : pairs_) {
            for (Index from = pair.columns.begin; from < pair.columns.end; ++from, ++to) {
                std::copy_n(&x_(terms.begin, from), count, rest_of_x(0, count).column(to));
                double rounder = rounders_[to];
                for (int slice = 0; slice < splits_; ++slice, rounder *= pencil_.gain_)
                    split(
                        reals_of(rest_of_x(slice, count).column(to)), count * parts<T>,
                        [=](Index) { return rounder; }, reals_of(slice_of_x(slice, count).column(to)),
                        reals_of(rest_of_x(slice + 1, count).column(to)));
            }
        }
    }

    void add_products(int k, Index rows, Index terms) const {
        for (int i = 0; i <= splits_; ++i) {
            for (int j = 0; i + j <= splits_; ++j) {
                const MatrixView<W> right = i + j < splits_ ? slice_of_x(j, terms) : rest_of_x(j, terms);
                pencil_.kernels_.multiply_wide({of_matrix(i, rows, terms), right, sum(k, i + j, rows)},
                                               scratch_);
            }
        }
    }

    // The real and imaginary parts of A x or B x.
    struct Parts {
        std::array<Doubled, tile> real{};
        std::array<Doubled, tile> imaginary{};

        [[nodiscard]] Number rounded(Index i) const { return {real[i].rounded(), imaginary[i].rounded()}; }
    };

    [[nodiscard]] Parts total(int k, Range columns, Index rows) const {
        Parts result;
        for (int level = 0; level <= splits_; ++level) {
            const MatrixView<W> terms = sum(k, level, rows).column_slice(columns);
            for (Index i = 0; i < rows; ++i) {
                const Number term = entry_of(terms, i);
                result.real[i].add(term.real());
                result.imaginary[i].add(term.imag());
            }
        }
        return result;
    }

    void combine(const Eigenpair& pair, Index column, MatrixView<T> mx, MatrixView<T> nx) const {
        const Parts a = total(0, {column, column + mx.cols}, mx.rows);
        const Parts b = total(1, {column, column + mx.cols}, mx.rows);
        const Number alpha = pair.alpha;
        const double beta = pair.beta;
        Parts residual;
        for (Index i = 0; i < mx.rows; ++i) {
            residual.real[i].add_product(beta, a.real[i]);
            residual.real[i].add_product(-alpha.real(), b.real[i]);
        }
        for (Index i = 0; (is_complex<T> || mx.cols == 2) && i < mx.rows; ++i) {
            residual.real[i].add_product(alpha.imag(), b.imaginary[i]);
            residual.imaginary[i].add_product(beta, a.imaginary[i]);
            residual.imaginary[i].add_product(-alpha.real(), b.imaginary[i]);
            residual.imaginary[i].add_product(-alpha.imag(), b.real[i]);
        }
        for (Index i = 0; i < mx.rows; ++i) {
            set_entry(mx, i, residual.rounded(i));
            set_entry(nx, i, times(conjugate(alpha), a.rounded(i)) + beta * b.rounded(i));
        }
    }

    const SplitPencil& pencil_;
    std::span<const Eigenpair> pairs_;
    int splits_;
    MatrixView<T> x_;
    W* scratch_;
    Index width_ = 0;
    std::array<double, tile> rounders_{};
};

template <class T>
SplitPencil<T>::SplitPencil(Arena& arena, const std::array<UnitMatrix<T>, 2>& matrices,
                            const DenseKernels<T>& vector_kernels)
    : matrices_(matrices),
      kernels_(vector_kernels),
      order_(matrices[0].stored.rows),
      gain_(std::ldexp(1.0, -slice_bits<T>(order_))),
      rows_{arena.take<Row>(order_), arena.take<Row>(order_)} {}

template <class T>
void SplitPencil<T>::measure_rows(Range rows) const {
    for (const int k : {0, 1}) {
        Row* sizes = rows_[k];
        std::fill(sizes + rows.begin, sizes + rows.end, Row{});
        for (Index j = 0; j < order_; ++j) {
            for (Index i = rows.begin; i < rows.end; ++i) {
                const W x = W{matrices_[k].stored(i, j)} * double{matrices_[k].unit};
                sizes[i] = {std::max(sizes[i].largest, magnitude(x)), sizes[i].length + abs_squared(x)};
            }
        }
        for (Index i = rows.begin; i < rows.end; ++i) sizes[i].length = std::sqrt(sizes[i].length);
    }
}

template <class T>
void SplitPencil<T>::multiply(std::span<const Eigenpair> pairs, int splits, MatrixView<T> x, MatrixView<T> mx,
                              MatrixView<T> nx, W* scratch) const {
    if (pairs.empty()) return;
    const Tiles tiles(*this, pairs, splits, x, scratch);
    for_each_slice({0, order_}, tile, [&](Range rows) { tiles.multiply(rows, mx, nx); });
}

template <class T>
Index SplitPencil<T>::scratch_entries(Index width) const {
    const Index side = std::min(tile, order_);
    return product_scratch<W> + side * ((most_splits + 1) * side + (4 * most_splits + 3) * width);
}

// The errors of the rows are independent, so they add up as squares.
template <class T>
double SplitPencil<T>::noise(const Eigenpair& pair, MatrixView<T> y, MatrixView<T> x) const {
    const double largest = largest_entry(x, x.rows);
    const double length = length_of(x);
    const std::array<double, 2> weights{pair.beta, modulus(pair.alpha)};
    double squares = 0;
    for (Index i = 0; i < order_; ++i) {
        double error = 0;
        for (const int k : {0, 1})
            error += weights[k] * (rows_[k][i].length * largest + rows_[k][i].largest * length);
        squares += abs_squared(Number(entry_of(y, i)) * error);
    }
    return 2 * ulp<double> * std::sqrt(squares);
}

#define INSTANTIATE(T) template class SplitPencil<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
