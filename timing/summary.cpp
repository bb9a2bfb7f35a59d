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

void print_verdict(const Measurement& m, const std::string& peer) {
    if (!m.ratios) {
        std::printf("Result    not checked\n");
        return;
    }
    const double worst = m.ratios->worst();
    std::printf("Result    %s: the worst error is %.2g n ulp, and under %g passes\n",
                worst < support::ratio_limit ? "right" : "WRONG", worst, support::ratio_limit);
    if (m.gghd3_ratio) std::printf("          (that of %s is %.2g)\n", peer.c_str(), *m.gghd3_ratio);
}

}  // namespace

void print_summary(const Case& c, const Measurement& m) {
    const std::string peer = static_cast<char>(std::toupper(c.precision)) + std::string("GGHD3");
    const std::string blas = peer_kernels().empty() ? "LAPACK" : "OpenBLAS, " + peer_kernels() + " kernels";
    std::printf("\nPencil    %.30s, n = %lld, %s precision\n", c.pencil.c_str(), static_cast<long long>(c.n),
                precision_name(c.precision));
    std::printf("Task      reduce it to Hessenberg-triangular form%s\n\n",
                c.job == "none" ? "" : (", and form " + (c.job == "QZ" ? "Q and Z" : c.job)).c_str());
    std::printf("hesstri   %9.3g s   %s\n", m.seconds, what_we_ran(m.report).c_str());
    if (m.gghd3) {
        std::printf("%s    %9.3g s   %s, %lld thread%s\n\n", peer.c_str(), *m.gghd3, blas.c_str(),
                    static_cast<long long>(c.threads), c.threads == 1 ? "" : "s");
        std::printf("Speed-up  %.1f times\n", *m.gghd3 / m.seconds);
        if (peer_kernels_are_narrow())
            std::printf("          (OpenBLAS has wider kernels than these: see OPENBLAS_CORETYPE)\n");
    }
    print_verdict(m, peer);
}

}  // namespace hesstri::timing
