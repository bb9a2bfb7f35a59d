// Timing one case.
#pragma once

#include <optional>

#include "options.hpp"
#include "support/calls.hpp"
#include "support/matrix_market.hpp"
#include "support/ratios.hpp"
#include "trace.hpp"

namespace hesstri::timing {

struct Case {
    char precision = 'd';
    Index n = 0;
    Index threads = 1;
    std::string phase;
    std::string pencil;
    std::string job;
    std::string method;
    std::string kernels;
    support::Blocking blocking;
    const std::vector<support::MarketMatrix>* files = nullptr;  // A and B, if the pencil is not generated
};

// Median seconds.
struct Measurement {
    Report report;  // its times are medians too
    double seconds = 0;
    std::optional<double> gghd3;
    std::optional<double> gemm;
    std::optional<double> iterht;
    // These need Q and Z.
    std::optional<support::Ratios> ratios;
    std::optional<double> gghd3_ratio;
    std::optional<double> iterht_ratio;
};

Measurement measure(const Case& c, const Options& options);

// One run, with its tasks cut as for `cores` cores; 0 means the case's threads.
Trace record(const Case& c, int cores);

}  // namespace hesstri::timing
