// QZ, eigenvectors and reordering on every type of pencil, and on seeded random cases.
// HESSTRI_TEST_CASES=100000 is the long mode; HESSTRI_TEST_SEED is the first seed.
#include <iostream>

#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// Runs cases, and sums them up at the end.
class Series {
public:
    Series() = default;
    ~Series() {
        std::cout << count_ << " cases, " << refusals_ << " calls refused a swap, worst ratio "
                  << worst_.first << " for " << worst_.second << std::endl;
    }
    Series(const Series&) = delete;
    Series& operator=(const Series&) = delete;

    void run(const SolveCase& c) {
        const Index before = refusals_;
        const Verdict verdict = check(c, refusals_);
        EXPECT(verdict.fault.empty(), describe(c), ": ", verdict.fault);
        EXPECT(refusals_ == before || c.type != "random", describe(c), " refused a swap");
        if (verdict.ratio > worst_.first) worst_ = {verdict.ratio, describe(c)};
        ++count_;
    }

private:
    Index count_ = 0;
    Index refusals_ = 0;
    std::pair<double, std::string> worst_;
};

// The types take turns in which two precisions get the large order.
TEST(every_type_keeps_the_contracts) {
    Series series;
    std::uint64_t seed = 0;
    std::string_view large = "dc";
    for (const std::string_view type : pencil_types()) {
        large = large == "dc" ? "sz" : "dc";
        for (const char precision : built_precisions) {
            for (const Index n : {0, 1, 2, 3, 5, 38, std::ranges::count(large, precision) > 0 ? 210 : 60})
                series.run({.precision = precision,
                            .n = n,
                            .type = std::string(type),
                            .seed = ++seed,
                            .threads = 2,
                            .ijob = Index(seed % 6)});
        }
    }
}

TEST(every_kernel_set_keeps_them_with_large_windows) {
    Series series;
    Index turn = 0;
    for (const std::string_view kernels : available_kernel_sets()) {
        for_two_precisions(++turn, [&]<class T>(T) {
            series.run({.precision = precision_letter<T>,
                        .n = 310,
                        .above = 3,
                        .below = 5,
                        .padding = 1,
                        .kernels = std::string(kernels),
                        .threads = 2,
                        .ijob = 4});
        });
    }
    series.run({.precision = 'd', .n = 1210, .threads = 2});
    series.run({.precision = 'c', .n = 600, .type = "saddle", .threads = 2});
}

SolveCase random_case(std::uint64_t seed) {
    Random random(seed);
    const auto sometimes = [&](Index most) { return random.uniform() < 0.6 ? 0 : random.between(0, most); };
    SolveCase c;
    c.seed = seed;
    c.precision = random.pick(built_precisions);
    c.n = random.between(0, random.uniform() < 0.04 ? 280 : random.pick(std::array{6, 12, 40, 165}));
    c.above = sometimes(c.n / 2 + 1);
    c.below = sometimes(c.n / 2 + 1);
    c.padding = sometimes(5);
    c.type = random.uniform() < 0.2 ? "random" : random.pick(pencil_types());
    c.kernels = random.pick(available_kernel_sets());
    c.threads = random.pick(std::array{1, 1, 2, 3, 7});
    c.way = random.pick(std::array{Way::fortran, Way::fortran, Way::column_major, Way::row_major});
    c.ijob = sometimes(5);
    c.share = random.pick(std::array{0.0, 0.05, 0.4, 0.4, 0.5, 0.95, 1.0});
    return c;
}

TEST(random_cases_keep_the_contracts) {
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    const std::uint64_t count = from_environment("HESSTRI_TEST_CASES", 2000);
    Series series;
    for (std::uint64_t seed = first; seed < first + count; ++seed) series.run(random_case(seed));
}

}  // namespace
}  // namespace hesstri::testing
