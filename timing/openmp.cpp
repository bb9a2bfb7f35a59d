// Times the reduction inside an OpenMP program, on OpenMP's threads and on our own by turns.
#include <omp.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <vector>

#include "hesstri.h"
#include "support/pencils.hpp"

namespace {

using hesstri::Index;
using Pencil = hesstri::support::Pair<double>;

class Reduction {
public:
    explicit Reduction(const Pencil& pencil) : pencil_(pencil), factors_(pencil) {}

    // Returns its seconds.
    double run() {
        const auto n = static_cast<hesstri_int>(pencil_.a.order());
        const double start = omp_get_wtime();
        hesstri_dgghrd2(HESSTRI_COL_MAJOR, 'I', 'I', n, 1, n, pencil_.a.data(), pencil_.a.ld(),
                        pencil_.b.data(), pencil_.b.ld(), factors_.a.data(), factors_.a.ld(),
                        factors_.b.data(), factors_.b.ld());
        return omp_get_wtime() - start;
    }

private:
    Pencil pencil_;
    Pencil factors_;
};

void open_region() {
#pragma omp parallel default(none)
    asm volatile("");
}

// No thread of the runtime is left to spin.
double plain(const Pencil& pencil) {
    Reduction reduction(pencil);
    omp_pause_resource_all(omp_pause_soft);
    return reduction.run();
}

double after_region(const Pencil& pencil) {
    Reduction reduction(pencil);
    open_region();
    return reduction.run();
}

double in_single(const Pencil& pencil) {
    Reduction reduction(pencil);
    double seconds = 0;
#pragma omp parallel default(none) shared(reduction, seconds)
#pragma omp single
    seconds = reduction.run();
    return seconds;
}

// For each pencil of one thread.
double in_loop(const Pencil& pencil) {
    constexpr std::size_t each = 4;
    std::vector<Reduction> all(each * omp_get_max_threads(), Reduction(pencil));
    const double start = omp_get_wtime();
#pragma omp parallel for default(none) shared(all)
    for (Reduction& reduction : all) reduction.run();
    return (omp_get_wtime() - start) / each;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

void measure(Index n) {
    constexpr std::array cases = {plain, after_region, in_single, in_loop};
    constexpr std::array kinds = {"posix", "openmp"};
    const Pencil pencil = hesstri::support::make_pencil<double>("random", n, 1);
    std::array<std::array<std::vector<double>, cases.size()>, kinds.size()> seconds;
    std::array<std::size_t, cases.size() * kinds.size()> turns{};
    std::iota(turns.begin(), turns.end(), 0);
    std::mt19937 random(std::random_device{}());
    for (const double start = omp_get_wtime(); seconds[0][0].size() < 21 || omp_get_wtime() < start + 5;) {
        std::ranges::shuffle(turns, random);
        for (const std::size_t i : turns) {
            setenv("HESSTRI_THREADING", kinds[i % 2], 1);
            seconds[i % 2][i / 2].push_back(cases[i / 2](pencil));
        }
    }
    const double unit = median(seconds[0][0]);
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        std::printf("%5lld %9s %9.3g", static_cast<long long>(n), kinds[kind], unit);
        for (const std::vector<double>& times : seconds[kind]) std::printf(" %7.2f", median(times) / unit);
        std::printf("\n");
    }
}

}  // namespace

int main(int argc, char** argv) {
    if (argc < 2 || !std::all_of(argv + 1, argv + argc,
                                 [](const char* word) { return std::strtol(word, nullptr, 10) > 0; })) {
        std::fprintf(stderr, "usage: %s ORDER...\nTimes are multiples of the plain call on POSIX threads.\n",
                     argv[0]);
        return 2;
    }
    std::printf("    n threading   seconds   plain   after  single    loop\n");
    for (int i = 1; i < argc; ++i) measure(std::strtol(argv[i], nullptr, 10));
}
