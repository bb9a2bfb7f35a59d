// What it takes for one phase to count as being as accurate as LAPACK's.
#pragma once

#include "support/families.hpp"
#include "support/peers.hpp"
#include "support/tally.hpp"

namespace hesstri::testing {

// Calls visit(family) for the application families and the hard types.
template <class Visit>
void for_each_family(Visit visit) {
    for (const std::string family : application_families) visit(family);
    for (const std::string family : hard_types) visit(family);
}

// The input of a reduction: B is made triangular by LAPACK's QR.
template <class T>
Pair<T> triangular(Pair<T> pencil) {
    triangularize(pencil);
    return pencil;
}

template <class T>
Decomposition<T> reduced_by_lapack(const Pair<T>& pencil) {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    std::vector<T> work;
    lapack_gghd3('N', 'N', d, work);
    return d;
}

// xHGEQZ runs after reduce(pencil) and after xGGHD3, so that only the reduction differs.
template <class T, class Reduce>
void compare_reductions(Tally& tally, const Known<T>& known, Reduce reduce) {
    const Pair<T> pencil = triangular(known.pencil);
    const Decomposition<T> ours = reduce(pencil);
    const Decomposition<T> theirs = reduced_by_lapack(pencil);
    tally.add(known.name, known.truth, ulp<T>, qz_eigenvalues(ours.a, ours.b),
              qz_eigenvalues(theirs.a, theirs.b));
}

// For a dozen cases or so. Rounding alone moves the gain of so few by up to a factor of two. In a Jordan
// chain it also decides what xHGEQZ counts, so two equally good reductions miscount different cases.
inline void expect_family_on_par(const Tally& tally) {
    tally.print();
    EXPECT(tally.least_gain() >= 0.5 && tally.excess_of_miscounts() <= 2, tally.summary());
}

// For a few cases, of which none may go wrong.
inline void expect_each_on_par(const Tally& tally) {
    expect_family_on_par(tally);
    EXPECT(tally.share_far_worse() == 0 && tally.our_miscounts() == 0, tally.summary());
}

// For fifty cases or more.
inline void expect_all_on_par(const Tally& tally) {
    expect_family_on_par(tally);
    EXPECT(tally.least_gain() >= 0.9 && tally.share_far_worse() <= 0.05, tally.summary());
}

}  // namespace hesstri::testing
