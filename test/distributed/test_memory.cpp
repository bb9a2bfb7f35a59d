// No process takes more than 1.25 times its own arrays, or twice those in a driver, plus 64 MiB.
#include <fstream>
#include <iostream>

#include "distributed/together.hpp"
#include "support/calls.hpp"
#include "support/pencils.hpp"
#include "support/planned.hpp"

namespace hesstri::testing {
namespace {

constexpr Index mebibyte = Index{1} << 20U;

using distributed::Task;

double allowed(Task task, Index own_bytes) {
    return (task == Task::solve ? 2 : 1.25) * static_cast<double>(own_bytes) + 64.0 * mebibyte;
}

// Returns the greatest share of what is allowed.
template <class T>
double check_plan(Index n, Index rows, Index columns, Index block, bool forms_factors, Index band,
                  Task task) {
    const distributed::Problem problem = problem_on(n, rows, columns, block, forms_factors, task);
    const Planned<T> planned(problem, band);
    double worst = 0;
    for (int rank = 0; rank < rows * columns; ++rank)
        worst = std::max(worst, static_cast<double>(planned.bytes(rank)) /
                                    allowed(task, problem.entries(rank) * Index{sizeof(T)}));
    EXPECT(worst <= 1, precision_letter<T>, " n=", n, " grid=", rows, ",", columns, " block=", block,
           " factors=", forms_factors, " r=", band, " task=", static_cast<int>(task), ": ", worst);
    return worst;
}

// Blocks run from 1 to beyond the order, so the caller's layout may be as uneven as can be.
TEST(plans_keep_the_bound_on_any_grid) {
    double worst = 0;
    for (std::uint64_t seed = 0; seed < from_environment("HESSTRI_TEST_CASES", 75); ++seed) {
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
                                              random.uniform() < 0.5, random.pick(std::array{1, 32}),
                                              static_cast<Task>(seed % 3)));
        });
    }
    std::cout << "the greatest share of the bound: " << worst << std::endl;
}

TEST(plans_keep_the_bound_on_the_modelled_grids) {
    for (const Index side : {2, 8, 32}) check_plan<double>(32000, side, side, 64, true, 32, Task::reduction);
    check_plan<double>(32000, 16, 16, 64, true, 32, Task::solve);
}

Index status_in_bytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    Index kibibytes = -1;
    for (std::string word; status >> word && !(word == field && status >> kibibytes);) {
    }
    return kibibytes * 1024;
}

// The system's own count, so MPI's memory is in it. One entry under the band makes little work on all tiles,
// and the diagonal has a driver balance the pencil.
Index percent_of_bound_used(Index n, Index block, GridRoutine routine) {
    const ProcessGrid grid(3, 2);
    std::vector<LocalArray<double>> arrays(4, LocalArray<double>(grid, n, block));
    arrays[0].for_each(n, [&](Index i, Index j, double& x) {
        x = i <= j || (i == n - 1 && j == n - 40) ? static_cast<double>(i == j ? i + 1 : 1) : 0;
    });
    arrays[1].for_each(n, [](Index i, Index j, double& x) { x = i == j ? 1 : 0; });
    std::vector<double> values(3 * n + 1);
    GridArguments<double> x = arguments_for(arrays, n);
    x.work = &values.back();
    const bool is_driver = routine == GridRoutine::ggev;
    if (is_driver) std::tie(x.compq, x.compz) = std::pair{'N', 'V'};
    const bool can_measure = !(std::ofstream("/proc/self/clear_refs") << "5" << std::flush).fail();
    const Index before = status_in_bytes("VmRSS:");
    if (call_fortran(x, {routine, 'N', {values.data(), &values[n], &values[2 * n]}}) != 0) return 1000;
    const auto used = static_cast<double>(status_in_bytes("VmHWM:") - before);
    const Index own = (is_driver ? 3 : 4) * std::ssize(arrays[0].entries) * Index{sizeof(double)};
    return can_measure ? std::lround(100 * used / allowed(is_driver ? Task::solve : Task::reduction, own))
                       : -1;
}

// The pencil and its factors take 275 MiB.
TEST(real_runs_keep_the_bound) {
    using enum GridRoutine;
    for (const auto& run : {std::pair<Index, GridRoutine>{32, gghrd}, {1700, ggev}}) {
        const std::vector<Index> percents = together([block = run.first, routine = run.second] {
            return percent_of_bound_used(3000, block, routine);
        });
        if (percents[0] < 0) skip("the peak of memory cannot be reset");
        std::cout << "block " << run.first << ", percent of the bound: " << listed(percents) << std::endl;
        EXPECT(percents[0] > 20 && std::ranges::max(percents) <= 100, run.first);
    }
}

}  // namespace
}  // namespace hesstri::testing
