// hesstri-mpi-timing: times, counts and models the distributed routines.
#include <cstdio>

#include "distributed/study.hpp"
#include "peer_kernels.hpp"
#include "support/pencils.hpp"
#include "words.hpp"

namespace hesstri::timing {
namespace {

const char* const usage = R"(usage: mpirun --bind-to none -n P hesstri-mpi-timing [options]

Times a routine beside its peers, taking turns, and prints median seconds and the worst test ratio. The peers
run on process 0, with as many threads as all processes have. A LIST is separated by commas.

  --phase NAME      reduction; QZ: values or schur;       (reduction)
                    solve (PxGGEV2) or sorted (PxGGES2)
  --n LIST          orders                                (2000)
  --grid LIST       such as 1x2,2x1; of at most P         (1xP)
  --block LIST      MB = NB                               (64)
  --precision X     s, d, c or z                          (d)
  --pencil TYPE     any type of the tests                 (random)
  --jobs QZ|Z|none  which factors or vectors to form      (QZ)
  --threads N       of each process                       (1)
  --peers LIST      local, gghd3 (reduction only), none   (both)
  --repeat N        runs of each                          (3)
  --csv             print CSV

These two are for a random pencil in double precision, two stages, and one thread a process. They cover
the reduction, and --phase solve --jobs Z:

  --count           count the flops, messages and bytes of a run, beside the cost model's
  --model           measure this machine's rates on 1xP, and model the grids, which may have any size
  --calibrate N     the order of that measurement         (2000)
  --latency US      of the modelled network               (2)
  --overhead US     at each end of a message              (1)
  --bandwidth LIST  GB/s for each process, each way       (10)
)";

GridShape grid_from(Text word) {
    const std::size_t x = word.find('x');
    if (x == std::string::npos) throw std::invalid_argument("'" + word + "' is not of the form 2x3");
    return {number(word.substr(0, x), 1, 4096), number(word.substr(x + 1), 1, 4096)};
}

std::string one_of(Text word, const Known& known) {
    if (choices(word, known).size() > 1) throw std::invalid_argument("expected one value");
    return word;
}

Setters setters_for(Study& s) {
    return {
        {"--n", [&](Text v) { s.sizes = numbers(v, 1, 1000000); }},
        {"--grid", [&](Text v) { std::ranges::transform(split(v), std::back_inserter(s.grids), grid_from); }},
        {"--block", [&](Text v) { s.blocks = numbers(v, 1, 1000000); }},
        {"--precision",
         [&](Text v) {
             s.precision = one_of(v, {"s", "d", "c", "z"})[0];
         }},
        {"--pencil", [&](Text v) { s.pencil = one_of(v, support::pencil_types()); }},
        {"--jobs",
         [&](Text v) {
             s.jobs = one_of(v, {"QZ", "Z", "none"});
         }},
        {"--phase",
         [&](Text v) {
             s.phase = one_of(v, {"reduction", "values", "schur", "solve", "sorted"});
         }},
        {"--threads", [&](Text v) { s.threads = number(v, 1, 1024); }},
        {"--peers",
         [&](Text v) {
             s.peers = choices(v, {"local", "gghd3", "none"});
         }},
        {"--calibrate", [&](Text v) { s.calibration = number(v, 200, 1000000); }},
        {"--latency", [&](Text v) { s.latency = number(v, 0, 1000000); }},
        {"--overhead", [&](Text v) { s.overhead = number(v, 0, 1000000); }},
        {"--bandwidth", [&](Text v) { s.bandwidths = numbers(v, 1, 1000000); }},
        {"--repeat", [&](Text v) { s.repeat = number(v, 1, 1000000); }},
    };
}

bool run(std::span<char*> arguments) {
    Study study;
    bool helps = false;
    bool counts = false;
    bool models = false;
    const Words others = parse_words(arguments, setters_for(study),
                                     {{"--csv", &study.csv},
                                      {"--count", &counts},
                                      {"--model", &models},
                                      {"--help", &helps},
                                      {"-h", &helps}});
    if (!others.empty()) throw std::invalid_argument("unexpected '" + others[0] + "'; see --help");
    if (helps) return support::world_rank() > 0 || std::fputs(usage, stdout) >= 0;
    if (study.grids.empty()) study.grids = {{1, support::world_size()}};
    for (const GridShape& grid : study.grids) {
        if (!models && grid.processes() > support::world_size())
            throw std::invalid_argument("--grid: too few processes for " + grid.name());
    }
    if (counts || models) {
        if (study.phase == "solve" ? study.jobs != "Z" : study.phase != "reduction" || study.jobs == "Z")
            throw std::invalid_argument(
                "the model is for the reduction with --jobs QZ or none, and a solve with Z");
        (models ? forecast : count)(study);
        return true;
    }
    if (support::world_rank() == 0 && peer_kernels_are_narrow())
        std::fprintf(stderr, "hesstri-mpi-timing: OpenBLAS runs on its narrow %s kernels\n",
                     peer_kernels().c_str());
    return race(study);
}

}  // namespace
}  // namespace hesstri::timing

int main(int argc, char** argv) {
    using namespace hesstri;
    timing::restart_on_widest_peer_kernels(argv);
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    int status = 2;
    try {
        status = timing::run({argv + 1, argv + argc}) ? 0 : 1;
    } catch (const std::invalid_argument& error) {
        if (support::world_rank() == 0) std::fprintf(stderr, "hesstri-mpi-timing: %s\n", error.what());
    } catch (const std::runtime_error& error) {
        if (support::world_rank() == 0) std::fprintf(stderr, "hesstri-mpi-timing: %s\n", error.what());
    } catch (const std::exception&) {
        std::fputs("hesstri-mpi-timing: this case is too large for the memory\n", stderr);
        MPI_Abort(MPI_COMM_WORLD, status);
    }
    MPI_Finalize();
    return status;
}
