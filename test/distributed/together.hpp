// The tests run on process 0. The others wait for what it asks of them.
#pragma once

#include "hesstri_scalapack.h"
#include "reduce/checks.hpp"
#include "support/grid.hpp"
#include "support/harness.hpp"
#include "support/schur.hpp"

namespace hesstri::testing {

using namespace support;

// Runs body(bytes) on all processes, and returns the result of each.
std::vector<Index> together(Index (*body)(const void*), const void* bytes, std::size_t size);

// The same for a lambda that has captured nothing but values.
template <class Body>
std::vector<Index> together(Body body) {
    static_assert(std::is_trivially_copyable_v<Body>);
    return together([](const void* copy) -> Index { return (*static_cast<const Body*>(copy))(); }, &body,
                    sizeof body);
}

inline bool all_are(const std::vector<Index>& results, Index wanted) {
    return std::ranges::count(results, wanted) == std::ssize(results);
}

inline std::string listed(const std::vector<Index>& results) {
    std::string list;
    for (const Index result : results) list += text(result, ' ');
    return list;
}

// What PXERBLA has been told on this process since the last time, each as "NAME 5".
std::vector<std::string> take_pxerbla_calls();

// Through the public name, unless the arguments ask to adjust the call. Returns INFO.
template <class T>
int call_fortran(GridArguments<T> x, const GridRequest<T>& request = {});

// Ways to disturb the calls of call_on_grid.
struct Disturbance {
    std::uint64_t shuffle_seed = 0;
    int tags = 0;
    Index bulges = -1;  // if not negative, each process drops all after so many
};
inline Disturbance disturbance;

// In place of INFO.
constexpr Int processes_disagree = -9999;

// Deals the matrices out as the case says, calls the routine, and gathers them again. Returns INFO, or
// processes_disagree if they differ in that or in an eigenvalue, or if one has written outside the matrices.
template <class T>
Int call_on_grid(const Case& c, const Arguments<T>& whole, const GridRequest<T>& request);

// PxGGHRD2.
template <class T>
Int call_on_grid(const Case& c, const Arguments<T>& whole) {
    return call_on_grid(c, whole, {});
}

// The same for the arguments of the local routines.
template <class T>
Int call_on_grid(const Case& c, const Hgeqz<T>& x) {
    return call_on_grid<T>(c,
                           {Routine::whole, x.compq, x.compz, x.n, x.ilo, x.ihi, 1, x.h, x.ldh, x.t, x.ldt,
                            x.q, x.ldq, x.z, x.ldz},
                           {GridRoutine::hgeqz, x.job, x.values});
}

template <class T>
Int call_driver_on_grid(const Case& c, const DriverArguments<T>& x, const GridRequest<T>& request) {
    return call_on_grid<T>(c,
                           {Routine::whole, x.jobvl, x.jobvr, x.n, 1, x.n, 1, x.a, x.lda, x.b, x.ldb, x.left,
                            x.ldleft, x.right, x.ldright},
                           request);
}

template <class T>
Int call_on_grid(const Case& c, const Ggev<T>& x) {
    return call_driver_on_grid<T>(c, x, {GridRoutine::ggev, 'N', x.values});
}

template <class T>
Int call_on_grid(const Case& c, const Gges<T>& x) {
    return call_driver_on_grid<T>(c, x,
                                  {GridRoutine::gges, x.sort, x.values, x.selctg, static_cast<int*>(x.sdim)});
}

// One case of a deck for PxHGEQZ2, PxGGEV2 or PxGGES2.
Verdict check_solve_on_grid(const Case& c);

template <class T>
Decomposition<T> reduced_on_grid(const Case& c, const Pair<T>& pencil, char job = 'I') {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    if (const Int info = call_on_grid(c, arguments_for(d, job, job)); info != 0)
        throw std::runtime_error(text("INFO = ", info));
    return d;
}

inline Case case_on(Placement grid, const char* method = "auto") {
    Case c;
    c.grid = grid;
    c.method = method;
    return c;
}

}  // namespace hesstri::testing
