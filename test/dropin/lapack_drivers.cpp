#include "dropin/lapack_drivers.hpp"

#include "support/harness.hpp"
#include "support/lapacke.hpp"
#include "support/peers.hpp"
#include "support/pencils.hpp"
#include "support/ratios.hpp"

namespace hesstri::testing {
namespace {

using namespace support;
using Complex = std::complex<double>;

#define ROUTINE(name) pick<T>(LAPACKE_s##name, LAPACKE_d##name, LAPACKE_c##name, LAPACKE_z##name)

template <class T>
class Solver {
public:
    explicit Solver(const Case& c)
        : pencil_(make_pencil<T>(c.type, c.n, c.seed)), alpha_(c.n), alpha_imaginary_(c.n), beta_(c.n) {
        // The solvers factor B themselves, so it need not be triangular.
        for (Index i = 0; i < c.n / 2; ++i) {
            swap_rows(pencil_.a.view(), i, c.n - 1 - i);
            swap_rows(pencil_.b.view(), i, c.n - 1 - i);
        }
        d_ = Decomposition<T>::trivial(pencil_);
    }

    Verdict solve(const std::string& routine) {
        Int info = 0;
        if constexpr (is_complex<T>) {
            info = call(routine, alpha_.data());
        } else {
            info = call(routine, alpha_.data(), alpha_imaginary_.data());
        }
        if (info != 0) return {0, text("INFO = ", info)};
        const double ratio =
            routine.starts_with("gges") ? test_ratios(pencil_, d_).worst() : eigenvector_ratio();
        return {ratio, ratio < ratio_limit ? "" : text("ratio ", ratio)};
    }

private:
    template <class... Alpha>
    Int call(const std::string& routine, Alpha... alpha) {
        const Int n = d_.a.n();
        Int count = 0;
        Int last = 0;
        std::vector<Real<T>> spare(4 * n + 4);
        Real<T>* s = spare.data();
        const auto schur = [&](auto* solver, auto... sense) {
            return [&, solver, sense...](auto... more) {
                return solver(LAPACK_COL_MAJOR, 'V', 'V', 'N', nullptr, sense..., n, d_.a.data(), n,
                              d_.b.data(), n, &count, alpha..., beta_.data(), d_.q.data(), n, d_.z.data(), n,
                              more...);
            };
        };
        const auto vectors = [&](auto* solver) {
            return solver(LAPACK_COL_MAJOR, 'N', 'V', n, d_.a.data(), n, d_.b.data(), n, alpha...,
                          beta_.data(), d_.q.data(), n, d_.z.data(), n);
        };
        if (routine == "gges") return schur(ROUTINE(gges))();
        if (routine == "gges3") return schur(ROUTINE(gges3))();
        if (routine == "ggesx") return schur(ROUTINE(ggesx), 'N')(s, s + 2);
        if (routine == "ggev") return vectors(ROUTINE(ggev));
        if (routine == "ggev3") return vectors(ROUTINE(ggev3));
        return ROUTINE(ggevx)(LAPACK_COL_MAJOR, 'P', 'N', 'V', 'N', n, d_.a.data(), n, d_.b.data(), n,
                              alpha..., beta_.data(), d_.q.data(), n, d_.z.data(), n, &count, &last, s, s + n,
                              s + 4 * n, s + 4 * n + 1, s + 2 * n, s + 3 * n);
    }

    // The worst |beta A x - alpha B x| / (n ulp (|beta| |A| + |alpha| |B|) |x|), in the largest entries.
    [[nodiscard]] double eigenvector_ratio() const {
        const Index n = d_.a.order();
        Matrix<Complex> x = Matrix<Complex>::copy_of(d_.z.view());
        for (Index j = 0; j < n; ++j) {
            // A real solver stores a conjugate pair as its real and imaginary parts.
            for (Index i = 0; std::real(alpha_imaginary_[j]) > 0 && i < n; ++i) {
                x(i, j) += Complex(0, 1) * x(i, j + 1);
                x(i, j + 1) = std::conj(x(i, j));
            }
        }
        const auto times_x = [&](const Matrix<T>& m) {
            Matrix<Complex> product(n);
            gemm<Complex>('N', 'N', 1, Matrix<Complex>::copy_of(m.view()).view(), x.view(), 0,
                          product.view());
            return std::pair{product, magnitude(std::ranges::max(m.entries(), {}, magnitude<T>))};
        };
        const auto [ax, a_size] = times_x(pencil_.a);
        const auto [bx, b_size] = times_x(pencil_.b);
        double worst = 0;
        for (Index j = 0; j < n; ++j) {
            const Complex alpha(std::real(alpha_[j]), std::imag(alpha_[j]) + std::real(alpha_imaginary_[j]));
            const Complex beta(beta_[j]);
            double x_size = 0;
            for (Index i = 0; i < n; ++i) x_size = std::max(x_size, std::abs(x(i, j)));
            const double unit = (std::abs(beta) * a_size + std::abs(alpha) * b_size) * x_size *
                                static_cast<double>(n) * std::numeric_limits<Real<T>>::epsilon();
            for (Index i = 0; i < n; ++i) {
                const double ratio = std::abs(beta * ax(i, j) - alpha * bx(i, j)) / unit;
                if (std::isnan(ratio)) return std::numeric_limits<double>::infinity();
                worst = std::max(worst, ratio);
            }
        }
        return worst;
    }

    Pair<T> pencil_;
    Decomposition<T> d_;
    std::vector<T> alpha_;
    std::vector<T> alpha_imaginary_;
    std::vector<T> beta_;
};

}  // namespace

Verdict check_lapack_driver(const Case& c) {
    Verdict verdict{0, "no such precision"};
    with_precision(c.precision, [&]<class T>(T) { verdict = Solver<T>(c).solve(c.routine); });
    return verdict;
}

}  // namespace hesstri::testing
