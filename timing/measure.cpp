#include "measure.hpp"

#include <functional>

#include "api/settings.hpp"
#include "support/peers.hpp"
#include "support/pencils.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

template <class T>
Pair<T> pencil_of(const Case& c) {
    return c.files != nullptr ? market_pencil<T>(c.files->front(), c.files->back())
                              : make_pencil<T>(c.pencil, c.n, 1);
}

char job_for(const Case& c, char factor) { return c.job.find(factor) != std::string::npos ? 'I' : 'N'; }

// Something to time, and where its figures go.
struct Contender {
    std::function<void()> run;
    std::function<void()> check;
    std::function<void(double)> store;
    std::vector<double> seconds{};
};

bool has_enough_rounds(const Case& c, const Options& options, Index rounds, double elapsed) {
    if (options.repeat > 0) return rounds >= options.repeat;
    return rounds >= (c.n < 3000 ? 3 : 1) && (elapsed > 1 || rounds >= 5000);
}

template <class T>
Measurement measure_as(const Case& c, const Options& options) {
    const Pair<T> pencil = pencil_of<T>(c);
    const char compq = job_for(c, 'Q');
    const char compz = job_for(c, 'Z');
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    Measurement result;
    std::vector<double> stage_one;
    std::vector<double> stage_two;

    // Both sides get the workspace that they ask for.
    std::vector<T> work(1);
    std::vector<T> lapack_work;
    call_with_workspace<T>("xGGHRD2", arguments_for(d, compq, compz), work.data(), -1);
    work.resize(static_cast<std::size_t>(std::real(work[0])));
    const auto ours = [&] {
        call_with_workspace<T>("xGGHRD2", arguments_for(d, compq, compz), work.data(),
                               static_cast<Int>(work.size()), &result.report);
        stage_one.push_back(result.report.stage_one_seconds);
        stage_two.push_back(result.report.stage_two_seconds);
    };
    std::vector<Contender> contenders{
        {ours, [&] { result.ratios = test_ratios(pencil, d); }, [&](double t) { result.seconds = t; }}};
    if (options.has_peer("gghd3")) {
        contenders.push_back({[&] { lapack_gghd3(compq, compz, d, lapack_work); },
                              [&] { result.gghd3_ratio = test_ratios(pencil, d).worst(); },
                              [&](double t) { result.gghd3 = t; }});
    }
    if (options.has_peer("iterht")) {
        contenders.push_back({[&] { iterht_pass(compq == 'I', compz == 'I', d); },
                              [&] { result.iterht_ratio = test_ratios(pencil, d).worst(); },
                              [&](double t) { result.iterht = t; }});
    }
    if (options.has_peer("gemm")) {
        contenders.push_back({[&] { gemm<T>('N', 'N', 1, d.a.view(), d.a.view(), 0, d.q.view()); }, [] {},
                              [&](double t) { result.gemm = t; }});
    }

    double elapsed = 0;
    for (Index round = 0; !has_enough_rounds(c, options, round, elapsed); ++round) {
        for (Contender& contender : contenders) {
            d.a = pencil.a;
            d.b = pencil.b;
            set_identity(d.q.view());
            set_identity(d.z.view());
            const double start = seconds_now();
            contender.run();
            contender.seconds.push_back(seconds_now() - start);
            elapsed += contender.seconds.back();
            if (round == 0 && options.check && c.job == "QZ") contender.check();
        }
    }
    for (const Contender& contender : contenders) contender.store(median(contender.seconds));
    result.report.stage_one_seconds = median(stage_one);
    result.report.stage_two_seconds = median(stage_two);
    return result;
}

}  // namespace

Measurement measure(const Case& c, const Options& options) {
    const ScopedSettings settings(c.method, c.kernels, c.blocking);
    set_threads(static_cast<int>(c.threads));
    Measurement result;
    with_precision(c.precision, [&]<class T>(T) { result = measure_as<T>(c, options); });
    return result;
}

Trace record(const Case& c, int cores) {
    const ScopedSettings variables(c.method, c.kernels, c.blocking);
    set_threads(static_cast<int>(c.threads));
    TraceRecorder recorder;
    Trace& trace = recorder.trace;
    Settings settings = read_settings();
    settings.cores = cores;
    settings.probe.recorder = &recorder;
    with_precision(c.precision, [&]<class T>(T) {
        Decomposition<T> d = Decomposition<T>::trivial(pencil_of<T>(c));
        const double start = seconds_now();
        const Report report =
            execute<T>("xGGHRD2", arguments_for(d, job_for(c, 'Q'), job_for(c, 'Z')), settings, {});
        // What a call does outside its tasks is serial, and counts too.
        const double serial = seconds_now() - start - report.input_seconds - report.stage_one_seconds -
                              report.stage_two_seconds;
        if (!report.plan.has_tasks()) trace.clear();
        if (!trace.empty())
            trace.insert(trace.begin(),
                         {{{"outside the stages", Urgency::critical}, {-1, -1, -1}, 0, start, serial}});
    });
    return trace;
}

}  // namespace hesstri::timing
