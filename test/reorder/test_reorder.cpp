// xTGSEN2 and xTGEXC2 against their models.
#include <iostream>

#include "core/norms.hpp"
#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/lapacke.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

bool is_same_order(const Spectrum& x, const Spectrum& y, double tolerance) {
    return std::ranges::equal(
        x, y, [&](auto one, auto other) { return chordal_distance(one, other) <= tolerance; });
}

template <class T>
Spectrum spectrum_of(Schur<T> s) {
    std::ranges::fill(s.select, 0);
    Solver<T>()(s.tgsen());
    return s.spectrum();
}

TEST(the_selected_come_first_and_all_keep_their_order) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {9, 70, 430}) {
            const Schur<T> form = Schur<T>::solved(make_pencil<T>("random", n, 1));
            for (const double share : {0.02, 0.4, 0.97}) {
                Schur<T> s = form;
                s.select_randomly(share, n);
                const Spectrum before = form.spectrum();
                std::array<Spectrum, 2> wanted;
                for (Index j = 0; j < n; ++j)
                    wanted[Selection{s.select.data(), sizeof(Int) == 8}.has(block_around(s.a.view(), j)) ? 0
                                                                                                         : 1]
                        .push_back(before[j]);
                EXPECT(Solver<T>()(s.tgsen()) == 0 && s.m == std::ssize(wanted[0]), precision_letter<T>, n);
                wanted[0].insert(wanted[0].end(), wanted[1].begin(), wanted[1].end());
                EXPECT(is_same_order(s.spectrum(), wanted[0], 1e3 * ulp<T>), precision_letter<T>, " n=", n,
                       " share=", share);
            }
        }
    });
}

TEST(zero_and_infinite_eigenvalues_stay_exact) {
    for_each_precision([]<class T>(T) {
        Schur<T> s = Schur<T>::solved(make_pencil<T>("descriptor1", 120, 1));
        for (Index j = 0; j < 120; ++j) s.select[j] = s.beta[j] != T{} ? 1 : 0;
        EXPECT(Solver<T>()(s.tgsen()) == 0 && s.m == 90 &&
                   std::count(s.beta.begin() + 90, s.beta.end(), T{}) == 30,
               precision_letter<T>);
    });
}

bool agrees(double ours, double theirs, std::size_t which, Index ijob) {
    if (std::isnan(theirs)) return std::isnan(ours);
    // The look-ahead meets ties, and then the right sides differ.
    const double limit = which >= 2 && ijob % 2 == 0 ? 3 : 1.01;
    return ours < limit * theirs && theirs < limit * ours;
}

// The complex model's Difl in the 1-norm can be far off. Its Difu is not, and is the same with the two
// blocks exchanged.
template <class T>
Real<T> difl_from_difu(const Schur<T>& form, Index ijob) {
    const Index n = form.a.order();
    Schur<T> exchanged = form;
    for (Index j = 0; j < n; ++j) {
        exchanged.select[j] = j < n - form.m ? 1 : 0;
        for (Index i = 0; i <= j; ++i) {
            exchanged.a(i, j) = form.a((i + form.m) % n, (j + form.m) % n);
            exchanged.b(i, j) = form.b((i + form.m) % n, (j + form.m) % n);
        }
    }
    EXPECT(Solver<T>(Way::lapack)(exchanged.tgsen(ijob)) == 0, n);
    return exchanged.estimates[2];
}

// Both start from the same ordered form: the estimates of DIF depend on the basis.
TEST(every_ijob_gives_the_models_estimates) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {2, 5, 24, 150}) {
            for (const double share : {0.0, 0.1, 0.5, 1.0}) {
                Schur<T> form = Schur<T>::solved(make_pencil<T>("random", n, 2));
                form.select_randomly(share, n);
                Solver<T>()(form.tgsen());
                for (Index j = 0; j < n; ++j) form.select[j] = j < form.m ? 1 : 0;
                for (Index ijob = 1; ijob <= 5; ++ijob) {
                    Schur<T> ours = form;
                    Schur<T> theirs = form;
                    EXPECT(
                        Solver<T>()(ours.tgsen(ijob)) == 0 && Solver<T>(Way::lapack)(theirs.tgsen(ijob)) == 0,
                        n);
                    if (is_complex<T> && ijob % 2 == 1) theirs.estimates[3] = difl_from_difu(form, ijob);
                    for (std::size_t i = 0; i < 4; ++i) {
                        EXPECT(agrees(ours.estimates[i], theirs.estimates[i], i, ijob), precision_letter<T>,
                               " n=", n, " m=", form.m, " ijob=", ijob, " estimate ", i, ": ",
                               ours.estimates[i], " for ", theirs.estimates[i]);
                    }
                }
            }
        }
    });
}

// 1 / |Z^-1| in the 1-norm, for the matrix Z of the Sylvester equation.
template <class T>
double true_separation(const Schur<T>& s, Range first, Range second) {
    const Index half = first.size() * second.size();
    Matrix<Wide<T>> z(2 * half);
    for (Index row = 0; row < 2 * half; ++row) {
        const Matrix<T>& m = row < half ? s.a : s.b;
        const Index i = row % half % first.size();
        const Index j = row % half / first.size();
        for (Index k = 0; k < first.size(); ++k)
            z(row, k + j * first.size()) = m(first.begin + i, first.begin + k);
        for (Index k = 0; k < second.size(); ++k)
            z(row, half + i + k * first.size()) = -m(second.begin + k, second.begin + j);
    }
    Matrix<Wide<T>> inverse = Matrix<Wide<T>>::identity(2 * half);
    std::vector<Int> pivots(2 * half);
    pick<Wide<T>>(LAPACKE_sgesv, LAPACKE_dgesv, LAPACKE_cgesv, LAPACKE_zgesv)(
        LAPACK_COL_MAJOR, z.n(), z.n(), z.data(), z.ld(), pivots.data(), inverse.data(), z.ld());
    return 1 / pick<Wide<T>>(LAPACKE_slange, LAPACKE_dlange, LAPACKE_clange, LAPACKE_zlange)(
                   LAPACK_COL_MAJOR, '1', z.n(), z.n(), inverse.data(), z.ld());
}

TEST(the_estimates_of_ijob_3_are_near_the_true_separations) {
    for_each_precision([]<class T>(T) {
        for (const auto& [n, share] : {std::pair{6, 0.5}, {17, 0.5}, {70, 0.04}, {70, 0.96}}) {
            Schur<T> s = Schur<T>::solved(make_pencil<T>("random", n, 1));
            s.select_randomly(share, 2);
            s.select[0] = 1;
            s.select[n - 1] = s.select[n - 2] = 0;
            EXPECT(Solver<T>()(s.tgsen(3)) == 0, n);
            for (const double quotient : {s.estimates[2] / true_separation(s, {0, s.m}, {s.m, n}),
                                          s.estimates[3] / true_separation(s, {s.m, n}, {0, s.m})})
                EXPECT(quotient > 0.99 && quotient < 3, precision_letter<T>, " n=", n, " m=", s.m, ": ",
                       quotient);
        }
    });
}

TEST(the_estimates_follow_the_scale_of_the_pencil) {
    for_each_precision([]<class T>(T) {
        Schur<T> form = Schur<T>::solved(make_pencil<T>("random", 110, 1));
        form.select_randomly(0.5, 1);
        for (const Index ijob : {4, 5}) {
            Schur<T> plain = form;
            Solver<T>()(plain.tgsen(ijob));
            for (const Real<T> scale : {least_normal<T> / ulp<T> / ulp<T>, ulp<T> / least_normal<T>}) {
                Schur<T> s = form;
                scale_matrix<T>(s.a.view(), scale);
                scale_matrix<T>(s.b.view(), scale);
                Solver<T>()(s.tgsen(ijob));
                for (std::size_t i = 0; i < 4; ++i)
                    EXPECT(std::abs(s.estimates[i] / (i < 2 ? 1 : scale) / plain.estimates[i] - 1) < 0.01,
                           precision_letter<T>, ijob, i, ' ', scale);
            }
        }
    });
}

TEST(the_estimates_for_a_split_jordan_block_are_next_to_nothing) {
    for_each_precision([]<class T>(T) {
        Schur<T> s(Decomposition<T>::trivial(make_pencil<T>("identity", 120, 1)));
        for (Index j = 1; j < 120; ++j) s.a(j - 1, j) = 1;
        std::fill_n(s.select.begin(), 60, 1);
        for (const Index ijob : {4, 5}) {
            EXPECT(Solver<T>()(s.tgsen(ijob)) == 0, ijob);
            for (const Real<T> value : s.estimates)
                EXPECT(value >= 0 && value < ulp<T>, precision_letter<T>, ijob, ' ', value);
        }
    });
}

template <class T>
void expect_move_as_the_model(const Schur<T>& form, Int from, Int to) {
    Schur<T> ours = form;
    std::tie(ours.ifst, ours.ilst) = std::pair{from, to};
    Schur<T> theirs = ours;
    EXPECT(Solver<T>()(ours.tgexc()) == 0 && Solver<T>(Way::lapack)(theirs.tgexc()) == 0, from, ' ', to);
    // The complex model misses by one the row that it documents for ILST.
    EXPECT(ours.ifst == theirs.ifst && ours.ilst == (is_complex<T> ? to : theirs.ilst) &&
               is_same_order(spectrum_of(ours), spectrum_of(theirs), 1e3 * ulp<T>),
           precision_letter<T>, " from ", from, " to ", to, ": ", ours.ifst, ' ', ours.ilst, " for ",
           theirs.ifst, ' ', theirs.ilst);
}

TEST(a_block_moves_to_where_the_model_puts_it) {
    for_each_precision([]<class T>(T) {
        const Schur<T> small = Schur<T>::solved(make_pencil<T>("random", 11, 1));
        for (Int i = 0; i < 11 * 11; ++i) expect_move_as_the_model(small, 1 + i / 11, 1 + i % 11);
        // Large enough for windows. Its eigenvalues lie well apart.
        constexpr Index n = 1210;
        Pair<T> large = make_pencil<T>("identity", n, 1);
        for (Index j = 0; j < n; ++j) {
            large.a(j, j) = 1 + static_cast<Real<T>>(j) / 128;
            if (j > 0) large.a(j - 1, j) = Real<T>(0.01);
            if (!is_complex<T> && j % 3 == 1) large.a(j, j - 1) = -1;
        }
        for (const auto& [from, to] : {std::pair{n - 2, Index{1000}}, {900, 1102}})
            expect_move_as_the_model(Schur<T>(Decomposition<T>::trivial(large)), Int(from), Int(to));
    });
}

// Two blocks whose entries spread over so many powers of ten. With a gap, the second is the first moved by
// that.
template <class T>
Pair<T> two_blocks(Index upper, Index lower, double spread, double gap, Random& random) {
    const Index n = upper + lower;
    Pair<T> form{Matrix<T>(n), Matrix<T>(n)};
    const auto draw = [&] {
        return random.normal<T>() * static_cast<Real<T>>(std::pow(10, spread * (random.uniform() - 0.5)));
    };
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i <= j; ++i) std::tie(form.a(i, j), form.b(i, j)) = std::pair{draw(), draw()};
        form.b(j, j) = std::abs(form.b(j, j));
    }
    for (const Range block : {Range{0, upper}, Range{upper, n}}) {
        const Index i = block.begin;
        if (block.size() == 1) continue;
        form.b(i, i + 1) = 0;
        const T half = (form.a(i, i) * form.b(i + 1, i + 1) - form.a(i + 1, i + 1) * form.b(i, i)) / T{2};
        form.a(i + 1, i) = -(half / form.b(i, i)) * (half / form.b(i + 1, i + 1)) / form.a(i, i + 1) *
                           T(static_cast<Real<T>>(1.1 + std::abs(draw())));
    }
    for (Index k = 0; gap > 0 && upper == lower && k < upper * upper; ++k) {
        const Index i = k / upper;
        const Index j = k % upper;
        form.a(upper + i, upper + j) = form.a(i, j) * static_cast<Real<T>>(1 + gap * random.uniform());
        form.b(upper + i, upper + j) = form.b(i, j);
    }
    return form;
}

TEST(no_swap_is_refused_that_the_model_takes_and_every_one_is_stable) {
    const std::uint64_t count = from_environment("HESSTRI_TEST_SWAPS", 20000);
    for_each_precision([&]<class T>(T) {
        std::array<Index, 2> refused{};
        Random random(1);
        const double digits = -std::log10(ulp<T>);
        for (std::uint64_t i = 0; i < count; ++i) {
            const Index upper = random.between(1, 2 / parts<T>);
            const Pair<T> form = two_blocks<T>(
                upper, random.between(1, 2 / parts<T>), random.pick(std::array{0.0, 0.3, 0.7}) * digits,
                i % 2 == 0 ? 0 : std::pow(10, -digits * random.uniform()), random);
            if (!is_finite(form.a.view(), 1)) continue;
            Schur<T> ours(Decomposition<T>::trivial(form));
            ours.ifst = static_cast<Int>(upper + 1);
            Schur<T> theirs = ours;
            const std::array<Int, 2> info{Solver<T>()(ours.tgexc()), Solver<T>(Way::lapack)(theirs.tgexc())};
            refused = {refused[0] + info[0], refused[1] + info[1]};
            EXPECT(info[0] == 0 || info[1] == 1, precision_letter<T>, " refused swap ", i);
            EXPECT(judge<T>(form, ours, 1).fault.empty(), precision_letter<T>, " swap ", i, ": ",
                   judge<T>(form, ours, 1).fault);
            EXPECT(info[0] == 0 ||
                       (same_bits<T>(ours, Decomposition<T>::trivial(form)) && ours.ilst == upper + 1),
                   precision_letter<T>, i);
        }
        std::cout << precision_letter<T> << ": of " << count << " swaps we refuse " << refused[0]
                  << ", and the model " << refused[1] << std::endl;
    });
}

// QZ leaves such blocks in a singular pencil.
TEST(a_pair_changes_places_with_a_block_whose_rows_or_columns_are_negligible) {
    for_each_precision([]<class T>(T) {
        if (is_complex<T>) return;
        Random random(2);
        const double digits = -std::log10(std::numeric_limits<Real<T>>::denorm_min()) - 3;
        for (int swap = 0; swap < 6000; ++swap) {
            const Index size = random.between(1, 2);
            const Range block = swap % 2 == 0 ? Range{0, size} : Range{2, 2 + size};
            const Index upper = block.begin == 0 ? size : 2;
            Pair<T> form = two_blocks<T>(upper, 2 + size - upper, 0, 0, random);
            const double factor = size == 1 && swap % 3 == 0 ? 0 : std::pow(10, -digits * random.uniform());
            const Index one = block.begin + random.between(0, size - 1);
            const auto [rows, columns] =
                random.pick(std::array{std::pair{block, block}, std::pair{Range{one, one + 1}, block},
                                       std::pair{block, Range{one, one + 1}}});
            for (Index j = columns.begin; j < columns.end; ++j) {
                for (Index i = rows.begin; i < rows.end; ++i) {
                    for (Matrix<T>* m : {&form.a, &form.b}) (*m)(i, j) *= static_cast<Real<T>>(factor);
                }
            }
            Schur<T> s(Decomposition<T>::trivial(form));
            s.ifst = static_cast<Int>(upper + 1);
            EXPECT(Solver<T>()(s.tgexc()) == 0 && judge<T>(form, s, 1).fault.empty(), precision_letter<T>,
                   " swap ", swap, ", factor ", factor, ": ", judge<T>(form, s, 1).fault);
        }
    });
}

template <class T>
Schur<T> from_rows(Index n, std::initializer_list<double> a, std::initializer_list<double> b) {
    Pair<T> form{Matrix<T>(n), Matrix<T>(n)};
    for (Index k = 0; k < n * n; ++k) {
        form.a(k / n, k % n) = static_cast<Real<T>>(std::data(a)[k]);
        form.b(k / n, k % n) = static_cast<Real<T>>(std::data(b)[k]);
    }
    return Schur<T>(Decomposition<T>::trivial(form));
}

TEST(uncoupled_blocks_change_places_even_if_equal_or_singular) {
    for_each_precision([]<class T>(T) {
        for (const std::vector<Int>& select : {std::vector<Int>{0, 0, 1}, {0, 1, 1}}) {
            Schur<T> s = from_rows<T>(3, {5, 0, 0, 0, 0, 0, 0, 0, 3}, {1, 0, 0, 0, 0, 0, 0, 0, 1});
            s.select = select;
            EXPECT(
                Solver<T>()(s.tgsen()) == 0 && s.alpha[select[1]] == T{3} && s.alpha[select[1] + 1] == T{5},
                precision_letter<T>, select[1]);
        }
        Schur<T> s = from_rows<T>(2, {2, 0, 0, 4}, {1, 0, 0, 2});
        s.select[1] = 1;
        EXPECT(Solver<T>()(s.tgsen()) == 0 && s.beta[0] == T{2} && std::abs(s.z(1, 0)) == 1,
               precision_letter<T>);
    });
}

TEST(swaps_at_the_edge_of_the_range_and_of_rounding_come_out_right) {
    Schur<double> tiny = from_rows<double>(2, {1e-80, 0.4, 0, 0.7}, {0, 0.1, 0, 0.1});
    tiny.ifst = 2;
    EXPECT(Solver<double>()(tiny.tgexc()) == 0 && tiny.b(1, 1) == 0, tiny.b(1, 1));

    Schur<float> singular =
        from_rows<float>(3, {0, -1, -1, 0, 0, 1, 0, -1, 0}, {0, -1, -1, 0, 1, 0, 0, 0, 1});
    const Pair<float> pencil{singular.a, singular.b};
    singular.select[1] = 1;
    Solver<float>()(singular.tgsen());
    EXPECT(judge_schur(pencil, singular).fault.empty(), judge_schur(pencil, singular).fault);

    Schur<double> close = from_rows<double>(
        4,
        {0.9999999880448657, -1.62102823918613, -143.76650493257455, 8802.734425614435, 4.548466578456839e-15,
         0.9999999342836597, -3.677507002650425, 6.053638714984688, 0, 0, 0.9999999947119558,
         -723.1915878767945, 0, 0, 1.8710809684471987e-17, 1.000000003624467},
        {1, 0, -2375.040323977521, -5961.545188466692, 0, 1, -123.3807531467505, -0.0867588036004378, 0, 0, 1,
         0, 0, 0, 0, 1});
    const Pair<double> before{close.a, close.b};
    close.ifst = 3;
    EXPECT(Solver<double>()(close.tgexc()) == 0 && judge<double>(before, close, 1).fault.empty(), "");
}

// A swap can never be shown stable if it meets a NaN.
TEST(a_refused_swap_gives_info_1_and_all_other_blocks_go_on_as_far_as_they_can) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {20, 260}) {
            Schur<T> form = Schur<T>::solved(make_pencil<T>("random", n, 1));
            const Range wall = block_around(form.a.view(), n / 2);
            const Pair<T> pencil{form.a, form.b};
            form.a(wall.begin, wall.begin) = Schur<T>::unset;
            set_identity(form.q.view());
            set_identity(form.z.view());
            form.select_randomly(0.5, 1);
            std::fill(&form.select[wall.begin], &form.select[wall.end], 0);
            Schur<T> s = form;
            EXPECT(Solver<T>()(s.tgsen(4)) == 1 && std::ranges::count(s.estimates, 0) == 4,
                   precision_letter<T>, n);
            s.a(wall.begin, wall.begin) = pencil.a(wall.begin, wall.begin);
            EXPECT(judge<T>(pencil, s, 1).fault.empty() && !same_bits(s.a, pencil.a), precision_letter<T>, n,
                   judge<T>(pencil, s, 1).fault);
            for (const bool rises : {false, true}) {
                s = form;
                std::tie(s.ifst, s.ilst) = rises ? std::pair{Int(n), Int{1}} : std::pair{Int{1}, Int(n)};
                const Index stop = rises ? wall.end : wall.begin - block_around(s.a.view(), 0).size();
                EXPECT(Solver<T>()(s.tgexc()) == 1 && s.ilst == stop + 1, precision_letter<T>, n, ": at ",
                       s.ilst, " for ", stop + 1);
            }
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
