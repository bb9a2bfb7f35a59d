// xTGSNA2, against singular values and against LAPACK.
#include <cfenv>
#include <iostream>

#include "solve/drivers.hpp"
#include "support/lapacke.hpp"

namespace hesstri::testing {
namespace {

using Complex = std::complex<double>;

// The least singular value of [a I, -S22; b I, -P22], once the eigenvalue (a, b) is on top of a complex form.
template <class T>
double true_separation(const Schur<T>& form, Complex value) {
    const Int n = form.a.n();
    auto a = Matrix<Complex>::copy_of(form.a.view());
    auto b = Matrix<Complex>::copy_of(form.b.view());
    Spectrum alpha(n);
    Spectrum beta(n);
    Int count = 0;
    LAPACKE_zgges(LAPACK_COL_MAJOR, 'N', 'N', 'N', nullptr, n, a.data(), n, b.data(), n, &count, alpha.data(),
                  beta.data(), nullptr, 1, nullptr, 1);
    Int row = 0;
    for (Int j = 0; j < n; ++j) {
        if (std::abs(alpha[j] / beta[j] - value) < std::abs(alpha[row] / beta[row] - value)) row = j;
    }
    LAPACKE_ztgexc(LAPACK_COL_MAJOR, 0, 0, n, a.data(), n, b.data(), n, nullptr, 1, nullptr, 1, row + 1, 1);
    const Index m = n - 1;
    Matrix<Complex> z(2 * m);
    for (Index j = 0; j < m; ++j) {
        std::tie(z(j, j), z(m + j, j)) = std::pair{a(0, 0), b(0, 0)};
        for (Index i = 0; i < m; ++i)
            std::tie(z(i, m + j), z(m + i, m + j)) = std::pair{-a(i + 1, j + 1), -b(i + 1, j + 1)};
    }
    std::vector<double> values(2 * m);
    LAPACKE_zgesdd(LAPACK_COL_MAJOR, 'N', z.n(), z.n(), z.data(), z.ld(), values.data(), nullptr, 1, nullptr,
                   1);
    return values.back();
}

template <class T>
Schur<T> with_vectors(const Pair<T>& pencil) {
    Schur<T> s = start(pencil);
    EXPECT(Solver<T>()(s.gges()) == 0 && Solver<T>()(s.tgevc('B', 'A')) == 0, "");
    return s;
}

TEST(dif_of_a_complex_pair_is_the_least_singular_value) {
    for_each_precision([]<class T>(T) {
        Pair<T> pencil{Matrix<T>(2, 0, T{1}), Matrix<T>::identity(2)};
        pencil.a(1, 0) = -1;
        Schur<T> s = with_vectors(pencil);
        EXPECT(Solver<T>()(s.tgsna()) == 0 && s.m == 2, "");
        for (const double dif : s.rcondv)
            EXPECT(std::abs(dif - 0.874032) < 1e-5, precision_letter<T>, ' ', dif);
    });
}

TEST(dif_is_at_least_the_least_singular_value_and_at_most_half_as_much_again) {
    double worst = 0;
    for_each_precision([&]<class T>(T) {
        for (const char* type : {"random", "quadratic_dense", "finite_element"}) {
            for (const Index n : {4, 12, 34}) {
                Pair<T> pencil = make_general_pencil<T>(type, n, 1);
                if (n == 12) scale_matrix<T>(pencil.a.view(), Real<T>{100});
                Schur<T> s = with_vectors(pencil);
                EXPECT(Solver<T>()(s.tgsna('V')) == 0, type);
                const double noise =
                    100 * ulp<T> * std::max(one_norm(s.a.view(), 1), one_norm(s.b.view(), 1));
                for (Index j = 0; j < n; j += 1 + n / 8) {
                    const double truth = true_separation(s, s.spectrum()[j]);
                    EXPECT(s.rcondv[j] > truth - noise && s.rcondv[j] < 1.5 * truth + noise,
                           precision_letter<T>, ' ', type, " n=", n, ": ", s.rcondv[j], " for ", truth);
                    if (truth > noise) worst = std::max(worst, s.rcondv[j] / truth);
                }
            }
        }
    });
    std::cout << "DIF is at most " << worst << " times the true value\n";
}

// Rotating two columns of a block, or multiplying a row by a phase, changes no singular value.
TEST(dif_needs_no_standard_form) {
    for_each_precision([]<class T>(T) {
        Schur<T> s = with_vectors(make_general_pencil<T>("random", 10, 1));
        Schur<T> other = s;
        for_each_block(s.a.view(), {0, 10}, [&](Range block) {
            const Index i = block.begin;
            if constexpr (is_complex<T>) {
                for (const Matrix<T>* m : {&other.a, &other.b})
                    scale_matrix<T>(m->view().row_slice(block), T(0.6F, -0.8F));
            } else if (block.size() == 2) {
                const auto turn = [&](bool rows, T c, T sine) {
                    for (Matrix<T>* m : {&other.a, &other.b}) {
                        for (Index k = 0; k < 10; ++k) {
                            T& x = rows ? (*m)(i, k) : (*m)(k, i);
                            T& y = rows ? (*m)(i + 1, k) : (*m)(k, i + 1);
                            std::tie(x, y) = std::pair{c * x + sine * y, c * y - sine * x};
                        }
                    }
                };
                turn(false, 0.6F, 0.8F);
                const T length = std::hypot(other.b(i, i), other.b(i + 1, i));
                turn(true, other.b(i, i) / length, other.b(i + 1, i) / length);
            }
        });
        EXPECT(Solver<T>()(s.tgsna('V')) == 0 && Solver<T>()(other.tgsna('V')) == 0, "");
        for (Index j = 0; j < 10; ++j)
            EXPECT(std::abs(other.rcondv[j] / s.rcondv[j] - 1) < 0.05, precision_letter<T>, j);
    });
}

TEST(s_is_lapacks_and_dif_is_finite_for_every_type) {
    for_every_type(60, []<class T>(const Pair<T>& pencil, Way way, const std::string& what) {
        Schur<T> ours = with_vectors(pencil);
        const Index n = ours.a.order();
        Random random(n);
        const char howmny = random.pick(std::array{'A', 's'});
        ours.select_randomly(0.5, n);
        EXPECT(Solver<T>()(ours.tgevc('B', howmny)) == 0, what);
        Schur<T> theirs = ours;
        Tgsna<T> x = ours.tgsna('B', howmny);
        x.mm = ours.m;
        std::feclearexcept(FE_ALL_EXCEPT);
        EXPECT(call(way, ours, x) == 0 && std::fetestexcept(FE_INVALID | FE_DIVBYZERO) == 0, what);
        EXPECT(Solver<T>(Way::lapack)(theirs.tgsna('E', howmny)) == 0 && (n == 0 || ours.m == theirs.m),
               what);
        const double size =
            std::max<double>(largest_entry(ours.a.view(), 1), largest_entry(ours.b.view(), 0));
        const double noise = 10 * static_cast<double>(n) * std::max<double>(ulp<T> * size, least_normal<T>);
        for (Index j = 0; j < ours.m; ++j) {
            const double wanted = theirs.rconde[j];
            EXPECT(!std::isfinite(wanted) ||
                       std::abs(std::max<double>(0, ours.rconde[j]) - std::max(0.0, wanted)) <= noise,
                   what, ": ", ours.rconde[j], " for ", wanted);
            EXPECT(ours.rcondv[j] >= 0 && ours.rcondv[j] / static_cast<double>(n) <= 4 * size, what, ": ",
                   ours.rcondv[j]);
        }
    });
}

TEST(the_bits_depend_on_no_thread_count_and_the_least_work_will_do) {
    for_two_precisions(1, []<class T>(T) {
        Schur<T> wanted = with_vectors(make_general_pencil<T>("random", 150, 1));
        Schur<T> s = wanted;
        EXPECT(call_on_threads<T>(1, 0, wanted.tgsna()) == 0 && call_on_threads<T>(3, 1, s.tgsna()) == 0 &&
                   s.rconde == wanted.rconde && s.rcondv == wanted.rcondv,
               precision_letter<T>);
        s.select[0] = 1;
        EXPECT(Solver<T>()(s.tgsna('V', 'S')) == 0 && std::abs(s.rcondv[0] / wanted.rcondv[0] - 1) < 1e-3,
               precision_letter<T>);

        s = with_vectors(make_general_pencil<T>("random", 20, 1));
        Solver<T> solver;
        EXPECT(solver(s.tgsna()) == 0, "");
        wanted = s;
        malloc_fails = true;
        const Int info = solver(s.tgsna());
        malloc_fails = false;
        for (Index j = 0; j < 20; ++j)
            EXPECT(info == 0 && std::abs(s.rcondv[j] / wanted.rcondv[j] - 1) +
                                        std::abs(s.rconde[j] / wanted.rconde[j] - 1) <
                                    1e-3,
                   j);
    });
}

}  // namespace
}  // namespace hesstri::testing
