// Making one reflector, and applying it to a matrix where that lies.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// The largest real or imaginary part. Passes over NaN.
template <class T>
HESSTRI_INLINE Real<T> largest_part(const T* x, Index length) {
    const Index reals = length * parts<T>;
    Vector<T> largest{};
    for (Index i = 0; i < reals; i += lanes<T>) {
        const Vector<T> some = load_vector(as_reals(x) + i, lanes_in_use<T>(reals - i));
        largest = larger(largest, larger(some, -some));
    }
    return lane_max(largest)[0];
}

template <class T>
HESSTRI_INLINE Real<T> sum_of_squares(const T* x, Index length, Real<T> scale) {
    const Index reals = length * parts<T>;
    Vector<T> total{};
    for (Index i = 0; i < reals; i += lanes<T>) {
        const Vector<T> some = load_vector(as_reals(x) + i, lanes_in_use<T>(reals - i)) * scale;
        multiply_add<1>(total, some, some);
    }
    return lane_sum(total)[0];
}

// For a vector with entry `alpha` at the position to keep, and a norm that needs no scaling:
// adding `shift` to that entry gives the reflector's direction, without cancellation.
template <class T>
struct Householder {
    Real<T> norm;
    Real<T> alpha_size;
    T shift;
};

template <class T>
HESSTRI_INLINE Householder<T> householder(T alpha, Real<T> norm_squared) {
    const Real<T> norm = std::sqrt(norm_squared);
    if constexpr (is_complex<T>) {
        const Real<T> square = abs_squared(alpha);
        if (square < std::numeric_limits<Real<T>>::min())
            return {norm, 0, norm};  // its phase does not matter
        const Real<T> size = std::sqrt(square);
        return {norm, size, alpha * (norm / size)};
    } else {
        return {norm, std::abs(alpha), std::copysign(norm, alpha)};
    }
}

template <class T>
T make_reflector(T* x, Index length, T* v) {
    const Real<T> tail = largest_part(x + 1, length - 1);
    const Real<T> largest = std::max(tail, magnitude(x[0]));
    const Real<T> scale = needs_scaling(largest) ? normalizer(largest) : 1;
    const Real<T> tail_squared = sum_of_squares(x + 1, length - 1, scale);
    v[0] = 1;
    if (tail == 0 && tail_squared == 0) {  // a NaN fails the second test
        std::fill_n(v + 1, length - 1, T{});
        return 0;
    }
    const T alpha = x[0] * scale;
    const Householder<T> h = householder(alpha, abs_squared(alpha) + tail_squared);
    const T lead = alpha + h.shift;
    const Pack<T> inverse =
        broadcast<T>(is_complex<T> ? conjugate(lead) / abs_squared(lead) : T(1 / std::real(lead)));
    for (Index i = 1; i < length; i += lanes<T>) {
        const int count = lanes_in_use<T>(length - i);
        store(v + i, product(scaled(load(x + i, count), scale), inverse), count);
        store(x + i, Pack<T>{}, count);
    }
    x[0] = scale == 1 ? -h.shift : -h.shift / scale;
    return 1 + h.alpha_size / h.norm;
}

// reflect_left on the `Columns` columns at c.
template <class T, int Columns>
HESSTRI_INLINE void reflect_some_columns(Reflector<T> h, T* c, Index ld, Index rows) {
    const Index whole = round_down(rows, lanes<T>);
    const int rest = static_cast<int>(rows - whole);
    Pack<T> w[Columns]{};
    for (Index i = 0; i < whole; i += lanes<T>) {
        const Pack<T> v = load(h.v + i);
        HESSTRI_UNROLL
        for (int j = 0; j < Columns; ++j) add_product_conj(w[j], load(c + i + j * ld), v);
    }
    Pack<T> v_rest{};
    if (rest > 0) {
        v_rest = load(h.v + whole, rest);
        HESSTRI_UNROLL
        for (int j = 0; j < Columns; ++j) add_product_conj(w[j], load(c + whole + j * ld, rest), v_rest);
    }
    HESSTRI_UNROLL
    for (int j = 0; j < Columns; ++j) w[j] = product(sum_of_lanes(w[j]), broadcast(conjugate(h.tau)));
    for (Index i = 0; i < whole; i += lanes<T>) {
        const Pack<T> v = load(h.v + i);
        HESSTRI_UNROLL
        for (int j = 0; j < Columns; ++j) {
            Pack<T> x = load(c + i + j * ld);
            subtract_product(x, v, w[j]);
            store(c + i + j * ld, x);
        }
    }
    if (rest == 0) return;
    HESSTRI_UNROLL
    for (int j = 0; j < Columns; ++j) {
        Pack<T> x = load(c + whole + j * ld, rest);
        subtract_product(x, v_rest, w[j]);
        store(c + whole + j * ld, x, rest);
    }
}

template <class T>
void reflect_left(Reflector<T> h, const MatrixView<T>& c) {
    constexpr int together = 4;
    if (h.tau == T{}) return;
    Index j = 0;
    for (; j + together <= c.cols; j += together)
        reflect_some_columns<T, together>(h, c.column(j), c.ld, c.rows);
    for (; j < c.cols; ++j) reflect_some_columns<T, 1>(h, c.column(j), c.ld, c.rows);
}

// reflect_right on at most `Packs` packs of rows.
template <class T, int Packs>
HESSTRI_INLINE void reflect_some_rows(Reflector<T> h, MatrixView<T> c, Index ahead = 0) {
    if constexpr (Packs > 1) {
        if (c.rows <= (Packs - 1) * lanes<T>) return reflect_some_rows<T, Packs - 1>(h, c);
    }
    const int in_last = static_cast<int>(c.rows) - (Packs - 1) * lanes<T>;
    Pack<T> w[Packs]{};
    for (Index j = 0; j < c.cols; ++j) {
        const Pack<T> v = broadcast(h.v[j]);
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) {
            prefetch_to_write(c.column(j), (i + ahead) * lanes<T>);
            add_product(w[i], load(c.column(j) + i * lanes<T>, i + 1 < Packs ? lanes<T> : in_last), v);
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) w[i] = product(w[i], broadcast(h.tau));
    for (Index j = c.cols - 1; j >= 0; --j) {
        const Pack<T> v = broadcast(h.v[j]);
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) {
            const int count = i + 1 < Packs ? lanes<T> : in_last;
            Pack<T> x = load(c.column(j) + i * lanes<T>, count);
            subtract_product_conj(x, w[i], v);
            store(c.column(j) + i * lanes<T>, x, count);
        }
    }
}

template <class T>
void reflect_right(Reflector<T> h, const MatrixView<T>& c) {
    constexpr int packs = 8 / parts<T>;
    constexpr Index height = Index{packs} * lanes<T>;
    if (h.tau == T{}) return;
    const Index first = rows_before_alignment(c);
    if (first > 0) reflect_some_rows<T, 1>(h, c.row_slice({0, first}));
    for (Index i = first; i < c.rows; i += height) {
        reflect_some_rows<T, packs>(h, c.row_slice({i, std::min(c.rows, i + height)}),
                                    i + height < c.rows ? packs : 0);
    }
}

}  // namespace
}  // namespace hesstri
