#include "support/tally.hpp"

#include <iomanip>
#include <iostream>

#include "support/harness.hpp"

namespace hesstri::testing {

bool Tally::Entry::is_far_worse() const {
    return ours.median >= 10 * lapacks.median || ours.worst >= 10 * lapacks.worst;
}

void Tally::add(const std::string& name, const Truth& truth, double ulp, const Spectrum& ours,
                const Spectrum& lapacks) {
    entries_.push_back({name, !truth.values.empty(), truth.infinite, true_errors(truth.values, ours, ulp),
                        true_errors(truth.values, lapacks, ulp)});
}

void Tally::add(const Tally& other) {
    entries_.insert(entries_.end(), other.entries_.begin(), other.entries_.end());
}

Index Tally::measured() const { return std::ranges::count_if(entries_, &Entry::has_values); }

double Tally::gain(double TrueErrors::*error) const {
    double sum = 0;
    for (const Entry& entry : entries_) sum += std::log(entry.lapacks.*error / entry.ours.*error);
    return std::exp(sum / static_cast<double>(measured()));
}

double Tally::share_far_worse() const {
    return static_cast<double>(std::ranges::count_if(entries_, &Entry::is_far_worse)) /
           static_cast<double>(measured());
}

Index Tally::miscounts(TrueErrors Entry::*side) const {
    return std::ranges::count_if(
        entries_, [&](const Entry& entry) { return (entry.*side).infinite != entry.infinite; });
}

double Tally::excess_of_miscounts() const {
    const auto one_sided = std::ranges::count_if(entries_, [](const Entry& entry) {
        return (entry.ours.infinite == entry.infinite) != (entry.lapacks.infinite == entry.infinite);
    });
    return static_cast<double>(our_miscounts() - lapacks_miscounts()) /
           std::sqrt(std::max(1.0, static_cast<double>(one_sided)));
}

std::string Tally::summary() const {
    const std::string counts =
        text("wrong counts in ", our_miscounts(), " of ", entries_.size(), ", LAPACK ", lapacks_miscounts());
    if (measured() == 0) return text(title_, ": ", counts);
    return text(std::setprecision(3), title_, ": gain ", median_gain(), " median, ", worst_gain(), " worst; ",
                std::ranges::count_if(entries_, &Entry::is_far_worse), " of ", measured(),
                " are 10 times worse; ", counts);
}

void Tally::print() const {
    std::cout << summary() << '\n';
    const bool prints_all = from_environment("HESSTRI_TEST_VERBOSE", 0) != 0;
    for (const Entry& entry : entries_) {
        const bool only_we_miscount =
            entry.ours.infinite != entry.infinite && entry.lapacks.infinite == entry.infinite;
        if (!prints_all && !entry.is_far_worse() && !only_we_miscount) continue;
        const auto described = [&](const TrueErrors& errors) {
            const std::string sizes =
                text(std::setprecision(2), errors.median, " median, ", errors.worst, " worst, ");
            return text(entry.has_values ? sizes : "", errors.infinite, " infinite");
        };
        std::cout << (entry.is_far_worse() ? "    10 times worse: " : "    ") << entry.name << ": "
                  << described(entry.ours) << " of " << entry.infinite
                  << " (LAPACK: " << described(entry.lapacks) << ")\n";
    }
    std::cout.flush();
}

}  // namespace hesstri::testing
