// xGGEV2 balances, and keeps its promises in the caller's pencil.
#include <cfenv>
#include <numbers>

#include "core/norms.hpp"
#include "solve/checks.hpp"
#include "solve/drivers.hpp"
#include "solve/guard.hpp"
#include "solve/owned.hpp"
#include "support/memory.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
Schur<T> solved(const Pair<T>& pencil, char job = 'V') {
    Schur<T> s(Decomposition<T>::trivial(pencil));
    const Ggev<T> x = s.ggev(job, job);
    std::feclearexcept(FE_ALL_EXCEPT);
    EXPECT(Solver<T>()(x) == 0 && std::fetestexcept(FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO) == 0,
           precision_letter<T>);
    return s;
}

template <class T>
double worst_residual(const Pair<T>& pencil, const Schur<T>& s) {
    return std::max(vector_ratio(pencil, s, Side::left), vector_ratio(pencil, s, Side::right));
}

// A = (min(i, j) + 1) and B = I. A is the inverse of a second difference, so its eigenvalues are known.
template <class T>
Pair<T> known_pencil(Index n) {
    Pair<T> pencil{Matrix<T>(n), Matrix<T>::identity(n)};
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i < n; ++i) pencil.a(i, j) = static_cast<Real<T>>(std::min(i, j) + 1);
    }
    return pencil;
}

template <class T>
double worst_error_in_ulp(const Schur<T>& s) {
    Spectrum values = s.spectrum();
    std::ranges::sort(values, std::greater{}, [](std::complex<double> x) { return x.real(); });
    const auto n = static_cast<double>(values.size());
    double worst = 0;
    for (Index k = 0; k < std::ssize(values); ++k) {
        const double inverse =
            abs_squared(2 * std::sin(static_cast<double>(2 * k + 1) * std::numbers::pi / (4 * n + 2)));
        worst = std::max(worst, std::isinf(values[k].real()) ? 1 : std::abs(values[k] * inverse - 1.0));
    }
    return worst / ulp<T>;
}

TEST(units_cost_no_digits_unless_it_is_turned_off) {
    for_each_precision([]<class T>(T) {
        constexpr Index n = 24;
        const double condition = 16 * n * n / abs_squared(std::numbers::pi);
        Random random(1);
        const Pair<T> pencil = in_mixed_units(known_pencil<T>(n), 20, random);
        EXPECT(worst_error_in_ulp(solved(pencil)) < condition, precision_letter<T>, ' ',
               worst_error_in_ulp(solved(pencil)));
        const ScopedVariable off("HESSTRI_BALANCE", "none");
        Schur<T> form(Decomposition<T>::trivial(pencil));
        EXPECT(Solver<T>()(form.gges()) == 0 && same_eigenvalues(form, solved(pencil)) &&
                   worst_error_in_ulp(form) > 10 * condition,
               precision_letter<T>, ' ', worst_error_in_ulp(form));
    });
}

TEST(a_well_scaled_pencil_is_left_alone_and_so_is_any_without_memory) {
    const auto as_it_is = [](const Pair<double>& pencil) {
        const ScopedVariable off("HESSTRI_BALANCE", "none");
        return solved(pencil);
    };
    const Pair<double> even = make_general_pencil<double>("random", 30, 1);
    EXPECT(same_eigenvalues(solved(even), as_it_is(even)), "");
    Random random(1);
    const Pair<double> uneven = in_mixed_units(even, 10, random);
    Schur<double> s(Decomposition<double>::trivial(uneven));
    const Ggev<double> x = s.ggev();
    malloc_fails = true;
    const Int info = Solver<double>()(x);
    malloc_fails = false;
    EXPECT(info == 0 && same_eigenvalues(s, as_it_is(uneven)) && worst_residual(uneven, s) < ratio_limit, "");
}

TEST(residuals_are_small_in_the_callers_pencil_however_it_is_scaled) {
    const ScopedThreads threads(2);
    for_each_precision([]<class T>(T) {
        const auto cases = static_cast<Index>(from_environment("HESSTRI_TEST_CASES", 200));
        Index solved_again = 0;
        for (Index seed = 1; seed <= cases; ++seed) {
            Random random(seed);
            const Pair<T> pencil = wild_pencil<T>(seed == 1 ? 200 : random.between(2, 24), random);
            const Schur<T> s = solved(pencil);
            EXPECT(worst_residual(pencil, s) < ratio_limit, precision_letter<T>, " seed ", seed, ": ",
                   worst_residual(pencil, s));
            solved_again += same_eigenvalues(s, solved(pencil, 'N')) ? 0 : 1;
        }
        EXPECT(100 * solved_again <= cases, precision_letter<T>, ' ', solved_again);
    });
}

TEST(alpha_and_beta_have_the_sizes_of_a_and_b_at_the_ends_of_the_range) {
    for_each_precision([]<class T>(T) {
        const int far = std::numeric_limits<Real<T>>::max_exponent - 40;
        for (const auto& [of_a, of_b] :
             {std::pair{0, 0}, {far, far}, {-far, -far}, {far, -far}, {-far, far}}) {
            Random random(1);
            Pair<T> pencil = in_mixed_units(make_general_pencil<T>("random", 12, 1), 8, random);
            scale_matrix(pencil.a.view(), T{std::ldexp(Real<T>{1}, of_a)});
            scale_matrix(pencil.b.view(), T{std::ldexp(Real<T>{1}, of_b)});
            const Schur<T> s = solved(pencil);
            EXPECT(worst_residual(pencil, s) < ratio_limit, precision_letter<T>, ' ', of_a, ' ', of_b);
            for (Index j = 0; j < 12; ++j) {
                EXPECT(std::abs(s.numerator(j)) <= frobenius_norm(pencil.a.view(), 12) &&
                           std::real(s.beta[j]) > 0 &&
                           std::real(s.beta[j]) <= frobenius_norm(pencil.b.view(), 12),
                       precision_letter<T>, ' ', of_a, ' ', of_b);
            }
        }
    });
}

template <class T>
bool mend(const Pair<T>& pencil, Schur<T>& s) {
    const Index n = pencil.a.order();
    const Pair<T> room{pencil.a, pencil.b};
    const Pencil<T> view{room.a.view(), room.b.view(), s.left.view(), s.right.view(), {0, n}};
    Owned<Guard<T>> guard(n);
    guard->save(view);
    const PencilSizes sizes = sizes_of(view, largest_entry(view.a, n), largest_entry(view.b, n));
    std::vector<std::int32_t> flags(n);
    Invocation call{"test", {}};
    return call.with_resources<T>(n, {}, [&](Resources& resources) {
        return guard->mend(view, {s.alpha.data(), s.alphai.data(), s.beta.data()}, sizes, flags.data(),
                           call.settings, resources);
    });
}

TEST(the_guard_mends_a_bad_vector_and_reports_a_bad_eigenvalue) {
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_general_pencil<T>("random", 100, 1);
        Schur<T> s = solved(pencil);
        for (Matrix<T>* m : {&s.left, &s.right}) scale_matrix(m->view().row_slice({0, 30}), T{0.5});
        EXPECT(mend(pencil, s) && worst_residual(pencil, s) < 1, precision_letter<T>, ' ',
               worst_residual(pencil, s));
        for (T& beta : s.beta) beta *= 2;
        EXPECT(!mend(pencil, s), precision_letter<T>);
    });
}

}  // namespace
}  // namespace hesstri::testing
