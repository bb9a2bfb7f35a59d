#include "summary.hpp"

#include <cctype>
#include <cstdio>

#include "peer_kernels.hpp"

namespace hesstri::timing {
namespace {

const char* precision_name(char letter) {
    if (letter == 's') return "single";
    if (letter == 'd') return "double";
    return letter == 'c' ? "single complex" : "double complex";
}

std::string what_we_ran(const Report& report) {
    if (!report.reduced) return "nothing: it was reduced already";
    return std::string(name_of(report.plan.method)) + ", " + std::string(name_of(report.plan.kernels)) +
           " kernels, " + std::to_string(report.threads) + (report.threads == 1 ? " thread" : " threads");
}

void print_pencil(const Case& c) {
    std::printf("\nPencil    %.30s, n = %lld, %s precision\n", c.pencil.c_str(), static_cast<long long>(c.n),
                precision_name(c.precision));
}

std::string peer_name(const Case& c, const char* stem) {
    return static_cast<char>(std::toupper(c.precision)) + std::string(stem);
}

void print_race(const Case& c, const std::string& peer, double ours, std::optional<double> theirs) {
    if (!theirs) return;
    const std::string blas = peer_kernels().empty() ? "LAPACK" : "OpenBLAS, " + peer_kernels() + " kernels";
    std::printf("%s    %9.3g s   %s, %lld thread%s\n\n", peer.c_str(), *theirs, blas.c_str(),
                static_cast<long long>(c.threads), c.threads == 1 ? "" : "s");
    std::printf("Speed-up  %.1f times\n", *theirs / ours);
    if (peer_kernels_are_narrow())
        std::printf("          (OpenBLAS has wider kernels than these: see OPENBLAS_CORETYPE)\n");
}

void print_verdict(const char* measure, const std::string& peer, std::optional<double> ours,
                   std::optional<double> theirs) {
    if (!ours) {
        std::printf("Result    not checked\n");
        return;
    }
    std::printf("Result    %s: the worst %s is %.2g n ulp, and under %g passes\n",
                *ours < support::ratio_limit ? "right" : "WRONG", measure, *ours, support::ratio_limit);
    if (theirs) std::printf("          (that of %s is %.2g)\n", peer.c_str(), *theirs);
}

long long count_infinite(const support::Spectrum& values) {
    return std::ranges::count_if(values, [](auto value) { return std::isinf(value.real()); });
}

// Of the finite eigenvalues. One whose radius takes in zero has none.
void print_digits(const char* heading, const Bounds& bounds) {
    std::vector<int> digits;
    for (std::size_t j = 0; j < bounds.values.size(); ++j) {
        const double size = std::abs(bounds.values[j]);
        if (std::isfinite(size))
            digits.push_back(bounds.radii[j] < size ? static_cast<int>(std::log10(size / bounds.radii[j]))
                                                    : 0);
    }
    if (digits.empty()) return;
    std::ranges::sort(digits);
    const auto doubtful = std::ranges::upper_bound(digits, 0) - digits.begin();
    std::printf("%s %d are right in the median eigenvalue, ", heading, digits[digits.size() / 2]);
    doubtful == 0
        ? std::printf("and %d in the worst\n", digits[0])
        : std::printf("and none in %lld of the %zu\n", static_cast<long long>(doubtful), digits.size());
}

}  // namespace

void print_summary(const Case& c, const Measurement& m) {
    print_pencil(c);
    std::printf("Task      reduce it to Hessenberg-triangular form%s\n\n",
                c.job == "none" ? "" : (", and form " + (c.job == "QZ" ? "Q and Z" : c.job)).c_str());
    std::printf("hesstri   %9.3g s   %s\n", m.seconds, what_we_ran(m.report).c_str());
    print_race(c, peer_name(c, "GGHD3"), m.seconds, m.gghd3);
    print_verdict("error", peer_name(c, "GGHD3"), m.ratios ? std::optional(m.ratios->worst()) : std::nullopt,
                  m.gghd3_ratio);
}

void print_summary(const Case& c, const PhaseMeasurement& m) {
    const char* vectors = c.job == "QZ"
                              ? " and all eigenvectors"
                              : (c.job == "Z" ? " and right eigenvectors" : " and left eigenvectors");
    const std::array<std::string, solve_phase_names.size()> steps = {
        "checking, balancing and permuting",
        "staircase and QR factorization of B",
        "Hessenberg-triangular form" +
            (m.report.method ? " by " + std::string(name_of(*m.report.method)) : ""),
        "QZ",
        "",
        "eigenvectors"};
    print_pencil(c);
    std::printf("Task      find its eigenvalues%s\n\n", c.job == "none" ? "" : vectors);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (m.report.seconds[i] > 0)
            std::printf("          %9.3g s   %s\n", m.report.seconds[i], steps[i].c_str());
    }
    std::printf("hesstri   %9.3g s   %s kernels, %d thread%s\n", m.seconds, c.kernels.c_str(),
                m.usage.threads, m.usage.threads == 1 ? "" : "s");
    print_race(c, peer_name(c, "GGEV3"), m.seconds, m.model);
    print_verdict("residual", peer_name(c, "GGEV3"), m.ratio, m.model_ratio);
    std::printf("Infinite  %lld eigenvalues", count_infinite(m.values));
    if (m.model)
        std::printf(" (%s finds %lld)", peer_name(c, "GGEV3").c_str(), count_infinite(m.model_values));
    std::printf("\n");
    print_digits("Digits   ", m.unrefined);
    print_digits("Refined  ", m.refined);
    if (count_infinite(m.refined.values) < c.n)
        std::printf("          (by the error bounds of %s, which takes %.3g s)\n",
                    peer_name(c, "GGEVXX").c_str(), m.refined.seconds);
}

}  // namespace hesstri::timing
