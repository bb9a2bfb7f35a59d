// Timing one of the phases after the reduction, or a driver.
#pragma once

#include "measure.hpp"
#include "support/schur.hpp"
#include "table.hpp"

namespace hesstri::timing {

// Median seconds, and the worst test ratios.
struct PhaseMeasurement {
    Usage usage;
    double seconds = 0;
    std::optional<double> model;
    std::optional<double> laqz0;
    std::optional<double> old;  // xGGEV or xGGES
    std::optional<double> ratio;
    std::optional<double> model_ratio;
    SolveReport report;  // of one run
    support::Spectrum values;
    support::Spectrum model_values;
};

inline bool is_driver(const Case& c) { return c.phase == "solve" || c.phase == "sorted"; }

PhaseMeasurement measure_phase(const Case& c, const Options& options);

std::vector<Cell> row_of(const Case& c, const PhaseMeasurement& m);

// As CSV: ours, and then the model's.
void write_eigenvalues(const PhaseMeasurement& m, std::ostream& output);

// Like record().
Trace record_phase(const Case& c, int cores);

}  // namespace hesstri::timing
