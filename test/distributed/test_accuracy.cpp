// The true errors of the drivers on a grid, beside those of the local ones.
#include "distributed/together.hpp"
#include "solve/drivers.hpp"
#include "support/comparisons.hpp"
#include "support/convective.hpp"
#include "support/exact_pencils.hpp"

namespace hesstri::testing {
namespace {

const Case on_three = case_on({1, 3, 'R', 24});

// The tallies have the local driver in LAPACK's place.
struct Tallies {
    Tally vectors{"PxGGEV2 beside xGGEV2"};
    Tally schur{"PxGGES2 beside xGGES2"};
    std::string other_counts;

    // With vectors, since those decide whether balancing stands.
    template <class T>
    void add(const Known<T>& known) {
        compare(vectors, known, [](Schur<T>& s) { return s.ggev('N', 'V'); });
        compare(schur, known, [](Schur<T>& s) { return s.gges('N', 'N'); });
    }

    template <class T, class Arguments>
    void compare(Tally& tally, const Known<T>& known, Arguments arguments) {
        Schur<T> on_grid = start(known.pencil);
        Schur<T> local = on_grid;
        EXPECT(call_on_grid(on_three, arguments(on_grid)) == 0 && Solver<T>()(arguments(local)) == 0,
               known.name);
        if (&tally == &vectors)
            EXPECT(vector_ratio(known.pencil, on_grid, Side::right) < ratio_limit, known.name);
        tally.add(known.name, known.truth, ulp<T>, on_grid.spectrum(), local.spectrum());
        if (count_infinite(on_grid.spectrum()) != count_infinite(local.spectrum()))
            other_counts += known.name + "; ";
    }

    void expect_on_par() const {
        for (const Tally* tally : {&vectors, &schur}) {
            tally->print();
            EXPECT(tally->least_gain() >= 0.8 && tally->share_far_worse() <= 0.05, tally->summary());
            EXPECT(tally->our_miscounts() <= tally->lapacks_miscounts(), tally->summary());
        }
    }
};

TEST(real_pencils_get_the_accuracy_and_the_counts_of_the_local_drivers) {
    Tallies tallies;
    const auto forms = std::span(all_forms).first(from_environment("HESSTRI_TEST_CASES", 1));
    for_each_exact_pencil([&](const auto& known) {
        for (const Form form : forms) tallies.add(in_form(known, form));
    });
    tallies.expect_on_par();
    EXPECT(tallies.other_counts.empty(), tallies.other_counts);
}

TEST(families_get_the_accuracy_of_the_local_drivers) {
    Tallies tallies;
    Index turn = 0;
    for_each_family([&](const std::string& family) {
        for_two_precisions(++turn, [&]<class T>(T) { tallies.add(known_member<T>(family, 72, 1)); });
    });
    tallies.expect_on_par();
}

TEST(families_with_convection_keep_their_digits_in_both_orientations) {
    Tallies tallies;
    for (const auto& [band, mass] : {std::pair{1, 0.0}, {1, 0.125}, {2, 0.0}, {2, 0.125}}) {
        for (const Form form : {Form::stored, Form::transposed})
            tallies.add(in_form(convective(140, band, mass), form));
    }
    tallies.expect_on_par();
}

}  // namespace
}  // namespace hesstri::testing
