// The true errors of xHGEQZ after our reduction, beside those after xGGHD3.
#include <filesystem>

#include "reduce/checks.hpp"
#include "reduce/survey.hpp"
#include "support/comparisons.hpp"
#include "support/convective.hpp"
#include "support/exact_pencils.hpp"
#include "support/real_pencils.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// With the current HESSTRI_* settings, as it would run on so many cores.
template <class T>
Decomposition<T> reduced_on(int cores, const Pair<T>& pencil) {
    Settings settings = read_settings();
    settings.threads = settings.cores = cores;
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    EXPECT(call_without_workspace("xGGHRD2", arguments_for(d, 'N', 'N'), settings) == 0, cores);
    return d;
}

template <class T>
void compare(Tally& tally, const Known<T>& known, int cores = 1) {
    compare_reductions(tally, known, [=](const Pair<T>& pencil) { return reduced_on(cores, pencil); });
}

template <class T>
Index infinite_after_reduction(const Pair<T>& pencil, int cores) {
    const Decomposition<T> d = reduced_on(cores, pencil);
    return count_infinite(qz_eigenvalues(d.a, d.b));
}

template <class T>
bool may_have_jordan_chains(const Pair<T>& pencil) {
    const Real<T> largest = largest_magnitude(pencil.b.entries().data(), std::ssize(pencil.b.entries()));
    return survey(pencil.a.view(), pencil.b.view(), largest, {.jordan_chains = true}).may_have_jordan_chains;
}

// With the `blas` kernels, `auto` may take reflectors at these orders.
TEST(two_stages_keep_the_eigenvalues_of_graded_and_saddle_point_pencils) {
    struct Choice {
        std::string method;
        std::string kernels;
        Tally tally{method + ", kernels " + kernels};
    };
    std::array<Choice, 4> choices{
        {{"two-stage", "auto"}, {"two-stage", "blas"}, {"two-stage-rotations", "auto"}, {"auto", "blas"}}};
    for (const char* type : {"graded", "graded_shuffled", "saddle"}) {
        for_each_precision([&]<class T>(T) {
            const Known<T> known = known_member<T>(type, is_complex<T> ? 104 : 160, 1);
            for (Choice& choice : choices) {
                const ScopedSettings settings(choice.method, choice.kernels);
                compare(choice.tally, known);
            }
        });
    }
    for (const auto& [method, kernels, tally] : choices) {
        EXPECT(tally.our_miscounts() == 0 && tally.median_gain() >= 0.25, tally.summary());
        // Reflectors mix the small rows of B with the large ones, at the cost of the largest eigenvalues.
        method == "two-stage" ? tally.print() : expect_family_on_par(tally);
    }
}

TEST(default_settings_keep_the_eigenvalues_of_hard_pencils) {
    const auto n = static_cast<Index>(from_environment("HESSTRI_TEST_SIZE", 80));
    Tally all("all");
    for_each_family([&](const std::string& family) {
        Tally tally(family);
        std::uint64_t seed = 0;
        for_each_precision([&]<class T>(T) {
            for (Index copy = 0; copy < (is_complex<T> ? 1 : 3); ++copy) {
                const Known<T> known = known_member<T>(family, n, ++seed);
                for (const Form form : all_forms) compare(tally, in_form(known, form));
            }
        });
        expect_family_on_par(tally);
        all.add(tally);
    });
    expect_all_on_par(all);
}

// Only at such an order may `auto` take two stages.
TEST(default_settings_keep_the_eigenvalues_on_sixteen_cores) {
    constexpr Index n = crossover_for_several_cores + 4;
    const auto compare_families = [](const char* title, std::initializer_list<const char*> families) {
        Tally tally(title);
        for (const char* family : families) {
            const Known<double> known = known_member<double>(family, n, 1);
            for (const Form form : {Form::stored, Form::transposed}) compare(tally, in_form(known, form), 16);
        }
        expect_each_on_par(tally);
    };
    compare_families("16 cores, well scaled", {"saddle", "descriptor1", "descriptor2"});
    compare_families("16 cores, badly scaled", {"mixed_units", "damped", "quadratic_beam"});
}

TEST(default_settings_keep_the_eigenvalues_of_convective_bands) {
    Tally tally("convection");
    for (const auto& [n, band] : {std::pair{100, 2}, {120, 2}, {80, 3}, {100, 3}, {80, 4}})
        compare(tally, convective(n, band, 0));
    expect_each_on_par(tally);
}

// Its reduction only permutes, so it must have xGGHD3's entries up to their phases.
TEST(two_stages_of_rotations_keep_every_entry_of_a_diagonal_quadratic_problem) {
    const ScopedSettings settings("two-stage-rotations");
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_pencil<T>("quadratic_diagonal", 460, 1);
        const Decomposition<T> wanted = reduced_by_lapack(pencil);
        const Decomposition<T> got = reduced(pencil, 'N');
        const auto has_same_size = [](T x, T y) {
            return std::abs(std::abs(x) - std::abs(y)) <=
                   460 * std::numeric_limits<Real<T>>::epsilon() * std::abs(y);
        };
        EXPECT(std::ranges::equal(got.a.entries(), wanted.a.entries(), has_same_size) &&
                   std::ranges::equal(got.b.entries(), wanted.b.entries(), has_same_size),
               precision_letter<T>);
    });
}

// Under the crossover, cores change no bit.
TEST(real_pencils_keep_their_eigenvalues_on_sixteen_cores) {
    Tally all("exact, 16 cores");
    Tally large("exact from the crossover on, 16 cores");
    for_each_exact_pencil([&](const auto& known) {
        const bool is_large = known.pencil.a.order() >= crossover_for_several_cores;
        compare(is_large ? large : all, known, 16);
    });
    expect_each_on_par(large);
    all.add(large);
    expect_all_on_par(all);
}

TEST(real_pencils_show_their_chains_and_keep_their_infinite_eigenvalues) {
    struct RealPencil {
        const char* name;
        Index infinite;
        bool may_have_jordan_chains;
    };
    for (const RealPencil& real : {RealPencil{"bfw62", 0, false},
                                   {"mhd416", 0, false},
                                   {"shaft", 402, true},
                                   {"speaker_box", 0, false},
                                   {"photonic720", 630, false}}) {
        for (int variant = 0; variant < 4; ++variant) {
            const auto [a, b] = read_variant(text(folder_of_pencils(), '/', real.name), variant);
            const Pair<double> pencil = market_pencil<double>(a, b);
            EXPECT(may_have_jordan_chains(pencil) == real.may_have_jordan_chains, real.name, " variant ",
                   variant);
            if (real.infinite == 0) continue;
            const Index count = infinite_after_reduction(pencil, 16);
            EXPECT(count == real.infinite, real.name, " variant ", variant, ": ", count);
        }
    }
}

// The precisions of a large pencil share the methods among them.
TEST(real_pencils_keep_the_contract_in_every_precision) {
    std::size_t turn = 0;
    for (const char* name : {"bfw62", "mhd416", "shaft", "speaker_box", "photonic720"}) {
        const std::array<MarketMatrix, 2> files = read_variant(text(folder_of_pencils(), '/', name), 0);
        for_each_precision([&]<class T>(T) {
            const Pair<T> pencil = market_pencil<T>(files[0], files[1]);
            const std::string_view in_turn = all_methods[turn++ % all_methods.size()];
            for (const std::string_view method : all_methods) {
                if (pencil.a.order() > 256 && method != in_turn) continue;
                const ScopedSettings settings(method);
                const Verdict verdict = judge(pencil, reduced(pencil), 1);
                EXPECT(verdict.fault.empty(), precision_letter<T>, ' ', name, ' ', method, ": ",
                       verdict.fault);
            }
        });
    }
}

// Two stages lose many of its 100, so the survey must keep it from them at any size and on any number of
// cores.
TEST(real_pencils_with_a_long_chain_keep_their_infinite_eigenvalues) {
    const std::string stem = folder_of_pencils() + "/../reported/discrete_riccati_shift_chain_200";
    if (!std::filesystem::exists(stem + "_a.mtx")) skip("needs " + stem);
    for (int variant = 0; variant < 4; ++variant) {
        const auto [a, b] = read_variant(stem, variant);
        const Pair<double> pencil = market_pencil<double>(a, b);
        EXPECT(may_have_jordan_chains(pencil), variant);
        for (const std::string_view kernels : available_kernel_sets()) {
            const ScopedSettings settings("auto", kernels);
            EXPECT(infinite_after_reduction(pencil, 1) == 100, kernels, " variant ", variant);
        }
    }
}

}  // namespace
}  // namespace hesstri::testing
