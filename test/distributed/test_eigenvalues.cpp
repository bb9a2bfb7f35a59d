// Eigenvalues from xHGEQZ after the distributed reduction, held to what the local one promises.
#include <filesystem>

#include "distributed/together.hpp"
#include "reduce/survey.hpp"
#include "support/comparisons.hpp"
#include "support/exact_pencils.hpp"
#include "support/real_pencils.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
Decomposition<T> reduced_on_four(const Pair<T>& pencil) {
    return reduced_on_grid(case_on({2, 2, 'R', 24}), pencil, 'N');
}

struct Choices {
    int with_chains = 0;
    int in_two_stages = 0;
};

// The method shows in the bits.
template <class T>
void expect_local_choice(const std::string& name, const Pair<T>& pencil, Choices& choices,
                         Range active = {}) {
    if (active.empty()) active = {0, pencil.a.order()};
    const MatrixView<T> b = pencil.b.view().block(active, active);
    const Real<T> largest = largest_magnitude(pencil.b.entries().data(), std::ssize(pencil.b.entries()));
    const bool has_chains = survey(pencil.a.view().block(active, active), b, largest, {.jordan_chains = true})
                                .may_have_jordan_chains;
    const auto arguments_on = [&](Decomposition<T>& d) {
        Arguments<T> x = arguments_for(d, 'N', 'N');
        std::tie(x.ilo, x.ihi) = std::pair{active.begin + 1, active.end};
        return x;
    };
    const auto reduced_by = [&](const char* method) {
        Decomposition<T> d = Decomposition<T>::trivial(pencil);
        EXPECT(call_on_grid(case_on({3, 2, 'C', 7, 1, 0, 2}, method), arguments_on(d)) == 0, name);
        return d;
    };
    Settings settings;
    settings.threads = settings.cores = 16;
    Decomposition<T> local = Decomposition<T>::trivial(pencil);
    const Method method = execute<T>("test", arguments_on(local), settings, {}).plan.method;
    EXPECT(same_bits(reduced_by("auto"), reduced_by(std::string(hesstri::name_of(method)).c_str())) &&
               (!has_chains || method == Method::rotations),
           precision_letter<T>, ' ', name, ' ', has_chains, ' ', hesstri::name_of(method));
    choices.in_two_stages += method == Method::rotations ? 0 : 1;
    choices.with_chains += has_chains ? 1 : 0;
}

TEST(hard_pencils_get_the_method_of_the_local_routine) {
    Choices choices;
    for (const char* type : {"saddle", "descriptor1", "descriptor2", "riccati"}) {
        expect_local_choice(type, make_pencil<double>(type, 452, 1), choices);
        expect_local_choice(type, make_pencil<std::complex<float>>(type, 452, 1), choices);
    }
    Pair<double> spoilt = make_pencil<double>("saddle", 452, 1);
    spoilt.a(440, 7) += 1e-3;
    expect_local_choice("saddle, not quite Hermitian", spoilt, choices);
    const Pair<double> inner = make_pencil<double>("descriptor1", 452, 1);
    Pair<double> framed{Matrix<double>::identity(470), Matrix<double>::identity(470)};
    copy_matrix(inner.a.view(), framed.a.view().block({11, 463}, {11, 463}));
    copy_matrix(inner.b.view(), framed.b.view().block({11, 463}, {11, 463}));
    expect_local_choice("descriptor1 between margins", framed, choices, {11, 463});
    EXPECT(choices.with_chains == 3, "descriptor2 twice, and the spoilt saddle point, but ",
           choices.with_chains);
    EXPECT(choices.in_two_stages == 7, "all the others, but ", choices.in_two_stages);
}

// Large enough for two stages.
TEST(hard_pencils_keep_their_eigenvalues) {
    Tally tally("large, on a grid");
    for (const char* family :
         {"graded_rows", "saddle", "descriptor1", "descriptor2", "mixed_units", "damped"})
        compare_reductions(tally, known_member<double>(family, crossover_for_several_cores + 4, 1),
                           reduced_on_four<double>);
    expect_each_on_par(tally);
}

TEST(hard_pencils_of_every_family_keep_their_eigenvalues) {
    Tally tally("small, on a grid");
    Index turn = 0;
    for_each_family([&](const std::string& family) {
        for_two_precisions(++turn, [&]<class T>(T) {
            compare_reductions(tally, known_member<T>(family, 64, 1), reduced_on_four<T>);
        });
    });
    expect_all_on_par(tally);
}

TEST(hard_pencils_that_are_graded_bear_two_stages) {
    Tally tally("two stages, on a grid");
    for (const char* type : {"graded", "graded_shuffled", "saddle"}) {
        for_each_precision([&]<class T>(T) {
            compare_reductions(tally, known_member<T>(type, 96, 1), [](const Pair<T>& pencil) {
                return reduced_on_grid(case_on({2, 2, 'R', 24}, "two-stage-rotations"), pencil, 'N');
            });
        });
    }
    expect_family_on_par(tally);
}

// A smaller one gets the one stage of the local routine.
TEST(real_pencils_keep_their_eigenvalues) {
    Tally tally("exact, on a grid");
    for_each_exact_pencil([&]<class T>(const Known<T>& known) {
        if (known.pencil.a.order() >= crossover_for_several_cores)
            compare_reductions(tally, known, reduced_on_four<T>);
    });
    expect_each_on_par(tally);
}

// Among finite eigenvalues, so that its order alone would not keep it from two stages.
TEST(real_pencils_with_a_long_chain_keep_their_infinite_eigenvalues) {
    const std::string stem = folder_of_pencils() + "/../reported/discrete_riccati_shift_chain_200";
    if (!std::filesystem::exists(stem + "_a.mtx")) skip("needs " + stem);
    const auto [a, b] = read_variant(stem, 0);
    const Pair<double> chain = market_pencil<double>(a, b);
    Pair<double> pencil{Matrix<double>::identity(460), Matrix<double>::identity(460)};
    copy_matrix(chain.a.view(), pencil.a.view());
    copy_matrix(chain.b.view(), pencil.b.view());
    const Decomposition<double> d = reduced_on_four(pencil);
    const Index count = count_infinite(qz_eigenvalues(d.a, d.b));
    EXPECT(count == 100, count);
}

}  // namespace
}  // namespace hesstri::testing
