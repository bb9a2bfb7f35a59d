// Life inside other people's processes.
#ifdef _OPENMP
#include <omp.h>
#endif
#include <pthread.h>

#include <atomic>
#include <cfenv>
#include <functional>
#include <memory>
#include <thread>

#include "api/settings.hpp"
#include "host/blas_session.hpp"
#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace {

constexpr long plenty = 1L << 30;
std::atomic<long> threads_to_be_had{plenty};

}  // namespace

extern "C" {
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
int __real_pthread_create(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);
int __wrap_pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                          void* argument) {
    return threads_to_be_had-- > 0 ? __real_pthread_create(thread, attributes, start, argument) : EAGAIN;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
[[gnu::weak]] int openblas_get_num_threads();
[[gnu::weak]] void openblas_set_num_threads(int);
}

namespace hesstri::testing {
namespace {

// Reduces a real and a complex pencil, large enough for every method to use tasks. It calls no
// BLAS of its own until it checks.
class Job {
public:
    explicit Job(std::string_view type = "random") {
        static std::atomic<Index> turn{0};
        for_two_precisions(turn++, [&]<class T>(T) {
            const auto pencil = std::make_shared<Pair<T>>(make_pencil<T>(type, 165, 1));
            const auto result = std::make_shared<Decomposition<T>>();
            runs_.emplace_back([=] { *result = reduced(*pencil); });
            checks_.emplace_back([=] {
                const Verdict verdict = judge(*pencil, *result, 1);
                const Settings s = read_settings();
                EXPECT(verdict.fault.empty(), precision_letter<T>, ' ', type, ' ', name_of(s.method), ' ',
                       name_of(s.kernels), ": ", verdict.fault);
            });
        });
    }

    void run() const {
        for (const auto& one : runs_) one();
    }
    void check() const {
        for (const auto& one : checks_) one();
    }

private:
    std::vector<std::function<void()>> runs_;
    std::vector<std::function<void()>> checks_;
};

void run_and_check() {
    const Job job;
    job.run();
    const ScopedThreads for_the_blas(1);
    job.check();
}

void for_each_setting(const std::function<void()>& visit,
                      const std::vector<std::string_view>& sets = {"auto", "blas"}) {
    const ScopedThreads threads(3);
    for (const std::string_view method : all_methods) {
        for (const std::string_view kernels : sets) {
            const ScopedSettings settings(method, kernels);
            visit();
        }
    }
}

int blas_threads() { return openblas_get_num_threads != nullptr ? openblas_get_num_threads() : 0; }

TEST(many_threads_may_call_at_once_and_the_thread_counts_stay) {
    if (openblas_set_num_threads != nullptr) openblas_set_num_threads(3);
    for_each_setting([] {
        const std::array<Job, 6> jobs;
        const int before = blas_threads();
        std::vector<std::thread> callers;
        callers.reserve(jobs.size());
        for (const Job& job : jobs) callers.emplace_back([&job] { job.run(); });
        for (std::thread& caller : callers) caller.join();
        for (const Job& job : jobs) job.check();
        EXPECT(blas_threads() == before, blas_threads(), " BLAS threads, were ", before);
    });
    if (openblas_set_num_threads != nullptr) openblas_set_num_threads(1);
}

#ifdef _OPENMP
TEST(a_call_may_come_from_a_parallel_region) {
    const int old_levels = omp_get_max_active_levels();
    for (const int levels : {1, 2}) {
        omp_set_max_active_levels(levels);
        for_each_setting([] {
            const std::array<Job, 3> jobs;
#pragma omp parallel for num_threads(3) default(none) shared(jobs)
            for (const Job& job : jobs) job.run();
            for (const Job& job : jobs) job.check();
        });
    }
    omp_set_max_active_levels(old_levels);
}

TEST(the_limits_of_the_hosts_runtime_hold) {
    const ScopedThreads threads(3);
    EXPECT(processors_for({}).threads == 3, "");
    const int old_levels = omp_get_max_active_levels();
    for (const int levels : {1, 2}) {
        omp_set_max_active_levels(levels);
#pragma omp parallel num_threads(2)
        for (const auto& [threading, in_region] : {std::pair{Threading::posix, 1}, {Threading::openmp, 2}})
            EXPECT(processors_for({}, threading).threads == (levels == 1 ? in_region : 3),
                   "inside a region, with ", levels, " levels");
    }
    omp_set_max_active_levels(old_levels);
}

TEST(sixty_four_threads_will_do_and_the_callers_count_stays) {
    for_each_setting([] {
        for (const int threads : {1, 64}) {
            const ScopedThreads scoped(threads);
            run_and_check();
            EXPECT(
                omp_get_max_threads() == threads && omp_get_dynamic() == 0 && omp_get_max_active_levels() > 0,
                omp_get_max_threads());
        }
    });
}

TEST(all_threads_follow_the_callers_rounding_mode_and_then_their_own_again) {
    for (const std::string_view method : all_methods) {
        const ScopedSettings settings(method);
        for_each_precision([&]<class T>(T) {
            const ScopedVariable kind("HESSTRI_THREADING", is_complex<T> ? "posix" : "openmp");
            const Pair<T> pencil = make_pencil<T>("random", 200, 1);
            const auto result = [&](int threads, int mode) {
                const ScopedThreads scoped(threads);
                std::fesetround(mode);
                Decomposition<T> d = reduced(pencil);
                EXPECT(std::fegetround() == mode, method);
                std::fesetround(FE_TONEAREST);
                return d;
            };
            const Decomposition<T> nearest = result(4, FE_TONEAREST);
            const Decomposition<T> upward = result(4, FE_UPWARD);
            EXPECT(same_bits(upward, result(1, FE_UPWARD)) && !same_bits(upward, nearest),
                   precision_letter<T>, ' ', method);
#pragma omp parallel num_threads(4)
            EXPECT(std::fegetround() == FE_TONEAREST, "in a thread of the pool");
        });
    }
}
#endif

TEST(fewer_threads_than_planned_will_do) {
    for_each_setting([&] {
        for_each_precision([&]<class T>(T) {
            const Pair<T> pencil = make_pencil<T>("random", 200, 1);
            for (const int granted : {1, 2, 3}) {
                Decomposition<T> d = Decomposition<T>::trivial(pencil);
                Settings settings = read_settings();
                settings.threads = settings.cores = 16;
                settings.threading = Threading::posix;
                threads_to_be_had = granted - 1;
                const Report report = execute<T>("test", arguments_for(d), settings, {});
                threads_to_be_had = plenty;
                // A first stage uses up the threads, and a second one gets none.
                const int wanted = report.plan.stage_two ? 1 : granted;
                EXPECT(report.threads == wanted && judge(pencil, d, 1).fault.empty(), precision_letter<T>,
                       ' ', report.threads, " of ", granted);
            }
        });
    });
}

TEST(a_child_of_fork_finishes_its_call) {
    for_each_setting([] {
        run_and_check();
        in_child([] {
            static const Job job;
            job.run();
            in_child([] { job.run(); });
            const ScopedThreads for_the_blas(1);
            job.check();
        });
    });
}

TEST(a_child_of_fork_gets_its_blas_threads_back) {
    if (openblas_set_num_threads == nullptr) skip("needs OpenBLAS");
    openblas_set_num_threads(3);
    static const int before = blas_threads();
    {
        const std::optional<Blas> blas = blas_of({}, 'd');
        const BlasSession another_threads_call(&blas.value());
        in_child([] { EXPECT(blas_threads() == before, blas_threads()); });
    }
    openblas_set_num_threads(1);
}

TEST(a_small_stack_will_do) {
    for_each_setting([] {
        Job job;
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, std::size_t{256} << 10U);
        pthread_t thread{};
        const auto start = [](void* argument) -> void* {
            static_cast<Job*>(argument)->run();
            const ScopedSettings with_the_survey("auto", "blas");
            reduced(make_pencil<std::complex<double>>("saddle", 120, 1));
            return nullptr;
        };
        EXPECT(pthread_create(&thread, &attributes, start, &job) == 0 && pthread_join(thread, nullptr) == 0,
               "");
        pthread_attr_destroy(&attributes);
        job.check();
    });
}

// A trap would end this program.
TEST(ordinary_pencils_raise_no_trap) {
    constexpr int traps = FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO;
    const auto with_traps = [](const std::function<void()>& body) {
        std::feclearexcept(FE_ALL_EXCEPT);
        if (feenableexcept(traps) < 0) skip("this processor has no traps");
        body();
        EXPECT(fegetexcept() == traps, "the traps were turned off");
        fedisableexcept(traps);
    };
    for (const char* type : {"random", "singular_b", "saddle", "zero_b", "zero_lines", "quadratic_diagonal",
                             "large_a_small_b", "large", "tiny_cosines"}) {
        const Job job(type);
        for_each_setting(
            [&] {
                with_traps([&] { job.run(); });
                job.check();
            },
            available_kernel_sets());
        for_each_precision([&]<class T>(T) {
            for (const Index n : {7, 120}) {
                const ScopedSettings with_the_survey("auto", n > 7 ? "blas" : "auto");
                const Pair<T> pencil = make_pencil<T>(type, n, 1);
                with_traps([&] { reduced(pencil, 'N'); });
            }
        });
    }
}

}  // namespace
}  // namespace hesstri::testing
