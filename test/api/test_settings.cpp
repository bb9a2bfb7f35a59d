// The HESSTRI_* variables, and what the library chooses without them.
#include "api/settings.hpp"
#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

void reduce_something() { reduced(make_pencil<double>("random", 30, 1)); }

template <class T>
Report report_for(const Pair<T>& pencil, Decomposition<T>* result = nullptr) {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    const Report report = execute<T>("test", arguments_for(d), read_settings(), {});
    if (result != nullptr) *result = d;
    return report;
}

TEST(the_library_is_silent_by_default) {
    const ScopedVariable verbose("HESSTRI_VERBOSE", "0");
    EXPECT(in_child(reduce_something).empty(), "");
}

TEST(verbose_prints_one_line_with_what_was_used) {
    const ScopedSettings settings("Two-Stage", "BLAS", {5, 3, 7});
    const ScopedVariable verbose("HESSTRI_VERBOSE", "1");
    const ScopedThreads threads(3);
    const std::string output = in_child(reduce_something);
    const std::string wanted =
        text("hesstri: DGGHRD2 n=30 method=two-stage kernels=blas threads=", processors_for({}).threads,
             " r=5 p=3 q=7 seconds=");
    EXPECT(output.starts_with(wanted) && std::ranges::count(output, '\n') == 1, output);
}

TEST(a_senseless_value_warns_once_and_gives_the_default) {
    const char* foreign = is_available(KernelSet::neon) ? "avx2" : "neon";
    const std::vector<std::pair<const char*, const char*>> cases = {{"HESSTRI_METHOD", "fast"},
                                                                    {"HESSTRI_KERNELS", "mmx"},
                                                                    {"HESSTRI_KERNELS", foreign},
                                                                    {"HESSTRI_R", "0"},
                                                                    {"HESSTRI_R", "257"},
                                                                    {"HESSTRI_R", "8x"},
                                                                    {"HESSTRI_R", "99999999999999999999"},
                                                                    {"HESSTRI_P", "1"},
                                                                    {"HESSTRI_Q", "-4"},
                                                                    {"HESSTRI_Q", "2.5"},
                                                                    {"HESSTRI_REPLACE", "qz"},
                                                                    {"HESSTRI_BALANCE", "ward"},
                                                                    {"HESSTRI_THREADING", "tbb"},
                                                                    {"HESSTRI_VERBOSE", "loud"}};
    for (const auto& [name, value] : cases) {
        const ScopedVariable variable(name, value);
        const std::string output = in_child([] {
            reduce_something();
            const Settings s = read_settings();
            EXPECT(s.method == Method::automatic && s.kernels == best_kernel_set() && s.r + s.p + s.q == 0 &&
                       !s.verbose && s.replace == Replace::all && s.balancing == Balancing::automatic,
                   "");
        });
        EXPECT(output.starts_with(text("hesstri: ignoring ", name, '=', value)) &&
                   std::ranges::count(output, '\n') == 1,
               output);
    }
}

TEST(auto_chooses_by_size_and_by_what_the_pencil_can_bear) {
    for_each_precision([]<class T>(T) {
        const auto method = [](std::string_view type, Index n, const char* kernels = "auto") {
            const ScopedSettings settings("auto", kernels);
            Decomposition<T> d = Decomposition<T>::trivial(make_pencil<T>(type, n, 1));
            return execute<T>("test", arguments_for(d, 'N', 'N'), read_settings(), {}).plan.method;
        };
        EXPECT(method("random", 100) == Method::rotations, precision_letter<T>);
        // The `blas` kernels take two stages from a small order on, and prefer reflectors.
        for (const char* type : {"random", "saddle"})
            EXPECT(method(type, 120, "blas") == Method::two_stage, precision_letter<T>, ' ', type);
        for (const char* type : {"descriptor1", "riccati", "graded"})
            EXPECT(method(type, 120, "blas") == Method::two_stage_rotations, precision_letter<T>, ' ', type);
        for (const char* type : {"descriptor2", "descriptor2_floating", "descriptor3", "singular_b",
                                 "quadratic_diagonal", "finite_element"})
            EXPECT(method(type, 120, "blas") == Method::rotations, precision_letter<T>, ' ', type);
    });
}

TEST(many_cores_get_two_stages_of_rotations_unless_a_pencil_may_have_jordan_chains_or_is_badly_scaled) {
    Settings settings = read_settings();
    settings.cores = 16;
    for (const std::string_view type :
         {"random", "saddle", "finite_element", "riccati", "descriptor1", "descriptor2"}) {
        auto d = Decomposition<double>::trivial(make_pencil<double>(type, 600, 1));
        const Method method = execute<double>("test", arguments_for(d, 'N', 'N'), settings, {}).plan.method;
        const bool is_delicate = type == "descriptor2" || type == "finite_element";
        EXPECT(method == (is_delicate ? Method::rotations : Method::two_stage_rotations), type);
    }
}

TEST(two_cores_get_two_stages_for_a_large_pencil_or_a_band) {
    for (const char precision : {'s', 'd', 'c', 'z'}) {
        const auto gains = [&](Index n, Index band) {
            return gains_from_two_stages({precision, n, n, band, 1}, best_kernel_set(), 2);
        };
        EXPECT(!gains(600, 599) && gains(600, 16) && gains(8000, 7999), precision);
    }
}

TEST(an_algebraic_block_that_is_singular_to_rounding_may_have_jordan_chains_and_b_stays_as_it_was) {
    for_each_precision([]<class T>(T) {
        constexpr Index n = 200;
        for (int seed = 1; seed <= 20; ++seed) {
            Pair<T> pencil = make_pencil<T>("descriptor1", n, seed);
            const Matrix<T> b = pencil.b;
            const auto may_have_jordan_chains = [&] {
                return survey(pencil.a.view(), pencil.b.view(), Real<T>{1}, {.jordan_chains = true})
                    .may_have_jordan_chains;
            };
            EXPECT(!may_have_jordan_chains() && same_bits(pencil.b, b), precision_letter<T>, " seed ", seed);
            for (Index i = n - n / 4; i < n; ++i)
                pencil.a(i, n - seed) = pencil.a(i, n - 30) / Real<T>(3) + pencil.a(i, n - 40);
            EXPECT(may_have_jordan_chains() && same_bits(pencil.b, b), precision_letter<T>, " seed ", seed);
        }
    });
}

TEST(with_many_cores_every_precision_gets_two_stages) {
    Settings settings;
    settings.threads = settings.cores = 8;
    const Caller caller;
    Host host(caller);
    for (const char precision : {'s', 'd', 'c', 'z'}) {
        const Plan plan =
            make_plan({precision, 2000, 2000, 1999, 1, {.has_small_lines = true}}, settings, host);
        EXPECT(plan.method == Method::two_stage_rotations && plan.threads.threads == 8, precision);
    }
}

TEST(a_reduced_pencil_comes_back_unchanged_without_any_stage) {
    for (const std::string_view method : {"auto", "two-stage", "two-stage-rotations", "rotations"}) {
        const ScopedSettings settings(method);
        for_each_precision([&]<class T>(T) {
            const Pair<T> pencil = make_pencil<T>("reduced", 200, 1);
            Decomposition<T> d;
            EXPECT(!report_for(pencil, &d).reduced && same_bits(d, Decomposition<T>::trivial(pencil)),
                   precision_letter<T>, ' ', method);
        });
    }
}

TEST(a_narrow_band_skips_stage_one) {
    const ScopedSettings settings("two-stage");
    for_each_precision([]<class T>(T) {
        for (const Index band : {2, 24, 64, 65}) {
            Pair<T> pencil = make_pencil<T>("random", 120, 1);
            clear_under_band(pencil.a.view(), band);
            Decomposition<T> d;
            const Plan plan = report_for(pencil, &d).plan;
            EXPECT(plan.stage_two && plan.stage_one == (band > 64) && judge(pencil, d, 1).fault.empty(),
                   precision_letter<T>, " band ", band);
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
