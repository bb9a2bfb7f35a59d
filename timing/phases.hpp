// Timing one of the phases after the reduction, or a driver.
#pragma once

#include "measure.hpp"
#include "support/schur.hpp"
#include "table.hpp"

namespace hesstri::timing {

// What xGGEVXX returns.
struct Bounds {
    support::Spectrum values;
    std::vector<double> radii;
    double seconds = 0;
};

// Median seconds, and the worst test ratios.
struct PhaseMeasurement {
    Usage usage;
    double seconds = 0;
    std::optional<double> model;
    std::optional<double> laqz0;
    std::optional<double> old;    // xGGEV or xGGES
    std::optional<double> solve;  // xGGEV2
    std::optional<double> ratio;
    std::optional<double> model_ratio;
    SolveReport report;  // of one run
    support::Spectrum values;
    support::Spectrum model_values;
    Bounds unrefined;  // these two only for a summary or a file of eigenvalues
    Bounds refined;
};

inline bool is_bounded(const Case& c) { return c.phase == "bounded" || c.phase == "refined"; }
inline bool is_driver(const Case& c) {
    return c.phase == "solve" || c.phase == "sorted" || c.phase == "expert" || is_bounded(c);
}

PhaseMeasurement measure_phase(const Case& c, const Options& options);

std::vector<Cell> row_of(const Case& c, const PhaseMeasurement& m);

// As CSV: ours with their radii, and then the model's.
void write_eigenvalues(const PhaseMeasurement& m, std::ostream& output);

// Like record().
Trace record_phase(const Case& c, int cores);

}  // namespace hesstri::timing
