#include "api/grid_routines.hpp"

#include "api/call.hpp"
#include "api/selctg.hpp"
#include "distributed/qz.hpp"
#include "distributed/reduce.hpp"
#include "distributed/solve.hpp"

namespace hesstri {
namespace {

using distributed::Task;

// For a list in which the eigenvalues stand before Q, from this position on.
template <class T>
constexpr GridPositions around_values(int compq, int n, int a, int alpha) {
    return {compq, n, a, alpha + (is_complex<T> ? 2 : 3)};
}

template <class T>
void check_values(GridChecks& checks, const GridArguments<T>& x, const Eigenvalues<T>& values,
                  GridPositions at) {
    if (x.n <= 0 || x.lwork == -1) return;
    checks.require(values.alpha != nullptr, at.q - (is_complex<T> ? 2 : 3));
    checks.require(is_complex<T> || values.imaginary != nullptr, at.q - 2);
    checks.require(values.beta != nullptr, at.q - 1);
}

template <class T>
ResultBytes bytes_of(const Eigenvalues<T>& values, Index n, int* sdim = nullptr) {
    return {bytes_at(values.alpha, n), bytes_at(values.imaginary, is_complex<T> ? 0 : n),
            bytes_at(values.beta, n), bytes_at(sdim, sdim != nullptr ? 1 : 0)};
}

ResultBytes no_results() { return {}; }

void check_letter(GridChecks& checks, char letter, std::string_view letters, int position) {
    checks.require(is_one_of(letter, letters), position);
    checks.require_same(is_job(letter, letters[0]) ? 1 : 0, position);
}

// Returns body(resources) on a grid of one process, unless it is a query.
template <class T, class Body>
Index run_alone(Invocation& call, const GridArguments<T>& x, const Pencil<T>& pencil, Body body) {
    const Index ld = std::max({pencil.a.ld, pencil.b.ld, pencil.q.ld, pencil.z.ld});
    const Index info = x.lwork == -1 ? 0 : call.run<T>(x.n, ld, {}, body);
    x.work[0] = 1;
    return info;
}

// The same for solve(problem, resources).
template <class T, class Solve>
Index solve_alone(Invocation& call, const GridArguments<T>& x, const Pencil<T>& pencil,
                  const Eigenvalues<T>& values, Solve solve) {
    return run_alone(call, x, pencil, [&](Resources& resources) -> Index {
        const Index n = x.n;
        const Workspace room({}, (5 * n + 1) * Index{sizeof(T)});
        auto* spare = static_cast<T*>(room.memory());
        if (spare == nullptr) return no_work_memory;
        return solve(SolveProblem<T>{pencil, values, reinterpret_cast<std::int32_t*>(spare + 2 * n), spare},
                     resources);
    });
}

template <class T>
distributed::SolveCall<T> solve_call(GridCall<T>& grid, GridArguments<T>& x, const Eigenvalues<T>& values) {
    return {grid.processes(), grid.problem, grid.arrays, values, grid.resources, x.report};
}

template <class T>
struct Question {
    const GridSorting& sorting;
    const Eigenvalues<T>& values;
    Host* host;  // if the solve does not leave it by itself

    [[nodiscard]] Chooser chooser() const {
        return is_job(sorting.sort, 'S') ? Chooser{ask, this} : Chooser{};
    }

    static bool ask(const void* context, Index j) {
        const auto& x = *static_cast<const Question*>(context);
        bool answer = false;
        const auto find_out = [&] { answer = is_selected<std::int32_t>(x.sorting.selctg, x.values, j); };
        x.host != nullptr ? x.host->run_outside(find_out) : find_out();
        return answer;
    }
};

}  // namespace

template <class T>
int pgghrd(Invocation& call, GridArguments<T>& x) {
    const auto alone = [&](const Pencil<T>& m) {
        return call_with_workspace<T>(
            call.name,
            {Routine::whole, x.compq, x.compz, x.n, x.ilo, x.ihi, 1, m.a.data, m.a.ld, m.b.data, m.b.ld,
             m.q.data, m.q.ld, m.z.data, m.z.ld, call.caller},
            x.work, x.lwork, call.settings);
    };
    const auto together = [&](GridCall<T>& grid) {
        x.report = distributed::reduce(grid.processes(), grid.problem, grid.arrays, grid.resources);
        return 0;
    };
    return GridCall<T>(call, x, Task::reduction, {1, 3, 6, 10})
        .run([](GridChecks&) {}, alone, together, no_results);
}

template <class T>
int phgeqz(Invocation& call, char job, GridArguments<T>& x, const Eigenvalues<T>& values) {
    constexpr GridPositions at = around_values<T>(2, 4, 7, 11);
    const bool wants_schur = is_job(job, 'S');
    const auto check = [&](GridChecks& checks) {
        check_letter(checks, job, "ES", 1);
        check_values(checks, x, values, at);
    };
    const auto alone = [&](const Pencil<T>& pencil) {
        return run_alone(call, x, pencil,
                         [&](Resources& resources) { return qz(pencil, wants_schur, values, resources); });
    };
    const auto together = [&](GridCall<T>& grid) {
        return distributed::qz(grid.processes(), grid.problem, grid.arrays, wants_schur, values,
                               grid.resources, x.report);
    };
    return GridCall<T>(call, x, Task::qz, at).run(check, alone, together, no_results);
}

template <class T>
int pggev(Invocation& call, GridArguments<T>& x, const Eigenvalues<T>& values) {
    constexpr GridPositions at = around_values<T>(1, 3, 4, 8);
    const auto check = [&](GridChecks& checks) { check_values(checks, x, values, at); };
    const auto alone = [&](const Pencil<T>& pencil) {
        return solve_alone(call, x, pencil, values,
                           [&](const SolveProblem<T>& problem, Resources& resources) {
                               return solve_for_vectors(problem, call.settings, resources, call.new_report());
                           });
    };
    const auto together = [&](GridCall<T>& grid) {
        return distributed::solve_for_vectors(solve_call(grid, x, values));
    };
    return GridCall<T>(call, x, Task::solve, at).run(check, alone, together, [&] {
        return bytes_of(values, x.n);
    });
}

template <class T>
int pgges(Invocation& call, GridArguments<T>& x, const GridSorting& sorting, const Eigenvalues<T>& values) {
    constexpr GridPositions at = around_values<T>(1, 5, 6, 11);
    const auto check = [&](GridChecks& checks) {
        check_letter(checks, sorting.sort, "NS", 3);
        checks.require(sorting.selctg != nullptr || !is_job(sorting.sort, 'S'), 4);
        checks.require(sorting.sdim != nullptr, 10);
        check_values(checks, x, values, at);
    };
    const auto info_of = [&](const SchurOutcome& outcome) {
        *sorting.sdim = static_cast<int>(outcome.selected);
        return outcome.info(x.n);
    };
    const auto alone = [&](const Pencil<T>& pencil) {
        const Question<T> question{sorting, values, nullptr};
        return solve_alone(call, x, pencil, values,
                           [&](const SolveProblem<T>& problem, Resources& resources) {
                               return info_of(solve_for_schur(problem, question.chooser(), call.settings,
                                                              resources, call.new_report()));
                           });
    };
    const auto together = [&](GridCall<T>& grid) {
        const Question<T> question{sorting, values, &grid.host()};
        return info_of(distributed::solve_for_schur(solve_call(grid, x, values), question.chooser()));
    };
    return GridCall<T>(call, x, Task::solve, at).run(check, alone, together, [&] {
        return bytes_of(values, x.n, sorting.sdim);
    });
}

#define INSTANTIATE(T)                                                                \
    template int pgghrd(Invocation&, GridArguments<T>&);                              \
    template int phgeqz(Invocation&, char, GridArguments<T>&, const Eigenvalues<T>&); \
    template int pggev(Invocation&, GridArguments<T>&, const Eigenvalues<T>&);        \
    template int pgges(Invocation&, GridArguments<T>&, const GridSorting&, const Eigenvalues<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
