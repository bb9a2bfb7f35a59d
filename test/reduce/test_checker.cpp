// The checker itself must be able to fail.
#include "reduce/checks.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

TEST(one_spoiled_entry_is_rejected) {
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_pencil<T>("random", 20, 1);
        const Decomposition<T> good = reduced(pencil);
        EXPECT(judge(pencil, good, 1).fault.empty(), precision_letter<T>);
        using Limits = std::numeric_limits<Real<T>>;
        for (Matrix<T> Decomposition<T>::*which :
             {&Decomposition<T>::a, &Decomposition<T>::b, &Decomposition<T>::q, &Decomposition<T>::z}) {
            for (const Real<T> error : {10000 * Limits::epsilon(), Limits::quiet_NaN(), Limits::infinity()}) {
                Decomposition<T> bad = good;
                (bad.*which)(3, 11) += error;
                EXPECT(judge(pencil, bad, 1).fault.starts_with("ratios"), precision_letter<T>, " error ",
                       error);
            }
        }
    });
}

TEST(the_least_entry_under_the_band_and_touched_padding_are_rejected) {
    const Pair<double> pencil = make_pencil<double>("random", 20, 1);
    Decomposition<double> d = reduced(pencil);
    d.a(9, 7) = std::numeric_limits<double>::denorm_min();
    EXPECT(judge(pencil, d, 1).fault == "A is not zero under its band", "");
    d.b(8, 7) = std::numeric_limits<double>::denorm_min();
    EXPECT(judge(pencil, d, 1).fault == "B is not triangular", "");
    d = reduced(pencil);
    d.z = Matrix<double>::copy_of(d.z.view(), 1, padding_mark);
    EXPECT(judge(pencil, d, 1).fault.empty(), "");
    d.z(20, 4) = 0;
    EXPECT(judge(pencil, d, 1).fault == "padding was overwritten", "");
}

}  // namespace
}  // namespace hesstri::testing
