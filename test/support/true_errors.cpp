#include "support/true_errors.hpp"

#include <queue>

namespace hesstri::testing {
namespace {

Match nearest_free(const Spectrum& exact, Index i, const Spectrum& computed,
                   const std::vector<char>& is_taken) {
    const double unit = 1 / std::abs(exact[i]);
    Match best{1, i, -1};
    for (Index j = 0; j < std::ssize(computed); ++j) {
        const double square = abs_squared((computed[j] - exact[i]) * unit);
        if (is_taken[j] == 0 && square < best.error) best = {square, i, j};
    }
    best.error = std::sqrt(best.error);
    return best;
}

}  // namespace

Index count_infinite(const Spectrum& values) {
    return std::ranges::count_if(values, [](std::complex<double> x) { return std::isinf(x.real()); });
}

std::vector<Match> match(const Spectrum& exact, const Spectrum& computed) {
    std::vector<char> is_taken(computed.size());
    std::priority_queue<Match, std::vector<Match>, std::greater<>> waiting;
    for (Index i = 0; i < std::ssize(exact); ++i) waiting.push(nearest_free(exact, i, computed, is_taken));
    std::vector<Match> matches;
    while (!waiting.empty()) {
        const Match next = waiting.top();
        waiting.pop();
        if (next.computed >= 0 && std::exchange(is_taken[next.computed], 1) != 0) {
            waiting.push(nearest_free(exact, next.exact, computed, is_taken));
        } else {
            matches.push_back(next);
        }
    }
    return matches;
}

TrueErrors true_errors(const Spectrum& exact, const Spectrum& computed, double ulp) {
    std::vector<Match> matches = match(exact, computed);
    if (matches.empty()) matches.emplace_back();
    return {std::max(ulp / 2, matches[matches.size() / 2].error), std::max(ulp / 2, matches.back().error),
            count_infinite(computed)};
}

}  // namespace hesstri::testing
