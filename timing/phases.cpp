#include "phases.hpp"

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
        : case_(c),
          pencil_(pencil_of<T>(c)),
          start_(is_qz() ? Schur<T>::reduced(pencil_) : Schur<T>::solved(pencil_)),
          state_(start_) {
        start_.select_randomly(selected_share, 1);
        start_.ifst = start_.a.n();
        if (!is_qz()) return;
        // ZLAQZ0 reads these before it writes them, and does not recover from a NaN.
        std::ranges::fill(start_.alpha, T{});
        std::ranges::fill(start_.beta, T{1});
    }

    [[nodiscard]] bool is_qz() const { return case_.phase == "values" || case_.phase == "schur"; }
    [[nodiscard]] bool can_be_checked() const {
        return case_.phase != "values" &&
               (case_.job == "QZ" || (case_.phase == "vectors" && case_.job != "none"));
    }

    void reset() {
        state_ = start_;
        const bool wants_q = case_.phase != "values" && job_for(case_, 'Q') != 'N';
        const bool wants_z = case_.phase != "values" && job_for(case_, 'Z') != 'N';
        if (is_qz()) {
            arguments_ =
                state_.hgeqz(case_.phase == "values" ? 'E' : 'S', wants_q ? 'V' : 'N', wants_z ? 'V' : 'N');
        } else if (case_.phase == "vectors") {
            arguments_ = state_.tgevc(wants_q ? (wants_z ? 'B' : 'L') : 'R', wants_q || wants_z ? 'B' : 'A');
        } else if (case_.phase == "move") {
            arguments_ = state_.tgexc(wants_q, wants_z);
        } else {
            arguments_ = state_.tgsen(case_.phase == "reorder" ? 0 : 5, wants_q, wants_z);
        }
    }

    // Both sides get the workspace that they ask for. LAPACK's xTGSEN asks for too little.
    Solver<T> solver(Way way) {
        Solver<T> result(way);
        reset();
        if (is_qz()) result.query(std::get<Hgeqz<T>>(arguments_));
        if (const auto* x = std::get_if<Tgsen<T>>(&arguments_); x != nullptr && way != Way::lapack)
            result.query(*x);
        return result;
    }

    Int run(Solver<T>& solver) { return std::visit(solver, arguments_); }

    [[nodiscard]] double ratio() const {
        if (case_.phase != "vectors") return test_ratios<T>(pencil_, state_).worst();
        return std::max(job_for(case_, 'Q') != 'N' ? vector_ratio(pencil_, state_, Side::left) : 0,
                        job_for(case_, 'Z') != 'N' ? vector_ratio(pencil_, state_, Side::right) : 0);
    }

private:
    const Case& case_;
    Pair<T> pencil_;
    Schur<T> start_;
    Schur<T> state_;
    std::variant<Hgeqz<T>, Tgevc<T>, Tgsen<T>, Tgexc<T>> arguments_;
};

template <class T>
PhaseMeasurement measure_as(const Case& c, const Options& options) {
    Phase<T> phase(c);
    PhaseMeasurement result;
    std::array<Solver<T>, 3> solvers{phase.solver(Way::fortran), phase.solver(Way::lapack),
                                     phase.solver(phase.is_qz() ? Way::multishift : Way::lapack)};
    const auto run = [&](std::size_t which, const char* who) {
        return [&, which, who, has_failed = false]() mutable {
            const Int info = phase.run(solvers[which]);
            if (info != 0 && !std::exchange(has_failed, true))
                std::fprintf(stderr, "%s returned INFO = %lld\n", who, static_cast<long long>(info));
        };
    };
    std::vector<Contender> contenders{
        {run(0, "hesstri"), [&] { result.ratio = phase.ratio(); }, [&](double t) { result.seconds = t; }}};
    if (options.has_peer("model"))
        contenders.push_back({run(1, "the model"), [&] { result.model_ratio = phase.ratio(); },
                              [&](double t) { result.model = t; }});
    if (options.has_peer("laqz0") && phase.is_qz())
        contenders.push_back({run(2, "xLAQZ0"), [] {}, [&](double t) { result.laqz0 = t; }});
    take_turns(contenders, c, options, options.check && phase.can_be_checked(), [&] { phase.reset(); });
    Solver<T> probed = phase.solver(Way::probed);
    phase.run(probed);
    result.usage = probed.usage;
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
    const std::optional<double> best =
        m.model && m.laqz0 ? std::min(m.model, m.laqz0) : std::max(m.model, m.laqz0);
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
            {"speedup", 0, best ? formatted("%.2f", *best / m.seconds) : ""},
            {"ratio", 8, formatted("%.3g", m.ratio)},
            {"ratio_model", 0, formatted("%.3g", m.model_ratio)}};
}

Trace record_phase(const Case& c, int cores) {
    const ScopedSettings variables(c.method, c.kernels, c.blocking);
    set_threads(static_cast<int>(c.threads));
    TraceRecorder recorder;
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
