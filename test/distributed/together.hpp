// The tests run on process 0. The others wait for what it asks of them.
#pragma once

#include "hesstri_scalapack.h"
#include "reduce/checks.hpp"
#include "support/grid.hpp"
#include "support/harness.hpp"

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
int call_fortran(Pgghrd<T> x) {
    if (Invocation call{"adjusted", {}}; x.adjust != nullptr) return x.run(call);
    int info = 99;
    const auto [a, b, q, z] = x.matrices.values;
    const auto [desca, descb, descq, descz] = x.descriptors.values;
    pick<T>(psgghrd2_, pdgghrd2_, pcgghrd2_, pzgghrd2_)(&x.compq, &x.compz, &x.n, &x.ilo, &x.ihi, a, desca, b,
                                                        descb, q, descq, z, descz, x.work, &x.lwork, &info);
    return info;
}

// Ways to disturb the calls of call_on_grid.
struct Disturbance {
    std::uint64_t shuffle_seed = 0;
    int tags = 0;
};
inline Disturbance disturbance;

// Deals the matrices out as the case says, calls PxGGHRD2, and gathers them again. Returns INFO, or 1 if the
// processes differ in that, or if one has written outside the matrices.
template <class T>
Int call_on_grid(const Case& c, const Arguments<T>& whole);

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
