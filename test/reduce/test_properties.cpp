// Seeded random cases. HESSTRI_TEST_CASES=100000 is the long mode; HESSTRI_TEST_SEED is the first seed.
#include <iostream>

#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

Case random_case(std::uint64_t seed) {
    Random random(seed);
    const auto sometimes = [&](Index most) { return random.uniform() < 0.5 ? 0 : random.between(0, most); };
    const std::string_view letters = "NIVniv";
    Case c;
    c.seed = seed;
    c.precision = random.pick(built_precisions);
    c.routine = random.pick(std::array{"gghrd2", "gghrd2", "gghrr", "ghtrd", "stages"});
    c.n = random.between(0, random.uniform() < 0.04 ? 280 : random.pick(std::array{12, 40, 110}));
    c.above = sometimes(c.n / 2 + 1);
    c.below = sometimes(c.n / 2 + 1);
    c.band = 1 + random.between(0, random.pick(std::array<Index, 2>{8, c.n + 2}));
    c.padding = sometimes(9);
    c.jobs = {random.pick(letters), random.pick(letters)};
    c.type = random.uniform() < 0.3 ? "random" : random.pick(pencil_types());
    c.method = random.pick(
        std::array{"two-stage", "two-stage-rotations", "two-stage-rotations", "rotations", "auto"});
    c.kernels = random.pick(available_kernel_sets());
    if (random.uniform() < 0.85) {
        c.blocking = {random.between(1, random.pick(std::array{5, 12, 40})), random.between(2, 7),
                      random.between(1, random.pick(std::array{6, 40}))};
    }
    c.threads = random.pick(std::array{1, 1, 2, 3, 7});
    c.query = random.uniform() < 0.5;
    return c;
}

TEST(random_cases_keep_the_contract) {
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    const std::uint64_t count = from_environment("HESSTRI_TEST_CASES", 2000);
    std::pair<double, std::string> worst;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        const Case c = random_case(seed);
        const Verdict verdict = check(c);
        EXPECT(verdict.fault.empty(), describe(c), ": ", verdict.fault);
        if (verdict.ratio > worst.first) worst = {verdict.ratio, describe(c)};
    }
    std::cout << count << " cases, worst ratio " << worst.first << " for " << worst.second << std::endl;
}

}  // namespace
}  // namespace hesstri::testing
