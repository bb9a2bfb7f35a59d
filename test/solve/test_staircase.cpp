// The drivers split off infinite eigenvalues, and only those.
#include <cfenv>

#include "solve/checks.hpp"
#include "support/memory.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
Index count_zero_betas(const Schur<T>& s) {
    return std::ranges::count(s.beta, T{});
}

// Both drivers keep their contracts, and find so many if a number is given.
template <class T>
void expect_infinite(const Pair<T>& pencil, std::optional<Index> count, const std::string& what) {
    const auto expect_count = [&](const Schur<T>& s, const char* driver) {
        EXPECT(!count || count_zero_betas(s) == count, precision_letter<T>, driver, ' ', what, ": ",
               count_zero_betas(s));
    };
    Schur<T> form(Decomposition<T>::trivial(pencil));
    Schur<T> vectors = form;
    EXPECT(Solver<T>()(form.gges()) == 0 && judge_schur(pencil, form).fault.empty(), precision_letter<T>, ' ',
           what, ": ", judge_schur(pencil, form).fault);
    expect_count(form, "gges");
    EXPECT(Solver<T>()(vectors.ggev()) == 0 && vector_ratio(pencil, vectors, Side::left) < ratio_limit &&
               vector_ratio(pencil, vectors, Side::right) < ratio_limit,
           precision_letter<T>, ' ', what);
    expect_count(vectors, "ggev");
}

// Multiplies both matrices by two random reflectors from the left, which leaves no zero row.
template <class T>
void mix_rows(Pair<T>& pencil, Random& random) {
    const Index n = pencil.a.order();
    for (int round = 0; round < 2; ++round) {
        std::vector<Wide<T>> v(n);
        double squares = 0;
        for (Wide<T>& x : v) squares += abs_squared(x = random.normal<Wide<T>>());
        for (Matrix<T>* m : {&pencil.a, &pencil.b}) {
            for (Index j = 0; j < n; ++j) {
                Wide<T> sum = 0;
                for (Index i = 0; i < n; ++i) sum += conjugate(v[i]) * Wide<T>((*m)(i, j)) * (2 / squares);
                for (Index i = 0; i < n; ++i) (*m)(i, j) = static_cast<T>(Wide<T>((*m)(i, j)) - v[i] * sum);
            }
        }
    }
}

template <class T>
void transpose(Pair<T>& pencil) {
    transpose_in_place(pencil.a.view());
    transpose_in_place(pencil.b.view());
}

enum Hiding { zero_rows_hidden = 1, zero_columns_hidden = 2 };

// So many Jordan chains of one length at infinity, beside a part whose B is the identity.
template <class T>
Pair<T> with_chains(Index n, Index chains, Index length, int hiding) {
    Random random(n + chains + length);
    const Index infinite = chains * length;
    Pair<T> pencil{Matrix<T>::identity(n), Matrix<T>(n)};
    for (Index j = 0; j < n; ++j) {
        if (j >= infinite) pencil.b(j, j) = 1;
        if (j < infinite && j % length > 0) pencil.b(j - 1, j) = 1;
        for (Index i = 0; j >= infinite && i < n; ++i)
            pencil.a(i, j) = random.normal<T>() / std::sqrt(static_cast<Real<T>>(n));
    }
    for (const Hiding side : {zero_rows_hidden, zero_columns_hidden}) {
        if ((hiding & side) != 0) mix_rows(pencil, random);
        transpose(pencil);
    }
    return pencil;
}

TEST(few_or_many_chains_are_found_whether_or_not_zeros_show_them) {
    const ScopedThreads threads(2);
    for_each_precision([]<class T>(T) {
        for (const auto& [n, chains, length] : {std::array<Index, 3>{12, 2, 1},
                                                {12, 2, 3},
                                                {60, 1, 5},
                                                {60, 20, 3},
                                                {60, 60, 1},
                                                {130, 100, 1},
                                                {130, 30, 2}}) {
            for (const int hiding : {1, 2, 3})
                expect_infinite(with_chains<T>(n, chains, length, hiding), chains * length,
                                text("n=", n, ' ', chains, " chains of ", length, " hiding=", hiding));
        }
    });
}

// The errors of the first step show in the second, which neglects them. LAPACK's tests do not divide a
// residual by n. No vector can pass them if its eigenvalue has moved too far, but that is rare.
TEST(ill_conditioned_chains_seldom_leave_a_residual_that_fails_lapacks_tests) {
    for_each_precision([]<class T>(T) {
        constexpr Index n = 20;
        Random random(1);
        Index failures = 0;
        for (int round = 0; round < 200; ++round) {
            Pair<T> pencil{Matrix<T>::identity(n), Matrix<T>::identity(n)};
            for (Index j = 0; j < n; ++j) {
                for (Index i = 0; i < j; ++i) {
                    pencil.a(i, j) = random.normal<T>();
                    pencil.b(i, j) = random.normal<T>();
                }
            }
            pencil.b(0, 0) = pencil.b(n - 1, n - 1) = 0;
            for (int side = 0; side < 4; ++side) {
                mix_rows(pencil, random);
                transpose(pencil);
            }
            Schur<T> s(Decomposition<T>::trivial(pencil));
            const Int info = Solver<T>()(s.ggev());
            const double worst =
                std::max(vector_ratio(pencil, s, Side::left), vector_ratio(pencil, s, Side::right));
            EXPECT(info == 0 && worst < ratio_limit, precision_letter<T>, round);
            failures += n * worst >= ratio_limit ? 1 : 0;
        }
        EXPECT(failures <= 1, precision_letter<T>, ": ", failures);
    });
}

// A ring of agents with the input at one and the output at another. The zeros at infinity are two more than
// the steps between them.
TEST(a_long_chain_is_found_whole) {
    constexpr Index n = 121;
    for (const Index distance : {7, 45}) {
        Pair<double> pencil{Matrix<double>(n), Matrix<double>::identity(n)};
        for (Index i = 0; i + 1 < n; ++i) pencil.a(i, (i + 1) % (n - 1)) = pencil.a((i + 1) % (n - 1), i) = 1;
        pencil.a(0, n - 1) = pencil.a(n - 1, distance) = 1;
        pencil.b(n - 1, n - 1) = 0;
        expect_infinite(pencil, distance + 2, text(distance));
    }
}

// The columns of B fall to a power of the ulp, and the last are zero.
template <class T>
Pair<T> graded(Index n, double power, Index zeros) {
    Pair<T> pencil = make_general_pencil<T>("random", n, 1);
    for (Index j = 0; j < n; ++j) {
        const double size = std::pow(ulp<T>, power * static_cast<double>(j) / static_cast<double>(n));
        scale_matrix(pencil.b.view().column_slice({j, j + 1}), static_cast<T>(j < n - zeros ? size : 0));
    }
    return pencil;
}

// What lies under the rounding errors of the large entries cannot all be kept.
TEST(a_graded_b_keeps_its_finite_eigenvalues_down_to_an_ulp_and_more_than_lapack_beyond) {
    for_each_precision([]<class T>(T) {
        for (const auto& [n, zeros] :
             {std::pair<Index, Index>{20, 0}, {20, 3}, {120, 0}, {120, 3}, {120, 18}}) {
            Pair<T> within = graded<T>(n, 0.95, zeros);
            Pair<T> beyond = graded<T>(n, 1.5, zeros);
            for (const char* lines : {"columns", "rows"}) {
                const std::string what = text(lines, " n=", n, " zeros=", zeros);
                expect_infinite(within, zeros, what);
                Schur<T> ours(Decomposition<T>::trivial(beyond));
                Schur<T> theirs = ours;
                EXPECT(Solver<T>()(ours.gges()) == 0 && Solver<T>(Way::lapack)(theirs.gges()) == 0 &&
                           count_zero_betas(ours) >= zeros &&
                           count_zero_betas(ours) < count_zero_betas(theirs),
                       what, ": ", count_zero_betas(ours), ' ', count_zero_betas(theirs));
                transpose(within);
                transpose(beyond);
            }
        }
    });
}

TEST(rows_of_rounding_errors_are_zeros_but_a_small_singular_value_is_not) {
    for_each_precision([]<class T>(T) {
        Random random(1);
        Pair<T> noisy = make_general_pencil<T>("random", 40, 1);
        scale_matrix(noisy.b.view().row_slice({10, 15}), T{ulp<T> / 8});
        expect_infinite(noisy, 5, "noise");
        Pair<T> regular = with_chains<T>(40, 1, 1, 0);
        regular.b(0, 0) = 100 * ulp<T>;
        for (int side = 0; side < 2; ++side) {
            mix_rows(regular, random);
            transpose(regular);
        }
        expect_infinite(regular, 0, "100 ulp");
    });
}

TEST(a_singular_pencil_gets_a_schur_form) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {9, 110}) {
            for (const bool hides : {false, true}) {
                Random random(n);
                // The first columns lie in fewer rows, and most of them are zero in B.
                Pair<T> pencil = make_general_pencil<T>("random", n, 1);
                for (const Matrix<T>* m : {&pencil.a, &pencil.b})
                    fill_matrix(m->view().block({n / 3, n}, {0, n / 2}), T{});
                fill_matrix(pencil.b.view().column_slice({2, n / 2}), T{});
                for (int side = 0; side < 2; ++side) {
                    if (hides) mix_rows(pencil, random);
                    expect_infinite(pencil, {}, text("n=", n, " hides=", hides, " side=", side));
                    transpose(pencil);
                }
            }
        }
    });
}

TEST(the_finite_part_may_take_two_stages_at_any_index) {
    Schur<double> s(Decomposition<double>::trivial(with_chains<double>(600, 40, 3, 3)));
    Solver<double> solver(Way::probed);
    solver.settings.threads = 2;
    solver.settings.cores = 16;
    EXPECT(solver(s.gges('N', 'N')) == 0 && count_zero_betas(s) == 120 &&
               solver.report.method == Method::two_stage_rotations,
           count_zero_betas(s));
}

TEST(threads_change_no_bit_sorting_keeps_the_zeros_and_no_memory_or_trap_stops_it) {
    const Pair<double> pencil = with_chains<double>(260, 50, 2, zero_columns_hidden);
    const auto solve = [&](int count, bool has_memory) {
        const ScopedThreads threads(count);
        Schur<double> s(Decomposition<double>::trivial(pencil));
        const Gges<double> x = s.gges('V', 'V', 'S');
        std::feclearexcept(FE_ALL_EXCEPT);
        malloc_fails = !has_memory;
        const Int info = Solver<double>()(x);
        malloc_fails = false;
        EXPECT(std::fetestexcept(FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO) == 0, count);
        EXPECT((info == 0 || info == s.a.n() + 2) && count_zero_betas(s) == 100 &&
                   judge_schur(pencil, s).fault.empty(),
               count, ' ', has_memory, ": ", count_zero_betas(s));
        return s;
    };
    EXPECT(same_bits<double>(solve(1, true), solve(3, true)), "");
    solve(1, false);
}

}  // namespace
}  // namespace hesstri::testing
