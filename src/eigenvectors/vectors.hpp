// Arithmetic on single eigenvectors, in double precision. A vector is one column, or two of a real matrix:
// the real and the imaginary part.
#pragma once

#include "core/norms.hpp"

namespace hesstri {

using Number = std::complex<double>;

// The same on every machine, and like no pattern that a pencil could have.
inline double scattered(std::uint64_t number) {
    for (int round = 0; round < 2; ++round) number = (number ^ (number >> 29U)) * 0x9e3779b97f4a7c15U + 1;
    return static_cast<double>(number >> 11U) * 0x1p-52 - 1;
}

template <class T>
std::complex<Real<T>> entry_of(MatrixView<T> x, Index i) {
    if constexpr (is_complex<T>) {
        return x(i, 0);
    } else {
        return {x(i, 0), x.cols == 2 ? x(i, 1) : 0};
    }
}

template <class T>
void set_entry(MatrixView<T> x, Index i, Number value) {
    if constexpr (is_complex<T>) {
        x(i, 0) = static_cast<T>(value);
    } else {
        x(i, x.cols - 1) = static_cast<T>(value.imag());
        x(i, 0) = static_cast<T>(value.real());
    }
}

template <class T>
double length_of(MatrixView<T> x) {
    return frobenius_norm(x, x.rows);
}

// y^H x
template <class T>
Number inner_product(MatrixView<T> y, MatrixView<T> x) {
    Number sum = 0;
    for (Index i = 0; i < x.rows; ++i) sum += times<Number>(conjugate(entry_of(y, i)), entry_of(x, i));
    return sum;
}

// |y|^T |x|, or up to twice that.
template <class T>
double absolute_product(MatrixView<T> y, MatrixView<T> x) {
    double sum = 0;
    for (Index i = 0; i < x.rows; ++i)
        sum += sum_of_parts<Number>(entry_of(y, i)) * sum_of_parts<Number>(entry_of(x, i));
    return sum;
}

// y += factor x
template <class T>
void add_multiple(Number factor, MatrixView<T> x, MatrixView<T> y) {
    for (Index i = 0; i < x.rows; ++i)
        set_entry(y, i, Number(entry_of(y, i)) + times<Number>(factor, entry_of(x, i)));
}

// The factor may be beyond the range of T.
template <class T>
void scale_vector(MatrixView<T> x, double factor) {
    for (Index j = 0; j < x.cols; ++j) {
        for (Index i = 0; i < x.rows; ++i) x(i, j) = static_cast<T>(Wide<T>{x(i, j)} * factor);
    }
}

}  // namespace hesstri
