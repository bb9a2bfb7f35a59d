// xHGEQZ2 against xHGEQZ.
#include "core/norms.hpp"
#include "solve/checks.hpp"
#include "support/comparisons.hpp"
#include "support/exact_pencils.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// Both start from xGGHD3's result, so that only QZ differs.
template <class T>
void compare(Tally& tally, const Known<T>& known) {
    Schur<T> s(reduced_by_lapack(triangular(known.pencil)));
    const Spectrum lapacks = qz_eigenvalues(s.a, s.b);
    EXPECT(Solver<T>()(s.hgeqz('E', 'N', 'N')) == 0, known.name);
    tally.add(known.name, known.truth, ulp<T>, s.spectrum(), lapacks);
}

template <class T>
void compare_all_forms(Tally& tally, const Known<T>& known) {
    for (const Form form : all_forms) compare(tally, in_form(known, form));
}

void expect_as_many_right_counts(const Tally& tally) {
    EXPECT(tally.our_miscounts() <= tally.lapacks_miscounts(), tally.summary());
}

// The larger order gets the multishift algorithm.
TEST(hard_pencils_get_eigenvalues_as_accurate_as_the_models) {
    const auto large = static_cast<Index>(from_environment("HESSTRI_TEST_SIZE", 152));
    Tally all("all");
    for_each_family([&](const std::string& family) {
        Tally tally(family);
        std::uint64_t seed = 0;
        for_each_precision([&]<class T>(T) {
            for (const Index n : {Index{48}, large})
                compare_all_forms(tally, known_member<T>(family, n, ++seed));
        });
        expect_family_on_par(tally);
        expect_as_many_right_counts(tally);
        all.add(tally);
    });
    expect_all_on_par(all);
}

TEST(hard_pencils_with_jordan_chains_get_the_right_count_as_often_as_from_the_model) {
    Tally benard("benard counts");
    Tally mechanics("mechanics counts");
    for (Index points = 20; points <= 60; ++points)
        compare(benard, counted_member<double>("benard", 4 * points, 1));
    for (std::uint64_t seed = 1; seed <= from_environment("HESSTRI_TEST_CASES", 40); ++seed)
        compare(mechanics, counted_member<double>("mechanics", 202, seed));
    for (const Tally* tally : {&benard, &mechanics}) {
        tally->print();
        expect_as_many_right_counts(*tally);
    }
}

// See qz/undamped.hpp, which acts on real pencils in the multishift algorithm. A permutation would hide their
// pattern.
TEST(hard_pencils_without_damping_get_eigenvalues_as_accurate_as_the_models) {
    for (const char* family : {"undamped", "gyroscopic"}) {
        Tally tally(family);
        for (std::uint64_t seed = 1; seed <= from_environment("HESSTRI_TEST_CASES", 6); ++seed) {
            const Known<double> known = known_member<double>(family, 152 + 16 * (seed % 6), seed);
            for (const Form form : {Form::stored, Form::transposed}) compare(tally, in_form(known, form));
        }
        expect_family_on_par(tally);
    }
}

TEST(real_pencils_get_eigenvalues_as_accurate_as_the_models) {
    Tally tally("exact");
    for_each_exact_pencil([&](const auto& known) {
        known.pencil.a.order() <= 256 ? compare_all_forms(tally, known) : compare(tally, known);
    });
    expect_all_on_par(tally);
    expect_as_many_right_counts(tally);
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

TEST(form_with_huge_entries_outside_ilo_to_ihi_stays_finite_and_has_the_same_eigenvalues) {
    for_each_precision([]<class T>(T) {
        constexpr Index n = 230;
        Schur<T> whole = Schur<T>::reduced(make_pencil<T>("random", n, 1));
        whole.a(1, 0) = whole.a(n - 1, n - 2) = 0;
        for (Index j = 1; j + 1 < n; ++j)
            whole.a(0, j) = whole.b(j, n - 1) = whole.z(0, j) = std::numeric_limits<Real<T>>::max() / 64;
        Schur<T> alone = whole;
        for (Hgeqz<T> x : {whole.hgeqz(), alone.hgeqz('E', 'N', 'N')}) {
            std::tie(x.ilo, x.ihi) = std::pair{2, n - 1};
            EXPECT(Solver<T>()(x) == 0, precision_letter<T>);
        }
        EXPECT(whole.alpha == alone.alpha && whole.beta == alone.beta, precision_letter<T>);
        EXPECT(is_finite(whole.a.view(), 1) && is_finite(whole.b.view(), 0) && is_finite(whole.z.view(), n),
               precision_letter<T>);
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
