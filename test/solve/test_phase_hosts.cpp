// What the phases after the reduction touch, allocate and raise.
#include <pthread.h>

#include <cfenv>
#include <memory>

#include "solve/run.hpp"
#include "support/memory.hpp"

namespace hesstri::testing {
namespace {

// Copies of a Run's arrays in memory of the test's choosing. place(count) gives room for so many entries.
template <class T, class Place>
void expect_good_result_in(Index n, Index ld, Place place, const std::string& what) {
    Run<T> run("random", n);
    Schur<T>& s = run.state;
    std::array<MatrixView<T>, 6> views;
    for (MatrixView<T>& view : views) view = {place((n - 1) * ld + n), n, n, ld};
    const Eigenvalues<T> values{place(n), is_complex<T> ? nullptr : place(n), place(n)};
    const std::array<const Matrix<T>*, 6> own{&s.a, &s.b, &s.q, &s.z, &s.left, &s.right};
    for (int i = 0; i < 4; ++i) copy_matrix(own[i]->view(), views[i]);
    const SchurArguments<T> form{true, true,          n,  views[0].data, ld, views[1].data,
                                 ld,   views[2].data, ld, views[3].data, ld};

    Invocation call{"test", {.wide = sizeof(Int) == 8}};
    Index info =
        Hgeqz<T>{'S', 'V', 'V', n, 1, n, form.a, ld, form.b, ld, values, form.q, ld, form.z, ld}.from_fortran(
            call, place(n), n);
    info += Tgexc<T>{form, &s.ifst, &s.ilst}.from_fortran(call, place(4 * n + 16), 4 * n + 16);
    const Index m = count_selected(views[0], {s.select.data(), sizeof(Int) == 8});
    const Index lwork = std::max(4 * m * (n - m), is_complex<T> ? 1 : 4 * n + 16);
    Int iwork = 0;
    info +=
        Tgsen<T>{5, s.select.data(), form, values, &s.m, s.estimates.data(), &s.estimates[1], &s.estimates[2]}
            .from_fortran(call, place(lwork), lwork, &iwork, n * n + 6);
    for (int i = 2; i < 4; ++i) copy_matrix(views[i], views[i + 2]);
    info +=
        Tgevc<T>{'B', 'B', nullptr, n, form.a, ld, form.b, ld, views[4].data, ld, views[5].data, ld, n, &s.m}
            .from_fortran(call, place(2 * n));

    for (int i = 0; i < 6; ++i) copy_matrix(views[i], own[i]->view());
    std::copy_n(values.alpha, n, s.alpha.begin());
    std::copy_n(values.imaginary, is_complex<T> ? 0 : n, s.alphai.begin());
    std::copy_n(values.beta, n, s.beta.begin());
    EXPECT(info == 0 && run.fault().empty(), precision_letter<T>, " n=", n, ' ', what, ": ", run.fault());
}

template <class Visit>
void for_each_setting(Visit visit, const std::vector<std::string_view>& sets = available_kernel_sets()) {
    const ScopedThreads threads(2);
    for (const std::string_view kernels : sets) {
        const ScopedSettings settings("auto", kernels);
        for_each_precision([&](auto zero) { visit(zero, std::string(kernels)); });
    }
}

TEST(nothing_outside_the_arrays_is_touched_with_the_least_lwork_and_any_alignment) {
    for_each_setting([]<class T>(T, const std::string& what) {
        for (const Index n : {3, 37, 153}) {
            for (const int placement : {0, 1, 2}) {
                std::vector<std::unique_ptr<Fenced>> fences;
                const auto place = [&](Index count) {
                    const Fenced& f =
                        *fences.emplace_back(std::make_unique<Fenced>((count + 1) * Index{sizeof(T)}));
                    return placement == 0 ? f.last<T>(count)
                                          : reinterpret_cast<T*>(f.first<Real<T>>() + placement - 1);
                };
                expect_good_result_in<T>(n, n, place, what);
            }
        }
    });
}

TEST(offsets_may_pass_two_to_the_31) {
    for_each_setting(
        []<class T>(T, const std::string& what) {
            constexpr Index n = 200;
            constexpr Index ld = 12'000'000;
            const Fenced memory(n * ld * Index{sizeof(T)});
            // All arrays lie side by side in the same columns.
            const auto place = [next = memory.first<T>()](Index count) mutable {
                return std::exchange(next, next + (count > ld ? n : count));
            };
            expect_good_result_in<T>(n, ld, place, what);
        },
        {"auto", "blas"});
}

TEST(every_phase_finishes_without_any_memory) {
    for_each_setting(
        []<class T>(T, const std::string& what) {
            Run<T> run("random", 170);
            Solver<T> solver;
            malloc_fails = true;
            const bool has_succeeded = run(solver, 5);
            malloc_fails = false;
            EXPECT(has_succeeded && run.fault().empty(), precision_letter<T>, ' ', what, ": ", run.fault());
        },
        {"auto", "blas"});
}

TEST(a_call_from_c_that_lacks_memory_says_so_and_changes_nothing) {
    const Schur<double> form = Schur<double>::solved(make_pencil<double>("random", 30, 1));
    for (const Way way : {Way::column_major, Way::row_major}) {
        Schur<double> s = form;
        s.select_randomly(0.5, 1);
        if (way == Way::row_major) static_cast<Decomposition<double>&>(s) = transposed<double>(s);
        const Decomposition<double> before = s;
        const Tgevc<double> vectors = s.tgevc();
        malloc_fails = true;
        const std::array<Int, 2> info{Solver<double>(way)(vectors), Solver<double>(way)(s.tgsen(1))};
        malloc_fails = false;
        EXPECT(info[0] == (way == Way::row_major ? -1011 : -1010) && info[1] == -1010 &&
                   same_bits<double>(before, s) && same_bits(s.right, s.z),
               info[0], ' ', info[1]);
    }
}

TEST(the_length_from_a_query_spares_every_allocation) {
    for_each_setting(
        []<class T>(T, const std::string& what) {
            Run<T> run("random", 260);
            const auto expect_none = [&](const auto& x) {
                Solver<T> solver;
                solver.query(x).work.resize(static_cast<std::size_t>(solver.lwork.value_or(0)));
                solver.iwork.resize(static_cast<std::size_t>(solver.liwork.value_or(0)));
                allocations = 0;
                const Int info = solver(x);
                const long count = allocations;
                EXPECT(info == 0 && count == 0, precision_letter<T>, ' ', what, ": ", count);
            };
            expect_none(run.state.hgeqz());
            for (const Index ijob : {0, 1, 5}) expect_none(run.state.tgsen(ijob));
        },
        {"auto"});
}

TEST(a_query_reads_no_matrix_and_keeps_the_bound_on_memory) {
    for (const int threads : {1, 2, 64}) {
        const ScopedThreads scoped(threads);
        for_each_precision([&]<class T>(T) {
            for (Index n = 1'000'000; n > 0; n -= 1 + n / 16) {
                Int m = 0;
                Invocation call{"test", {.wide = sizeof(Int) == 8}};
                std::array<T, 2> work{};
                Hgeqz<T>{'S', 'V', 'V', n, 1, n, nullptr, n, nullptr, n, {}, nullptr, n, nullptr, n}
                    .from_fortran(call, work.data(), -1);
                Tgsen<T>{0,       nullptr, {true, true, n, nullptr, n, nullptr, n, nullptr, n, nullptr, n},
                         {},      &m,      nullptr,
                         nullptr, nullptr}
                    .from_fortran(call, &work[1], -1, &m, 1);
                const Index entries = n * n / 2 + threads * (Index{8} << 20U) / Index{sizeof(T)};
                const auto bound = static_cast<double>(entries);
                EXPECT(std::real(work[0]) >= n && std::real(work[0]) <= bound && std::real(work[1]) <= bound,
                       precision_letter<T>, " n=", n, " threads=", threads, ": ", work[0], ' ', work[1]);
            }
        });
    }
}

// On one thread, whose flags this one can see. The type that is left out has estimates beyond the range.
TEST(nothing_is_raised_that_a_host_might_trap) {
    for (const std::string_view type : pencil_types()) {
        if (type == "at_overflow") continue;
        for_each_setting(
            [&]<class T>(T, const std::string& what) {
                const ScopedThreads threads(1);
                for (const Index n : {7, 152}) {
                    Run<T> run(type, n);
                    Solver<T> solver;
                    std::feclearexcept(FE_ALL_EXCEPT);
                    const bool has_succeeded = run(solver, n == 7 ? 5 : 4);
                    const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
                    EXPECT(has_succeeded && raised == 0, precision_letter<T>, ' ', type, " n=", n, ' ', what,
                           ": ", raised);
                }
            },
            {"auto", "sse2"});
    }
}

TEST(many_threads_may_call_at_once_from_small_stacks_and_keep_their_state) {
    const ScopedThreads threads(3);
    std::vector<Run<double>> runs(4, Run<double>("random", 200));
    const auto body = [](void* run) -> void* {
        Solver<double> solver;
        std::fesetround(FE_UPWARD);
        errno = EDOM;
        const bool is_good =
            (*static_cast<Run<double>*>(run))(solver) && errno == EDOM && std::fegetround() == FE_UPWARD;
        return is_good ? run : nullptr;
    };
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, std::size_t{256} << 10U);
    std::vector<pthread_t> callers(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i)
        EXPECT(pthread_create(&callers[i], &small, body, &runs[i]) == 0, i);
    for (std::size_t i = 0; i < runs.size(); ++i) {
        void* result = nullptr;
        pthread_join(callers[i], &result);
        EXPECT(result != nullptr && runs[i].has_bits_of(runs[0]), i);
    }
    pthread_attr_destroy(&small);
}

}  // namespace
}  // namespace hesstri::testing
