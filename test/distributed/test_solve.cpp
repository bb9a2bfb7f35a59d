// What can go wrong in QZ and the drivers on a grid ends alike on all processes.
#include "distributed/together.hpp"
#include "eigenvectors/panel.hpp"
#include "qz/large.hpp"
#include "reorder/swap.hpp"
#include "solve/drivers.hpp"

namespace hesstri::testing {

// The linker sends the library's calls of these two here. CMakeLists.txt lists the same symbols.
#define SWAP "_ZN7hesstri11swap_cornerERNS_6CornerIdEEld"
#define WANTED "_ZN7hesstri10wanted_forIdEENS_6WantedERKNS_4FormIT_EENS_5RangeEl"
bool real_swap(Corner<double>&, Index, double) asm("__real_" SWAP);
bool wrapped_swap(Corner<double>&, Index, double) asm("__wrap_" SWAP);
Wanted real_wanted(const hesstri::Form<double>&, Range, Index) asm("__real_" WANTED);
Wanted wrapped_wanted(const hesstri::Form<double>&, Range, Index) asm("__wrap_" WANTED);

namespace {

// Once SELCTG has been asked, nothing can be swapped with an eigenvalue of this value.
constexpr double wall = 1000;
Index questions = 0;

bool spoils_next_vector = false;

}  // namespace

bool wrapped_swap(Corner<double>& corner, Index upper, double roundoff) {
    const double value = corner.a(0, 0) / corner.a_scale / (corner.b(0, 0) / corner.b_scale);
    return (questions == 0 || std::abs(value - wall) > 1e-6) && real_swap(corner, upper, roundoff);
}

Wanted wrapped_wanted(const hesstri::Form<double>& form, Range block, Index offset) {
    Wanted wanted = real_wanted(form, block, offset);
    if (std::exchange(spoils_next_vector, false)) wanted.beta /= 2;
    return wanted;
}

namespace {

constexpr Index order = 200;
const Case on_six = case_on({3, 2, 'R', 7, 1, 1});

bool has_nan(const std::vector<double>& values, Index count) {
    return std::ranges::count_if(values, [](double x) { return std::isnan(x); }) == count &&
           (count == 0 || std::isnan(values[count - 1]));
}

TEST(a_nan_or_inf_gives_info_n_and_changes_no_matrix) {
    for (const Index n : {Index{40}, order}) {
        for (const double value : {Schur<double>::unset, std::numeric_limits<double>::infinity()}) {
            Schur<double> s = Schur<double>::reduced(make_pencil<double>("random", n, 1));
            (std::isnan(value) ? s.a : s.b)(3, n - 1) = value;
            const Pair<double> before{s.a, s.b};
            EXPECT(call_on_grid(on_six, s.hgeqz()) == n && has_nan(s.beta, n), n, ' ', value);
            EXPECT(call_on_grid(on_six, s.ggev()) == n && has_nan(s.beta, n), n, ' ', value);
            EXPECT(call_on_grid(on_six, s.gges('V', 'V', 'S')) == n && has_nan(s.alpha, n) && s.m == 0, n);
            EXPECT(same_bits(s.a, before.a) && same_bits(s.b, before.b), n, ' ', value);
        }
    }
}

TEST(a_qz_that_does_not_converge_leaves_the_last_eigenvalues_and_an_equivalent_pencil) {
    const Pair<double> pencil = make_pencil<double>("random", order, 1);
    Schur<double> s = Schur<double>::reduced(pencil);
    disturbance.bulges = 80;
    const Int info = call_on_grid(on_six, s.hgeqz());
    EXPECT(info > 0 && info < order && has_nan(s.beta, info), info);
    EXPECT(judge<double>(pencil, s, 1).fault.empty(), judge<double>(pencil, s, 1).fault);
    for (const bool sorts : {false, true}) {
        Schur<double> whole = start(pencil);
        const Int missing =
            sorts ? call_on_grid(on_six, whole.gges('V', 'V', 'S')) : call_on_grid(on_six, whole.ggev());
        EXPECT(missing > 0 && missing < order && has_nan(whole.beta, missing), missing);
    }
    disturbance = {};
}

// A convective band gets one bulge at a time. By the diagonals alone, that could enter at row 50.
TEST(a_row_that_only_looks_faint_does_not_stall_a_single_bulge) {
    constexpr Index n = 150;
    Pair<double> pencil{Matrix<double>(n), Matrix<double>(n)};
    for (Index j = 0; j < n; ++j) {
        std::tie(pencil.a(j, j), pencil.b(j, j)) = std::pair{2, j <= 50 ? 1 : 1e-4};
        if (j > 0) std::tie(pencil.a(j, j - 1), pencil.a(j - 1, j)) = std::pair{0.5, -1.5};
    }
    std::tie(pencil.a(51, 50), pencil.b(51, 51)) = std::pair{1e-13, 1e-7};
    Schur<double> s = start(pencil);
    EXPECT(call_on_grid(case_on({1, 2, 'R', 32}), s.hgeqz('S', 'I', 'I')) == 0 &&
               judge_schur(pencil, s).fault.empty(),
           "");
}

// The second time, it chooses only what has come first, so that N + 2 does not prevail.
int chooses_negative(const double* alpha, const double* /*imaginary*/, const double* /*beta*/) {
    static bool is_past_the_front = false;
    const Index number = questions++ % (2 * order);
    is_past_the_front = number >= order && (is_past_the_front || *alpha > 0);
    return *alpha < 0 && !is_past_the_front ? 1 : 0;
}

TEST(a_refused_swap_gives_n_plus_3_and_a_schur_form) {
    Pair<double> pencil = make_pencil<double>("random", order, 1);
    clear_under_band(pencil.a.view(), 0);
    for (Index j = 0; j < order; ++j) {
        pencil.a(j, j) = static_cast<double>(j % 3 == 0 ? -100 - j : 100 + j);
        pencil.b(j, j) = 1;
    }
    pencil.a(100, 100) = wall;
    Schur<double> s = start(pencil);
    Gges<double> x = s.gges('V', 'V', 'S');
    x.selctg = reinterpret_cast<void (*)()>(chooses_negative);
    const Int info = call_on_grid(on_six, x);
    together([] { return questions = 0; });
    EXPECT(info == order + 3 && s.m == 34 && judge_schur(pencil, s).fault.empty(), info, ' ', s.m);
    EXPECT(std::abs(s.spectrum()[100] - wall) < 1e-9 && s.alpha[101] < 0, "the others wait behind it");
}

int chooses_by_process(const double* alpha, const double* /*imaginary*/, const double* /*beta*/) {
    return (*alpha < 0) == (world_rank() == 0) ? 1 : 0;
}

TEST(the_answers_of_selctg_on_the_first_process_count) {
    const Pair<double> pencil = make_general_pencil<double>("random", 90, 1);
    Schur<double> wanted = start(pencil);
    Schur<double> s = wanted;
    Gges<double> x = s.gges('V', 'V', 'S');
    x.selctg = reinterpret_cast<void (*)()>(chooses_by_process);
    EXPECT(call_on_grid(on_six, x) == 0 && call_on_grid(on_six, wanted.gges('V', 'V', 'S')) == 0, "INFO");
    EXPECT(same_bits<double>(s, wanted) && s.m == wanted.m, s.m);
}

// Under no or one real eigenvalue, a pair begins in every even or odd row. Between them they lie across every
// border: of the caller's blocks, of the blocks of columns, of tiles, and of windows.
TEST(complex_pairs_may_lie_across_every_border) {
    for (const Index above : {0, 1}) {
        const Index n = order + above;
        Pair<double> pencil{make_pencil<double>("random", n, 1).a, Matrix<double>::identity(n)};
        for (Index j = 0; j < n; ++j) {
            for (Index i = j; i < n; ++i) pencil.a(i, j) = i == j || j < above ? 0 : -pencil.a(j, i);
            pencil.a(j, j) = j < above ? -1 : std::cos(static_cast<double>(j)) / 100;
        }
        for (const Placement& grid : {Placement{3, 2, 'R', 5}, {1, 5, 'R', 1}, {2, 1, 'R', 64}}) {
            Schur<double> s = start(pencil);
            EXPECT(call_on_grid(case_on(grid), s.gges('V', 'V', 'S')) == 0 &&
                       judge_schur(pencil, s).fault.empty(),
                   above);
            EXPECT(s.m > order / 5 && s.m < 4 * order / 5, s.m);
            for (Index j = above; j < n; j += 2) EXPECT(s.alphai[j] > 0, above, ": no pair at ", j);
            s = start(pencil);
            EXPECT(call_on_grid(case_on(grid), s.ggev()) == 0, above);
            expect_small_residuals(pencil, s, text(above));
            for (Index j = above; j < n; j += 2) EXPECT(s.alphai[j] > 0, above, ": no pair at ", j);
        }
    }
}

TEST(the_order_of_tasks_and_messages_and_the_callers_layout_change_no_bit) {
    const Pair<double> pencil = make_general_pencil<double>("random", 460, 1);
    const auto solved = [&](const Case& c) {
        std::array<Schur<double>, 2> s{start(pencil), start(pencil)};
        EXPECT(call_on_grid(c, s[0].ggev()) == 0 && call_on_grid(c, s[1].gges('V', 'V', 'S')) == 0,
               describe(c));
        return s;
    };
    const auto wanted = solved(case_on({2, 2, 'R', 16}));
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    for (std::uint64_t seed = first; seed < first + from_environment("HESSTRI_TEST_CASES", 2); ++seed) {
        Case c = case_on({1, 4, 'C', 5, 1, 1, 2});
        c.threads = seed % 2 == 0 ? 3 : 1;
        disturbance = {.shuffle_seed = seed, .tags = seed % 2 == 0 ? 0 : 7};
        const auto s = solved(c);
        disturbance = {};
        EXPECT(same_bits(s[0].left, wanted[0].left) && same_bits(s[0].right, wanted[0].right), seed);
        EXPECT(same_bits<double>(s[1], wanted[1]) && same_eigenvalues(s[1], wanted[1]), seed);
    }
}

TEST(sweeps_beside_early_deflation_give_a_schur_form_and_the_same_bits_on_two_threads) {
    const Pair<float> pencil = typical_form<float>(order_that_looks_ahead);
    Case c = case_on({2, 2, 'R', 64});
    Schur<float> s = start(pencil);
    Schur<float> values = s;
    EXPECT(call_on_grid(c, s.hgeqz('S', 'I', 'I')) == 0 && sampled_ratio(pencil, s) < 1,
           sampled_ratio(pencil, s));
    c.threads = 2;
    EXPECT(call_on_grid(c, values.hgeqz('E', 'N', 'N')) == 0 && same_eigenvalues(values, s), "two threads");
}

TEST(residuals_are_small_in_the_callers_pencil_however_it_is_scaled) {
    for (Index seed = 1; seed <= static_cast<Index>(from_environment("HESSTRI_TEST_CASES", 4)); ++seed) {
        for_two_precisions(seed, [&]<class T>(T) {
            Random random(seed);
            const Pair<T> pencil = wild_pencil<T>(random.between(65, 90), random);
            Schur<T> s = start(pencil);
            EXPECT(call_on_grid(on_six, s.ggev()) == 0, seed);
            expect_small_residuals(pencil, s, text(precision_letter<T>, " seed ", seed));
        });
    }
}

// No pencil is known whose vectors balancing spoils, so one is spoilt on purpose.
TEST(a_large_residual_on_one_process_has_all_solve_again_without_balancing) {
    Random random(1);
    const Pair<double> pencil = in_mixed_units(make_general_pencil<double>("random", 80, 1), 2, random);
    std::array<Schur<double>, 3> s{start(pencil), start(pencil), start(pencil)};
    together([] { return spoils_next_vector = world_rank() == 4; });
    EXPECT(call_on_grid(on_six, s[0].ggev()) == 0 && call_on_grid(on_six, s[1].ggev()) == 0, "INFO");
    expect_small_residuals(pencil, s[0], "solved again");
    const ScopedVariable off("HESSTRI_BALANCE", "none");  // on process 0 alone
    EXPECT(call_on_grid(on_six, s[2].ggev('N', 'N')) == 0, "INFO");
    EXPECT(same_eigenvalues(s[0], s[2]) && !same_eigenvalues(s[1], s[2]), "only the first is not balanced");
}

}  // namespace
}  // namespace hesstri::testing
