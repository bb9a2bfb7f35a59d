// Eigenvalues from xHGEQZ after our reduction, against those after xGGHD3.
#include <filesystem>
#include <iostream>

#include "reduce/checks.hpp"
#include "reduce/spectrum.hpp"
#include "reduce/survey.hpp"
#include "support/harness.hpp"
#include "support/peers.hpp"
#include "support/real_pencils.hpp"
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

template <class T>
bool may_have_chains(const Pair<T>& pencil) {
    const Real<T> largest = largest_magnitude(pencil.b.entries().data(), std::ssize(pencil.b.entries()));
    return survey(pencil.a.view(), pencil.b.view(), largest, {.chains = true}).may_have_chains;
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
            const ScopedSettings settings("two-stage-rotations");
            compare(text(type, " two-stage-rotations"), pencil, reference, exactly_as(reference));
        });
    }
}

void compare_with_defaults(char precision, Index n) {
    for (const std::string type : {"graded_rows", "graded_columns", "hermitian_scaled", "descriptor1",
                                   "descriptor2", "descriptor3", "quadratic_diagonal", "quadratic_sparse",
                                   "quadratic_dense", "quadratic_beam", "finite_element", "riccati"}) {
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
            // What `auto` takes for a larger pencil of this kind.
            // The diagonal quadratic problem has a test of its own, below.
            if (may_have_chains(pencil) || type == "quadratic_diagonal") return;
            const ScopedSettings settings("two-stage-rotations");
            compare(type + " two-stage-rotations", pencil, reference, infinite);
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

// Its reduction only permutes, so it must have xGGHD3's entries up to their phases. Noise floors do not serve
// here: other phases on xGGHD3's own result move xHGEQZ's complex eigenvalues by up to 64 of them.
TEST(two_stages_of_rotations_keep_every_entry_of_a_diagonal_quadratic_problem) {
    const ScopedSettings settings("two-stage-rotations");
    for_each_precision([]<class T>(T) {
        const Pair<T> pencil = make_pencil<T>("quadratic_diagonal", 460, 1);
        Decomposition<T> wanted = Decomposition<T>::trivial(pencil);
        std::vector<T> work;
        lapack_gghd3('N', 'N', wanted, work);
        const Decomposition<T> got = reduced(pencil, 'N');
        const auto has_same_size = [](T x, T y) {
            return std::abs(std::abs(x) - std::abs(y)) <=
                   460 * std::numeric_limits<Real<T>>::epsilon() * std::abs(y);
        };
        EXPECT(std::ranges::equal(got.a.entries(), wanted.a.entries(), has_same_size) &&
                   std::ranges::equal(got.b.entries(), wanted.b.entries(), has_same_size),
               precision_letter<T>);
    });
}

// Returns the reference.
Reference compare_variant(const std::string& name, const Pair<double>& pencil, Index infinite) {
    Reference reference = reference_spectrum(pencil);
    EXPECT(count_infinite(reference.values) == infinite, name);
    for (const char* method : {"auto", "two-stage-rotations"}) {
        const ScopedSettings settings(method);
        compare(text(name, ' ', method), pencil, reference, exactly_as(reference));
    }
    return reference;
}

struct RealPencil {
    const char* name;
    Index infinite;
    bool bears_reflectors;
    bool may_have_chains;
};

TEST(real_pencils_keep_their_eigenvalues) {
    for (const RealPencil& real : {RealPencil{"bfw62", 0, true, false},
                                   {"mhd416", 0, true, false},
                                   {"shaft", 402, true, true},
                                   {"speaker_box", 0, false, false},
                                   {"photonic720", 630, false, false}}) {
        for (int variant = 0; variant < 4; ++variant) {
            const auto [a, b] = read_variant(text(folder_of_pencils(), '/', real.name), variant);
            const Pair<double> pencil = market_pencil<double>(a, b);
            const std::string name = text(real.name, " variant ", variant);
            const Reference reference = compare_variant(name, pencil, real.infinite);
            if (variant == 0 && real.bears_reflectors) compare_two_stage(name, pencil, reference);
            EXPECT(may_have_chains(pencil) == real.may_have_chains, name);
        }
    }
}

TEST(real_pencils_keep_the_contract_in_every_precision) {
    for (const char* name : {"bfw62", "mhd416", "shaft", "speaker_box", "photonic720"}) {
        const std::array<MarketMatrix, 2> files = read_variant(text(folder_of_pencils(), '/', name), 0);
        for_each_precision([&]<class T>(T) {
            const Pair<T> pencil = market_pencil<T>(files[0], files[1]);
            for (const std::string_view method : all_methods) {
                const ScopedSettings settings(method);
                const Verdict verdict = judge(pencil, reduced(pencil), 1);
                EXPECT(verdict.fault.empty(), precision_letter<T>, ' ', name, ' ', method, ": ",
                       verdict.fault);
            }
        });
    }
}

// Two stages lose many of its 100, so the survey must keep it from them at any size and on any number of
// cores.
TEST(real_pencils_with_a_long_chain_keep_their_infinite_eigenvalues) {
    const std::string stem = folder_of_pencils() + "/../reported/discrete_riccati_shift_chain_200";
    if (!std::filesystem::exists(stem + "_a.mtx")) skip("needs " + stem);
    for (int variant = 0; variant < 4; ++variant) {
        const auto [a, b] = read_variant(stem, variant);
        const Pair<double> pencil = market_pencil<double>(a, b);
        EXPECT(may_have_chains(pencil), variant);
        for (const std::string_view kernels : available_kernel_sets()) {
            const ScopedSettings settings("auto", kernels);
            EXPECT(count_infinite(hesstri_spectrum(pencil)) == 100, kernels, " variant ", variant);
        }
    }
}

}  // namespace
}  // namespace hesstri::testing
