// The measure of true errors, and the exact eigenvalues that it rests on.
#include "support/exact_pencils.hpp"
#include "support/families.hpp"
#include "support/reference.hpp"
#include "support/tally.hpp"

namespace hesstri::testing {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

TEST(measure_uses_each_computed_value_once) {
    const TrueErrors errors = true_errors({1, 1.25, 4}, {4, 1.25, 0.5, infinity}, 0x1p-10);
    EXPECT(errors.median == 0x1p-11 && errors.worst == 0.5 && errors.infinite == 1, errors.worst);
    for (const double missing : {infinity, std::nan(""), 100.0})
        EXPECT(true_errors({2, 2, 3}, {2, missing, 3}, 0x1p-10).worst == 1, missing);
}

TEST(measure_tallies_gains_losses_and_counts) {
    Tally tally("three cases");
    tally.add("better", {{1}, 0}, 0x1p-52, {1 + 0x1p-20}, {1 + 0x1p-12});
    tally.add("worse", {{1}, 0}, 0x1p-52, {1 + 0x1p-16}, {1 + 0x1p-20});
    tally.add("only counted", {{}, 1}, 0x1p-52, {1e15}, {infinity});
    EXPECT(std::abs(tally.median_gain() - 4) < 1e-12 && std::abs(tally.worst_gain() - 4) < 1e-12 &&
               tally.share_far_worse() == 0.5 && tally.our_miscounts() == 1 &&
               tally.lapacks_miscounts() == 0 && tally.excess_of_miscounts() == 1,
           tally.summary());
}

// Clement's matrix has the eigenvalues n - 1, n - 3, ..., 1 - n, and they are ill conditioned.
TEST(measure_has_a_reference_that_meets_a_closed_form) {
    constexpr Index n = 80;
    Pair<double> pencil{Matrix<double>(n), Matrix<double>::identity(n)};
    Spectrum wanted;
    for (Index j = 0; j < n; ++j) {
        wanted.emplace_back(static_cast<double>(n - 1 - 2 * j));
        if (j == 0) continue;
        pencil.a(j - 1, j) = static_cast<double>(j);
        pencil.a(j, j - 1) = static_cast<double>(n - j);
    }
    const double worst = true_errors(wanted, exact_eigenvalues(pencil, 0), ulp<double>).worst;
    EXPECT(worst <= ulp<double>, worst);
}

// Where the folder has all values, each of ours must be among them. Condition numbers there reach 1e18, which
// leaves 14 of the 32 digits.
TEST(real_pencils_have_the_eigenvalues_that_the_reference_finds) {
    Index found = 0;
    Index wanted = 0;
    for_each_exact_pencil([&]<class T>(const Known<T>& known) {
        const Index n = known.pencil.a.order();
        if (n > 200 || std::ssize(known.truth.values) + known.truth.infinite < n) return;
        const Spectrum values = exact_eigenvalues(known.pencil, known.truth.infinite);
        const TrueErrors errors = true_errors(values, known.truth.values, ulp<T>);
        EXPECT(errors.median <= 1e-15 && errors.worst <= 1e-13, known.name, ": ", errors.median, ", ",
               errors.worst);
        found += std::ssize(values);
        wanted += std::ssize(known.truth.values);
    });
    EXPECT(wanted > 0 && 10 * found >= 9 * wanted, found, " of ", wanted);
}

TEST(real_pencils_include_a_member_of_the_benard_family) {
    const std::vector<ExactPencil> all = read_exact_pencils();
    const Truth& wanted =
        all.at(std::ranges::find(all, "benard_primitive_192", &ExactPencil::name) - all.begin()).truth;
    const Truth made = known_member<double>("benard", 192, 1).truth;
    const double median = true_errors(wanted.values, made.values, ulp<double>).median;
    EXPECT(made.infinite == wanted.infinite && median < 1e-10, made.infinite, ", ", median);
}

}  // namespace
}  // namespace hesstri::testing
