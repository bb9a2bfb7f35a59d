// Typed calls of the routines behind the `blas` kernels. They go to the BLAS of this thread's BlasSession.
#pragma once

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri::lapack {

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
