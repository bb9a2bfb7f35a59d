// Bad arguments of the phases after the reduction, and of the drivers: the error numbers are those that their
// models give.
#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

constexpr Index n = 6;

// Its first block is a pair, if it can be.
template <class T>
Schur<T> example() {
    Pair<T> form = make_pencil<T>("random", n, 1);
    clear_under_band(form.a.view(), 0);
    for (Index j = 0; j < n; ++j) form.b(j, j) = 1;
    if (!is_complex<T>) std::tie(form.a(0, 1), form.a(1, 0), form.b(0, 1)) = std::tuple{T(9), T(-9), T{}};
    Schur<T> s(Decomposition<T>::trivial(form));
    s.select[3] = s.select[4] = 1;
    return s;
}

// Each of the changes must make both reject the call alike, from C with the next number.
template <class T, class Arguments>
void expect_rejections(const char* name, Arguments (*make)(Schur<T>&),
                       std::initializer_list<void (*)(Arguments&, Solver<T>&)> changes) {
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const Way model = name[0] == 'g' ? Way::multishift : Way::lapack;
        Int wanted = 0;
        for (const Way way : {model, Way::fortran, Way::column_major}) {
            Schur<T> s = example<T>();
            Arguments x = make(s);
            Solver<T> solver(way);
            changes.begin()[i](x, solver);
            if (way == Way::column_major && (solver.lwork || solver.liwork)) continue;
            const Decomposition<T> before = s;
            const Int info = solver(x);
            const std::vector<std::string> calls = take_xerbla_calls();
            if (way == model) wanted = info;
            std::string routine = text(precision_letter<T>, name, '2');
            if (way == Way::fortran) std::ranges::transform(routine, routine.begin(), toupper);
            const Int position = -wanted + (way == Way::column_major ? 1 : 0);
            EXPECT(info < 0 && info == -position && same_bits<T>(before, s), routine, " change ", i, ": ",
                   info, " for ", wanted);
            EXPECT(way == model || calls == std::vector{text(way == Way::fortran ? "" : "hesstri_", routine,
                                                             ' ', position)},
                   routine, " change ", i);
        }
    }
}

#define CHANGE(statement) [](auto& x, [[maybe_unused]] auto& solver) { static_cast<void>(x), (statement); }

TEST(xhgeqz2_rejects_what_its_model_rejects) {
    for_each_precision([]<class T>(T) {
        expect_rejections<T, Hgeqz<T>>(
            "hgeqz", [](Schur<T>& s) { return s.hgeqz(); },
            {CHANGE(x.job = 'V'), CHANGE(x.compq = 'S'), CHANGE(x.compz = ' '), CHANGE(x.n = -1),
             CHANGE(x.ilo = 0), CHANGE(x.ihi = n + 1), CHANGE(x.ihi = -1), CHANGE(x.ldh = n - 1),
             CHANGE(x.ldt = n - 1), CHANGE(x.ldq = n - 1), CHANGE(x.ldz = n - 1),
             CHANGE((x.compq = 'N', x.ldq = 0)), CHANGE((x.ldz = 0, x.ldt = 0)), CHANGE(solver.lwork = n - 1),
             CHANGE(solver.lwork = -2)});
    });
}

TEST(xtgevc2_rejects_what_its_model_rejects) {
    for_each_precision([]<class T>(T) {
        const auto make = [](Schur<T>& s) { return s.tgevc(); };
        expect_rejections<T, Tgevc<T>>(
            "tgevc", make,
            {CHANGE(x.side = 'A'), CHANGE(x.howmny = 'L'), CHANGE(x.n = -1), CHANGE(x.lds = n - 1),
             CHANGE(x.ldp = n - 1), CHANGE(x.ldvl = n - 1), CHANGE(x.ldvr = n - 1),
             CHANGE((x.side = 'L', x.ldvr = 0)), CHANGE(x.mm = n - 1), CHANGE((x.howmny = 'S', x.mm = 1))});
        if constexpr (is_complex<T>) {
            expect_rejections<T, Tgevc<T>>("tgevc", make, {CHANGE(const_cast<T*>(x.p)->imag(1))});
        } else {
            expect_rejections<T, Tgevc<T>>(
                "tgevc", make,
                {CHANGE(const_cast<T*>(x.s)[n + 2] = 1), CHANGE(const_cast<T*>(x.p)[n] = 1),
                 CHANGE(const_cast<T*>(x.p)[0] = 0)});
        }
    });
}

TEST(xtgsen2_rejects_what_its_model_rejects) {
    for_each_precision([]<class T>(T) {
        constexpr Index least = is_complex<T> ? 16 : 4 * n + 16;
        expect_rejections<T, Tgsen<T>>(
            "tgsen", [](Schur<T>& s) { return s.tgsen(1); },
            {CHANGE(x.ijob = -1), CHANGE(x.ijob = 6), CHANGE(x.form.n = -1), CHANGE(x.form.lda = n - 1),
             CHANGE(x.form.ldb = n - 1), CHANGE(x.form.ldq = n - 1), CHANGE(x.form.ldz = n - 1),
             CHANGE((x.form.wantz = false, x.form.ldz = 0)), CHANGE(solver.lwork = least - 1),
             CHANGE((x.ijob = 3, solver.lwork = 31)), CHANGE((x.ijob = 0, solver.lwork = 0)),
             CHANGE(solver.liwork = n + (is_complex<T> ? 1 : 5)), CHANGE((x.ijob = 5, solver.liwork = 15)),
             CHANGE((x.ijob = 0, solver.liwork = 0))});
    });
}

TEST(xtgexc2_rejects_what_its_model_rejects) {
    for_each_precision([]<class T>(T) {
        const auto make = [](Schur<T>& s) { return s.tgexc(); };
        expect_rejections<T, Tgexc<T>>(
            "tgexc", make,
            {CHANGE(x.form.n = -1), CHANGE(x.form.n = 0), CHANGE(x.form.lda = n - 1),
             CHANGE(x.form.ldb = n - 1), CHANGE(x.form.ldq = n - 1), CHANGE(x.form.ldz = n - 1),
             CHANGE(*static_cast<Int*>(x.ifst) = 0), CHANGE(*static_cast<Int*>(x.ifst) = n + 1),
             CHANGE(*static_cast<Int*>(x.ilst) = 0), CHANGE(*static_cast<Int*>(x.ilst) = n + 1)});
        if (!is_complex<T>)
            expect_rejections<T, Tgexc<T>>("tgexc", make, {CHANGE(solver.lwork = 4 * n + 15)});
    });
}

TEST(the_drivers_reject_what_their_models_reject) {
    for_each_precision([]<class T>(T) {
        expect_rejections<T, Ggev<T>>(
            "ggev", [](Schur<T>& s) { return s.ggev(); },
            {CHANGE(x.jobvl = 'I'), CHANGE(x.jobvr = 'S'), CHANGE(x.n = -1), CHANGE(x.lda = n - 1),
             CHANGE(x.ldb = n - 1), CHANGE(x.ldleft = n - 1), CHANGE(x.ldright = n - 1),
             CHANGE((x.jobvr = 'N', x.ldright = 0)), CHANGE(solver.lwork = (is_complex<T> ? 2 : 8) * n - 1)});
        expect_rejections<T, Gges<T>>(
            "gges", [](Schur<T>& s) { return s.gges(); },
            {CHANGE(x.jobvl = 'I'), CHANGE(x.jobvr = 'S'), CHANGE(x.sort = 'V'), CHANGE(x.n = -1),
             CHANGE(x.lda = n - 1), CHANGE(x.ldb = n - 1), CHANGE(x.ldleft = n - 1),
             CHANGE(x.ldright = n - 1), CHANGE(solver.lwork = is_complex<T> ? 2 * n - 1 : 6 * n + 15)});
    });
    Schur<double> s = example<double>();
    Gges<double> x = s.gges('N', 'N', 'S');
    x.selctg = nullptr;
    EXPECT(Solver<double>(Way::row_major)(x) == -5 && take_xerbla_calls().size() == 1, "");
    s.b(3, 1) = Schur<double>::unset;
    EXPECT(Solver<double>(Way::column_major)(s.ggev()) == -7 &&
               Solver<double>(Way::column_major)(s.gges()) == -9,
           "");
}

TEST(the_expert_drivers_reject_what_their_models_reject) {
    for_each_precision([]<class T>(T) {
        constexpr Index least = is_complex<T> ? 2 * n : 6 * n;
        expect_rejections<T, Ggevx<T>>(
            "ggevx", [](Schur<T>& s) { return s.ggevx(); },
            {CHANGE(x.balanc = 'V'), CHANGE(x.jobvl = 'I'), CHANGE(x.jobvr = 'S'), CHANGE(x.sense = 'S'),
             CHANGE(x.n = -1), CHANGE(x.lda = n - 1), CHANGE(x.ldb = n - 1), CHANGE(x.ldleft = n - 1),
             CHANGE(x.ldright = n - 1),
             CHANGE(solver.lwork = (is_complex<T> ? 2 * n * (n + 1) : 2 * n * (n + 4) + 16) - 1),
             CHANGE((x.sense = 'E', solver.lwork = (is_complex<T> ? 4 : 10) * n - 1)),
             CHANGE((x.sense = 'N', solver.lwork = least - 1))});
        expect_rejections<T, Ggesx<T>>(
            "ggesx", [](Schur<T>& s) { return s.ggesx(); },
            {CHANGE(x.schur.jobvl = 'I'), CHANGE(x.schur.jobvr = 'S'), CHANGE(x.schur.sort = 'V'),
             CHANGE(x.sense = 'S'), CHANGE(x.schur.sort = 'N'), CHANGE(x.schur.n = -1),
             CHANGE(x.schur.lda = n - 1), CHANGE(x.schur.ldb = n - 1), CHANGE(x.schur.ldleft = n - 1),
             CHANGE(x.schur.ldright = n - 1), CHANGE(solver.lwork = least + (is_complex<T> ? -1 : 15)),
             CHANGE(solver.liwork = n + (is_complex<T> ? 1 : 5))});
        expect_rejections<T, Tgsna<T>>(
            "tgsna", [](Schur<T>& s) { return s.tgevc(), s.tgsna(); },
            {CHANGE(x.job = 'N'), CHANGE(x.howmny = 'B'), CHANGE(x.n = -1), CHANGE(x.lda = n - 1),
             CHANGE(x.ldb = n - 1), CHANGE(x.ldvl = n - 1), CHANGE(x.ldvr = n - 1), CHANGE(x.mm = n - 1),
             CHANGE((x.howmny = 'S', x.mm = 1)),
             CHANGE(solver.lwork = (is_complex<T> ? 2 * n * n : 2 * n * (n + 2) + 16) - 1),
             CHANGE((x.job = 'E', solver.lwork = n - 1))});
    });
}

TEST(xggevxx_names_its_bad_argument) {
    using Change = void (*)(Ggevxx<double>&, Solver<double>&);
    for (const auto& [position, change] :
         std::vector<std::pair<Int, Change>>{{1, CHANGE(x.jobvl = 'I')},
                                             {2, CHANGE(x.jobvr = 'R')},
                                             {3, CHANGE(x.refine = 'V')},
                                             {4, CHANGE(x.n = -1)},
                                             {6, CHANGE(x.lda = n - 1)},
                                             {8, CHANGE(x.ldb = n - 1)},
                                             {13, CHANGE(x.ldleft = n - 1)},
                                             {15, CHANGE(x.ldright = n - 1)},
                                             {18, CHANGE(solver.lwork = 0)}}) {
        Schur<double> s = example<double>();
        Ggevxx<double> x = s.ggevxx();
        Solver<double> solver;
        change(x, solver);
        EXPECT(solver(x) == -position && take_xerbla_calls() == std::vector{text("DGGEVXX ", position)},
               position);
        if (position == 18) x.ferr = nullptr;
        EXPECT(Solver<double>(Way::row_major)(x) == -std::min<Int>(position + 1, 17) &&
                   take_xerbla_calls().size() == 1,
               position);
    }
}

TEST(a_query_changes_nothing_and_its_lengths_are_accepted) {
    for_each_precision([]<class T>(T) {
        Schur<T> s = example<T>();
        const Decomposition<T> before = s;
        Solver<T> solver;
        for (const Index ijob : {0, 1, 2, 3, 4, 5}) {
            Solver<T> model(Way::lapack);
            solver.liwork = -1;
            EXPECT(solver(s.tgsen(ijob)) == 0 && solver.iwork[0] == model.query(s.tgsen(ijob)).liwork &&
                       std::real(solver.work[0]) >= model.lwork,
                   ijob);
        }
        solver.query(s.hgeqz());
        if (!is_complex<T>) EXPECT(solver.query(s.tgexc()).lwork == 4 * n + 16, "");
        EXPECT(same_bits<T>(before, s) && take_xerbla_calls().empty(), precision_letter<T>);
    });
}

TEST(a_short_workspace_still_learns_m_and_the_lengths) {
    Schur<double> s = example<double>();
    Solver<double> solver;
    solver.lwork = 1;
    EXPECT(solver(s.tgsen(1)) == -22 && s.m == 2 && solver.work[0] == 4 * n + 16 &&
               solver.iwork[0] == n + 6 && take_xerbla_calls().size() == 1,
           s.m);
}

TEST(from_c_a_bad_layout_a_null_pointer_and_a_nan_are_caught) {
    Schur<double> s = example<double>();
    Solver<double> solver(Way::row_major);
    EXPECT(hesstri_dtgexc2(0, 0, 0, n, s.a.data(), n, s.b.data(), n, nullptr, 1, nullptr, 1, &s.ifst,
                           &s.ilst) == -1,
           "");
    Hgeqz<double> qz = s.hgeqz();
    qz.values.beta = nullptr;
    Tgevc<double> vectors = s.tgevc('R', 'S');
    vectors.select = nullptr;
    Tgsen<double> reordering = s.tgsen(2);
    reordering.dif = nullptr;
    EXPECT(solver(qz) == -14 && solver(vectors) == -4 && solver(reordering) == -21 &&
               take_xerbla_calls().size() == 4,
           "");
    s.b(3, 1) = Schur<double>::unset;  // above the diagonal, by rows
    EXPECT(solver(s.hgeqz()) == -10 && solver(s.tgevc()) == -8 && solver(s.tgsen()) == -9 &&
               solver(s.tgexc()) == -7 && take_xerbla_calls().empty(),
           "");
}

TEST(from_c_rows_of_vectors_need_only_mm_entries) {
    Schur<double> s = example<double>();
    EXPECT(Solver<double>()(s.tgevc('R', 'S')) == 0 && s.m == 2, s.m);
    const Decomposition<double> rows = transposed<double>(s);
    std::vector<double> vr(3 * n, 7);
    const auto call = [&](Int ldvr) {
        return hesstri_dtgevc2(HESSTRI_ROW_MAJOR, 'R', 'S', s.select.data(), n, rows.a.entries().data(), n,
                               rows.b.entries().data(), n, nullptr, 1, vr.data(), ldvr, 3, &s.m);
    };
    EXPECT(call(2) == -13 && call(3) == 0 && take_xerbla_calls().size() == 1, "");
    const std::vector<Int> none(n);
    EXPECT(hesstri_dtgevc2(HESSTRI_ROW_MAJOR, 'R', 'S', none.data(), n, rows.a.entries().data(), n,
                           rows.b.entries().data(), n, nullptr, 0, nullptr, 0, 0, &s.m) == 0 &&
               s.m == 0,
           "");
    for (Index i = 0; i < n; ++i)
        EXPECT(vr[3 * i] == s.right(i, 0) && vr[3 * i + 1] == s.right(i, 1) && vr[3 * i + 2] == 7, i);
}

TEST(verbose_prints_a_line_for_each_phase) {
    const std::string output = in_child([] {
        Schur<double> s = example<double>();
        const ScopedVariable verbose("HESSTRI_VERBOSE", "1");
        Solver<double>().query(s.hgeqz())(s.hgeqz());
        EXPECT(Solver<double>(Way::column_major)(s.tgevc()) == 0, "");
    });
    EXPECT(output.starts_with("hesstri: DHGEQZ2 n=6 kernels=") &&
               output.find("\nhesstri: hesstri_dtgevc2 n=6 ") != std::string::npos &&
               std::ranges::count(output, '\n') == 2,
           output);
}

}  // namespace
}  // namespace hesstri::testing
