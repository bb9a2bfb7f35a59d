// hesstri-timing: see `usage` in options.cpp.
#include <filesystem>
#include <fstream>

#include "measure.hpp"
#include "peer_kernels.hpp"
#include "phases.hpp"
#include "simulate.hpp"
#include "summary.hpp"
#include "table.hpp"
#include "trace_file.hpp"

namespace hesstri::timing {
namespace {

using Files = std::vector<support::MarketMatrix>;

// Replaces every case by one for each of the values.
template <class Value, class Assign>
void vary(std::vector<Case>& cases, const std::vector<Value>& values, Assign assign) {
    std::vector<Case> varied;
    for (const Case& c : cases) {
        for (const Value& value : values) assign(varied.emplace_back(c), value);
    }
    cases = varied;
}

std::vector<Case> cases_of(const Options& o, const Files& files) {
    using Text = const std::string&;
    std::vector<Case> cases(1);
    if (std::ranges::any_of(files, &support::MarketMatrix::is_complex)) cases[0].precision = 'z';
    if (!o.precisions.empty()) vary(cases, o.precisions, [](Case& c, Text v) { c.precision = v[0]; });
    if (files.empty()) {
        vary(cases, o.pencils, [](Case& c, Text v) { c.pencil = v; });
        vary(cases, o.sizes, [](Case& c, Index v) { c.n = v; });
    } else {
        for (Case& c : cases) {
            c.files = &files;
            c.n = files[0].order;
            c.pencil = std::filesystem::path(files[0].name).stem();
            std::ranges::replace(c.pencil, ',', '_');
        }
    }
    vary(cases, o.phases, [](Case& c, Text v) { c.phase = v; });
    vary(cases, o.jobs, [](Case& c, Text v) { c.job = v; });
    vary(cases, o.methods, [](Case& c, Text v) { c.method = v; });
    vary(cases, o.kernels, [](Case& c, Text v) { c.kernels = v; });
    vary(cases, o.threads, [](Case& c, Index v) { c.threads = v; });
    vary(cases, o.r, [](Case& c, Index v) { c.blocking.r = v; });
    vary(cases, o.p, [](Case& c, Index v) { c.blocking.p = v; });
    vary(cases, o.q, [](Case& c, Index v) { c.blocking.q = v; });
    return cases;
}

std::vector<Cell> row_of(const Case& c, const Measurement& m, const Options& options) {
    const Plan& plan = m.report.plan;
    const bool staged = m.report.reduced && plan.method != Method::rotations;
    const auto if_staged = [&](const std::string& text) { return staged ? text : ""; };
    const auto time = [](std::optional<double> seconds) { return formatted("%.4g", seconds); };
    const auto ratio = [&](double support::Ratios::*which) {
        return m.ratios ? formatted("%.3g", *m.ratios.*which) : "";
    };
    std::vector<Cell> row{
        {"x", 1, std::string(1, c.precision)},
        {"n", 5, std::to_string(c.n)},
        {"pencil", 8, c.pencil},
        {"jobs", 4, c.job},
        {"threads", 0, std::to_string(c.threads)},
        {"method", 19, m.report.reduced ? std::string(name_of(plan.method)) : "none"},
        {"kernels", 0, std::string(name_of(plan.kernels))},
        {"r", 3, if_staged(std::to_string(plan.r))},
        {"p", 2, plan.p > 0 ? if_staged(std::to_string(plan.p)) : ""},
        {"q", 2, if_staged(std::to_string(plan.q))},
        {"work_MiB", 0, formatted("%.2f", static_cast<double>(m.report.workspace_bytes) / (1 << 20))},
        {"stage1", 9, if_staged(time(m.report.stage_one_seconds))},
        {"stage2", 9, if_staged(time(m.report.stage_two_seconds))},
        {"hesstri", 9, time(m.seconds)},
    };
    // CSV has the same columns whatever was run.
    const auto add = [&](bool measured, std::initializer_list<Cell> cells) {
        if (measured || options.csv) row.insert(row.end(), cells);
    };
    add(m.gghd3.has_value(), {{"gghd3", 9, time(m.gghd3)},
                              {"speedup", 0, m.gghd3 ? formatted("%.2f", *m.gghd3 / m.seconds) : ""}});
    add(m.gemm.has_value(), {{"gemm", 9, time(m.gemm)}});
    add(m.iterht.has_value(), {{"iterht", 9, time(m.iterht)}});
    add(options.check, {{"ratio_A", 0, ratio(&support::Ratios::a)},
                        {"ratio_B", 0, ratio(&support::Ratios::b)},
                        {"ratio_Q", 0, ratio(&support::Ratios::q)},
                        {"ratio_Z", 0, ratio(&support::Ratios::z)}});
    add(options.check && m.gghd3, {{"ratio_gghd3", 0, formatted("%.3g", m.gghd3_ratio)}});
    add(options.check && m.iterht, {{"ratio_iterht", 0, formatted("%.3g", m.iterht_ratio)}});
    add(false, {{"peer_kernels", 0, peer_kernels()}});
    return row;
}

template <class Write>
void write_file(const std::string& path, Write write) {
    std::ofstream output(path);
    write(output);
    if (!output.flush()) throw std::runtime_error(path + ": cannot be written");
}

// Returns whether all of our test ratios are under the limit.
bool sweep(const std::vector<Case>& cases, const Options& options) {
    Table table(options.csv);
    bool accurate = true;
    const double start = seconds_now();
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const Case& c = cases[i];
        if (c.n >= 1500 || (options.csv && seconds_now() - start > 2)) {
            std::fprintf(stderr, "[%zu/%zu] %c, n = %lld ...\n", i + 1, cases.size(), c.precision,
                         static_cast<long long>(c.n));
        }
        if (c.phase != "reduction") {
            const PhaseMeasurement m = measure_phase(c, options);
            options.summary&& c.phase == "solve" ? print_summary(c, m) : table.print(row_of(c, m));
            if (!options.eigenvalues.empty())
                write_file(options.eigenvalues, [&](std::ostream& to) { write_eigenvalues(m, to); });
            accurate = accurate && m.ratio.value_or(0) < support::ratio_limit;
            continue;
        }
        const Measurement m = measure(c, options);
        options.summary ? print_summary(c, m) : table.print(row_of(c, m, options));
        accurate = accurate && (!m.ratios || m.ratios->worst() < support::ratio_limit);
    }
    if (!accurate) std::fprintf(stderr, "hesstri-timing: a test ratio is %g or more\n", support::ratio_limit);
    return accurate;
}

void print_simulation(const Trace& trace, const Options& options) {
    const auto moves_bytes = [](const TaskGraph& graph) {
        return std::ranges::any_of(graph, [](const TaskRecord& task) { return task.bytes > 0; });
    };
    const bool is_limited = options.bandwidth > 0 && std::ranges::any_of(trace, moves_bytes);
    if (options.bandwidth > 0 && !is_limited)
        std::fprintf(
            stderr,
            "This trace counts no bytes, as those of format 1 do not, so --bandwidth has no effect.\n");
    std::fprintf(stderr, "These figures are simulated, and ignore memory bandwidth%s.\n",
                 is_limited ? ", but for the last two columns" : "");
    Table table(options.csv);
    double serial = 0;
    for (const TaskGraph& graph : trace) serial += simulated_seconds(graph, 1);
    for (const Index cores : options.cores) {
        std::vector<Cell> row{{"simulated_cores", 0, std::to_string(cores)}};
        double total = 0;
        for (std::size_t stage = 0; stage < trace.size(); ++stage) {
            const double seconds = simulated_seconds(trace[stage], static_cast<int>(cores));
            row.push_back({"graph" + std::to_string(stage + 1), 9, formatted("%.4g", seconds)});
            total += seconds;
        }
        row.push_back({"simulated_seconds", 0, formatted("%.4g", total)});
        row.push_back({"simulated_speedup", 0, formatted("%.2f", serial / total)});
        if (is_limited) {
            double limited = 0;
            for (const TaskGraph& graph : trace)
                limited += simulated_seconds(graph, static_cast<int>(cores),
                                             1e9 * static_cast<double>(options.bandwidth));
            row.push_back({"limited_seconds", 0, formatted("%.4g", limited)});
            row.push_back({"limited_speedup", 0, formatted("%.2f", serial / limited)});
        }
        table.print(row);
    }
}

Trace load_trace(const std::string& path) {
    std::ifstream input(path);
    if (!input) throw std::runtime_error(path + ": cannot be opened");
    try {
        return read_trace(input);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(path + ":" + error.what());
    }
}

bool run(const Options& options) {
    Files files;
    for (const std::string& path : options.files) files.push_back(support::read_market(path));
    const std::vector<Case> cases = cases_of(options, files);
    if (options.trace.empty() && options.cores.empty()) return sweep(cases, options);

    const int cores = options.cores.empty() ? 0 : static_cast<int>(std::ranges::max(options.cores));
    const auto recording = cases[0].phase == "reduction" ? record : record_phase;
    const Trace trace = options.replay.empty() ? recording(cases[0], cores) : load_trace(options.replay);
    if (trace.empty())
        throw std::runtime_error(std::string("this case has no tasks; try ") +
                                 (recording == record ? "--method two-stage" : "a larger --n"));
    if (!options.trace.empty()) write_file(options.trace, [&](std::ostream& to) { write_trace(trace, to); });
    if (cores > 0) print_simulation(trace, options);
    return true;
}

}  // namespace
}  // namespace hesstri::timing

int main(int argc, char** argv) {
    using namespace hesstri::timing;
    restart_on_widest_peer_kernels(argv);
    try {
        const Options options = parse_options({argv + 1, argv + argc});
        if (!options.help) return run(options) ? 0 : 1;
        std::fputs(usage, stdout);
        return 0;
    } catch (const std::bad_alloc&) {
        std::fprintf(stderr, "hesstri-timing: this case is too large for the memory\n");
    } catch (const std::exception& error) {
        std::fprintf(stderr, "hesstri-timing: %s\n", error.what());
    }
    return 2;
}
