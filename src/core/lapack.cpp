#include "core/lapack.hpp"

namespace hesstri::lapack {

template <class T>
using Gemm = void(Letter, Letter, IntRef, IntRef, IntRef, const T&, const T*, IntRef, const T*, IntRef,
                  const T&, T*, IntRef, Length, Length);
template <class T>
using Gemv = void(Letter, IntRef, IntRef, const T&, const T*, IntRef, const T*, IntRef, const T&, T*, IntRef,
                  Length);
template <class T>
using Rot = void(IntRef, T*, IntRef, T*, IntRef, const Real<T>&, const T&);
template <class T>
using Larfg = void(IntRef, T*, T*, IntRef, T&);
template <class T>
using Larf = void(Letter, IntRef, IntRef, const T*, IntRef, const T&, T*, IntRef, T*, Length);
template <class T>
using Factor = void(IntRef, IntRef, T*, IntRef, T*, T*, IntRef, Int&);
template <class T>
using Multiply = void(Letter, Letter, IntRef, IntRef, IntRef, T*, IntRef, const T*, T*, IntRef, T*, IntRef,
                      Int&, Length, Length);

extern "C" {
Gemm<float> sgemm_;
Gemm<double> dgemm_;
Gemm<C> cgemm_;
Gemm<Z> zgemm_;
Gemv<float> sgemv_;
Gemv<double> dgemv_;
Gemv<C> cgemv_;
Gemv<Z> zgemv_;
Rot<float> srot_;
Rot<double> drot_;
Rot<C> crot_;
Rot<Z> zrot_;
Larfg<float> slarfg_;
Larfg<double> dlarfg_;
Larfg<C> clarfg_;
Larfg<Z> zlarfg_;
Larf<float> slarf_;
Larf<double> dlarf_;
Larf<C> clarf_;
Larf<Z> zlarf_;
Factor<float> sgerqf_;
Factor<double> dgerqf_;
Factor<C> cgerqf_;
Factor<Z> zgerqf_;
Multiply<float> sormrq_;
Multiply<double> dormrq_;
Multiply<C> cunmrq_;
Multiply<Z> zunmrq_;
}

template <class T>
void gemm(char op_a, char op_b, T alpha, MatrixView<T> a, MatrixView<T> b, T beta, MatrixView<T> c) {
    pick<T>(sgemm_, dgemm_, cgemm_, zgemm_)(op_a, op_b, Int(c.rows), Int(c.cols),
                                            Int(op_a == 'N' ? a.cols : a.rows), alpha, a.data, Int(a.ld),
                                            b.data, Int(b.ld), beta, c.data, Int(c.ld), 1, 1);
}

template <class T>
void gemv(char op, T alpha, MatrixView<T> a, const T* x, T beta, T* y) {
    pick<T>(sgemv_, dgemv_, cgemv_, zgemv_)(op, Int(a.rows), Int(a.cols), alpha, a.data, Int(a.ld), x, 1,
                                            beta, y, 1, 1);
}

template <class T>
void rot(Index n, T* x, T* y, Index stride, Real<T> c, T s) {
    pick<T>(srot_, drot_, crot_, zrot_)(Int(n), x, Int(stride), y, Int(stride), c, s);
}

template <class T>
T larfg(Index n, T* x) {
    T tau{};
    pick<T>(slarfg_, dlarfg_, clarfg_, zlarfg_)(Int(n), x, x + 1, 1, tau);
    return tau;
}

template <class T>
void larf(char side, const T* v, T tau, MatrixView<T> c, T* work) {
    pick<T>(slarf_, dlarf_, clarf_, zlarf_)(side, Int(c.rows), Int(c.cols), v, 1, tau, c.data, Int(c.ld),
                                            work, 1);
}

template <class T>
void gerqf(MatrixView<T> a, T* tau, T* work, Index work_size) {
    Int info = 0;  // reports bad arguments only
    pick<T>(sgerqf_, dgerqf_, cgerqf_, zgerqf_)(Int(a.rows), Int(a.cols), a.data, Int(a.ld), tau, work,
                                                Int(work_size), info);
}

template <class T>
void unmrq(char side, char op, MatrixView<T> factored, const T* tau, MatrixView<T> c, T* work,
           Index work_size) {
    Int info = 0;
    pick<T>(sormrq_, dormrq_, cunmrq_, zunmrq_)(side, op, Int(c.rows), Int(c.cols), Int(factored.rows),
                                                factored.data, Int(factored.ld), tau, c.data, Int(c.ld), work,
                                                Int(work_size), info, 1, 1);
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
