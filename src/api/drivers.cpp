#include "api/drivers.hpp"

#include "api/layout.hpp"
#include "solve/solve.hpp"

namespace hesstri {
namespace {

// In either list N, A, LDA, B and LDB follow each other, and so does all from the eigenvalues to LWORK.
template <class T>
struct Positions {
    int n;
    int alpha;

    [[nodiscard]] constexpr int beta() const { return alpha + (is_complex<T> ? 1 : 2); }
    [[nodiscard]] constexpr int left() const { return beta() + 1; }
    [[nodiscard]] constexpr int right() const { return beta() + 3; }
    [[nodiscard]] constexpr int lwork() const { return beta() + 6; }
};

template <class T>
constexpr Positions<T> in_ggev{3, 8};
template <class T>
constexpr Positions<T> in_gges{5, 11};

enum Position { jobvl = 1, jobvr, sort, selctg, sdim = 10 };

template <class T>
int first_bad_argument(const DriverArguments<T>& x, Positions<T> at, char sorting = 'N') {
    const Index least = std::max<Index>(1, x.n);
    if (!is_job(x.jobvl, 'N') && !is_job(x.jobvl, 'V')) return jobvl;
    if (!is_job(x.jobvr, 'N') && !is_job(x.jobvr, 'V')) return jobvr;
    if (!is_job(sorting, 'N') && !is_job(sorting, 'S')) return sort;
    if (x.n < 0) return at.n;
    if (x.lda < least) return at.n + 2;
    if (x.ldb < least) return at.n + 4;
    if (x.ldleft < (is_job(x.jobvl, 'V') ? least : 1)) return at.left() + 1;
    if (x.ldright < (is_job(x.jobvr, 'V') ? least : 1)) return at.right() + 1;
    return 0;
}

// A driver's 'V' sets the matrix, as COMPQ = 'I' does.
constexpr char as_comp(char job) { return is_job(job, 'V') ? 'I' : 'N'; }

template <class T>
Pencil<T> pencil_of(const DriverArguments<T>& x) {
    return pencil_from(x.n, x.a, x.lda, x.b, x.ldb, as_comp(x.jobvl), x.left, x.ldleft, as_comp(x.jobvr),
                       x.right, x.ldright, {0, x.n});
}

template <class T>
Index largest_ld(const DriverArguments<T>& x) {
    return std::max({x.lda, x.ldb, x.ldleft, x.ldright});
}

// The start of WORK has a SolveProblem's spare entries, and then its indices unless RWORK has those.
template <class T>
constexpr Index reserved_entries(Index n) {
    return (is_complex<T> ? 2 : 5) * n;
}

// Returns solve(problem, resources, report).
template <class T, class Solve>
auto run(Invocation& call, const DriverArguments<T>& x, const DriverWork<T>& w, Solve solve) {
    void* indices = is_complex<T> ? static_cast<void*>(w.rwork) : w.work + 2 * x.n;
    const SolveProblem<T> problem{pencil_of(x), x.values, static_cast<std::int32_t*>(indices), w.work};
    const Index reserved = reserved_entries<T>(x.n);
    return call.run<T>(x.n, largest_ld(x), bytes_of(w.work + reserved, w.lwork - reserved),
                       [&](Resources& resources) { return solve(problem, resources, call.solve.emplace()); });
}

template <class T>
Index execute(Invocation& call, const Ggev<T>& x, const DriverWork<T>& work) {
    return run(call, x, work, [&](const SolveProblem<T>& problem, Resources& resources, SolveReport& report) {
        return solve_for_vectors(problem, call.settings, resources, report);
    });
}

// SELCTG's type is its caller's: a LOGICAL of either width, and any kind of complex number.
template <class Logical, class T>
#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
bool ask_selctg(const void* context, Index j) {
    const auto& x = *static_cast<const Gges<T>*>(context);
    if constexpr (is_complex<T>) {
        return reinterpret_cast<Logical (*)(T*, T*)>(x.selctg)(x.values.alpha + j, x.values.beta + j) != 0;
    } else {
        return reinterpret_cast<Logical (*)(T*, T*, T*)>(x.selctg)(x.values.alpha + j, x.values.imaginary + j,
                                                                   x.values.beta + j) != 0;
    }
}

template <class T>
Index execute(Invocation& call, const Gges<T>& x, const DriverWork<T>& work) {
    const Chooser chooser{call.caller.wide ? ask_selctg<std::int64_t, T> : ask_selctg<std::int32_t, T>, &x};
    const SchurOutcome outcome =
        run(call, x, work, [&](const SolveProblem<T>& problem, Resources& resources, SolveReport& report) {
            return solve_for_schur(problem, is_job(x.sort, 'S') ? chooser : Chooser{}, call.settings,
                                   resources, report);
        });
    store_integer(call.caller, x.sdim, outcome.selected);
    return outcome.is_misplaced ? x.n + 2 : (outcome.refused_swap ? x.n + 3 : outcome.missing);
}

template <class T, class Driver>
Index drive_from_fortran(Invocation& call, const Driver& x, const DriverWork<T>& w, Index least,
                         Positions<T> at) {
    if (w.lwork < least && w.lwork != -1) return call.reject(at.lwork());
    const Index info = w.lwork == -1 ? 0 : execute(call, x, w);
    const Index bytes = w.lwork != -1
                            ? call.usage.workspace_bytes
                            : call.with_resources<T>(largest_ld(x), {}, [&](Resources& resources) {
                                  return solve_workspace_bytes(pencil_of(x), call.settings, resources);
                              });
    w.work[0] = work_length<T>(reserved_entries<T>(x.n) * Index{sizeof(T)} + bytes, call.caller.wide, least);
    return info;
}

template <class T, class Driver>
Index drive_from_c(Invocation& call, int layout, const Driver& x, int bad, Positions<T> at,
                   Pointer one = {0, nullptr, false}, Pointer other = {0, nullptr, false}) {
    using Matrix = Operand<T>;
    const auto vectors = [&](int position, char job, T* data, Index ld) {
        return Matrix::factor(position, as_comp(job), data, x.n, ld);
    };
    // Before the outputs are transposed, which would spoil them.
    const Workspace room({}, bad == 0 ? (5 * x.n + 1) * Index{sizeof(T)} : 0);
    if (bad == 0 && room.memory() == nullptr) return no_work_memory;
    T* work = static_cast<T*>(room.memory());
    return call_from_c<T>(
        call, layout, bad,
        {Matrix::square(at.n + 1, x.a, x.n, x.lda, x.n), Matrix::square(at.n + 3, x.b, x.n, x.ldb, x.n),
         vectors(at.left(), x.jobvl, x.left, x.ldleft), vectors(at.right(), x.jobvr, x.right, x.ldright)},
        {one,
         other,
         {at.alpha, x.values.alpha, x.n > 0},
         {at.alpha + 1, x.values.imaginary, x.n > 0 && !is_complex<T>},
         {at.beta(), x.values.beta, x.n > 0}},
        [&] {
            return execute(
                call, x,
                DriverWork<T>{work, reserved_entries<T>(x.n), reinterpret_cast<Real<T>*>(work + 2 * x.n)});
        });
}

}  // namespace

template <class T>
Index Ggev<T>::from_fortran(Invocation& call, const DriverWork<T>& work) const {
    if (const int bad = first_bad_argument(*this, in_ggev<T>); bad != 0) return call.reject(bad);
    return drive_from_fortran(call, *this, work, std::max<Index>(1, (is_complex<T> ? 2 : 8) * this->n),
                              in_ggev<T>);
}

template <class T>
Index Ggev<T>::from_c(Invocation& call, int layout) const {
    return drive_from_c(call, layout, *this, first_bad_argument(*this, in_ggev<T>), in_ggev<T>);
}

template <class T>
Index Gges<T>::from_fortran(Invocation& call, const DriverWork<T>& work, bool is_xgges) const {
    if (const int bad = first_bad_argument(*this, in_gges<T>, sort); bad != 0) return call.reject(bad);
    const Index order = this->n;
    const Index least =
        order == 0 ? 1 : (is_complex<T> ? 2 * order : std::max(6 * order + 16, is_xgges ? 8 * order : 0));
    return drive_from_fortran(call, *this, work, least, in_gges<T>);
}

template <class T>
Index Gges<T>::from_c(Invocation& call, int layout) const {
    return drive_from_c(call, layout, *this, first_bad_argument(*this, in_gges<T>, sort), in_gges<T>,
                        {Position::selctg, selctg != nullptr ? this : nullptr, is_job(sort, 'S')},
                        {Position::sdim, sdim});
}

#define INSTANTIATE(T)       \
    template struct Ggev<T>; \
    template struct Gges<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
