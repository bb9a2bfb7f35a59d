// Timing several contenders, who take turns.
#pragma once

#include <functional>

#include "measure.hpp"
#include "support/pencils.hpp"

namespace hesstri::timing {

inline double median(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

// Only the drivers get a B that is not triangular.
template <class T>
support::Pair<T> pencil_of(const Case& c, bool is_general = false) {
    if (c.files != nullptr) return support::market_pencil<T>(c.files->front(), c.files->back(), is_general);
    return (is_general ? support::make_general_pencil<T> : support::make_pencil<T>)(c.pencil, c.n, 1);
}

inline char job_for(const Case& c, char factor) {
    return c.job.find(factor) != std::string::npos ? 'I' : 'N';
}

// Something to time, and where its figures go.
struct Contender {
    std::function<void()> run;
    std::function<void()> check;
    std::function<void(double)> store;
    std::vector<double> seconds{};
};

// Calls reset() before each run, and stores the medians.
inline void take_turns(std::vector<Contender>& contenders, const Case& c, const Options& options, bool checks,
                       const std::function<void()>& reset) {
    double elapsed = 0;
    const auto has_enough = [&](Index rounds) {
        if (options.repeat > 0) return rounds >= options.repeat;
        return rounds >= (c.n < 3000 ? 3 : 1) && (elapsed > 1 || rounds >= 5000);
    };
    for (Index round = 0; !has_enough(round); ++round) {
        for (Contender& contender : contenders) {
            reset();
            const double start = seconds_now();
            contender.run();
            contender.seconds.push_back(seconds_now() - start);
            elapsed += contender.seconds.back();
            if (round == 0 && checks) contender.check();
        }
    }
    for (const Contender& contender : contenders) contender.store(median(contender.seconds));
}

}  // namespace hesstri::timing
