#include "support/true_errors.hpp"

#include <queue>

namespace hesstri::testing {
namespace {

struct Match {
    double error;
    Index exact;
    Index computed;  // negative if none has an error under 1

    bool operator>(const Match& other) const { return error > other.error; }
};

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

TrueErrors true_errors(const Spectrum& exact, const Spectrum& computed, double ulp) {
    std::vector<char> is_taken(computed.size());
    std::priority_queue<Match, std::vector<Match>, std::greater<>> waiting;
    for (Index i = 0; i < std::ssize(exact); ++i) waiting.push(nearest_free(exact, i, computed, is_taken));
    std::vector<double> errors;  // rising
    while (!waiting.empty()) {
        const Match match = waiting.top();
        waiting.pop();
        if (match.computed >= 0 && std::exchange(is_taken[match.computed], 1) != 0) {
            waiting.push(nearest_free(exact, match.exact, computed, is_taken));
        } else {
            errors.push_back(std::max(ulp / 2, match.error));
        }
    }
    if (errors.empty()) errors.push_back(ulp / 2);
    return {errors[errors.size() / 2], errors.back(), count_infinite(computed)};
}

}  // namespace hesstri::testing
