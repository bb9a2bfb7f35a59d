// No process takes more than 1.25 times its own arrays, plus 64 MiB.
#include <fstream>
#include <iostream>

#include "distributed/together.hpp"
#include "support/calls.hpp"
#include "support/pencils.hpp"
#include "support/planned.hpp"

namespace hesstri::testing {
namespace {

constexpr Index mebibyte = Index{1} << 20U;

double allowed(Index own_bytes) { return 1.25 * static_cast<double>(own_bytes) + 64.0 * mebibyte; }

// Returns the greatest share of what is allowed.
template <class T>
double check_plan(Index n, Index rows, Index columns, Index block, bool forms_factors, Index band) {
    const distributed::Problem problem = problem_on(n, rows, columns, block, forms_factors);
    const Planned<T> planned(problem, band);
    double worst = 0;
    for (int rank = 0; rank < rows * columns; ++rank)
        worst = std::max(worst, static_cast<double>(planned.bytes(rank)) /
                                    allowed(problem.entries(rank) * Index{sizeof(T)}));
    EXPECT(worst <= 1, precision_letter<T>, " n=", n, " grid=", rows, ",", columns, " block=", block,
           " factors=", forms_factors, " r=", band, ": ", worst);
    return worst;
}

// Blocks run from 1 to beyond the order, so the caller's layout may be as uneven as can be.
TEST(plans_keep_the_bound_on_any_grid) {
    double worst = 0;
    for (std::uint64_t seed = 0; seed < from_environment("HESSTRI_TEST_CASES", 150); ++seed) {
        Random random(seed);
        const Index rows = random.pick(std::array{1, 1, 2, 2, 3, 4, 5, 7, 8, 16});
        const Index columns = random.pick(std::array{2, 2, 3, 4, 6, 8, 11, 16});
        const Index n = random.between(500, random.pick(std::array{3000, 12000, 40000}));
        const Index block = random.pick(
            std::array<Index, 4>{1, 64, random.between(1, n / columns), random.between(1, n + 9)});
        const bool is_tall = random.uniform() < 0.5;
        with_precision(random.pick(std::string("sdzz")), [&]<class T>(T) {
            worst =
                std::max(worst, check_plan<T>(n, is_tall ? columns : rows, is_tall ? rows : columns, block,
                                              random.uniform() < 0.5, random.pick(std::array{1, 32})));
        });
    }
    std::cout << "the greatest share of the bound: " << worst << std::endl;
}

TEST(plans_keep_the_bound_on_the_modelled_grids) {
    for (const Index side : {2, 4, 8, 16, 32}) check_plan<double>(32000, side, side, 64, true, 32);
}

Index status_in_bytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    Index kibibytes = -1;
    for (std::string word; status >> word && !(word == field && status >> kibibytes);) {
    }
    return kibibytes * 1024;
}

// The system's own count, so MPI's memory is in it. One entry under the band makes little work on all tiles.
Index percent_of_bound_used(Index n, Index block) {
    const ProcessGrid grid(3, 2);
    std::vector<LocalArray<double>> arrays(4, LocalArray<double>(grid, n, block));
    arrays[0].for_each(
        n, [&](Index i, Index j, double& x) { x = i <= j || (i == n - 1 && j == n - 40) ? 1 : 0; });
    arrays[1].for_each(n, [](Index i, Index j, double& x) { x = i == j ? 1 : 0; });
    double work = 0;
    GridArguments<double> x = arguments_for(arrays, n);
    x.work = &work;
    const bool can_measure = !(std::ofstream("/proc/self/clear_refs") << "5" << std::flush).fail();
    const Index before = status_in_bytes("VmRSS:");
    if (call_fortran(x) != 0) return 1000;
    const auto used = static_cast<double>(status_in_bytes("VmHWM:") - before);
    return can_measure
               ? std::lround(100 * used / allowed(4 * std::ssize(arrays[0].entries) * Index{sizeof(double)}))
               : -1;
}

// The pencil and its factors take 275 MiB.
TEST(real_runs_keep_the_bound) {
    for (const Index block : {32, 1700}) {
        const std::vector<Index> percents = together([=] { return percent_of_bound_used(3000, block); });
        if (percents[0] < 0) skip("the peak of memory cannot be reset");
        std::cout << "block " << block << ", percent of the bound: " << listed(percents) << std::endl;
        EXPECT(percents[0] > 20 && std::ranges::max(percents) <= 100, block);
    }
}

}  // namespace
}  // namespace hesstri::testing
