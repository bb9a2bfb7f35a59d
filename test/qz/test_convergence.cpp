// QZ where it converges slowly or not at all, and where its windows are large.
#include <iostream>

#include "core/blocks.hpp"
#include "core/convection.hpp"
#include "qz/bulge_budget.hpp"
#include "qz/large.hpp"
#include "qz/tuning.hpp"
#include "solve/checks.hpp"
#include "support/comparisons.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// The first `missing` eigenvalues are NaN. The others are split off, and belong to the pencil.
template <class T>
void expect_partial_spectrum(const Schur<T>& s, Index missing, const Spectrum& whole,
                             const std::string& what) {
    const Index n = s.a.order();
    EXPECT(missing > 0 && missing <= n, what, ": INFO = ", missing);
    if (missing <= 0 || missing > n) return;
    for (Index j = 0; j < n; ++j)
        EXPECT(is_nan(s.alpha[j]) == (j < missing) && is_nan(s.beta[j]) == (j < missing), what, " at ", j);
    const Spectrum values = s.spectrum();
    const double worst = true_errors({values.begin() + missing, values.end()}, whole, ulp<T>).worst;
    EXPECT(worst < std::sqrt(ulp<T>), what, ": ", worst);
}

// Stops QZ after this share of the bulges that it needs. Returns INFO.
template <class T, class Call>
Int stalled(Schur<T>& s, double share, Call call) {
    const Index needed = [&, copy = s]() mutable {
        const BulgeBudget unlimited;
        call(copy);
        return unlimited.requests();
    }();
    const BulgeBudget budget(static_cast<Index>(share * static_cast<double>(needed)));
    return call(s);
}

TEST(a_stalled_qz_reports_the_missing_eigenvalues_and_leaves_an_equivalent_pencil) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {Index{20}, largest_direct + 6}) {
            const Pair<T> pencil = make_pencil<T>("random", n, 1);
            const Spectrum whole = Schur<T>::solved(pencil).spectrum();
            for (const double share : {0.0, 0.5}) {
                const std::string what = text(precision_letter<T>, " n=", n, " share=", share);
                Schur<T> s = Schur<T>::reduced(pencil);
                const Int info = stalled(s, share, [](Schur<T>& x) { return Solver<T>()(x.hgeqz()); });
                expect_partial_spectrum(s, info, whole, what);
                EXPECT(share == 0 ? info == n : info < n && s.a(info, info - 1) == T{}, what,
                       ": INFO = ", info);
                EXPECT(judge<T>(pencil, s, 1).fault.empty(), what, ": ", judge<T>(pencil, s, 1).fault);
            }
        }
    });
}

TEST(a_stalled_qz_is_reported_by_the_drivers) {
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_general_pencil<T>("random", 30, 1);
        const Spectrum whole = Schur<T>::solved(triangular(pencil)).spectrum();
        Schur<T> vectors(Decomposition<T>::trivial(pencil));
        Schur<T> form = vectors;
        const Int of_ggev = stalled(vectors, 0.5, [](Schur<T>& x) { return Solver<T>()(x.ggev()); });
        expect_partial_spectrum(vectors, of_ggev, whole, text(precision_letter<T>, "ggev"));
        const Int of_gges =
            stalled(form, 0.5, [](Schur<T>& x) { return Solver<T>()(x.gges('V', 'V', 'S')); });
        expect_partial_spectrum(form, of_gges, whole, text(precision_letter<T>, "gges"));
        EXPECT(form.m == 0 && judge<T>(pencil, form, 1).fault.empty(), precision_letter<T>, ": ",
               judge<T>(pencil, form, 1).fault);
    });
}

// The shifts of the last two rows would take about three. The minors behind exact ones must stay in range.
TEST(exact_shifts_split_off_a_block_in_two_sweeps_at_any_scale) {
    for_each_precision([]<class T>(T) {
        const int far = std::numeric_limits<Real<T>>::max_exponent * 3 / 4;
        for (const int exponent : {0, far, -far}) {
            Schur<T> s = Schur<T>::reduced(make_pencil<T>("random", 60, 1));
            scale_matrix(s.a.view(), T{std::ldexp(Real<T>{1}, exponent)});
            const BulgeBudget unlimited;
            EXPECT(Solver<T>()(s.hgeqz()) == 0, precision_letter<T>, exponent);
            Index blocks = 0;
            for_each_block(s.a.view(), {0, s.a.order()}, [&](Range) { ++blocks; });
            EXPECT(unlimited.requests() <= 2 * blocks, precision_letter<T>, exponent, ": ",
                   unlimited.requests(), " sweeps for ", blocks, " blocks");
        }
    });
}

// A = U (I x [0 1; -1 0]) U^T for a random orthogonal U, and B = I.
template <class T>
Pair<T> imaginary_pairs(Index n, std::uint64_t seed) {
    Pair<double> qr{Matrix<double>::identity(n), make_general_pencil<double>("random", n, seed).b};
    triangularize(qr);
    Pair<T> pencil{Matrix<T>(n), Matrix<T>::identity(n)};
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i < n; ++i) {
            double sum = 0;
            for (Index k = 0; k < n; k += 2) sum += qr.a(k, i) * qr.a(k + 1, j) - qr.a(k + 1, i) * qr.a(k, j);
            pencil.a(i, j) = static_cast<Real<T>>(sum);
        }
    }
    return pencil;
}

TEST(repeated_imaginary_pairs_keep_the_test_ratios) {
    for_each_precision([]<class T>(T) {
        double worst = 0;
        for (Index n = 4; n <= largest_direct + 6; n += n < 30 ? 2 : 42) {
            for (std::uint64_t seed = 1; seed <= from_environment("HESSTRI_TEST_CASES", 6); ++seed) {
                const Pair<T> pencil = imaginary_pairs<T>(n, seed);
                const Verdict verdict = judge_schur(pencil, Schur<T>::solved(pencil));
                EXPECT(verdict.fault.empty(), precision_letter<T>, " n=", n, " seed=", seed, ": ",
                       verdict.fault);
                worst = std::max(worst, verdict.ratio);
            }
        }
        std::cout << precision_letter<T> << ": the worst ratio is " << worst << '\n';
    });
}

// Of a positive definite tridiagonal matrix, by bisection on the signs of the pivots. Grading does that no
// harm.
template <class T>
Spectrum eigenvalues_by_bisection(const Matrix<T>& a) {
    using Long = long double;
    const auto count_under = [&](Long x) {
        Index count = 0;
        Long pivot = 1;
        for (Index i = 0; i < a.order(); ++i) {
            const Long beside = i > 0 ? std::real(a(i, i - 1)) : 0;
            pivot = std::real(a(i, i)) - x - beside * (beside / pivot);
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    };
    Spectrum values;
    for (Index k = 0; k < a.order(); ++k) {
        Long low = least_normal<double>;
        Long high = 4;
        for (int step = 0; step < 68; ++step) {
            const Long middle = std::sqrt(low) * std::sqrt(high);
            (count_under(middle) > k ? high : low) = middle;
        }
        values.emplace_back(static_cast<double>(high));
    }
    return values;
}

// A = D tridiag(-1, 2, -1) D with D rising from `least` to 1, and B = I.
template <class T>
Pair<T> graded_upwards(Index n, double least) {
    Pair<T> pencil{Matrix<T>(n), Matrix<T>::identity(n)};
    const auto d = [=](Index i) {
        return std::pow(least, static_cast<double>(n - 1 - i) / static_cast<double>(n - 1));
    };
    for (Index i = 0; i < n; ++i) {
        pencil.a(i, i) = static_cast<Real<T>>(2 * d(i) * d(i));
        if (i > 0) pencil.a(i, i - 1) = pencil.a(i - 1, i) = static_cast<Real<T>>(-d(i) * d(i - 1));
    }
    return pencil;
}

// Bulges that lose their shifts on the way would make that many times as many. Early deflation doubles it, as
// its windows overlap. In double precision even the smallest eigenvalues come out right.
TEST(pencils_graded_upwards_take_a_few_bulges_for_each_eigenvalue) {
    Tally tally("graded upwards");
    for_each_precision([&]<class T>(T) {
        constexpr bool is_single = sizeof(Real<T>) == sizeof(float);
        const auto solve = [](Schur<T>& s) {
            const BulgeBudget unlimited;
            EXPECT(Solver<T>()(s.hgeqz()) == 0, precision_letter<T>, " n=", s.a.order());
            return unlimited.requests();
        };
        for (const Index n : {40, 100, 200}) {
            for (const double power : {0.5, 1.0}) {
                const Pair<T> pencil = graded_upwards<T>(n, std::pow(is_single ? 1e-16 : 1e-100, power));
                const std::string what = text(precision_letter<T>, " n=", n, " power=", power);
                Schur<T> s(Decomposition<T>::trivial(pencil));
                const Index bulges = solve(s);
                EXPECT(2 * bulges <= (n > largest_direct ? 10 : 5) * parts<T> * n, what, ": ", bulges,
                       " bulges");
                EXPECT(judge_schur(pencil, s).fault.empty(), what, ": ", judge_schur(pencil, s).fault);
                const Spectrum exact = eigenvalues_by_bisection(pencil.a);
                tally.add(what, {exact, 0}, ulp<T>, s.spectrum(), qz_eigenvalues(pencil.a, pencil.b));
                const double worst = true_errors(exact, s.spectrum(), ulp<T>).worst;
                EXPECT(is_single || worst < ratio_limit * static_cast<double>(n) * ulp<T>, what, ": ", worst);
            }
        }
    });
    expect_family_on_par(tally);
}

// (L V, V), where V is bidiagonal and L is tridiagonal with the diagonal 1, 2, ..., n. Away from the ends of
// L its eigenvalues are those integers to the last bit, and they deflate early. The last rows of L may be
// random instead.
template <class T>
Pair<T> ladder(Index n, Index random_rows) {
    Pair<T> pencil{Matrix<T>(n), Matrix<T>::identity(n)};
    Random random(1);
    for (Index j = 0; j < n; ++j) {
        pencil.a(j, j) = static_cast<Real<T>>(j + 1);
        if (j > 0) pencil.a(j, j - 1) = pencil.a(j - 1, j) = 4;
        for (Index i = n - random_rows; i <= std::min(j + 1, n - 1); ++i)
            pencil.a(i, j) = Real<T>{64} * random.normal<T>();
    }
    for (Index j = n - 1; j > 0; --j) {
        pencil.b(j - 1, j) = 0.5;
        for (Index i = 0; i <= j; ++i) pencil.a(i, j) += pencil.a(i, j - 1) / Real<T>{2};
    }
    return pencil;
}

template <class T>
void expect_ladder_solved(Index random_rows) {
    const QzTuning& tuning =
        *std::ranges::find_if(qz_tunings, [](const QzTuning& row) { return row.window > largest_direct; });
    const Index n = tuning.from_order + tuning.window;
    const Pair<T> pencil = ladder<T>(n, random_rows);
    EXPECT(convection_in(pencil.a.view(), pencil.b.view(), 1, 0) == Convection::none,
           "it would get no windows");
    Schur<T> s(Decomposition<T>::trivial(pencil));
    EXPECT(Solver<T>()(s.hgeqz('S', 'I', 'I')) == 0, precision_letter<T>, random_rows);
    constexpr Index margin = 30;
    Spectrum wanted;
    for (Index k = margin; k < n - random_rows - margin; ++k) wanted.emplace_back(static_cast<double>(k));
    const double error = true_errors(wanted, s.spectrum(), ulp<T>).worst / (static_cast<double>(n) * ulp<T>);
    const double ratio = sampled_ratio(pencil, s);
    EXPECT(error < 1 && ratio < 1, precision_letter<T>, random_rows, ": ", error, ", ", ratio);
    EXPECT(lower_bandwidth(s.a.view()) <= (is_complex<T> ? 0 : 1) && lower_bandwidth(s.b.view()) == 0,
           precision_letter<T>, random_rows);
}

TEST(large_windows_of_early_deflation_are_solved_by_a_nested_multishift) {
    expect_ladder_solved<double>(0);
    expect_ladder_solved<double>(200);
    expect_ladder_solved<std::complex<float>>(200);
}

// Counts the early deflations that are submitted while the submitter has not waited for the latest bulges.
class OverlapCounter final : public Recorder {
public:
    Index overlaps = 0;

private:
    void begin_graph() override {}
    void submitted(TaskKind kind, std::span<const TaskId> /*after*/, Index /*slices*/,
                   double /*seconds*/) override {
        const std::string_view name = kind.name;
        if (name == "chase bulges") is_sweeping_ = true;
        if (name == "early deflation" && is_sweeping_) ++overlaps;
    }
    void awaited(TaskId /*task*/) override { is_sweeping_ = false; }
    void ran(TaskId /*task*/, Index /*slice*/, int /*worker*/, double /*start*/, double /*end*/) override {}
    void moved(int /*worker*/, std::int64_t /*bytes*/) override {}

    bool is_sweeping_ = false;
};

TEST(sweeps_beside_early_deflation_give_a_schur_form_and_the_same_bits_in_any_order) {
    const Pair<float> pencil = typical_form<float>(order_that_looks_ahead);
    const auto solved = [&](char job, int threads, const ScheduleProbe& probe) {
        Schur<float> s(Decomposition<float>::trivial(pencil));
        Solver<float> solver(Way::probed);
        solver.settings = {.threads = threads, .cores = threads == 1 ? 1 : 16, .probe = probe};
        EXPECT(solver(s.hgeqz(job, job == 'S' ? 'I' : 'N', job == 'S' ? 'I' : 'N')) == 0, job, threads);
        return s;
    };
    OverlapCounter counter;
    const Schur<float> s = solved('S', 1, {.recorder = &counter});
    EXPECT(counter.overlaps >= 2, counter.overlaps);
    EXPECT(
        sampled_ratio(pencil, s) < 1 && lower_bandwidth(s.a.view()) <= 1 && lower_bandwidth(s.b.view()) == 0,
        sampled_ratio(pencil, s));
    EXPECT(same_bits<float>(solved('S', 3, {.shuffle_seed = 1}), s), "shuffled");
    EXPECT(same_eigenvalues(solved('E', 2, {}), s), "eigenvalues alone");
}

}  // namespace
}  // namespace hesstri::testing
