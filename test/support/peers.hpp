// LAPACK's routines, as references and as rivals.
#pragma once

#include "support/dense.hpp"

namespace hesstri::support {

// Sets the threads of OpenMP, and of OpenBLAS if it has its own.
void set_threads(int threads);

// c = alpha op(a) op(b) + beta c, where op is 'N' or 'C'.
template <class T>
void gemm(char op_a, char op_b, T alpha, MatrixView<T> a, MatrixView<T> b, T beta, MatrixView<T> c);

// (A, B) becomes (Q^H A, R), where B = Q R. A triangular B is left alone.
template <class T>
void triangularize(Pair<T>& pencil);

// xGGHD3 with the workspace that it asks for. `work` is kept from call to call.
template <class T>
void lapack_gghd3(char compq, char compz, Decomposition<T>& d, std::vector<T>& work);

// One pass of Steel and Vandebril's iterative reduction. A is Hessenberg afterwards only up to
// an error that grows with the condition of B; this clears that part, so the residual shows it.
template <class T>
void iterht_pass(bool want_q, bool want_z, Decomposition<T>& d);

// xHGEQZ on a Hessenberg-triangular pencil. An eigenvalue with beta = 0 is returned as infinity.
template <class T>
std::vector<std::complex<double>> qz_eigenvalues(Matrix<T> h, Matrix<T> t);

}  // namespace hesstri::support
