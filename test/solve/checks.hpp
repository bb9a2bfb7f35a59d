// The phases after the reduction, held against their whole contracts.
#pragma once

#include "reduce/checks.hpp"
#include "support/schur.hpp"

namespace hesstri::testing {

// QZ, then eigenvectors, then reordering, then a single move.
struct SolveCase {
    char precision = 'd';
    Index n = 0;
    Index above = 0;  // ILO - 1
    Index below = 0;  // N - IHI
    Index padding = 0;
    std::string type = "random";
    std::uint64_t seed = 1;  // also decides the options that are not here
    std::string kernels = "auto";
    int threads = 1;
    support::Way way = support::Way::fortran;
    Index ijob = 0;
    double share = 0.4;  // of the rows that are selected
};

std::string describe(const SolveCase& c);

// Counts in `refusals` the calls that have refused a swap.
Verdict check(const SolveCase& c, Index& refusals);

// Whether it is a Schur form of the pencil in xHGEQZ's standard form, and the eigenvalues are its own.
template <class T>
Verdict judge_schur(const support::Pair<T>& original, const support::Schur<T>& result);

template <class T>
bool same_bits(const std::vector<T>& x, const std::vector<T>& y) {
    return std::ranges::equal(std::as_bytes(std::span(x)), std::as_bytes(std::span(y)));
}

template <class T>
bool same_eigenvalues(const support::Schur<T>& x, const support::Schur<T>& y) {
    return same_bits(x.alpha, y.alpha) && same_bits(x.alphai, y.alphai) && same_bits(x.beta, y.beta);
}

// The distance of two eigenvalues on the Riemann sphere.
double chordal_distance(std::complex<double> x, std::complex<double> y);

}  // namespace hesstri::testing
