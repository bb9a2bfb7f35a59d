// How far computed eigenvalues are from the exact ones.
#pragma once

#include "support/schur.hpp"

namespace hesstri::testing {

using namespace support;

// What is known of the eigenvalues of a pencil's stored numbers.
struct Truth {
    Spectrum values;  // finite and not zero; any may be left out
    Index infinite = 0;
};

// Relative errors, each cut to [ulp / 2, 1].
struct TrueErrors {
    double median;
    double worst;
    Index infinite;  // how many were returned with beta = 0
};

Index count_infinite(const Spectrum& values);

struct Match {
    double error;
    Index exact;
    Index computed;  // negative if none has an error under 1

    bool operator>(const Match& other) const { return error > other.error; }
};

// One to one, the closest pair first. A value that is left without a match has the error 1.
std::vector<Match> match(const Spectrum& exact, const Spectrum& computed);

TrueErrors true_errors(const Spectrum& exact, const Spectrum& computed, double ulp);

}  // namespace hesstri::testing
