// xGGEV2 and xGGES2.
#include <cfenv>
#include <memory>

#include "solve/drivers.hpp"

namespace hesstri::testing {
namespace {

template <class T>
void expect_contracts(const Pair<T>& pencil, Way way, Index padding, const std::string& what) {
    const Index n = pencil.a.order();
    Schur<T> form = start(pencil, padding);
    EXPECT(call(way, form, form.gges()) == 0 && form.m == 0 && judge_schur(pencil, form).fault.empty(), what,
           ": ", judge_schur(pencil, form).fault);

    {
        const ScopedVariable unbalanced("HESSTRI_BALANCE", "none");
        Schur<T> plain = start(pencil, padding);
        EXPECT(call(way, plain, plain.ggev('N', 'N')) == 0 && same_eigenvalues(plain, form), what);
    }

    Schur<T> both = start(pencil, padding);
    EXPECT(call(way, both, both.ggev()) == 0, what);
    expect_small_residuals(pencil, both, what);
    for (const char jobvr : {'n', 'v'}) {
        Schur<T> some = start(pencil, padding);
        Ggev<T> x = some.ggev('N', jobvr);
        std::tie(x.left, x.ldleft) = std::pair{nullptr, 1};
        EXPECT(call(way, some, x) == 0 && same_eigenvalues(some, both) &&
                   (jobvr == 'n' || same_bits(some.right, both.right)),
               what, " with less");
    }

    // Rounding may move the real part of a tiny eigenvalue across zero, and the result has to say so.
    Schur<T> sorted = start(pencil, padding);
    const Int info = call(way, sorted, sorted.gges('V', 'V', 'S'));
    const auto is_chosen = [](T alpha) { return std::real(alpha) < 0; };
    EXPECT(info == (std::ranges::is_partitioned(sorted.alpha, is_chosen) ? 0 : n + 2) &&
               sorted.m == std::ranges::count_if(sorted.alpha, is_chosen) &&
               judge_schur(pencil, sorted).fault.empty(),
           what, " sorted: ", info, ' ', judge_schur(pencil, sorted).fault);
}

TEST(contracts_hold_for_every_type) {
    const ScopedThreads threads(2);
    Random random(from_environment("HESSTRI_TEST_SEED", 1));
    std::string_view large = "dc";  // the types take turns
    for (const std::string_view type : pencil_types()) {
        large = large == "dc" ? "sz" : "dc";
        for_each_precision([&]<class T>(T) {
            const Index least = std::ranges::count(large, precision_letter<T>) > 0 ? 140 : 55;
            for (const Index n :
                 {random.between(0, 3), random.between(4, 40), random.between(least, least + 25)}) {
                const std::string_view kernels = n > 100 ? "auto" : random.pick(available_kernel_sets());
                const ScopedSettings settings("auto", kernels);
                const Index isolated = random.pick(std::array<Index, 3>{0, 0, 2});
                const Way way =
                    random.pick(std::array{Way::fortran, Way::fortran, Way::column_major, Way::row_major});
                expect_contracts(shuffled(make_general_pencil<T>(type, n, 1), isolated, random), way,
                                 random.between(0, 1),
                                 text(precision_letter<T>, ' ', type, " n=", n, ' ', kernels,
                                      " isolated=", isolated, " way=", static_cast<int>(way)));
            }
        });
    }
}

TEST(contracts_hold_for_every_kernel_set_and_width_of_panel) {
    const ScopedThreads threads(2);
    Random random(1);
    for (const std::string_view kernels : available_kernel_sets()) {
        const ScopedSettings settings("auto", kernels);
        for_each_precision([&]<class T>(T) {
            expect_contracts(shuffled(make_general_pencil<T>("random", 205, 1), 3, random), Way::fortran, 1,
                             std::string(kernels));
        });
    }
    for (const Index n : {530, 1410}) {
        const Pair<float> pencil = make_general_pencil<float>("random", n, 1);
        Schur<float> s = start(pencil);
        EXPECT(Solver<float>()(s.gges()) == 0 && judge_schur(pencil, s).fault.empty(), n);
    }
}

TEST(contract_of_a_permuted_triangular_pencil_is_exact_and_in_the_models_order) {
    for_each_precision([]<class T>(T) {
        Random random(1);
        Pair<T> triangular = make_pencil<T>("random", 30, 1);
        clear_under_band(triangular.a.view(), 0);
        for (const Pair<T>& pencil : {triangular, shuffled(triangular, 30, random)}) {
            Schur<T> ours = start(pencil);
            Schur<T> theirs = ours;
            EXPECT(Solver<T>()(ours.gges()) == 0 && Solver<T>(Way::lapack)(theirs.gges()) == 0 &&
                       ours.alpha == theirs.alpha && ours.beta == theirs.beta,
                   precision_letter<T>);
        }
    });
}

TEST(contract_for_a_chooser_that_changes_its_mind_is_n_plus_2) {
    static Int calls = 0;
    Schur<double> s = start(make_general_pencil<double>("descriptor1", 8, 1));
    Gges<double> x = s.gges('V', 'V', 'S');
    x.selctg = reinterpret_cast<void (*)()>(
        +[](const double*, const double*, const double*) -> Int { return ++calls == 16 ? 1 : 0; });
    EXPECT(Solver<double>()(x) == 8 + 2 && calls == 16 && s.m > 0, calls);
}

// A SELCTG that plants a NaN in A, since no swap with one can be shown stable. It takes the last eigenvalue.
// Asked again after the swaps, it takes the one in the row `insisted`, if any.
template <class T>
struct Spoiler {
    static constexpr Index order = 12;
    static inline Index calls;
    static inline Index insisted;
    static inline T* entry;

    template <class... Values>
    static Int choose(const T* /*alpha*/, Values... /*rest*/) {
        *entry = Schur<T>::unset;
        const Index call = calls++;
        return call == order - 1 || call - order == insisted ? 1 : 0;
    }
};

// As in LAPACK, N + 2 prevails if a chosen eigenvalue is then out of place.
TEST(contract_for_a_refused_swap_is_n_plus_3_with_a_valid_form) {
    for_each_precision([]<class T>(T) {
        using S = Spoiler<T>;
        constexpr Index n = S::order;
        constexpr Index wall = 4;
        Pair<T> pencil = make_pencil<T>("random", n, 1);
        clear_under_band(pencil.a.view(), 0);
        pencil.b(wall, wall) = 1;
        for (const Index insisted : {n, wall + 1}) {
            Schur<T> s = start(pencil);
            std::tie(S::calls, S::insisted, S::entry) = std::tuple{0, insisted, &s.a(wall, wall)};
            Gges<T> x = s.gges('V', 'V', 'S');
            x.selctg = is_complex<T> ? reinterpret_cast<void (*)()>(S::template choose<const T*>)
                                     : reinterpret_cast<void (*)()>(S::template choose<const T*, const T*>);
            const Int info = Solver<T>()(x);
            EXPECT(info == n + (insisted == n ? 3 : 2), precision_letter<T>, ": ", info);
            s.alpha[wall] = s.a(wall, wall) = pencil.a(wall, wall);
            const std::complex<double> last = pencil.a(n - 1, n - 1) / pencil.b(n - 1, n - 1);
            EXPECT(judge_schur(pencil, s).fault.empty() &&
                       chordal_distance(s.spectrum()[wall + 1], last) < 100 * ulp<T>,
                   precision_letter<T>, ": ", judge_schur(pencil, s).fault);
        }
    });
}

TEST(contract_for_a_nan_or_inf_is_info_n_with_the_pencil_intact) {
    for_each_precision([]<class T>(T) {
        for (const Index place : {0, 1, 2, 3}) {
            Schur<T> s = start(make_general_pencil<T>("random", 50, 1));
            (place % 2 == 0 ? s.a : s.b)(49, place) =
                place < 2 ? Schur<T>::unset : std::numeric_limits<Real<T>>::infinity();
            const Pair<T> before{s.a, s.b};
            EXPECT(Solver<T>()(s.ggev()) == 50 && Solver<T>()(s.gges('V', 'V', 'S')) == 50 && s.m == 0 &&
                       same_bits(s.a, before.a) && same_bits(s.b, before.b),
                   precision_letter<T>, place);
        }
    });
}

TEST(contract_of_the_same_bits_holds_on_any_threads) {
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_general_pencil<T>("random", 230, 1);
        const auto result = [&](int threads, std::uint64_t seed) {
            Schur<T> s = start(pencil);
            EXPECT(call_on_threads<T>(threads, seed, s.gges('V', 'V', 'S')) == 0, threads);
            return s;
        };
        const Schur<T> wanted = result(1, 0);
        EXPECT(same_bits<T>(result(2, 0), wanted) && same_bits<T>(result(7, 1), wanted), precision_letter<T>);
    });
}

// With the least WORK and RWORK between fences, and with no other memory.
TEST(contracts_hold_in_the_least_memory_and_raise_no_trap) {
    for_each_precision([]<class T>(T) {
        for (const bool has_memory : {true, false}) {
            constexpr Index n = 152;
            Random random(1);
            const Pair<T> pencil = shuffled(make_general_pencil<T>("random", n, 1), 2, random);
            const Fenced work(8 * n * sizeof(T));
            const Fenced rwork(8 * n * sizeof(Real<T>));
            const auto run = [&](const auto& x, Index lwork) {
                Invocation invocation{"test", {.wide = sizeof(Int) == 8}};
                std::feclearexcept(FE_ALL_EXCEPT);
                malloc_fails = !has_memory;
                const Index info =
                    x.from_fortran(invocation, {work.last<T>(lwork), lwork, rwork.last<Real<T>>(8 * n)});
                malloc_fails = false;
                return info == 0 && std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0;
            };
            Schur<T> s = start(pencil);
            EXPECT(run(s.gges('V', 'V', 'S'), is_complex<T> ? 2 * n : 6 * n + 16) &&
                       judge_schur(pencil, s).fault.empty(),
                   precision_letter<T>, has_memory);
            s = start(pencil);
            EXPECT(run(s.ggev(), (is_complex<T> ? 2 : 8) * n) &&
                       vector_ratio(pencil, s, Side::left) < ratio_limit,
                   precision_letter<T>, has_memory);
        }
    });
}

TEST(contract_of_a_query_is_a_length_that_spares_every_allocation) {
    const ScopedThreads threads(2);
    for_each_precision([]<class T>(T) {
        for (const Index n : {9, 260}) {
            Schur<T> s = start(make_general_pencil<T>("random", n, 1));
            const Ggev<T> x = s.ggev();
            Solver<T> solver;
            solver.query(x).work.resize(static_cast<std::size_t>(solver.lwork.value_or(0)));
            allocations = 0;
            const Int info = solver(x);
            const long count = allocations;
            EXPECT(info == 0 && count == 0, precision_letter<T>, n, ": ", count);
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
