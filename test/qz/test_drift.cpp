// Rotations whose length errs to one side make Q and Z drift from unitary. With B = I, all norms are next
// to 1.
#include <bit>
#include <iostream>

#include "kernels/rotation.hpp"
#include "support/harness.hpp"
#include "support/ratios.hpp"
#include "support/schur.hpp"

namespace hesstri::testing {
namespace {

using namespace support;

// c^2 + |s|^2 - 1, in ulp.
template <class T>
double excess(const Rotation<T>& g) {
    using Long = long double;
    const auto square = [](Long x) { return x * x; };
    return static_cast<double>((square(g.c) + square(std::real(g.s)) + square(std::imag(g.s)) - 1) / ulp<T>);
}

template <class T>
std::array<T, 2> random_vector(double norm, Random& random) {
    const auto f = random.normal<Wide<T>>();
    const auto g = random.normal<Wide<T>>();
    const double factor = norm / std::sqrt(std::norm(f) + std::norm(g));
    return {static_cast<T>(f * factor), static_cast<T>(g * factor)};
}

TEST(rotations_have_the_length_one_on_average) {
    for_each_precision([]<class T>(T) {
        constexpr int count = 20000;
        for (const double norm : {1.0, 2.0, 0.25, 3.0, std::sqrt(2.0), double{least_normal<T>} * 0x1p30}) {
            Random random(1);
            double single = 0;
            double in_wave = 0;
            for (int i = 0; i < count; ++i) {
                std::array<T, 2> x = random_vector<T>(norm, random);
                single += excess(eliminate(x[0], x[1])) / count;
                x = random_vector<T>(norm, random);
                Rotation<T> g{};
                make_wave(x.data(), 2, &g);
                in_wave += excess(g) / count;
            }
            EXPECT(std::abs(single) < 0.05 && std::abs(in_wave) < 0.05, precision_letter<T>, " norm=", norm,
                   ": ", single, ", ", in_wave);
        }
    });
}

// A Hadamard matrix needs an order that is a power of two.
template <class T>
void expect_small_ratios(Index n, bool is_hadamard, Real<T> b) {
    Pair<T> pencil{make_pencil<T>("zero_b", n, 1).a, Matrix<T>(n)};
    for (Index j = 0; j < n; ++j) {
        pencil.b(j, j) = b;
        for (Index i = 0; is_hadamard && i < n; ++i)
            pencil.a(i, j) = std::popcount(static_cast<std::uint64_t>(i & j)) % 2 == 0 ? 1 : -1;
    }
    const Ratios ratios = test_ratios<T>(pencil, Schur<T>::solved(pencil));
    const std::string what =
        text(precision_letter<T>, is_hadamard ? " Hadamard" : " random", " n=", n, " B=", b, "I: ratios ",
             ratios.a, ' ', ratios.b, ' ', ratios.q, ' ', ratios.z);
    std::cout << what << '\n';
    EXPECT(ratios.worst() < 5, what);
}

TEST(test_ratios_stay_under_five_if_b_is_a_multiple_of_the_identity) {
    const auto n = static_cast<Index>(from_environment("HESSTRI_TEST_SIZE", 1024));
    expect_small_ratios<double>(n, false, 1);
    expect_small_ratios<double>(n, true, 2);
    for_each_precision([=]<class T>(T) {
        expect_small_ratios<T>(n / 4, false, 2);
        expect_small_ratios<T>(n / 4, true, 1);
    });
}

}  // namespace
}  // namespace hesstri::testing
