// The same bits from every thread count and schedule. Under ThreadSanitizer, also the test for races.
#include <cstring>

#include "solve/run.hpp"
#include "support/harness.hpp"

namespace hesstri::testing {
namespace {

// ThreadSanitizer sees no access wider than 16 bytes, so its runs set HESSTRI_TEST_KERNELS.
std::vector<KernelSet> vector_sets() {
    const char* only = std::getenv("HESSTRI_TEST_KERNELS");
    std::vector<KernelSet> sets;
    for (const KernelSet set :
         {KernelSet::avx512, KernelSet::avx2, KernelSet::sse2, KernelSet::neon, KernelSet::generic}) {
        if (is_available(set) && (only == nullptr || name_of(set) == only)) sets.push_back(set);
    }
    return sets;
}

template <class T>
Run<T> after(Run<T> run, KernelSet kernels, int threads, int cores, const ScheduleProbe& probe = {}) {
    Solver<T> solver(Way::probed);
    solver.settings = {.kernels = kernels, .threads = threads, .cores = cores, .probe = probe};
    EXPECT(run(solver) || probe.unordered_kind != nullptr, precision_letter<T>, ' ', threads);
    return run;
}

template <class T>
void expect_same_bits(const char* type, Index n, KernelSet kernels,
                      std::initializer_list<int> thread_counts) {
    const Run<T> start(type, n);
    const Run<T> wanted = after(start, kernels, 1, 1);
    for (const int threads : thread_counts) {
        for (const std::uint64_t seed : {0, threads}) {
            EXPECT(after(start, kernels, threads, threads == 1 ? 16 : threads, {.shuffle_seed = seed})
                       .has_bits_of(wanted),
                   precision_letter<T>, ' ', type, ' ', name_of(kernels), " threads=", threads,
                   " shuffled=", seed);
        }
    }
}

TEST(bits_are_the_same_on_one_to_sixteen_threads) {
    expect_same_bits<double>("random", 260, vector_sets()[0], {1, 2, 3, 4, 8, 9, 16});
    expect_same_bits<double>("random", 1210, vector_sets()[0], {5});
    for (const char* type : {"saddle", "singular_b", "finite_element"})
        expect_same_bits<double>(type, 270, vector_sets()[0], {1, 3});
    for (const KernelSet kernels : vector_sets())
        for_each_precision([&]<class T>(T) { expect_same_bits<T>("random", 180, kernels, {1, 4}); });
}

TEST(bits_are_the_same_for_every_leading_dimension) {
    for (const KernelSet kernels : vector_sets()) {
        for_each_precision([&]<class T>(T) {
            EXPECT(after(Run<T>("random", 160, 1), kernels, 1, 1)
                       .has_bits_of(after(Run<T>("random", 160), kernels, 1, 1)),
                   precision_letter<T>, name_of(kernels));
        });
    }
}

TEST(tasks_that_overlap_share_no_data) {
    expect_same_bits<double>("random", 250, vector_sets()[0], {2, 7});
    expect_same_bits<double>("singular_b", 170, vector_sets()[0], {5});
}

// After each task on one thread, finds the entries that have changed. Whichever task changed one before must
// be among those that this one is declared to follow.
class WriteChecker final : public Recorder {
public:
    explicit WriteChecker(const Schur<double>& s) : matrices_{&s.a, &s.b, &s.q, &s.z, &s.left, &s.right} {}

    void begin_graph() override {
        earlier_.clear();
        awaited_.clear();
        copies_.clear();
        for (const Matrix<double>* m : matrices_) copies_.push_back(m->entries());
        writers_.assign(copies_.size(), std::vector<std::int64_t>(copies_[0].size(), -1));
    }

    void submitted(TaskKind /*kind*/, std::span<const TaskId> after, Index /*slices*/,
                   double /*seconds*/) override {
        std::vector<std::uint64_t> all(earlier_.size() / 64 + 1);
        std::vector<TaskId> tasks(after.begin(), after.end());
        tasks.insert(tasks.end(), awaited_.begin(), awaited_.end());
        for (const TaskId task : tasks) {
            std::ranges::transform(earlier_[task], all, all.begin(), std::bit_or{});
            all[task / 64] |= std::uint64_t{1} << (task % 64);
        }
        earlier_.push_back(all);
    }

    void awaited(TaskId task) override { awaited_.push_back(task); }

    void ran(TaskId number, Index /*slice*/, int /*worker*/, double /*start*/, double /*end*/) override {
        for (std::size_t m = 0; m < copies_.size(); ++m) {
            const std::vector<double>& now = matrices_[m]->entries();
            if (std::memcmp(now.data(), copies_[m].data(), now.size() * sizeof(double)) == 0) continue;
            for (std::size_t i = 0; i < now.size(); ++i) {
                // Between tasks, the submitter sets negligible entries to zero.
                if (std::exchange(copies_[m][i], now[i]) == now[i] || (now[i] == 0 && m < 2)) continue;
                const std::int64_t writer = std::exchange(writers_[m][i], number);
                ++writes;
                const bool follows =
                    writer < 0 ||
                    (writer < number && (earlier_[number][writer / 64] >> (writer % 64) & 1U) != 0);
                undeclared += follows ? 0 : 1;
            }
        }
    }

    void moved(int /*worker*/, std::int64_t /*bytes*/) override {}

    Index writes = 0;
    Index undeclared = 0;

private:
    std::vector<const Matrix<double>*> matrices_;
    std::vector<std::vector<double>> copies_;
    std::vector<std::vector<std::int64_t>> writers_;
    std::vector<TaskId> awaited_;
    std::vector<std::vector<std::uint64_t>> earlier_;  // a set of tasks for each
};

TEST(writes_follow_the_declared_dependencies) {
    for (const int cores : {2, 16}) {
        for (const char* type : {"random", "singular_b"}) {
            Run<double> run(type, 170);
            WriteChecker checker(run.state);
            Solver<double> solver(Way::probed);
            solver.settings = {.threads = 1, .cores = cores, .probe = {.recorder = &checker}};
            EXPECT(run(solver) && checker.writes > 1'000'000 && checker.undeclared == 0, type, ": ",
                   checker.undeclared, " of ", checker.writes);
        }
    }
}

TEST(a_removed_dependency_changes_the_result) {
    const Run<double> start("random", 250);
    const Run<double> wanted = after(start, vector_sets()[0], 1, 1);
    for (const char* kind : {"update near a window", "swaps", "Sylvester tile", "back-transformation"})
        EXPECT(!after(start, vector_sets()[0], 1, 16, {.shuffle_seed = 1, .unordered_kind = kind})
                    .has_bits_of(wanted),
               kind);
}

}  // namespace
}  // namespace hesstri::testing
