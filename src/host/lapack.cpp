#include "host/lapack.hpp"

#include "host/blas_session.hpp"
#include "host/callers_lapack.hpp"

namespace hesstri::lapack {
namespace {

// The hidden length of a Fortran string, which alone goes by value.
enum class Length : std::size_t { one = 1 };

// Fortran takes all by reference. An Index goes in the BLAS's own width.
template <class U>
U as_fortran(U value, bool wide) {
    if constexpr (std::is_same_v<U, Index>) return fortran_integer(value, wide);
    return value;
}

template <class U>
using Parameter = std::conditional_t<std::is_pointer_v<U> || std::is_same_v<U, Length>, U, const U&>;

template <class... Arguments>
void call(Blas::Routine routine, Arguments... arguments) {
    const Blas& blas = BlasSession::current();
    reinterpret_cast<void (*)(Parameter<Arguments>...)>(blas.routines[routine])(
        as_fortran(arguments, blas.wide)...);
}

constexpr Index contiguous = 1;

}  // namespace

template <class T>
void gemm(char op_a, char op_b, T alpha, MatrixView<T> a, MatrixView<T> b, T beta, MatrixView<T> c) {
    call(Blas::gemm, op_a, op_b, c.rows, c.cols, op_a == 'N' ? a.cols : a.rows, alpha, a.data, a.ld, b.data,
         b.ld, beta, c.data, c.ld, Length::one, Length::one);
}

template <class T>
void gemv(char op, T alpha, MatrixView<T> a, const T* x, T beta, T* y) {
    call(Blas::gemv, op, a.rows, a.cols, alpha, a.data, a.ld, x, contiguous, beta, y, contiguous,
         Length::one);
}

template <class T>
void rot(Index n, T* x, T* y, Index stride, Real<T> c, T s) {
    call(Blas::rot, n, x, stride, y, stride, c, s);
}

template <class T>
T larfg(Index n, T* x) {
    T tau{};
    call(Blas::larfg, n, x, x + 1, contiguous, &tau);
    return tau;
}

template <class T>
void larf(char side, const T* v, T tau, MatrixView<T> c, T* work) {
    call(Blas::larf, side, c.rows, c.cols, v, contiguous, tau, c.data, c.ld, work, Length::one);
}

template <class T>
void gerqf(MatrixView<T> a, T* tau, T* work, Index work_size) {
    Index info = 0;  // reports bad arguments only
    call(Blas::gerqf, a.rows, a.cols, a.data, a.ld, tau, work, work_size, &info);
}

template <class T>
void unmrq(char side, char op, MatrixView<T> factored, const T* tau, MatrixView<T> c, T* work,
           Index work_size) {
    Index info = 0;
    call(Blas::unmrq, side, op, c.rows, c.cols, factored.rows, factored.data, factored.ld, tau, c.data, c.ld,
         work, work_size, &info, Length::one, Length::one);
}

#define INSTANTIATE(T)                                                                    \
    template void gemm<T>(char, char, T, MatrixView<T>, MatrixView<T>, T, MatrixView<T>); \
    template void gemv<T>(char, T, MatrixView<T>, const T*, T, T*);                       \
    template void rot<T>(Index, T*, T*, Index, Real<T>, T);                               \
    template T larfg<T>(Index, T*);                                                       \
    template void larf<T>(char, const T*, T, MatrixView<T>, T*);                          \
    template void gerqf<T>(MatrixView<T>, T*, T*, Index);                                 \
    template void unmrq<T>(char, char, MatrixView<T>, const T*, MatrixView<T>, T*, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::lapack
