// The true errors of xGGEV2 and xGGES2, beside LAPACK's.
#include "solve/checks.hpp"
#include "support/comparisons.hpp"
#include "support/convective.hpp"
#include "support/exact_pencils.hpp"
#include "support/families.hpp"
#include "support/ratios.hpp"
#include "support/tally.hpp"

namespace hesstri::testing {
namespace {

enum class Driver { ggev, gges };

template <class T>
Spectrum spectrum_by(Solver<T> solver, Driver driver, const Known<T>& known) {
    Schur<T> s(Decomposition<T>::trivial(known.pencil));
    const Int info = driver == Driver::ggev ? solver(s.ggev('N', 'N')) : solver(s.gges('N', 'N'));
    EXPECT(info == 0, known.name, ": INFO = ", info);
    return s.spectrum();
}

// Each driver on one core, and as it would run on sixteen.
struct Tallies {
    struct Row {
        Driver driver;
        int cores;
        Tally tally;
    };
    std::vector<Row> rows;

    explicit Tallies(const std::string& title) {
        for (const Driver driver : {Driver::ggev, Driver::gges}) {
            for (const int cores : {1, 16})
                rows.push_back({driver, cores,
                                Tally(text(title, driver == Driver::ggev ? ", xGGEV2" : ", xGGES2",
                                           cores > 1 ? ", 16 cores" : ""))});
        }
    }

    // Unless it sorts, xGGES finds its eigenvalues by the same steps as xGGEV. So one run serves for both.
    // Under the crossover, cores change no bit.
    template <class T>
    void add(const Known<T>& known) {
        const Spectrum lapacks = spectrum_by(Solver<T>(Way::lapack), Driver::ggev, known);
        Spectrum ours;
        for (Row& row : rows) {
            Solver<T> solver(Way::probed);
            solver.settings.threads = solver.settings.cores = row.cores;
            if (row.cores == 1 || known.pencil.a.order() >= crossover_for_several_cores)
                ours = spectrum_by(solver, row.driver, known);
            row.tally.add(known.name, known.truth, ulp<T>, ours, lapacks);
        }
    }

    template <class T>
    void add_all_forms(const Known<T>& known) {
        for (const Form form : all_forms) add(in_form(known, form));
    }
};

TEST(real_pencils_with_exact_eigenvalues_meet_the_floors) {
    Tallies tallies("exact");
    for_each_exact_pencil([&](const auto& known) { tallies.add_all_forms(known); });
    for (const auto& [driver, cores, tally] : tallies.rows) {
        tally.print();
        const bool is_ggev = driver == Driver::ggev;
        EXPECT(tally.least_gain() >= (is_ggev ? 20 : 2), tally.summary());
        EXPECT(tally.share_far_worse() <= (is_ggev ? 0.04 : 0.05), tally.summary());
        EXPECT(12 * tally.our_miscounts() <= (is_ggev ? 4 : 9) * tally.lapacks_miscounts(), tally.summary());
    }
}

// xGGES2 may not balance, so in some families it can only equal LAPACK.
TEST(families_are_at_least_as_accurate_as_with_lapack) {
    Tally schur("all families, xGGES2");
    for (const std::string family : application_families) {
        Tallies tallies(family);
        std::uint64_t seed = 0;
        for_each_precision([&]<class T>(T) { tallies.add_all_forms(known_member<T>(family, 64, ++seed)); });
        for (const Index n : {112, 152}) tallies.add_all_forms(known_member<double>(family, n, ++seed));
        for (const auto& [driver, cores, tally] : tallies.rows) {
            expect_family_on_par(tally);
            EXPECT(tally.our_miscounts() <= tally.lapacks_miscounts(), tally.summary());
            EXPECT(driver == Driver::gges || tally.least_gain() >= 1, tally.summary());
            if (driver == Driver::gges && cores == 1) schur.add(tally);
        }
    }
    expect_all_on_par(schur);
    EXPECT(schur.least_gain() >= 2, schur.summary());
}

// Large enough that sixteen cores could take two stages.
TEST(families_of_a_large_order_are_at_least_as_accurate_as_with_lapack) {
    Tallies tallies("large");
    for (const char* family : {"heat_riccati", "damped", "mixed_units"})
        tallies.add_all_forms(known_member<double>(family, 452, 1));
    for (const Tallies::Row& row : tallies.rows) {
        row.tally.print();
        EXPECT(row.tally.least_gain() >= 1 && row.tally.our_miscounts() == 0, row.tally.summary());
    }
}

void expect_small_ratios(const Known<double>& known) {
    Schur<double> schur(Decomposition<double>::trivial(known.pencil));
    Schur<double> vectors = schur;
    EXPECT(Solver<double>()(schur.gges('V', 'V')) == 0 && judge_schur(known.pencil, schur).fault.empty(),
           known.name);
    EXPECT(Solver<double>()(vectors.ggev('V', 'V')) == 0, known.name);
    for (const Side side : {Side::left, Side::right})
        EXPECT(vector_ratio(known.pencil, vectors, side) < ratio_limit, known.name);
}

// LAPACK fails on the transposes, so both forms are held to its errors on the stored one.
TEST(families_with_convection_keep_their_digits_in_both_orientations) {
    Tally tally("convection");
    // All but the last are large enough for early deflation.
    for (const auto& [n, band, mass] :
         {std::tuple{152, 1, 0.0}, {152, 1, 0.125}, {152, 2, 0.0}, {152, 2, 0.125}, {140, 2, 0.0}}) {
        const Known<double> known = convective(n, band, mass);
        const Spectrum lapacks = spectrum_by(Solver<double>(Way::lapack), Driver::ggev, known);
        for (const Form form : {Form::stored, Form::transposed}) {
            const Known<double> given = in_form(known, form);
            expect_small_ratios(given);
            for (const Driver driver : {Driver::ggev, Driver::gges})
                tally.add(given.name, known.truth, ulp<double>, spectrum_by(Solver<double>(), driver, given),
                          lapacks);
        }
        if (band > 1 || mass > 0) continue;
        Schur<double> s(Decomposition<double>::trivial(known.pencil));
        EXPECT(Solver<double>()(s.hgeqz()) == 0, known.name);
        tally.add("xHGEQZ2", known.truth, ulp<double>, s.spectrum(), lapacks);
    }
    tally.print();
    EXPECT(tally.least_gain() >= 10 && tally.share_far_worse() == 0, tally.summary());
}

TEST(families_with_jordan_chains_keep_every_infinite_eigenvalue) {
    Tallies benard("benard counts");
    Tallies mechanics("mechanics counts");
    for (Index i = 0; i < static_cast<Index>(from_environment("HESSTRI_TEST_CASES", 10)); ++i) {
        benard.add_all_forms(counted_member<double>("benard", 4 * (20 + 13 * i % 41), 1));
        mechanics.add_all_forms(counted_member<double>("mechanics", 202, i + 1));
    }
    for (const Tallies* tallies : {&benard, &mechanics}) {
        for (const Tallies::Row& row : tallies->rows) {
            row.tally.print();
            EXPECT(row.tally.our_miscounts() == 0, row.tally.summary());
        }
    }
}

}  // namespace
}  // namespace hesstri::testing
