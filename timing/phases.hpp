// Timing one of the phases after the reduction.
#pragma once

#include "measure.hpp"
#include "table.hpp"

namespace hesstri::timing {

// Median seconds, and the worst test ratios.
struct PhaseMeasurement {
    Usage usage;
    double seconds = 0;
    std::optional<double> model;
    std::optional<double> laqz0;
    std::optional<double> ratio;
    std::optional<double> model_ratio;
};

PhaseMeasurement measure_phase(const Case& c, const Options& options);

std::vector<Cell> row_of(const Case& c, const PhaseMeasurement& m);

// Like record().
Trace record_phase(const Case& c, int cores);

}  // namespace hesstri::timing
