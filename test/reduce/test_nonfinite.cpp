// A NaN or Inf in the pencil must show in the result.
#include "reduce/checks.hpp"
#include "reduce/survey.hpp"
#include "support/harness.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

template <class T>
void check_poison(std::string_view type, Index n, int places, const std::string& what) {
    using Limits = std::numeric_limits<Real<T>>;
    const Pair<T> clean = make_pencil<T>(type, n, 1);
    Random random(n);
    for (int place = 0; place < places; ++place) {
        const bool in_a = place % 2 == 0;
        const Index j = place < 4 ? 0 : random.between(0, n - 1);
        const Index i = random.between(0, in_a ? n - 1 : j);
        const Real<T> poison = place % 4 < 2 ? Limits::quiet_NaN() : -Limits::infinity();
        Pair<T> pencil = clean;
        reinterpret_cast<Real<T>*>(&(in_a ? pencil.a : pencil.b)(i, j))[random.between(0, parts<T> - 1)] =
            poison;
        const Decomposition<T> d = reduced(pencil);
        const bool shows = std::ranges::any_of((in_a ? d.a : d.b).entries(),
                                               [](T x) { return !std::isfinite(std::abs(x)); });
        EXPECT(shows && lower_bandwidth(d.a.view()) <= 1 && lower_bandwidth(d.b.view()) == 0,
               precision_letter<T>, ' ', type, " n=", n, ' ', what, ": ", poison, " in ", in_a ? 'A' : 'B',
               '(', i, ',', j, ')');
    }
}

TEST(a_nan_or_inf_anywhere_shows_and_the_form_holds) {
    const ScopedThreads threads(2);
    for (const std::string_view method : all_methods) {
        for (const std::string_view kernels : available_kernel_sets()) {
            const ScopedSettings settings(method, kernels, {4, 3, 5});
            for (const char* type : {"random", "identity", "zero", "saddle"}) {
                for_each_precision([&]<class T>(T) {
                    for (const Index n : {3, 6, 29}) check_poison<T>(type, n, 12, text(method, ' ', kernels));
                });
            }
        }
    }
    for (Index turn = 0; const std::string_view method : all_methods) {
        const ScopedSettings several_grains(method, "auto", {8, 3, 5});
        for_two_precisions(turn++, [&]<class T>(T) { check_poison<T>("random", 230, 4, text(method)); });
    }
    check_poison<double>("random", 450, 2, "auto");
    check_poison<std::complex<float>>("random", 450, 2, "auto");
    const ScopedSettings with_the_survey("auto", "blas");
    for_each_precision([]<class T>(T) { check_poison<T>("saddle", 110, 12, "auto"); });
}

}  // namespace
}  // namespace hesstri::testing
