// The two kinds of threads, and the processors that they get.
#ifdef _OPENMP
#include <omp.h>
#endif

#include <cerrno>
#include <stdexcept>

#include "solve/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace {

int pretended_processors = 0;

}  // namespace

extern "C" {
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
int __real_sched_getaffinity(pid_t, std::size_t, cpu_set_t*);
// Every other processor of so many, for a mask that is large enough for them all.
int __wrap_sched_getaffinity(pid_t thread, std::size_t size, cpu_set_t* set) {
    if (pretended_processors == 0) return __real_sched_getaffinity(thread, size, set);
    errno = EINVAL;
    if (8 * static_cast<int>(size) < pretended_processors) return -1;
    CPU_ZERO_S(size, set);
    for (int i = 1; i < pretended_processors; i += 2) CPU_SET_S(i, size, set);
    return 0;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
[[gnu::weak]] int openblas_get_num_threads();
[[gnu::weak]] void openblas_set_num_threads(int);
}

namespace hesstri::testing {
namespace {

#ifdef _OPENMP
Schur<double> solved(const Pair<double>& pencil, Threading threading) {
    Solver<double> solver(Way::probed);
    solver.settings.threading = threading;
    Schur<double> s(Decomposition<double>::trivial(pencil));
    EXPECT(solver(s.gges('V', 'V', 'S')) == 0, "");
    EXPECT(solver.usage.threading == threading || (!solver.usage.threading && omp_in_parallel() != 0),
           name_of(solver.usage.threading));
    return s;
}

TEST(both_kinds_give_the_same_bits_outside_and_inside_a_region) {
    const ScopedThreads threads(3);
    const Pair<double> pencil = make_general_pencil<double>("random", 210, 1);
    const Schur<double> wanted = solved(pencil, Threading::posix);
    EXPECT(same_bits<double>(solved(pencil, Threading::openmp), wanted), "outside");
    for (const Threading threading : {Threading::posix, Threading::openmp}) {
#pragma omp parallel num_threads(3)
        {
#pragma omp single
            EXPECT(same_bits<double>(solved(pencil, threading), wanted), "on one thread of a region");
            EXPECT(same_bits<double>(solved(pencil, threading), wanted), "on each");
        }
    }
}

TEST(a_machine_may_have_more_than_1024_processors) {
    const ScopedThreads threads(1500);
    pretended_processors = 4000;
    const Processors found = processors_for({});
    pretended_processors = 0;
    EXPECT(found.allowed.count() == 2000 && found.threads == 1500, found.allowed.count());
}
#endif

TEST(a_selctg_that_throws_leaves_the_blas_its_threads) {
    if (openblas_set_num_threads == nullptr) skip("needs OpenBLAS");
    const ScopedSettings settings("auto", "blas");
    openblas_set_num_threads(3);
    const int before = openblas_get_num_threads();
    Schur<double> s(Decomposition<double>::trivial(make_pencil<double>("random", 20, 1)));
    Gges<double> x = s.gges('V', 'V', 'S');
    x.selctg = reinterpret_cast<void (*)()>(
        +[](double*, double*, double*) -> Int { throw std::runtime_error("no"); });
    bool has_thrown = false;
    try {
        Solver<double>()(x);
    } catch (const std::runtime_error&) {
        has_thrown = true;
    }
    EXPECT(has_thrown && openblas_get_num_threads() == before, openblas_get_num_threads());
    openblas_set_num_threads(1);
}

}  // namespace
}  // namespace hesstri::testing
