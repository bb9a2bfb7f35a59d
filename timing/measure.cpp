#include "measure.hpp"

#include "api/settings.hpp"
#include "contest.hpp"
#include "support/peers.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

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
                               static_cast<Int>(work.size()), read_settings(), &result.report);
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

    take_turns(contenders, c, options, options.check && c.job == "QZ", [&] {
        d.a = pencil.a;
        d.b = pencil.b;
        set_identity(d.q.view());
        set_identity(d.z.view());
    });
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
    TraceRecorder recorder(measure_handover());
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
        const double serial = seconds_now() - start - report.task_seconds;
        if (!report.plan.has_tasks()) trace.clear();
        if (!trace.empty())
            trace.insert(trace.begin(),
                         {{{"outside the stages", Urgency::critical}, {-1, -1, -1}, 0, start, serial}});
    });
    return trace;
}

}  // namespace hesstri::timing
