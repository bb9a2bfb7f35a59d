// Our true errors beside LAPACK's, over many cases. One case can be luck.
#pragma once

#include <string>

#include "support/true_errors.hpp"

namespace hesstri::testing {

class Tally {
public:
    explicit Tally(std::string title) : title_(std::move(title)) {}

    // A case without exact values counts only for its infinite eigenvalues.
    void add(const std::string& name, const Truth& truth, double ulp, const Spectrum& ours,
             const Spectrum& lapacks);
    void add(const Tally& other);

    // LAPACK's error over ours, as a geometric mean.
    [[nodiscard]] double median_gain() const { return gain(&TrueErrors::median); }
    [[nodiscard]] double worst_gain() const { return gain(&TrueErrors::worst); }
    [[nodiscard]] double least_gain() const { return std::min(median_gain(), worst_gain()); }

    // The share of the cases whose median or worst error is 10 times LAPACK's or more.
    [[nodiscard]] double share_far_worse() const;

    // The cases with a wrong count of infinite eigenvalues.
    [[nodiscard]] Index our_miscounts() const { return miscounts(&Entry::ours); }
    [[nodiscard]] Index lapacks_miscounts() const { return miscounts(&Entry::lapacks); }

    // Of the cases that only one side miscounts: by how many standard deviations ours outnumber LAPACK's, if
    // chance alone picked the side.
    [[nodiscard]] double excess_of_miscounts() const;

    [[nodiscard]] std::string summary() const;
    // The summary, and a line for each case that is far worse or that only we miscount.
    // HESSTRI_TEST_VERBOSE=1 gives every case a line.
    void print() const;

private:
    struct Entry {
        std::string name;
        bool has_values;
        Index infinite;
        TrueErrors ours;
        TrueErrors lapacks;

        [[nodiscard]] bool is_far_worse() const;
    };

    [[nodiscard]] Index measured() const;
    [[nodiscard]] double gain(double TrueErrors::*error) const;
    [[nodiscard]] Index miscounts(TrueErrors Entry::*side) const;

    std::string title_;
    std::vector<Entry> entries_;
};

}  // namespace hesstri::testing
