// The order in which tasks run and messages come changes no bit.
#include "distributed/together.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class Vary>
void expect_same_bits(Vary vary) {
    const Pair<double> pencil = make_pencil<double>("random", 330, 1);
    for (const Placement& grid : {Placement{1, 2, 'R', 16}, {2, 2, 'R', 16}, {3, 2, 'R', 16}}) {
        for (const Index r : {1, 16, 32}) {
            Case c = case_on(grid, r == 1 ? "rotations" : "two-stage-rotations");
            c.blocking.r = r;
            const Decomposition<double> wanted = reduced_on_grid(c, pencil);
            vary(c);
            EXPECT(same_bits(reduced_on_grid(c, pencil), wanted), describe(c));
            disturbance = {};
        }
    }
}

TEST(shuffled_tasks_on_several_threads_change_no_bit) {
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    for (std::uint64_t seed = first; seed < first + from_environment("HESSTRI_TEST_CASES", 2); ++seed) {
        expect_same_bits([&](Case& c) {
            disturbance.shuffle_seed = seed;
            c.threads = seed % 2 == 0 ? 3 : 1;
        });
    }
}

TEST(tags_that_run_out_change_no_bit) {
    expect_same_bits([](Case& /*c*/) { disturbance = {.shuffle_seed = 1, .tags = 7}; });
}

TEST(tiers_change_no_bit_in_any_order_of_the_tasks) {
    const Pair<double> pencil = make_pencil<double>("random", 700, 1);
    Case c = case_on({2, 2, 'R', 16}, "two-stage-rotations");
    c.blocking.r = 32;
    c.grid.tiles = {256, 64, 3, 0, 0, 0};
    const Decomposition<double> wanted = reduced_on_grid(c, pencil);
    c.grid.tiles.back() = 1;
    c.threads = 2;
    disturbance.shuffle_seed = from_environment("HESSTRI_TEST_SEED", 1);
    EXPECT(same_bits(reduced_on_grid(c, pencil), wanted), describe(c));
    disturbance = {};
}

TEST(the_callers_layout_changes_no_bit) {
    expect_same_bits([](Case& c) { c.grid = {c.grid.columns, c.grid.rows, 'C', 5, 1, 1, 2}; });
}

}  // namespace
}  // namespace hesstri::testing
