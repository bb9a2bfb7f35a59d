// Stage two against the unblocked Algorithm 2.
#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/plain.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

// With Q's and Z's first columns fixed, the form is unique up to the phases of their columns.
template <class T>
double distance_up_to_phases(const Decomposition<T>& x, const Decomposition<T>& y) {
    double distance = 0;
    for (Matrix<T> Decomposition<T>::*m :
         {&Decomposition<T>::a, &Decomposition<T>::b, &Decomposition<T>::q, &Decomposition<T>::z}) {
        for (std::size_t i = 0; i < (x.*m).entries().size(); ++i) {
            const double difference = std::abs(std::abs((x.*m).entries()[i]) - std::abs((y.*m).entries()[i]));
            if (!(difference <= distance)) distance = difference;
        }
    }
    return distance;
}

template <class T>
void compare(Index n, Index r, std::string_view method) {
    // Near a cyclic shift and the identity, the form is a well conditioned function of the pencil.
    Pair<T> pencil = make_pencil<T>("random", n, r);
    clear_under_band(pencil.a.view(), r);
    for (Matrix<T>* m : {&pencil.a, &pencil.b}) {
        for (T& x : m->entries()) x /= static_cast<Real<T>>(4 * n);
    }
    for (Index j = 0; j < n; ++j) pencil.a((j + 1) % n, j) = pencil.b(j, j) = 1;
    Decomposition<T> wanted = Decomposition<T>::trivial(pencil);
    plain::unblocked_stage_two(wanted, r);

    for (const std::string_view kernels : available_kernel_sets()) {
        for (const Index q : {1, 3, 4, 9, 16}) {
            const ScopedSettings settings(method, kernels, {r, 0, q});
            Decomposition<T> got = Decomposition<T>::trivial(pencil);
            Arguments<T> x = arguments_for(got);
            x.routine = Routine::stage_two;
            x.r = static_cast<Int>(r);
            call_fortran(x);
            const double ulps = distance_up_to_phases(got, wanted) / std::numeric_limits<Real<T>>::epsilon();
            EXPECT(ulps < 10 * static_cast<double>(n), precision_letter<T>, " n=", n, " r=", r, " q=", q, ' ',
                   method, ' ', kernels, ": ", ulps, " ulp");
        }
    }
}

TEST(blocked_stage_two_finds_the_same_form) {
    const ScopedThreads threads(3);
    for_each_precision([]<class T>(T) {
        for (const Index n : {4, 13, 110}) {
            for (const Index r : {2, 3, 8}) {
                compare<T>(n, r, "two-stage");
                compare<T>(n, r, "two-stage-rotations");
            }
        }
    });
}

}  // namespace
}  // namespace hesstri::testing
