#include "solve/qr_panel.hpp"

#include "solve/qr.hpp"

namespace hesstri {
namespace {

// This affects the bits. Measured with `hesstri-timing --phase solve`.
constexpr Index leaf_width = 8;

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
};

// The factorization of some columns: rows are exchanged, and then reflected.
template <class T>
struct Panel {
    MatrixView<T> b;
    Reflectors<T> h;  // of b's shape
    std::int32_t* partners;

    // By halves.
    void factor(Range columns, const Kernels<T>& kernels, T* scratch) const {
        if (columns.size() <= leaf_width) return factor_leaf(columns, kernels);
        const Range rows{columns.begin, b.rows};
        const Range left{columns.begin, columns.begin + round_up(columns.size() / 2, leaf_width)};
        const Range right{left.end, columns.end};
        const Reflectors<T> first = h.part(rows, left);
        factor(left, kernels, scratch);
        first.reduce(b.block(rows, right), kernels.dense, scratch);
        factor(right, kernels, scratch);
        fill_matrix(h.v.block(left, right), T{});
        fill_matrix(h.w.block(left, right), T{});
        Reflectors<T>{first.w, first.v}.reduce(h.w.block(rows, right), kernels.dense, scratch);
    }

private:
    void factor_leaf(Range columns, const Kernels<T>& kernels) const {
        const auto [v, w] = h;
        std::array<T, leaf_width> taus;
        for (Index j = columns.begin; j < columns.end; ++j) {
            exchange(j, j + pivot_of(&b(j, j), b.rows - j), columns.begin);
            std::fill(&v(columns.begin, j), &v(j, j), T{});
            const T tau = taus[j - columns.begin] = kernels.make_reflector(&b(j, j), b.rows - j, &v(j, j));
            kernels.reflect_left({&v(j, j), tau}, b.block({j, b.rows}, {j + 1, columns.end}));
        }
        for (Index j = columns.end - 1; j >= columns.begin; --j) {
            const T tau = taus[j - columns.begin];
            kernels.reflect_left({&v(j, j), conjugate(tau)}, w.block({j, b.rows}, {j + 1, columns.end}));
            for (Index i = columns.begin; i < b.rows; ++i) w(i, j) = times(v(i, j), tau);
        }
    }

    // The earlier reflectors take the exchange too, so that it comes before them.
    void exchange(Index j, Index partner, Index leaf) const {
        partners[j] = static_cast<std::int32_t>(partner);
        if (partner == j) return;
        swap_rows(b.column_slice({j, b.cols}), j, partner);
        swap_rows(h.v.column_slice({0, j}), j, partner);
        swap_rows(h.w.column_slice({0, leaf}), j, partner);
    }
};

}  // namespace

template <class T>
Index QrPanel<T>::factor(MatrixView<T> b, const Kernels<T>& kernels, T* scratch) const {
    const Index end = end_of_fill(b);
    if (end == 0) return 0;
    const Range rows{0, std::max(end, b.cols)};
    Panel<T>{b.row_slice(rows), {v.row_slice(rows), w.row_slice(rows)}, partners}.factor({0, b.cols}, kernels,
                                                                                         scratch);
    return rows.end;
}

template <class T>
void QrPanel<T>::apply(Index rows, MatrixView<T> c, const Kernels<T>& kernels, T* scratch) const {
    if (rows == 0) return;
    exchange_rows(c, partners, v.cols);
    Reflectors<T>{v, w}.part({0, rows}, {0, v.cols}).reduce(c.row_slice({0, rows}), kernels.dense, scratch);
}

#define INSTANTIATE(T) template struct QrPanel<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
