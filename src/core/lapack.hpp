// Typed calls of the BLAS and LAPACK routines behind the `blas` kernels.
#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri::lapack {

#ifdef HESSTRI_ILP64
using Int = std::int64_t;
#else
using Int = std::int32_t;
#endif

using Length = std::size_t;  // of a Fortran string
using IntRef = const Int&;   // Fortran passes by reference
using Letter = const char&;

using C = std::complex<float>;
using Z = std::complex<double>;

extern "C" void xerbla_(const char* routine, IntRef argument, Length length);

// The one of four routines that has T's precision.
template <class T, class S, class D, class CF, class ZF>
constexpr auto* pick(S* s, D* d, CF* c, ZF* z) {
    if constexpr (precision_letter<T> == 's') {
        return s;
    } else if constexpr (precision_letter<T> == 'd') {
        return d;
    } else if constexpr (precision_letter<T> == 'c') {
        return c;
    } else {
        return z;
    }
}

template <class T>
constexpr char adjoint = is_complex<T> ? 'C' : 'T';

// c = alpha op(a) op(b) + beta c, where op is 'N' or 'C'.
template <class T>
void gemm(char op_a, char op_b, T alpha, MatrixView<T> a, MatrixView<T> b, T beta, MatrixView<T> c);

template <class T>
void gemv(char op, T alpha, MatrixView<T> a, const T* x, T beta, T* y);

template <class T>
void rot(Index n, T* x, T* y, Index stride, Real<T> c, T s);

template <class T>
T larfg(Index n, T* x);

template <class T>
void larf(char side, const T* v, T tau, MatrixView<T> c, T* work);

template <class T>
void gerqf(MatrixView<T> a, T* tau, T* work, Index work_size);

// c = op(Q) c or c op(Q), for the Q that gerqf left in `factored` and `tau`.
template <class T>
void unmrq(char side, char op, MatrixView<T> factored, const T* tau, MatrixView<T> c, T* work,
           Index work_size);

}  // namespace hesstri::lapack
