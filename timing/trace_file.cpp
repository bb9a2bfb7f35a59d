#include "trace_file.hpp"

#include <algorithm>
#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <istream>
#include <limits>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

namespace hesstri::timing {
namespace {

// Version 1 lacks the bytes.
constexpr std::string_view opening = R"({"hesstriTraceVersion":2,"traceEvents":[)";
constexpr std::string_view opening_of_version_1 = R"({"hesstriTraceVersion":1,"traceEvents":[)";
constexpr std::string_view closing = "]}";
constexpr double microsecond = 1e-6;

// A join has the phase M, of metadata, which viewers do not draw.
#define EVENT(name, real)                                                                              \
    "{\"name\":\"" name "\",\"ph\":\"%c\",\"pid\":1,\"tid\":%d,\"ts\":" real ",\"dur\":" real          \
    ",\"args\":{\"graph\":%zu,\"task\":%zu,\"urgency\":%d,\"after\":[%" PRId64 ",%" PRId64 ",%" PRId64 \
    "],\"bytes\":%" PRId64 "}}"

bool read_event(const std::string& line, bool has_bytes, Trace& trace) {
    TaskRecord task{{"task", Urgency::normal}, {}};
    auto& [first, second, third] = task.after;
    char phase = 0;
    std::size_t graph = 0;
    std::size_t number = 0;
    int urgency = 0;
    // NOLINTNEXTLINE(cert-err34-c): every field is checked below
    if (std::sscanf(line.c_str(), EVENT("%*[^\"]", "%lf"), &phase, &task.worker, &task.start, &task.duration,
                    &graph, &number, &urgency, &first, &second, &third,
                    &task.bytes) != (has_bytes ? 11 : 10)) {
        return false;
    }
    if (graph == trace.size()) trace.emplace_back();
    if (graph + 1 != trace.size() || number != trace.back().size()) return false;
    if (urgency < 0 || urgency > static_cast<int>(Urgency::background)) return false;
    if (!std::isfinite(task.duration) || task.duration < 0 || task.bytes < 0) return false;
    if (std::ranges::max(task.after) >= static_cast<std::int64_t>(number)) return false;
    task.kind.urgency = static_cast<Urgency>(urgency);
    task.start *= microsecond;
    task.duration *= microsecond;
    if (phase != 'X') task.worker = -1;
    trace.back().push_back(task);
    return true;
}

}  // namespace

void write_trace(const Trace& trace, std::ostream& output) {
    double origin = std::numeric_limits<double>::infinity();
    for (const TaskGraph& graph : trace) {
        for (const TaskRecord& task : graph)
            origin = task.worker >= 0 ? std::min(origin, task.start) : origin;
    }
    output << opening;
    const char* separator = "\n";
    for (std::size_t g = 0; g < trace.size(); ++g) {
        for (std::size_t number = 0; number < trace[g].size(); ++number) {
            const TaskRecord& task = trace[g][number];
            const bool ran = task.worker >= 0;
            std::array<char, 400> line{};
            std::snprintf(line.data(), line.size(), EVENT("%s", "%.3f"), task.kind.name, ran ? 'X' : 'M',
                          std::max(0, task.worker), ran ? (task.start - origin) / microsecond : 0,
                          task.duration / microsecond, g, number, static_cast<int>(task.kind.urgency),
                          task.after[0], task.after[1], task.after[2], task.bytes);
            output << std::exchange(separator, ",\n") << line.data();
        }
    }
    output << '\n' << closing << '\n';
}

Trace read_trace(std::istream& input) {
    std::string line;
    const auto next_line = [&] {
        if (!std::getline(input, line)) return false;
        if (line.ends_with('\r')) line.pop_back();
        return true;
    };
    if (!next_line() || (line != opening && line != opening_of_version_1))
        throw std::runtime_error("1: this is not a trace from hesstri-timing --trace");
    const bool has_bytes = line == opening;
    Trace trace;
    std::size_t number = 2;
    for (; next_line(); ++number) {
        if (line == closing) return trace;
        if (!read_event(line, has_bytes, trace))
            throw std::runtime_error(std::to_string(number) + ": not a valid task");
    }
    throw std::runtime_error(std::to_string(number) + ": the trace is cut short");
}

}  // namespace hesstri::timing
