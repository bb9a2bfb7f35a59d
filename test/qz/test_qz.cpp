// xHGEQZ2 against xHGEQZ.
#include <iostream>

#include "reduce/spectrum.hpp"
#include "solve/checks.hpp"
#include "support/peers.hpp"
#include "support/real_pencils.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

constexpr double floors_allowed = 20;

// Both start from xGGHD3's result, so that only QZ differs. By default the infinite eigenvalues must be as
// many.
template <class T>
void compare(const std::string& name, const Pair<T>& pencil, Range infinite = {}) {
    const Reference reference = reference_spectrum(pencil);
    Schur<T> s(Decomposition<T>::trivial(pencil));
    std::vector<T> work;
    lapack_gghd3<T>('N', 'N', s, work);
    const Int info = Solver<T>()(s.hgeqz('E', 'N', 'N'));
    const double floors = median_error(reference.values, s.spectrum()) / reference.noise_floor;
    const Index wanted = count_infinite(reference.values);
    const Index count = count_infinite(s.spectrum());
    const std::string what =
        text(precision_letter<T>, ' ', name, " n=", pencil.a.order(), ": ", floors, " noise floors, ", count,
             " infinite (xHGEQZ: ", wanted, ", and ", reference.infinite_if_moved, " one ulp away)");
    std::cout << what << std::endl;
    EXPECT(info == 0 && floors <= floors_allowed &&
               (infinite.empty() ? count == wanted : infinite.contains(count)),
           what);
}

TEST(hard_pencils_get_the_models_eigenvalues) {
    const auto large = static_cast<Index>(from_environment("HESSTRI_TEST_SIZE", 240));
    for (const std::string type :
         {"graded", "graded_shuffled", "graded_rows", "graded_columns", "saddle", "hermitian_scaled",
          "descriptor1", "descriptor2", "descriptor2_floating", "descriptor3", "quadratic_sparse",
          "quadratic_dense", "quadratic_beam", "finite_element", "riccati"}) {
        for_each_precision([&]<class T>(T) {
            for (const Index n : {Index{60}, large}) {
                // In these two, rounding decides the count, for xHGEQZ too: see test_eigenvalues.cpp.
                Range infinite;
                if (type == "descriptor3") infinite = {2 * (n / 10), 3 * (n / 10) + 1};
                if (type == "quadratic_beam" && sizeof(Real<T>) == sizeof(float)) infinite = {0, n / 4 + 1};
                compare(type, make_pencil<T>(type, n, 1), infinite);
            }
        });
    }
}

// Newton's method in extended precision on the determinant of x^2 M - x D - K, which is tridiagonal.
template <class T>
std::complex<double> refined_root(const Pair<T>& pencil, std::complex<long double> x) {
    using Long = std::complex<long double>;
    const Index m = pencil.a.order() / 2;
    for (int step = 0; step < 3; ++step) {
        Long pivot = 1;
        Long slope = 0;
        Long sum = 0;
        for (Index j = 0; j < m && pivot != Long{}; ++j) {
            const Long coupling =
                j > 0 ? Long(pencil.a(j, m + j - 1)) * Long(pencil.a(j - 1, m + j)) / pivot : 0;
            slope = 2.0L * x * Long(pencil.b(j, j)) - Long(pencil.a(j, j)) + coupling * slope / pivot;
            pivot =
                (x * Long(pencil.b(j, j)) - Long(pencil.a(j, j))) * x - Long(pencil.a(j, m + j)) - coupling;
            sum += slope / pivot;
        }
        if (pivot != Long{}) x -= 1.0L / sum;
    }
    return std::complex<double>(x);
}

// In complex arithmetic the model itself is up to 70 noise floors off, so the roots are the judge.
TEST(hard_pencils_of_a_diagonal_quadratic_problem_come_near_their_roots) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {60, 240}) {
            const Pair<T> pencil = make_pencil<T>("quadratic_diagonal", n, 1);
            Reference reference = reference_spectrum(pencil);
            for (std::complex<double>& value : reference.values) value = refined_root(pencil, value);
            const double floors =
                median_error(reference.values, Schur<T>::solved(pencil).spectrum()) / reference.noise_floor;
            EXPECT(floors <= floors_allowed, precision_letter<T>, " n=", n, ": ", floors);
        }
    });
}

// See qz/undamped.hpp.
TEST(real_pencils_without_damping_get_the_models_eigenvalues) {
    for (int variant = 0; variant < 4; ++variant) {
        auto [a, b] = read_variant(folder_of_pencils() + "/speaker_box", variant);
        std::erase_if(a.entries, [&, m = a.order / 2](const auto& entry) {
            return (entry.row < m) == (entry.column < m);
        });
        compare(text("undamped speaker_box variant ", variant), market_pencil<double>(a, b));
    }
}

TEST(real_pencils_get_the_models_eigenvalues) {
    for (const std::string name : {"bfw62", "mhd416", "shaft", "speaker_box", "photonic720"}) {
        for (int variant = 0; variant < 4; ++variant) {
            const auto [a, b] = read_variant(text(folder_of_pencils(), '/', name), variant);
            compare(text(name, " variant ", variant), market_pencil<double>(a, b));
            if (variant == 0) compare(name, market_pencil<std::complex<double>>(a, b));
        }
    }
}

// The model scales each pair so that (alpha, beta) is the diagonal of its complex Schur form.
TEST(form_of_a_pair_is_the_models) {
    for (std::uint64_t seed = 1, pairs = 0; pairs < 200; ++seed) {
        Schur<double> ours(Decomposition<double>::trivial(
            make_pencil<double>(seed % 2 == 0 ? "random" : "graded_rows", 2, seed)));
        Schur<double> theirs = ours;
        EXPECT(Solver<double>()(ours.hgeqz()) == 0 && Solver<double>(Way::lapack)(theirs.hgeqz()) == 0, seed);
        EXPECT((ours.alphai[0] > 0) == (theirs.alphai[0] > 0), seed);
        pairs += theirs.alphai[0] > 0 ? 1 : 0;
        for (Index j = 0; theirs.alphai[0] > 0 && j < 2; ++j) {
            const auto is_close = [](auto x, auto y) { return std::abs(x - y) <= 1e-10 * std::abs(y); };
            EXPECT(is_close(ours.numerator(j), theirs.numerator(j)) &&
                       is_close(ours.beta[j], theirs.beta[j]) && is_close(ours.b(j, j), theirs.b(j, j)),
                   "seed ", seed, ": ", ours.numerator(j), ours.beta[j], " for ", theirs.numerator(j),
                   theirs.beta[j]);
        }
    }
}

TEST(form_outside_ilo_to_ihi_is_the_models) {
    for_each_precision([]<class T>(T) {
        for (const char job : {'E', 'S'}) {
            Pair<T> pencil = make_pencil<T>("reduced", 12, 1);
            for (const Index j : {0, 1, 2, 8, 9, 10}) pencil.a(j + 1, j) = 0;
            for (Index j = 0; j < 12; ++j) pencil.b(j, j) = pencil.a(j, 11);
            std::array<Schur<T>, 2> s{Schur<T>(Decomposition<T>::trivial(pencil)),
                                      Schur<T>(Decomposition<T>::trivial(pencil))};
            for (std::size_t i = 0; i < 2; ++i) {
                Hgeqz<T> x = s[i].hgeqz(job, 'I', 'I');
                std::tie(x.ilo, x.ihi) = std::pair{4, 9};
                EXPECT(Solver<T>(i == 0 ? Way::fortran : Way::lapack)(x) == 0, i);
            }
            const auto is_close = [](T x, T y) { return std::abs(x - y) <= 8 * ulp<T> * std::abs(y); };
            for (const Index j : {0, 1, 2, 9, 10, 11}) {
                EXPECT(is_close(s[0].alpha[j], s[1].alpha[j]) && is_close(s[0].beta[j], s[1].beta[j]),
                       precision_letter<T>, job, j);
                for (const Index i : {0, 1, 2, 9, 10, 11})
                    EXPECT(is_close(s[0].a(i, j), s[1].a(i, j)) && is_close(s[0].b(i, j), s[1].b(i, j)) &&
                               s[0].q(i, j) == s[1].q(i, j) && is_close(s[0].z(i, j), s[1].z(i, j)),
                           precision_letter<T>, job, i, ' ', j);
            }
        }
    });
}

TEST(form_under_the_subdiagonal_is_never_read) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {9, 230}) {
            Schur<T> clean = Schur<T>::reduced(make_pencil<T>("random", n, 1));
            Schur<T> spoilt = clean;
            for (Index j = 0; j < n; ++j) {
                for (Index i = j + 1; i < n; ++i) spoilt.b(i, j) = Schur<T>::unset;
                for (Index i = j + 2; i < n; ++i) spoilt.a(i, j) = Schur<T>::unset;
            }
            EXPECT(Solver<T>()(clean.hgeqz()) == 0 && Solver<T>()(spoilt.hgeqz()) == 0, n);
            clear_under_band(spoilt.a.view(), 1);
            clear_under_band(spoilt.b.view(), 0);
            EXPECT(same_bits<T>(clean, spoilt), precision_letter<T>, n);
        }
    });
}

TEST(form_is_left_alone_with_a_nan_or_inf_and_info_is_n) {
    for_each_precision([]<class T>(T) {
        Random random(1);
        for (const Index n : {1, 2, 7, 300}) {
            for (int place = 0; place < 12; ++place) {
                Schur<T> s(Decomposition<T>::trivial(make_pencil<T>("reduced", n, 1)));
                const Index j = random.between(0, n - 1);
                const Index i = random.between(0, place % 2 == 0 ? std::min(n - 1, j + 1) : j);
                reinterpret_cast<Real<T>*>(
                    &(place % 2 == 0 ? s.a : s.b)(i, j))[random.between(0, parts<T> - 1)] =
                    place % 4 < 2 ? Schur<T>::unset : -std::numeric_limits<Real<T>>::infinity();
                std::ranges::fill(s.beta, T{1});
                const Decomposition<T> before = s;
                EXPECT(Solver<T>()(s.hgeqz(place % 3 == 0 ? 'E' : 'S', 'I', 'V')) == n &&
                           same_bits<T>(before, s) && std::ranges::all_of(s.beta, is_nan<T>),
                       precision_letter<T>, " n=", n, " at ", i, ',', j);
            }
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
