// Applying a SmallUnitary to a few rows or columns where they lie.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// What a SmallUnitary takes from one column: four reals at most.
template <class R>
struct QuadOf {
    using Type [[gnu::vector_size(4 * sizeof(R))]] = R;
};
template <class T>
using Quad = typename QuadOf<Real<T>>::Type;

template <class Q, class R>
HESSTRI_INLINE void add_multiple(Q& total, const Q& weights, R x) {
#if HESSTRI_VECTOR_BYTES > 16
    if constexpr (sizeof(R) == sizeof(double)) total = _mm256_fmadd_pd(weights, x - Q{}, total);
    if constexpr (sizeof(R) == sizeof(float)) total = _mm_fmadd_ps(weights, x - Q{}, total);
#else
    total += weights * x;
#endif
}

// The first `Reals` reals of each column become the sum of weights[i] times their number i.
template <int Reals, class T>
HESSTRI_INLINE void mix_rows(const Quad<T> (&weights)[4], const MatrixView<T>& c) {
    const Index stride = c.ld * parts<T>;
    Real<T>* x = as_reals(c.data);
    for (Index left = c.cols; left > 0; x += --left > 0 ? stride : 0) {
        Quad<T> y = weights[0] * x[0];
        HESSTRI_UNROLL
        for (int i = 1; i < Reals; ++i) add_multiple(y, weights[i], x[i]);
        std::memcpy(x, &y, Reals / 2 * 2 * sizeof(Real<T>));
        if constexpr (Reals == 3) x[2] = y[2];
    }
}

template <int Order, class T>
class ColumnProduct {
public:
    HESSTRI_INLINE explicit ColumnProduct(const SmallUnitary<T>& u) {
        const Vector<T> signs = shuffle<Shuffle::interleave, 0, 0>(Vector<T>{} - 1, Vector<T>{} + 1);
        HESSTRI_UNROLL
        for (int i = 0; i < Order * Order; ++i) {
            Pack<T>& weight = weights_[i / Order][i % Order];
            weight = broadcast(u.rows[i / Order][i % Order]);
            if constexpr (is_complex<T>) weight.part[1] *= signs;
        }
    }

    HESSTRI_INLINE void apply(const MatrixView<T>& c) const {
        const Index reals = c.rows * parts<T>;
        const Index stride = c.ld * parts<T>;
        Real<T>* x = as_reals(c.data);
        Index i = 0;
        for (; i + lanes<T> <= reals; i += lanes<T>) mix(x + i, stride, lanes<T>);
        if (i < reals) mix(x + i, stride, static_cast<int>(reals - i));
    }

private:
    // Complex entries stay interleaved.
    HESSTRI_INLINE void mix(Real<T>* p, Index stride, int count) const {
        Vector<T> x[Order];
        HESSTRI_UNROLL
        for (int i = 0; i < Order; ++i) x[i] = load_vector(p + i * stride, count);
        HESSTRI_UNROLL
        for (int j = 0; j < Order; ++j) {
            Vector<T> y = x[0] * weights_[0][j].part[0];
            HESSTRI_UNROLL
            for (int i = 1; i < Order; ++i) multiply_add<1>(y, x[i], weights_[i][j].part[0]);
            if constexpr (is_complex<T>)
                multiply_add<1>(y, shuffle<Shuffle::butterfly, 1, 0>(x[1 - j], x[1 - j]),
                                weights_[1 - j][j].part[1]);
            store_vector(p + j * stride, y, count);
        }
    }

    Pack<T> weights_[Order][Order];
};

template <int Order, class T>
HESSTRI_INLINE void mix_left_by(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
                                const MatrixView<T>& q) {
    Quad<T> weights[4]{};
    HESSTRI_UNROLL
    for (int i = 0; i < Order; ++i) {
        const Real<T>* row = as_reals(u.rows[i].data());
        if constexpr (is_complex<T>) {
            weights[2 * i] = Quad<T>{row[0], -row[1], row[2], -row[3]};
            weights[2 * i + 1] = Quad<T>{row[1], row[0], row[3], row[2]};
        } else {
            weights[i] = Quad<T>{row[0], row[1], Order > 2 ? row[2] : 0, Order > 3 ? row[3] : 0};
        }
    }
    mix_rows<Order * parts<T>>(weights, a);
    mix_rows<Order * parts<T>>(weights, b);
    if (q.rows > 0) ColumnProduct<Order, T>(u).apply(q);
}

template <int Order, class T>
HESSTRI_INLINE void mix_right_by(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
                                 const MatrixView<T>& z) {
    const ColumnProduct<Order, T> unitary(u);
    unitary.apply(z);
    unitary.apply(a);
    unitary.apply(b);
}

template <class T, int Order = SmallUnitary<T>::most>
void mix_left(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
              const MatrixView<T>& q) {
    if constexpr (Order > 2) {
        if (u.order < Order) return mix_left<T, Order - 1>(u, a, b, q);
    }
    mix_left_by<Order>(u, a, b, q);
}

template <class T, int Order = SmallUnitary<T>::most>
void mix_right(const SmallUnitary<T>& u, const MatrixView<T>& a, const MatrixView<T>& b,
               const MatrixView<T>& z) {
    if constexpr (Order > 2) {
        if (u.order < Order) return mix_right<T, Order - 1>(u, a, b, z);
    }
    mix_right_by<Order>(u, a, b, z);
}

}  // namespace
}  // namespace hesstri
