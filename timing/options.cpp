#include "options.hpp"

#include <stdexcept>

#include "api/settings.hpp"
#include "support/matrix_market.hpp"
#include "support/pencils.hpp"
#include "words.hpp"

namespace hesstri::timing {

const char* const usage = R"(usage: hesstri-timing [options] [A.mtx B.mtx]

Times a phase beside its peers, taking turns, and prints median seconds and test ratios.
A LIST is separated by commas; every combination is run.

  --phase LIST      reduction, or any of: values and schur (xHGEQZ2), vectors (xTGEVC2),
                    reorder and condition (xTGSEN2), move (xTGEXC2), solve (xGGEV2),
                    sorted (xGGES2), bounded and refined (xGGEVXX), expert (xGGEVX2)
                                                        (reduction)
  --precision LIST  s, d, c, z                          (d; z for complex files)
  --n LIST          orders                              (1000)
  --threads LIST    for hesstri and for the BLAS        (OMP_NUM_THREADS)
  --pencil LIST     random, saddle, finite_element, riccati, or any type
                    of the tests; not with files        (random)
  --jobs LIST       which factors to form: QZ, Q, Z, none                     (QZ)
  --method LIST, --kernels LIST, --r LIST, --p LIST, --q LIST
                    as the HESSTRI_* variables, which are the defaults
  --peers LIST      for the reduction gghd3, gemm, iterht; for the other phases model (its
                    LAPACK routine), laqz0, old (xGGEV or xGGES), solve (xGGEV2, for
                    bounded and refined); or none       (all but iterht and old)
  --repeat N        runs of each                        (3, or 1 from n = 3000; more if they are short)
  --no-check        skip the test ratios
  --csv             print CSV
  --summary         print a few lines of text for each case, in place of a row;
                    for the reduction and for solve
  --eigenvalues FILE  write those of the last case, refined and with radii, and those of
                    its model as CSV; for solve

  --trace FILE      run the first case once, and write its tasks for ui.perfetto.dev
  --cores LIST      simulate that run on so many cores. The tasks are cut for the largest number.
  --replay FILE     simulate a trace that was written earlier; needs --cores
  --bandwidth GB/S  simulate also with a memory that moves no more than this
)";

namespace {

const Known phase_names{"reduction", "values", "schur",  "vectors", "reorder", "condition",
                        "move",      "solve",  "sorted", "bounded", "refined", "expert"};

Known available_kernels() {
    Known names{"auto"};
    for (std::size_t i = 0; i < kernel_set_names.size(); ++i) {
        if (is_available(static_cast<KernelSet>(i))) names.push_back(kernel_set_names[i]);
    }
    return names;
}

Options defaults() {
    const Settings settings = read_settings();
    Options o;
    o.threads = {processors_for({}).threads};
    o.methods = {std::string(name_of(settings.method))};
    o.kernels = {std::string(name_of(settings.kernels))};
    o.r = {settings.r};
    o.p = {settings.p};
    o.q = {settings.q};
    return o;
}

Setters setters_for(Options& o) {
    return {
        {"--precision",
         [&](Text v) {
             o.precisions = choices(v, {"s", "d", "c", "z"});
         }},
        {"--phase", [&](Text v) { o.phases = choices(v, phase_names); }},
        {"--n", [&](Text v) { o.sizes = numbers(v, 1, support::largest_order_in_memory()); }},
        {"--threads", [&](Text v) { o.threads = numbers(v, 1, 1024); }},
        {"--pencil", [&](Text v) { o.pencils = choices(v, support::pencil_types()); }},
        {"--jobs",
         [&](Text v) {
             o.jobs = choices(v, {"QZ", "Q", "Z", "none"});
         }},
        {"--method",
         [&](Text v) {
             o.methods = choices(v, {method_names.begin(), method_names.end()});
         }},
        {"--kernels", [&](Text v) { o.kernels = choices(v, available_kernels()); }},
        {"--r", [&](Text v) { o.r = numbers(v, 1, max_r); }},
        {"--p", [&](Text v) { o.p = numbers(v, 2, max_p); }},
        {"--q", [&](Text v) { o.q = numbers(v, 1, max_q); }},
        {"--peers",
         [&](Text v) {
             o.peers = choices(v, {"gghd3", "gemm", "iterht", "model", "laqz0", "old", "solve", "none"});
         }},
        {"--repeat", [&](Text v) { o.repeat = number(v, 1, 1000000); }},
        {"--trace", [&](Text v) { o.trace = v; }},
        {"--eigenvalues", [&](Text v) { o.eigenvalues = v; }},
        {"--replay", [&](Text v) { o.replay = v; }},
        {"--bandwidth", [&](Text v) { o.bandwidth = number(v, 1, 1000000); }},
        {"--cores", [&](Text v) { o.cores = numbers(v, 1, 4096); }},
    };
}

}  // namespace

Options parse_options(std::span<char*> arguments) {
    Options o = defaults();
    bool skips_check = false;
    o.files = parse_words(arguments, setters_for(o),
                          {{"--csv", &o.csv},
                           {"--summary", &o.summary},
                           {"--no-check", &skips_check},
                           {"--help", &o.help},
                           {"-h", &o.help}});
    o.check = !skips_check;
    if (!o.files.empty() && o.files.size() != 2)
        throw std::invalid_argument("expected two files, A.mtx and B.mtx");
    if (o.phases.size() > 1 && std::ranges::count(o.phases, "reduction") > 0)
        throw std::invalid_argument("--phase: the reduction has a table of its own; time it apart");
    if (!o.eigenvalues.empty() && o.phases != Words{"solve"})
        throw std::invalid_argument("--eigenvalues needs --phase solve");
    if (!o.replay.empty() && o.cores.empty()) throw std::invalid_argument("--replay needs --cores");
    if (o.bandwidth > 0 && o.cores.empty()) throw std::invalid_argument("--bandwidth needs --cores");
    return o;
}

}  // namespace hesstri::timing
