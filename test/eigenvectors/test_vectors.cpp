// xTGEVC2 against xTGEVC, and where its scaling is at stake.
#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/ratios.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// A triangular or quasi-triangular pencil, with its eigenvalues.
template <class T>
Schur<T> as_it_is(const Pair<T>& form) {
    Schur<T> s(Decomposition<T>::trivial(form));
    EXPECT(Solver<T>()(s.tgsen()) == 0, "");
    return s;
}

template <class T>
void expect_as_the_model(const std::string& name, const Schur<T>& form, double tolerance) {
    for (const char howmny : {'A', 'B', 'S'}) {
        Schur<T> ours = form;
        ours.select_randomly(0.4, 1);
        Schur<T> theirs = ours;
        EXPECT(Solver<T>()(ours.tgevc('B', howmny)) == 0 &&
                   Solver<T>(Way::lapack)(theirs.tgevc('B', howmny)) == 0 && ours.m == theirs.m,
               name);
        const auto is_close = [&](T x, T y) { return is_nan(y) ? is_nan(x) : std::abs(x - y) <= tolerance; };
        EXPECT(std::ranges::equal(ours.left.entries(), theirs.left.entries(), is_close), precision_letter<T>,
               ' ', name, " left ", howmny);
        EXPECT(std::ranges::equal(ours.right.entries(), theirs.right.entries(), is_close),
               precision_letter<T>, ' ', name, " right ", howmny);
    }
}

TEST(the_vectors_are_the_models_with_their_phases_and_no_more_is_written) {
    for_each_precision([]<class T>(T) {
        for (const Index n : {1, 2, 7, 50, 260})
            expect_as_the_model(text("n=", n), Schur<T>::solved(make_pencil<T>("random", n, 1)),
                                200 * static_cast<double>(n) * ulp<T>);
    });
}

TEST(so_are_those_of_singular_infinite_and_repeated_eigenvalues) {
    for_each_precision([]<class T>(T) {
        constexpr Index n = 30;
        Pair<T> form = make_pencil<T>("random", n, 1);
        clear_under_band(form.a.view(), 0);
        form.a(4, 4) = form.b(4, 4) = form.a(20, 20) = form.b(20, 20) = form.b(9, 9) = form.a(11, 11) = 0;
        expect_as_the_model("singular", as_it_is(form), 1e4 * ulp<T>);
        for (Index j = 0; j < n; ++j) std::tie(form.a(j, j), form.b(j, j)) = std::pair{T(3), T(2)};
        expect_as_the_model("defective", as_it_is(form), 1e4 * ulp<T>);
        expect_as_the_model("identity", as_it_is(make_pencil<T>("identity", n, 1)), 0);
        expect_as_the_model("zero", as_it_is(make_pencil<T>("zero", n, 1)), 0);
    });
}

// Each row of back substitution multiplies such a vector by 1 / ulp, or by n / 4.
template <class T>
Pair<T> growing_form(Index n, int kind, Real<T> a_scale, Real<T> b_scale) {
    Pair<T> form{Matrix<T>(n), Matrix<T>::identity(n)};
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i < j; ++i) form.a(i, j) = -1;
        form.a(j, j) = kind == 0 ? 1 + static_cast<Real<T>>(j) / static_cast<Real<T>>(n * n) : 1;
        if (kind == 2 && !is_complex<T> && j % 2 == 1) form.a(j, j - 1) = 1;
    }
    scale_matrix<T>(form.a.view(), a_scale);
    scale_matrix<T>(form.b.view(), b_scale);
    return form;
}

TEST(no_growth_overflows_at_any_scale) {
    for_each_precision([]<class T>(T) {
        const Real<T> huge = std::numeric_limits<Real<T>>::max() / 4;
        const Real<T> tiny = least_normal<T> * 4;
        for (const auto& [a_scale, b_scale] :
             {std::array<Real<T>, 2>{1, 1}, {huge, huge}, {tiny, tiny}, {huge, tiny}, {tiny, huge}}) {
            for (const int kind : {0, 1, 2}) {
                const Pair<T> form = growing_form<T>(270, kind, a_scale, b_scale);
                Schur<T> s = as_it_is(form);
                EXPECT(Solver<T>()(s.tgevc('B', kind == 1 ? 'A' : 'B')) == 0, "");
                for (const Side side : {Side::left, Side::right})
                    EXPECT(vector_ratio(form, s, side) < ratio_limit, precision_letter<T>, " kind ", kind,
                           " at ", a_scale, ", ", b_scale, ": ", vector_ratio(form, s, side));
            }
        }
    });
}

TEST(a_vector_has_the_same_bits_whatever_else_is_selected) {
    for_each_precision([]<class T>(T) {
        Schur<T> all = Schur<T>::solved(make_pencil<T>("random", 270, 1));
        Schur<T> some = all;
        some.select_randomly(0.2, 1);
        EXPECT(Solver<T>()(all.tgevc('B', 'A')) == 0 && Solver<T>()(some.tgevc('B', 'S')) == 0, "");
        Index column = 0;
        for (Index j = 0; j < 270; ++j) {
            if (!Selection{some.select.data(), sizeof(Int) == 8}.has(block_around(all.a.view(), j))) continue;
            EXPECT(std::equal(&all.left(0, j), &all.left(0, j) + 270, &some.left(0, column)) &&
                       std::equal(&all.right(0, j), &all.right(0, j) + 270, &some.right(0, column)),
                   precision_letter<T>, j);
            ++column;
        }
        EXPECT(column == some.m && column > 30, column);
    });
}

TEST(a_block_with_real_eigenvalues_gives_the_models_info_and_changes_nothing) {
    Pair<double> form{Matrix<double>::identity(9), Matrix<double>::identity(9)};
    for (const Index i : {1, 5}) form.a(i, i + 1) = form.a(i + 1, i) = 2;
    for (const char side : {'L', 'R', 'B'}) {
        Schur<double> s(Decomposition<double>::trivial(form));
        const Int wanted = Solver<double>(Way::lapack)(s.tgevc(side));
        EXPECT(wanted > 0 && Solver<double>()(s.tgevc(side)) == wanted && same_bits(s.left, s.q) &&
                   same_bits(s.right, s.z),
               side);
    }
}

TEST(a_nan_beside_a_zero_does_not_hang) {
    for_each_precision([]<class T>(T) {
        for (const bool is_in_s : {false, true}) {
            Schur<T> s(Decomposition<T>::trivial(make_pencil<T>("zero", 2, 1)));
            reinterpret_cast<Real<T>*>(&(is_in_s ? s.a : s.b)(1, 1))[is_in_s ? parts<T> - 1 : 0] =
                Schur<T>::unset;
            EXPECT(Solver<T>()(s.tgevc()) == 0, precision_letter<T>);
        }
    });
}

TEST(a_nan_or_inf_in_the_form_shows_in_the_vectors) {
    for_each_precision([]<class T>(T) {
        for (const Real<T> poison : {Schur<T>::unset, std::numeric_limits<Real<T>>::infinity()}) {
            for (const Index row : {3, 40}) {
                Schur<T> s = Schur<T>::solved(make_pencil<T>("graded", 150, 1));
                s.a(row, 40) = poison;
                const Int info = Solver<T>()(s.tgevc());
                EXPECT(info > 0 || (std::ranges::any_of(s.right.entries(), is_nan<T>) &&
                                    std::ranges::any_of(s.left.entries(), is_nan<T>)),
                       precision_letter<T>, poison, row);
            }
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
