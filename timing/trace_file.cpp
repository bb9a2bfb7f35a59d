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

// Version 1 lacks the bytes, and version 2 what follows them. Each has so many fields.
constexpr std::array<int, 3> fields_in_version = {10, 11, 14};

std::string opening(std::size_t version) {
    return R"({"hesstriTraceVersion":)" + std::to_string(version) + R"(,"traceEvents":[)";
}

constexpr std::string_view closing = "]}";
constexpr double microsecond = 1e-6;

// A join has the phase M, of metadata, which viewers do not draw.
#define EVENT(name, real)                                                                              \
    "{\"name\":\"" name "\",\"ph\":\"%c\",\"pid\":1,\"tid\":%d,\"ts\":" real ",\"dur\":" real          \
    ",\"args\":{\"graph\":%zu,\"task\":%zu,\"urgency\":%d,\"after\":[%" PRId64 ",%" PRId64 ",%" PRId64 \
    "],\"bytes\":%" PRId64 ",\"submit\":" real ",\"handover\":" real ",\"awaited\":%d}}"

bool read_event(const std::string& line, int fields, Trace& trace) {
    TaskRecord task{{"task", Urgency::normal}, {}};
    auto& [first, second, third] = task.after;
    char phase = 0;
    std::size_t graph = 0;
    std::size_t number = 0;
    int urgency = 0;
    int is_awaited = 0;
    // NOLINTNEXTLINE(cert-err34-c): every field is checked below
    if (std::sscanf(line.c_str(), EVENT("%*[^\"]", "%lf"), &phase, &task.worker, &task.start, &task.duration,
                    &graph, &number, &urgency, &first, &second, &third, &task.bytes, &task.submission,
                    &task.handover, &is_awaited) != fields) {
        return false;
    }
    if (graph == trace.size()) trace.emplace_back();
    if (graph + 1 != trace.size() || number != trace.back().size()) return false;
    if (urgency < 0 || urgency > static_cast<int>(Urgency::background)) return false;
    for (double* time : {&task.duration, &task.submission, &task.handover}) {
        if (!std::isfinite(*time) || *time < 0) return false;
        *time *= microsecond;
    }
    if (task.bytes < 0) return false;
    if (std::ranges::max(task.after) >= static_cast<std::int64_t>(number)) return false;
    task.kind.urgency = static_cast<Urgency>(urgency);
    task.start *= microsecond;
    task.is_awaited = is_awaited != 0;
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
    output << opening(fields_in_version.size());
    const char* separator = "\n";
    for (std::size_t g = 0; g < trace.size(); ++g) {
        for (std::size_t number = 0; number < trace[g].size(); ++number) {
            const TaskRecord& task = trace[g][number];
            const bool ran = task.worker >= 0;
            std::array<char, 400> line{};
            std::snprintf(line.data(), line.size(), EVENT("%s", "%.3f"), task.kind.name, ran ? 'X' : 'M',
                          std::max(0, task.worker), ran ? (task.start - origin) / microsecond : 0,
                          task.duration / microsecond, g, number, static_cast<int>(task.kind.urgency),
                          task.after[0], task.after[1], task.after[2], task.bytes,
                          task.submission / microsecond, task.handover / microsecond,
                          task.is_awaited ? 1 : 0);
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
    std::size_t version = next_line() ? fields_in_version.size() : 0;
    while (version > 0 && line != opening(version)) --version;
    if (version == 0) throw std::runtime_error("1: this is not a trace from hesstri-timing --trace");
    Trace trace;
    std::size_t number = 2;
    for (; next_line(); ++number) {
        if (line == closing) return trace;
        if (!read_event(line, fields_in_version[version - 1], trace))
            throw std::runtime_error(std::to_string(number) + ": not a valid task");
    }
    throw std::runtime_error(std::to_string(number) + ": the trace is cut short");
}

}  // namespace hesstri::timing
