#include "phases.hpp"

#include <ostream>
#include <variant>

#include "contest.hpp"
#include "support/peers.hpp"
#include "support/schur.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

constexpr double selected_share = 0.4;

// A phase starts from what our earlier ones have made of the pencil.
template <class T>
class Phase {
public:
    explicit Phase(const Case& c)
        : case_(c), pencil_(pencil_of<T>(c, is_driver(c))), start_(prepared()), state_(start_) {
        start_.select_randomly(selected_share, 1);
        start_.ifst = start_.a.n();
        if (!is_qz() && !is_driver(c)) return;
        // ZLAQZ0 reads these before it writes them, and does not recover from a NaN.
        std::ranges::fill(start_.alpha, T{});
        std::ranges::fill(start_.beta, T{1});
    }

    [[nodiscard]] bool is_qz() const { return case_.phase == "values" || case_.phase == "schur"; }
    [[nodiscard]] bool gives_vectors() const {
        return case_.phase == "vectors" || (is_driver(case_) && case_.phase != "sorted");
    }
    [[nodiscard]] bool can_be_checked() const {
        return case_.phase != "values" && (gives_vectors() ? case_.job != "none" : case_.job == "QZ");
    }
    [[nodiscard]] Spectrum spectrum() const { return state_.spectrum(); }

    void reset() {
        state_ = start_;
        const bool wants_q = case_.phase != "values" && job_for(case_, 'Q') != 'N';
        const bool wants_z = case_.phase != "values" && job_for(case_, 'Z') != 'N';
        if (is_qz()) {
            arguments_ =
                state_.hgeqz(case_.phase == "values" ? 'E' : 'S', wants_q ? 'V' : 'N', wants_z ? 'V' : 'N');
        } else if (case_.phase == "solve") {
            arguments_ = state_.ggev(wants_q ? 'V' : 'N', wants_z ? 'V' : 'N');
        } else if (is_bounded(case_)) {
            arguments_ =
                state_.ggevxx(wants_q ? 'V' : 'N', wants_z ? 'V' : 'N', case_.phase == "refined" ? 'R' : 'N');
        } else if (case_.phase == "expert") {
            arguments_ = state_.ggevx('B', wants_q ? 'V' : 'N', wants_z ? 'V' : 'N');
        } else if (case_.phase == "sorted") {
            arguments_ = state_.gges(wants_q ? 'V' : 'N', wants_z ? 'V' : 'N', 'S');
        } else if (case_.phase == "vectors") {
            arguments_ = state_.tgevc(wants_q ? (wants_z ? 'B' : 'L') : 'R', wants_q || wants_z ? 'B' : 'A');
        } else if (case_.phase == "move") {
            arguments_ = state_.tgexc(wants_q, wants_z);
        } else {
            arguments_ = state_.tgsen(case_.phase == "reorder" ? 0 : 5, wants_q, wants_z);
        }
    }

    // Both sides get the workspace that they ask for. LAPACK's xTGSEN asks for too little.
    Solver<T> solver(Way way, bool is_peer = false) {
        Solver<T> result(way);
        reset();
        if (is_peer) do_without_bounds();
        if (is_qz() || is_driver(case_)) std::visit([&](const auto& x) { result.query(x); }, arguments_);
        if (const auto* x = std::get_if<Tgsen<T>>(&arguments_); x != nullptr && way != Way::lapack)
            result.query(*x);
        return result;
    }

    Int run(Solver<T>& solver, bool is_peer = false) {
        if (is_peer) do_without_bounds();
        return std::visit(solver, arguments_);
    }

    Bounds bounds(char refine) {
        state_ = start_;
        const Ggevxx<T> x = state_.ggevxx('N', 'N', refine);
        const double start = seconds_now();
        if (Solver<T>()(x) > case_.n) throw std::bad_alloc();
        return {state_.spectrum(), {state_.ferr.begin(), state_.ferr.end()}, seconds_now() - start};
    }

    [[nodiscard]] double ratio() const {
        if (!gives_vectors()) return test_ratios<T>(pencil_, state_).worst();
        return std::max(job_for(case_, 'Q') != 'N' ? vector_ratio(pencil_, state_, Side::left) : 0,
                        job_for(case_, 'Z') != 'N' ? vector_ratio(pencil_, state_, Side::right) : 0);
    }

private:
    // The peers of xGGEVXX have no radii.
    void do_without_bounds() {
        if (const auto* x = std::get_if<Ggevxx<T>>(&arguments_)) arguments_ = Ggev<T>{*x};
    }

    [[nodiscard]] Schur<T> prepared() const {
        if (is_driver(case_)) return Schur<T>(Decomposition<T>::trivial(pencil_));
        return is_qz() ? Schur<T>::reduced(pencil_) : Schur<T>::solved(pencil_);
    }

    const Case& case_;
    Pair<T> pencil_;
    Schur<T> start_;
    Schur<T> state_;
    std::variant<Hgeqz<T>, Tgevc<T>, Tgsen<T>, Tgexc<T>, Ggev<T>, Gges<T>, Ggevxx<T>, Ggevx<T>> arguments_;
};

template <class T>
PhaseMeasurement measure_as(const Case& c, const Options& options) {
    Phase<T> phase(c);
    PhaseMeasurement result;
    const bool has_two_peers = phase.is_qz() || (is_driver(c) && c.phase != "expert");
    const Way model = is_driver(c) ? Way::multishift : Way::lapack;
    std::array<Solver<T>, 4> solvers{phase.solver(Way::fortran), phase.solver(model, true),
                                     phase.solver(phase.is_qz() ? Way::multishift : Way::lapack, true),
                                     phase.solver(Way::fortran, true)};
    const auto run = [&](std::size_t which, const char* who) {
        return [&, which, who, has_failed = false]() mutable {
            const Int info = phase.run(solvers[which], which > 0);
            if (info != 0 && !std::exchange(has_failed, true))
                std::fprintf(stderr, "%s returned INFO = %lld\n", who, static_cast<long long>(info));
        };
    };
    const auto keep = [&](std::optional<double>& ratio, Spectrum& values) {
        return [&] {
            if (options.check && phase.can_be_checked()) ratio = phase.ratio();
            values = phase.spectrum();
        };
    };
    std::vector<Contender> contenders{
        {run(0, "hesstri"), keep(result.ratio, result.values), [&](double t) { result.seconds = t; }}};
    if (options.has_peer("model"))
        contenders.push_back({run(1, "the model"), keep(result.model_ratio, result.model_values),
                              [&](double t) { result.model = t; }});
    if (has_two_peers && options.has_peer(is_driver(c) ? "old" : "laqz0"))
        contenders.push_back({run(2, "the other peer"), [] {},
                              [&](double t) { (is_driver(c) ? result.old : result.laqz0) = t; }});
    if (is_bounded(c) && options.has_peer("solve"))
        contenders.push_back({run(3, "xGGEV2"), [] {}, [&](double t) { result.solve = t; }});
    take_turns(contenders, c, options, true, [&] { phase.reset(); });
    Solver<T> probed = phase.solver(Way::probed);
    phase.run(probed);
    result.usage = probed.usage;
    result.report = probed.report;
    if (c.phase == "solve" && options.summary) result.unrefined = phase.bounds('N');
    if (c.phase == "solve" && (options.summary || !options.eigenvalues.empty()))
        result.refined = phase.bounds('R');
    return result;
}

}  // namespace

PhaseMeasurement measure_phase(const Case& c, const Options& options) {
    const ScopedSettings settings(c.method, c.kernels, c.blocking);
    set_threads(static_cast<int>(c.threads));
    PhaseMeasurement result;
    with_precision(c.precision, [&]<class T>(T) { result = measure_as<T>(c, options); });
    return result;
}

std::vector<Cell> row_of(const Case& c, const PhaseMeasurement& m) {
    const auto time = [](std::optional<double> seconds) { return formatted("%.4g", seconds); };
    std::optional<double> best;
    for (const std::optional<double> peer : {m.model, m.laqz0, m.old})
        best = peer && (!best || peer < best) ? peer : best;
    return {{"x", 1, std::string(1, c.precision)},
            {"n", 5, std::to_string(c.n)},
            {"pencil", 14, c.pencil},
            {"phase", 9, c.phase},
            {"jobs", 4, c.phase == "values" ? "none" : c.job},
            {"threads", 0, std::to_string(m.usage.threads)},
            {"kernels", 0, c.kernels},
            {"work_MiB", 0, formatted("%.2f", static_cast<double>(m.usage.workspace_bytes) / (1 << 20))},
            {"hesstri", 9, time(m.seconds)},
            {"model", 9, time(m.model)},
            {"laqz0", 9, time(m.laqz0)},
            {"old", 9, time(m.old)},
            {"solve", 9, time(m.solve)},
            {"speedup", 0, best ? formatted("%.2f", *best / m.seconds) : ""},
            {"ratio", 8, formatted("%.3g", m.ratio)},
            {"ratio_model", 0, formatted("%.3g", m.model_ratio)}};
}

void write_eigenvalues(const PhaseMeasurement& m, std::ostream& output) {
    const auto line = [&](const char* solver, std::complex<double> value, std::optional<double> radius) {
        output << solver << ',' << formatted("%.17g", value.real()) << ',' << formatted("%.17g", value.imag())
               << ',' << formatted("%.17g", radius) << '\n';
    };
    output << "solver,real,imaginary,radius\n";
    for (std::size_t j = 0; j < m.refined.values.size(); ++j)
        line("hesstri", m.refined.values[j], m.refined.radii[j]);
    for (const std::complex<double> value : m.model_values) line("LAPACK", value, {});
}

Trace record_phase(const Case& c, int cores) {
    const ScopedSettings variables(c.method, c.kernels, c.blocking);
    set_threads(static_cast<int>(c.threads));
    TraceRecorder recorder(measure_handover());
    with_precision(c.precision, [&]<class T>(T) {
        Phase<T> phase(c);
        Solver<T> solver(Way::probed);
        solver.settings.cores = cores;
        solver.settings.probe.recorder = &recorder;
        phase.reset();
        const double start = seconds_now();
        phase.run(solver);
        const double serial = seconds_now() - start - solver.usage.task_seconds;
        if (!recorder.trace.empty())
            recorder.trace.insert(
                recorder.trace.begin(),
                {{{"outside the tasks", Urgency::critical}, {-1, -1, -1}, 0, start, serial}});
    });
    return recorder.trace;
}

}  // namespace hesstri::timing
