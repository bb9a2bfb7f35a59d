// Error exits, and the C interface.
#include <functional>

#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/lapacke.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
Int call_c(int layout, const Arguments<T>& x) {
    using Whole = Int (*)(int, char, char, Int, Int, Int, T*, Int, T*, Int, T*, Int, T*, Int);
    using Stage = Int (*)(int, char, char, Int, Int, Int, Int, T*, Int, T*, Int, T*, Int, T*, Int);
    const auto call = [&](auto* routine, auto... r) {
        return routine(layout, x.compq, x.compz, x.n, x.ilo, x.ihi, r..., x.a, x.lda, x.b, x.ldb, x.q, x.ldq,
                       x.z, x.ldz);
    };
    const auto with = [&](Whole whole, Stage one, Stage two) {
        return x.routine == Routine::whole ? call(whole)
                                           : call(x.routine == Routine::stage_one ? one : two, x.r);
    };
    if constexpr (precision_letter<T> == 's') return with(hesstri_sgghrd2, hesstri_sgghrr, hesstri_sghtrd);
    if constexpr (precision_letter<T> == 'd') return with(hesstri_dgghrd2, hesstri_dgghrr, hesstri_dghtrd);
    if constexpr (precision_letter<T> == 'c') return with(hesstri_cgghrd2, hesstri_cgghrr, hesstri_cghtrd);
    if constexpr (precision_letter<T> == 'z') return with(hesstri_zgghrd2, hesstri_zgghrr, hesstri_zghtrd);
}

template <class T>
Arguments<T> arguments_of(Routine routine, Decomposition<T>& d, char job) {
    Arguments<T> x = arguments_for(d, job, job);
    x.routine = routine;
    x.r = 3;
    return x;
}

template <class T>
Decomposition<T> dense_input(Index n) {
    const auto random = [&](int seed) {
        return Matrix<T>::copy_of(make_pencil<T>("random", n, seed).a.view(), 2, T{padding_mark});
    };
    return {random(1), random(2), random(3), random(4)};
}

std::string upper_case(std::string name) {
    std::ranges::transform(name, name.begin(), [](char c) { return static_cast<char>(std::toupper(c)); });
    return name;
}

template <class T>
void check_error_exits(Routine routine) {
    using A = Arguments<T>;
    const Int shift = routine == Routine::whole ? 0 : 1;
    std::vector<std::pair<Int, void (*)(A&)>> faults = {{1, [](A& x) { x.compq = 'X'; }},
                                                        {2, [](A& x) { x.compz = '\0'; }},
                                                        {3, [](A& x) { x.n = -1; }},
                                                        {4, [](A& x) { x.ilo = 0; }},
                                                        {5, [](A& x) { x.ihi = 7; }},
                                                        {5, [](A& x) { x.ihi = -1; }},
                                                        {7 + shift, [](A& x) { x.lda = 5; }},
                                                        {9 + shift, [](A& x) { x.ldb = 5; }},
                                                        {11 + shift, [](A& x) { x.ldq = 0, x.compq = 'N'; }},
                                                        {11 + shift, [](A& x) { x.ldq = 5; }},
                                                        {13 + shift, [](A& x) { x.ldz = 0, x.compz = 'N'; }},
                                                        {13 + shift, [](A& x) { x.ldz = 5; }}};
    if (shift == 1) faults.insert(faults.begin() + 6, {6, [](A& x) { x.r = 0; }});

    const std::string name = text(precision_letter<T>, name_of(routine));
    const Decomposition<T> input = dense_input<T>(6);
    Decomposition<T> d = input;
    T work{};
    const auto expect_rejected = [&](Int info, const std::string& by, Int position) {
        EXPECT(info == -position, by, " returned ", info, " for argument ", position);
        EXPECT(take_xerbla_calls() == std::vector{text(by, ' ', position)}, by, " argument ", position);
        EXPECT(same_bits(d, input), by, " argument ", position);
    };
    // Faults pile up from the last argument to the first, which must be the one reported.
    A piled = arguments_of(routine, d, 'I');
    for (auto fault = faults.rbegin(); fault != faults.rend(); ++fault) {
        A alone = arguments_of(routine, d, 'I');
        fault->second(alone);
        fault->second(piled);
        expect_rejected(call_fortran(alone, &work, 1), upper_case(name), fault->first);
        expect_rejected(call_fortran(alone, &work, -1), upper_case(name), fault->first);
        expect_rejected(call_fortran(piled, &work, 0), upper_case(name), fault->first);
        for (const int layout : {HESSTRI_COL_MAJOR, HESSTRI_ROW_MAJOR})
            expect_rejected(call_c(layout, alone), "hesstri_" + name, fault->first + 1);
    }
    A good = arguments_of(routine, d, 'I');
    for (const Int lwork : {0, -2})
        expect_rejected(call_fortran(good, &work, lwork), upper_case(name), 15 + shift);
    expect_rejected(call_c(0, good), "hesstri_" + name, 1);
    good.z = nullptr;
    expect_rejected(call_c(HESSTRI_ROW_MAJOR, good), "hesstri_" + name, 13 + shift);
}

TEST(a_bad_argument_is_reported_and_nothing_is_touched) {
    for (const Routine routine : all_routines)
        for_each_precision([&]<class T>(T) { check_error_exits<T>(routine); });
}

TEST(an_empty_pencil_needs_no_arrays) {
    for (const Routine routine : all_routines) {
        const Arguments<double> x{routine, 'V',     'I', 0,       1, 0,       1, nullptr,
                                  1,       nullptr, 1,   nullptr, 1, nullptr, 1};
        double work = 0;
        EXPECT(call_fortran(x, &work, 1) == 0 && work == 1, name_of(routine));
        EXPECT(call_c(HESSTRI_ROW_MAJOR, x) == 0, name_of(routine));
    }
}

template <class T>
void check_layouts(Routine routine, char job, Index n) {
    Decomposition<T> wanted = dense_input<T>(n);
    Decomposition<T> by_columns = wanted;
    Decomposition<T> by_rows = transposed(wanted);
    call_fortran(arguments_of(routine, wanted, job));
    const std::string what = text(precision_letter<T>, name_of(routine), ' ', job, " n=", n);
    EXPECT(call_c(HESSTRI_COL_MAJOR, arguments_of(routine, by_columns, job)) == 0 &&
               same_bits(by_columns, wanted),
           what);
    EXPECT(call_c(HESSTRI_ROW_MAJOR, arguments_of(routine, by_rows, job)) == 0 &&
               same_bits(transposed(by_rows), wanted),
           what);
}

TEST(both_layouts_give_what_fortran_gets) {
    for (const std::string_view method : all_methods) {
        const ScopedSettings settings(method, "", {4, 2, 3});
        for (const Routine routine : all_routines) {
            for (const char job : {'N', 'I', 'V'}) {
                for (const Index n : {1, 16, 35})
                    for_each_precision([&]<class T>(T) { check_layouts<T>(routine, job, n); });
            }
        }
    }
}

template <class T>
void check_nan(Routine routine, bool row_major) {
    using D = Decomposition<T>;
    const Int shift = routine == Routine::whole ? 0 : 1;
    const auto info_with_nan_at = [&](Matrix<T> D::*m, Index i, Index j, char job) {
        D d = dense_input<T>(8);
        // In the last real of the entry, so that a complex NaN hides in the imaginary part.
        reinterpret_cast<Real<T>*>(&(d.*m)(row_major ? j : i, row_major ? i : j))[parts<T> - 1] =
            std::numeric_limits<Real<T>>::quiet_NaN();
        const D input = d;
        const Int info =
            call_c(row_major ? HESSTRI_ROW_MAJOR : HESSTRI_COL_MAJOR, arguments_of(routine, d, job));
        EXPECT(info == 0 || same_bits(d, input), "the input changed");
        return info;
    };
    const std::string what = text(precision_letter<T>, name_of(routine), " row-major ", row_major);
    LAPACKE_set_nancheck(1);
    EXPECT(info_with_nan_at(&D::a, 4, 1, 'N') == -7 - shift, what);
    EXPECT(info_with_nan_at(&D::a, 5, 1, 'N') == (routine == Routine::stage_two ? 0 : -7 - shift), what);
    EXPECT(
        info_with_nan_at(&D::b, 2, 2, 'N') == -9 - shift && info_with_nan_at(&D::b, 0, 7, 'N') == -9 - shift,
        what);
    EXPECT(info_with_nan_at(&D::b, 3, 2, 'N') == 0, what);
    EXPECT(info_with_nan_at(&D::q, 7, 0, 'V') == -11 - shift &&
               info_with_nan_at(&D::z, 0, 7, 'V') == -13 - shift,
           what);
    EXPECT(info_with_nan_at(&D::q, 7, 0, 'I') == 0 && info_with_nan_at(&D::z, 0, 7, 'N') == 0, what);
    LAPACKE_set_nancheck(0);
    EXPECT(info_with_nan_at(&D::a, 4, 1, 'N') == 0, what);
    EXPECT(take_xerbla_calls().empty(), what);
}

TEST(the_nan_check_looks_at_inputs_only_and_can_be_turned_off) {
    for (const Routine routine : all_routines) {
        for (const bool row_major : {false, true})
            for_each_precision([&]<class T>(T) { check_nan<T>(routine, row_major); });
    }
}

}  // namespace
}  // namespace hesstri::testing
