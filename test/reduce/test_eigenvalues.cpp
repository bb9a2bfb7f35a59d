// Eigenvalues from xHGEQZ after our reduction, against those after xGGHD3.
#include <iostream>

#include "reduce/checks.hpp"
#include "reduce/spectrum.hpp"
#include "support/harness.hpp"
#include "support/matrix_market.hpp"
#include "support/routines.hpp"

namespace hesstri::testing {
namespace {

constexpr double floors_allowed = 20;

template <class T>
void compare(const std::string& name, const Pair<T>& pencil, const Reference& reference, Range infinite) {
    const Spectrum values = hesstri_spectrum(pencil);
    const double floors = median_error(reference.values, values) / reference.noise_floor;
    const Index count = count_infinite(values);
    const std::string what =
        text(precision_letter<T>, ' ', name, " n=", pencil.a.order(), ": ", floors, " noise floors, ", count,
             " infinite (xGGHD3: ", count_infinite(reference.values), ", and ", reference.infinite_if_moved,
             " one ulp away)");
    std::cout << what << std::endl;
    EXPECT(floors <= floors_allowed && count >= infinite.begin && count < infinite.end, what);
}

Range exactly_as(const Reference& reference) {
    return {count_infinite(reference.values), count_infinite(reference.values) + 1};
}

template <class T>
void compare_two_stage(const std::string& name, const Pair<T>& pencil, const Reference& reference) {
    for (const char* kernels : {"auto", "blas"}) {
        const ScopedSettings settings("two-stage", kernels);
        compare(text(name, " two-stage ", kernels), pencil, reference, exactly_as(reference));
    }
}

TEST(two_stages_keep_the_eigenvalues_of_graded_and_saddle_point_pencils) {
    for (const char* type : {"graded", "graded_shuffled", "saddle"}) {
        for_each_precision([&]<class T>(T) {
            const Pair<T> pencil = make_pencil<T>(type, is_complex<T> ? 200 : 328, 1);
            const Reference reference = reference_spectrum(pencil);
            EXPECT(count_infinite(reference.values) == (type[0] == 's' ? pencil.a.order() / 4 : 0), type);
            compare_two_stage(type, pencil, reference);
        });
    }
}

void compare_with_defaults(char precision, Index n) {
    for (const std::string type :
         {"graded_rows", "graded_columns", "hermitian_scaled", "descriptor1", "descriptor2", "descriptor3",
          "quadratic_diagonal", "quadratic_sparse", "quadratic_dense", "quadratic_beam"}) {
        with_precision(precision, [&]<class T>(T) {
            const Pair<T> pencil = make_pencil<T>(type, n, 1);
            const Reference reference = reference_spectrum(pencil);
            Range infinite = exactly_as(reference);
            // At index 3, rounding decides how many third links of the chains xHGEQZ finds, after
            // xGGHD3 too. Both must find the first two.
            if (type == "descriptor3") infinite = {2 * (n / 10), 3 * (n / 10) + 1};
            // In single precision the beam's B is singular to rounding. Its rotational masses, a
            // quarter of the order, straddle xHGEQZ's threshold, again after xGGHD3 too.
            if (type == "quadratic_beam" && sizeof(Real<T>) == sizeof(float)) infinite = {0, n / 4 + 1};
            EXPECT(count_infinite(reference.values) >= infinite.begin, "xGGHD3 on ", type);
            compare(type, pencil, reference, infinite);
        });
    }
}

TEST(default_settings_keep_the_eigenvalues_of_hard_pencils) {
    const char* sizes = std::getenv("HESSTRI_TEST_SIZES");
    for (const char precision : {'s', 'd', 'c', 'z'}) {
        std::istringstream list(sizes != nullptr ? sizes : "100 460");
        for (Index n = 0; list >> n;) compare_with_defaults(precision, n);
    }
}

TEST(real_pencils_keep_their_eigenvalues) {
    const char* folder = std::getenv("HESSTRI_PENCILS");
    if (folder == nullptr || *folder == '\0') skip("configure with -DHESSTRI_PENCILS=FOLDER");
    for (const std::string name : {"bfw62", "mhd416", "shaft"}) {
        const MarketMatrix a = read_market(text(folder, '/', name, "_a.mtx"));
        const MarketMatrix b = read_market(text(folder, '/', name, "_b.mtx"));
        for (const std::string_view method : both_methods) {
            const ScopedSettings settings(method);
            for_each_precision([&]<class T>(T) {
                const Pair<T> pencil = market_pencil<T>(a, b);
                const Verdict verdict = judge(pencil, reduced(pencil), 1);
                EXPECT(verdict.fault.empty(), precision_letter<T>, ' ', name, ' ', method, ": ",
                       verdict.fault);
            });
        }
        const Pair<double> pencil = market_pencil<double>(a, b);
        const Reference reference = reference_spectrum(pencil);
        EXPECT(count_infinite(reference.values) == (name == "shaft" ? 402 : 0), name);
        compare_two_stage(name, pencil, reference);
        compare(name, pencil, reference, exactly_as(reference));
    }
}

}  // namespace
}  // namespace hesstri::testing
