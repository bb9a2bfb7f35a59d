// The times that a SolveReport gives.
#pragma once

#include "solve/solve.hpp"

namespace hesstri {

// Gives each phase the time since the one before.
class Stopwatch {
public:
    explicit Stopwatch(SolveReport& report) : report_(report) {}
    ~Stopwatch() { lap(SolvePhase::prepare); }
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;

    [[nodiscard]] SolveReport& report() const { return report_; }

    void lap(SolvePhase phase) {
        if (!report_.is_timed) return;
        const double start = std::exchange(latest_, seconds_now());
        report_.seconds[static_cast<std::size_t>(phase)] += latest_ - start;
    }

private:
    SolveReport& report_;
    double latest_ = report_.is_timed ? seconds_now() : 0;
};

}  // namespace hesstri
