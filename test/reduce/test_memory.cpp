// What the library reads, writes and allocates.
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "api/settings.hpp"
#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/memory.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// Reduces a pencil in the four given arrays.
template <class T>
void expect_good_result_in(std::array<T*, 4> arrays, Index n, Index ld, T* work, Int lwork,
                           const std::string& what) {
    const Pair<T> pencil = make_pencil<T>("random", n, 1);
    const auto view = [&](int i) { return MatrixView<T>{arrays[i], n, n, ld}; };
    for (Index j = 0; j < n; ++j) {
        std::copy_n(&pencil.a(0, j), n, view(0).column(j));
        std::copy_n(&pencil.b(0, j), n, view(1).column(j));
    }
    const auto order = static_cast<Int>(n);
    const auto stride = static_cast<Int>(ld);
    const Int info = call_fortran<T>({Routine::whole, 'I', 'I', order, 1, order, 1, arrays[0], stride,
                                      arrays[1], stride, arrays[2], stride, arrays[3], stride},
                                     work, lwork);
    const auto copy = [&](int i) { return Matrix<T>::copy_of(view(i)); };
    const Verdict verdict = judge<T>(pencil, {copy(0), copy(1), copy(2), copy(3)}, 1);
    EXPECT(info == 0 && verdict.fault.empty(), precision_letter<T>, " n=", n, " lwork=", lwork, ' ', what,
           ": ", verdict.fault);
}

template <class T>
Int query(Routine routine, Int n, Int r = 1) {
    T work{};
    EXPECT(call_fortran<T>({routine, 'V', 'V', n, 1, n, r, nullptr, n + 1, nullptr, n + 1, nullptr, n + 1,
                            nullptr, n + 1},
                           &work, -1) == 0,
           n);
    EXPECT(std::real(work) >= 1 &&
               double{std::real(work)} <= static_cast<double>(std::numeric_limits<Int>::max()),
           work, " at n=", n);
    return static_cast<Int>(std::real(work));
}

// Calls visit(T{}, description) with every method and kernel set. Each of those meets every precision.
template <class Visit>
void for_each_setting(Visit visit) {
    const ScopedThreads threads(2);
    for (Index first = 0; const std::string_view method : all_methods) {
        for (Index turn = first++; const std::string_view kernels : available_kernel_sets()) {
            const ScopedSettings settings(method, kernels);
            for_two_precisions(turn++, [&](auto zero) { visit(zero, text(method, ' ', kernels)); });
        }
    }
}

TEST(nothing_outside_the_arrays_is_touched_whatever_lwork) {
    for_each_setting([]<class T>(T, const std::string& what) {
        for (const Int n : {3, 40, 163}) {
            const Int wanted = query<T>(Routine::whole, n);
            const Index size = Index{n} * n;
            const Index bytes = std::max<Index>(size, wanted + 2) * sizeof(T);
            const std::array<Fenced, 5> f{Fenced(bytes), Fenced(bytes), Fenced(bytes), Fenced(bytes),
                                          Fenced(bytes)};
            for (const Int lwork :
                 {Int{1}, Int{2}, wanted / 2 + 1, std::max<Int>(1, wanted - 1), wanted, wanted + 1}) {
                if (n > 40 && lwork != wanted) continue;
                expect_good_result_in<T>({f[0].first<T>(), f[1].first<T>(), f[2].first<T>(), f[3].first<T>()},
                                         n, n, f[4].first<T>(), lwork, what);
                expect_good_result_in<T>(
                    {f[0].last<T>(size), f[1].last<T>(size), f[2].last<T>(size), f[3].last<T>(size)}, n, n,
                    f[4].last<T>(lwork), lwork, what);
            }
        }
    });
}

TEST(arrays_need_only_the_alignment_of_their_reals) {
    for_each_setting([]<class T>(T, const std::string& what) {
        constexpr Index n = 160;
        const Int lwork = query<T>(Routine::whole, n);
        const Fenced memory((4 * n * n + lwork + 8) * Index{sizeof(T)});
        T* odd = reinterpret_cast<T*>(memory.first<Real<T>>() + 1);
        expect_good_result_in<T>({odd, odd + n * n + 1, odd + 2 * n * n + 2, odd + 3 * n * n + 3}, n, n,
                                 odd + 4 * n * n + 4, lwork, what);
    });
}

// The fault that this avoids is a race in the BLAS, which strikes too seldom to be tested for directly.
TEST(the_blas_gets_one_thread_if_complex_entries_straddle_its_vectors) {
    using T = std::complex<float>;
    constexpr Int n = 160;
    constexpr Index size = Index{n} * n;
    const ScopedSettings scoped("two-stage", "blas");
    Settings settings = read_settings();
    settings.threads = settings.cores = 2;
    const Pair<T> pencil = make_pencil<T>("random", n, 1);
    const Fenced memory((4 * size + 8) * Index{sizeof(T)});
    for (const Index straddling : {0, 1, 2, 3, 4}) {
        const auto array = [&](Index i) {
            return reinterpret_cast<T*>(memory.first<float>() + 2 * i * (size + 1) +
                                        (i == straddling ? 1 : 0));
        };
        for (Index j = 0; j < n; ++j) {
            std::copy_n(&pencil.a(0, j), n, array(0) + j * n);
            std::copy_n(&pencil.b(0, j), n, array(1) + j * n);
        }
        const Report report = execute<T>(
            "test",
            {Routine::whole, 'I', 'I', n, 1, n, 1, array(0), n, array(1), n, array(2), n, array(3), n},
            settings, {});
        EXPECT(report.threads == (straddling < 4 ? 1 : 2), report.threads, " threads, array ", straddling);
    }
}

TEST(offsets_may_pass_two_to_the_31) {
    for_each_setting([]<class T>(T, const std::string& what) {
        constexpr Index n = 150;
        constexpr Index ld = 20'000'000;
        const Fenced memory(n * ld * Index{sizeof(T)});
        T* first = memory.first<T>();
        T work{};
        expect_good_result_in<T>({first, first + n, first + 2 * n, first + 3 * n}, n, ld, &work, 1, what);
    });
}

template <class T>
void check_query(Routine routine, Int n, Int r, int threads) {
    const Int length = query<T>(routine, n, r);
    const Index bytes =
        queried_bytes<T>({routine, 'V', 'V', n, 1, n, r, nullptr, n, nullptr, n, nullptr, n, nullptr, n});
    const std::string what = text(precision_letter<T>, name_of(routine), " n=", n, " R=", r,
                                  " threads=", threads, " bytes=", bytes);
    EXPECT(Index{length} * Index{sizeof(T)} >= bytes || length >= std::numeric_limits<Int>::max() / 2, what);
    EXPECT(bytes <= Index{n} * n / 2 * Index{sizeof(T)} + threads * (Index{8} << 20), what);
}

void check_queries(Int n, int threads) {
    for_each_precision([&]<class T>(T) {
        check_query<T>(Routine::whole, n, 1, threads);
        for (const Int r : {2, 3, 5, 9, 25, 40, 64, 500}) {
            for (const Routine routine : {Routine::stage_one, Routine::stage_two})
                check_query<T>(routine, n, r, threads);
        }
    });
}

TEST(a_query_reads_no_matrix_never_rounds_down_and_keeps_the_bound_on_memory) {
    Int largest = 1'000'000;  // each setting gets other orders
    for (const int threads : {1, 2, 64}) {
        const ScopedThreads scoped(threads);
        for (const char* method : {"auto", "two-stage", "two-stage-rotations", "rotations"}) {
            for (const std::string_view kernels : available_kernel_sets()) {
                const ScopedSettings settings(method, kernels);
                for (Int n = largest; n > 0; n -= 1 + n / 4) check_queries(n, threads);
                largest -= largest / 19;
            }
        }
    }
}

// Returns how many allocations the call made. Number `failing` fails.
template <class T>
long count_allocations(Index n, long failing, Int lwork, const std::string& what) {
    const Pair<T> pencil = make_pencil<T>("random", n, 1);
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    std::vector<T> work(lwork);
    allocations = 0;
    failing_allocation = failing;
    const Int info = call_fortran(arguments_for(d), work.data(), lwork);
    failing_allocation = -1;
    const long count = allocations;
    EXPECT(info == 0 && judge(pencil, d, 1).fault.empty(), precision_letter<T>, ' ', what,
           ", failing allocation ", failing);
    return count;
}

TEST(work_on_exit_is_the_length_that_spares_the_allocation) {
    for_each_setting([]<class T>(T, const std::string& what) {
        constexpr Int n = 170;
        Decomposition<T> d = Decomposition<T>::trivial(make_pencil<T>("random", n, 1));
        T work{};
        call_fortran(arguments_for(d), &work, 1);
        EXPECT(work == T(query<T>(Routine::whole, n)), precision_letter<T>, ' ', what, ": ", work);
    });
}

TEST(the_call_finishes_whichever_allocation_fails) {
    for_each_setting([]<class T>(T, const std::string& what) {
        constexpr Int n = 262;  // more than one wave of the in-place method
        const long count = count_allocations<T>(n, -1, 1, what);
        EXPECT(count > 0, what);
        for (long failing = 0; failing < count; ++failing) count_allocations<T>(n, failing, 1, what);
        EXPECT(count_allocations<T>(n, -1, query<T>(Routine::whole, n), what) == 0, what,
               " allocates despite its workspace");
    });
}

TEST(no_room_for_thread_stacks_is_no_error) {
    const ScopedSettings settings("two-stage");
    const ScopedThreads threads(40);
    in_child([] {
        const Pair<double> pencil = make_pencil<double>("random", 100, 1);
        Decomposition<double> d = Decomposition<double>::trivial(pencil);
        std::vector<double> work(query<double>(Routine::whole, 100));
        rlim_t pages = 0;
        std::ifstream("/proc/self/statm") >> pages;
        rlimit limit{};
        getrlimit(RLIMIT_AS, &limit);
        const rlimit tight{pages * sysconf(_SC_PAGESIZE) + (rlim_t{1} << 20U), limit.rlim_max};
        EXPECT(setrlimit(RLIMIT_AS, &tight) == 0, "");
        const Int info = call_fortran(arguments_for(d), work.data(), static_cast<Int>(work.size()));
        setrlimit(RLIMIT_AS, &limit);
        const ScopedThreads for_the_blas(1);
        EXPECT(info == 0 && judge(pencil, d, 1).fault.empty(), "");
    });
}

TEST(a_row_major_call_needs_no_memory_either) {
    const ScopedSettings settings("two-stage");
    const Pair<double> pencil = make_pencil<double>("random", 50, 1);
    Decomposition<double> d = transposed(Decomposition<double>::trivial(pencil));
    allocations = failing_allocation = 0;
    const Int info = hesstri_dgghrd2(HESSTRI_ROW_MAJOR, 'I', 'I', 50, 1, 50, d.a.data(), 50, d.b.data(), 50,
                                     d.q.data(), 50, d.z.data(), 50);
    const long count = allocations;
    failing_allocation = -1;
    EXPECT(info == 0 && count == 1 && judge(pencil, transposed(d), 1).fault.empty(), "INFO ", info, ", ",
           count, " allocations");
}

}  // namespace
}  // namespace hesstri::testing
