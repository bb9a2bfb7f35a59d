// xGGEVX2 and xGGESX2.
#include "solve/drivers.hpp"
#include "support/families.hpp"

namespace hesstri::testing {
namespace {

// What the exchanges and the factors make of a matrix, in xGGBAL's order.
template <class T>
Matrix<T> balanced_as_told(Matrix<T> m, const Schur<T>& s) {
    const Range active{s.ilo_and_ihi[0] - 1, s.ilo_and_ihi[1]};
    const auto exchange = [&](Index j) {
        swap_rows(m.view(), j, static_cast<Index>(s.lscale[j]) - 1);
        if (const Index other = static_cast<Index>(s.rscale[j]) - 1; other != j)
            swap_columns(m.view(), j, other);
    };
    for (Index j = m.order() - 1; j >= active.end; --j) exchange(j);
    for (Index j = 0; j < active.begin; ++j) exchange(j);
    for (Index j = 0; j < m.order(); ++j) {
        for (Index i = 0; i < m.order(); ++i) {
            const double factor =
                (active.contains(i) ? s.lscale[i] : 1.0) * (active.contains(j) ? s.rscale[j] : 1.0);
            m(i, j) = static_cast<T>(Wide<T>{m(i, j)} * factor);
        }
    }
    return m;
}

template <class T>
void expect_balancing_as_told(const Pair<T>& pencil, const Schur<T>& s, char balanc,
                              const std::string& what) {
    const Index n = pencil.a.order();
    const Range active{s.ilo_and_ihi[0] - 1, s.ilo_and_ihi[1]};
    EXPECT(is_one_of(balanc, "PB") || (active.begin == 0 && active.end == n), what);
    for (Index j = active.begin; j < active.end; ++j) {
        for (const double factor : {s.lscale[j], s.rscale[j]})
            EXPECT(factor == (is_one_of(balanc, "SB") ? std::ldexp(1.0, std::ilogb(factor)) : 1), what, ": ",
                   factor);
    }
    for (const auto& [given, form, norm] :
         {std::tuple{&pencil.a, &s.a, s.norms[0]}, {&pencil.b, &s.b, s.norms[1]}}) {
        const Matrix<T> m = balanced_as_told(*given, s);
        const auto is_near = [&](double x, double y) {
            return x == y || std::abs(x - y) <=
                                 10 * static_cast<double>(n) * std::max<double>(ulp<T> * y, least_normal<T>);
        };
        EXPECT(is_near(norm, static_cast<Real<T>>(one_norm(m.view(), 1))), what, ": ", norm);
        EXPECT(is_near(frobenius_norm(form->view(), n), frobenius_norm(m.view(), n)), what);
        for (Index j = 0; j < n; ++j) {
            for (Index i = j + 1; i < n; ++i)
                EXPECT(m(i, j) == T{} || (j >= active.begin && i < active.end), what);
        }
    }
}

TEST(xggevx2_keeps_its_contract_for_every_type) {
    Random random(1);
    for_every_type(60, [&]<class T>(const Pair<T>& pencil, Way way, std::string what) {
        const char balanc = random.pick(std::array{'N', 'p', 'S', 'B', 'B'});
        what += text(' ', balanc);
        Schur<T> s = start(pencil, 1);
        EXPECT(call(way, s, s.ggevx(balanc)) == 0, what);
        expect_small_residuals(pencil, s, what);
        expect_balancing_as_told(pencil, s, balanc, what);

        Schur<T> apart = s;
        EXPECT(Solver<T>()(apart.tgevc('B', 'A')) == 0 && Solver<T>()(apart.tgsna()) == 0 &&
                   apart.rcondv == s.rcondv,
               what);
        const double noise = 10 * static_cast<double>(s.a.order()) *
                             std::max<double>(ulp<T> * std::max(s.norms[0], s.norms[1]), least_normal<T>);
        for (Index j = 0; j < s.a.order(); ++j)
            EXPECT(std::abs(std::max<double>(0, apart.rconde[j]) - std::max<double>(0, s.rconde[j])) <= noise,
                   what, ": ", s.rconde[j]);

        Schur<T> values = start(pencil, 1);
        Ggevx<T> x = values.ggevx(balanc, 'N', 'N', 'N');
        x.rconde = x.rcondv = nullptr;
        EXPECT(call(way, values, x) == 0 && (values.lscale != s.lscale || same_eigenvalues(values, s)), what);
    });
}

TEST(xggevx2_gains_digits_by_scaling) {
    for_each_precision([]<class T>(T) {
        const Known<T> known = known_member<T>("damped", 40, 1);
        const auto error_with = [&](char balanc) {
            Schur<T> s = start(known.pencil);
            EXPECT(Solver<T>()(s.ggevx(balanc)) == 0, balanc);
            return true_errors(known.truth.values, s.spectrum(), ulp<T>).worst;
        };
        EXPECT(error_with('S') < 1000 * ulp<T> && error_with('N') > 3 * error_with('B'), precision_letter<T>,
               ' ', error_with('N'), ' ', error_with('B'));
    });
}

TEST(xggesx2_is_xgges2_with_the_estimates_of_xtgsen2) {
    Random random(1);
    for_every_type(60, [&]<class T>(const Pair<T>& pencil, Way way, const std::string& what) {
        const auto [sense, ijob] =
            random.pick(std::array<std::pair<char, Index>, 4>{{{'N', 0}, {'e', 1}, {'V', 2}, {'B', 4}}});
        Schur<T> s = start(pencil, 1);
        Schur<T> plain = s;
        const Int info = call(way, s, s.ggesx(sense));
        EXPECT(info == call(way, plain, plain.gges('V', 'V', 'S')) && same_bits<T>(s, plain) &&
                   same_eigenvalues(s, plain) && s.m == plain.m,
               what);
        if (info != 0 || s.a.order() == 0) return;
        std::fill_n(plain.select.begin(), plain.m, 1);
        EXPECT(Solver<T>()(plain.tgsen(ijob)) == 0 &&
                   std::ranges::equal(std::as_bytes(std::span(s.estimates)),
                                      std::as_bytes(std::span(plain.estimates))),
               what);
    });
}

// LAPACK scales such an A, and divides by ALPHAR as it undoes that.
TEST(xggesx2_returns_no_nan_for_a_large_undamped_vibration) {
    for_each_precision([]<class T>(T) {
        for (std::uint64_t seed = 1; seed <= (precision_letter<T> == 's' ? 40 : 2); ++seed) {
            Pair<T> pencil = counted_member<T>("undamped", 100, seed).pencil;
            scale_matrix<T>(pencil.a.view(),
                            static_cast<Real<T>>(sizeof(Real<T>) == sizeof(float) ? 1e13 : 1e140));
            Schur<T> s = start(pencil);
            EXPECT(Solver<T>()(s.ggesx('N', 'N')) == 0 && judge_schur(pencil, s).fault.empty(),
                   precision_letter<T>, seed);
            for (const std::complex<double> value : s.spectrum())
                EXPECT(!std::isnan(std::abs(value)), precision_letter<T>, seed);
        }
    });
}

TEST(a_query_spares_every_allocation_and_less_memory_is_told) {
    const ScopedThreads threads(2);
    for_each_precision([]<class T>(T) {
        constexpr Index n = 120;
        const Pair<T> pencil = make_general_pencil<T>("random", n, 1);
        Schur<T> s = start(pencil);
        const auto without_memory = [&](const auto& x, std::optional<Index> lwork) {
            Solver<T> solver;
            solver.query(x);
            if (lwork) solver.lwork = lwork;
            solver.work.resize(static_cast<std::size_t>(*solver.lwork));
            solver.liwork.reset();
            malloc_fails = true;
            const Int info = solver(x);
            malloc_fails = false;
            return info;
        };
        EXPECT(without_memory(s.ggevx(), {}) == 0 && std::ranges::min(s.rcondv) > 0, precision_letter<T>);
        s = start(pencil);
        EXPECT(without_memory(s.ggevx('B', 'V', 'V', 'E'), 10 * n) == 0 && std::ranges::min(s.rconde) > 0,
               precision_letter<T>);
        expect_small_residuals(pencil, s, "");
        s = start(pencil);
        EXPECT(without_memory(s.ggevx('N', 'N', 'N', 'N'), 2 * n) == n + 1 && same_bits(s.a, pencil.a),
               precision_letter<T>);
        EXPECT(without_memory(s.ggesx(), {}) == 0 && s.estimates[3] > 0, precision_letter<T>);
        s = start(pencil);
        EXPECT(without_memory(s.ggesx(), 8 * n) == (is_complex<T> ? -21 : -22) &&
                   take_xerbla_calls().size() == 1 && judge_schur(pencil, s).fault.empty(),
               precision_letter<T>);
    });
}

TEST(a_nan_gives_info_n) {
    for_each_precision([]<class T>(T) {
        Schur<T> s = start(make_general_pencil<T>("random", 9, 1));
        s.a(7, 2) = Schur<T>::unset;
        const Matrix<T> before = s.b;
        EXPECT(Solver<T>()(s.ggevx()) == 9 && Solver<T>()(s.ggesx()) == 9 && same_bits(s.b, before),
               precision_letter<T>);
    });
}

}  // namespace
}  // namespace hesstri::testing
