// Traces in the JSON form of the Trace Event Format, which Perfetto opens. docs/timing.md has the details.
#pragma once

#include <iosfwd>

#include "trace.hpp"

namespace hesstri::timing {

void write_trace(const Trace& trace, std::ostream& output);

// Reads what write_trace wrote, but for the tasks' names. Throws std::runtime_error otherwise.
Trace read_trace(std::istream& input);

}  // namespace hesstri::timing
