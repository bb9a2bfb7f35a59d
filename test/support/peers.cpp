#include "support/peers.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

#include <stdexcept>
#include <string>

#include "host/lapack.hpp"
#include "reduce/survey.hpp"
#include "support/lapacke.hpp"

namespace hesstri::support {

template <class T>
using Gemm = void(Letter, Letter, IntRef, IntRef, IntRef, const T&, const T*, IntRef, const T*, IntRef,
                  const T&, T*, IntRef, Length, Length);
template <class T>
using Trsm = void(Letter, Letter, Letter, Letter, IntRef, IntRef, const T&, const T*, IntRef, T*, IntRef,
                  Length, Length, Length, Length);
extern "C" {
Gemm<float> sgemm_;
Gemm<double> dgemm_;
Gemm<std::complex<float>> cgemm_;
Gemm<std::complex<double>> zgemm_;
Trsm<float> strsm_;
Trsm<double> dtrsm_;
Trsm<std::complex<float>> ctrsm_;
Trsm<std::complex<double>> ztrsm_;
[[gnu::weak]] void openblas_set_num_threads(int);
}

namespace {

using lapack::adjoint;
constexpr int layout = LAPACK_COL_MAJOR;

void require_success(Int info, const char* routine) {
    if (info != 0)
        throw std::runtime_error(std::string(routine) + " returned INFO = " + std::to_string(info));
}

// Calls routine(arguments..., work, lwork) with the workspace that it asks for.
template <class T, class Routine, class... Arguments>
void call_with_query(const char* name, std::vector<T>& work, Routine routine, Arguments... arguments) {
    if (work.empty()) {
        T wanted{};
        require_success(routine(layout, arguments..., &wanted, -1), name);
        work.resize(static_cast<std::size_t>(std::real(wanted) * 1.01) + 1);
    }
    require_success(routine(layout, arguments..., work.data(), static_cast<Int>(work.size())), name);
}

template <class T, class Routine, class... Arguments>
void call(const char* name, Routine routine, Arguments... arguments) {
    std::vector<T> work;
    call_with_query(name, work, routine, arguments...);
}

#define ROUTINE(real, complex)                                                                    \
    "x" #real, pick<T>(LAPACKE_s##real##_work, LAPACKE_d##real##_work, LAPACKE_c##complex##_work, \
                       LAPACKE_z##complex##_work)

}  // namespace

void set_threads(int threads) {
    if (openblas_set_num_threads != nullptr) openblas_set_num_threads(threads);
#ifdef _OPENMP
    omp_set_num_threads(threads);
#endif
    setenv("OMP_NUM_THREADS", std::to_string(threads).c_str(), 1);  // a count that is chosen, not a default
}

template <class T>
void gemm(char op_a, char op_b, T alpha, MatrixView<T> a, MatrixView<T> b, T beta, MatrixView<T> c) {
    pick<T>(sgemm_, dgemm_, cgemm_, zgemm_)(op_a, op_b, Int(c.rows), Int(c.cols),
                                            Int(op_a == 'N' ? a.cols : a.rows), alpha, a.data, Int(a.ld),
                                            b.data, Int(b.ld), beta, c.data, Int(c.ld), 1, 1);
}

template <class T>
void triangularize(Pair<T>& pencil) {
    auto& [a, b] = pencil;
    if (lower_bandwidth(b.view()) == 0) return;
    std::vector<T> tau(b.n());
    call<T>(ROUTINE(geqrf, geqrf), b.n(), b.n(), b.data(), b.ld(), tau.data());
    call<T>(ROUTINE(ormqr, unmqr), 'L', adjoint<T>, a.n(), a.n(), a.n(), b.data(), b.ld(), tau.data(),
            a.data(), a.ld());
    clear_under_band(b.view(), 0);
}

template <class T>
void lapack_gghd3(char compq, char compz, Decomposition<T>& d, std::vector<T>& work) {
    const auto routine =
        pick<T>(LAPACKE_sgghd3_work, LAPACKE_dgghd3_work, LAPACKE_cgghd3_work, LAPACKE_zgghd3_work);
    call_with_query("xgghd3", work, routine, compq, compz, d.a.n(), 1, d.a.n(), d.a.data(), d.a.ld(),
                    d.b.data(), d.b.ld(), d.q.data(), d.q.ld(), d.z.data(), d.z.ld());
}

template <class T>
void iterht_pass(bool want_q, bool want_z, Decomposition<T>& d) {
    const Int n = d.a.n();
    std::vector<T> tau(n);
    Matrix<T> x = d.a;
    pick<T>(strsm_, dtrsm_, ctrsm_, ztrsm_)('R', 'U', 'N', 'N', n, n, T{1}, d.b.data(), d.b.ld(), x.data(),
                                            x.ld(), 1, 1, 1, 1);
    call<T>(ROUTINE(gehrd, gehrd), n, 1, n, x.data(), x.ld(), tau.data());
    const auto apply_q = [&](char side, char op, Matrix<T>& m) {
        call<T>(ROUTINE(ormhr, unmhr), side, op, n, n, 1, n, x.data(), x.ld(), tau.data(), m.data(), m.ld());
    };
    apply_q('L', adjoint<T>, d.a);
    apply_q('L', adjoint<T>, d.b);
    if (want_q) apply_q('R', 'N', d.q);

    call<T>(ROUTINE(gerqf, gerqf), n, n, d.b.data(), d.b.ld(), tau.data());
    const auto apply_z = [&](Matrix<T>& m) {
        call<T>(ROUTINE(ormrq, unmrq), 'R', adjoint<T>, n, n, n, d.b.data(), d.b.ld(), tau.data(), m.data(),
                m.ld());
    };
    apply_z(d.a);
    if (want_z) apply_z(d.z);
    clear_under_band(d.a.view(), 1);
    clear_under_band(d.b.view(), 0);
}

template <class T>
std::vector<std::complex<double>> qz_eigenvalues(Matrix<T> h, Matrix<T> t) {
    const Int n = h.n();
    std::vector<T> alpha(n);
    std::vector<T> alpha_imaginary(n);
    std::vector<T> beta(n);
    T unused{};
    const auto hgeqz = pick<T>(LAPACKE_shgeqz, LAPACKE_dhgeqz, LAPACKE_chgeqz, LAPACKE_zhgeqz);
    const auto solve = [&](auto*... alphas) {
        return hgeqz(layout, 'E', 'N', 'N', n, 1, n, h.data(), h.ld(), t.data(), t.ld(), alphas...,
                     beta.data(), &unused, 1, &unused, 1);
    };
    if constexpr (is_complex<T>) {
        require_success(solve(alpha.data()), "xhgeqz");
    } else {
        require_success(solve(alpha.data(), alpha_imaginary.data()), "xhgeqz");
    }
    std::vector<std::complex<double>> values(n, std::numeric_limits<double>::infinity());
    for (Int i = 0; i < n; ++i) {
        const std::complex<double> top(std::real(alpha[i]),
                                       std::imag(alpha[i]) + std::real(alpha_imaginary[i]));
        if (beta[i] != T{}) values[i] = top / std::complex<double>(beta[i]);
    }
    return values;
}

#define INSTANTIATE(T)                                                                    \
    template void gemm<T>(char, char, T, MatrixView<T>, MatrixView<T>, T, MatrixView<T>); \
    template void triangularize<T>(Pair<T>&);                                             \
    template void lapack_gghd3<T>(char, char, Decomposition<T>&, std::vector<T>&);        \
    template void iterht_pass<T>(bool, bool, Decomposition<T>&);                          \
    template std::vector<std::complex<double>> qz_eigenvalues<T>(Matrix<T>, Matrix<T>);
HESSTRI_FOR_EACH_SCALAR_AND_WIDE(INSTANTIATE)

}  // namespace hesstri::support
