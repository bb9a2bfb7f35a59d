// hesstri-race: see `usage`.
#include <chrono>
#include <thread>

#include "api/settings.hpp"
#include "contest.hpp"
#include "race/contestant.hpp"
#include "race/peak.hpp"
#include "table.hpp"
#include "words.hpp"

namespace hesstri::timing {
namespace {

const char* const race_usage = R"(usage: hesstri-race [options] NAME=LIBRARY...

Races the first library, a libhesstri.so, against the others: LAPACKs with 32-bit integers, or
other builds of hesstri. They take turns. It prints the first one's median seconds, and for
each of the others the median of its time over that. A LIST is separated by commas.

  --task LIST       reduction, with Q and Z; bare, without; solve, with right vectors;
                    values, without                     (reduction,solve)
  --n LIST          orders                              (200,1000)
  --precision LIST  s, d, c, z                          (d)
  --pencil LIST     as for hesstri-timing               (random)
  --repeat N        the least number of rounds          (3)
  --seconds N       and the least time, for each case   (1)
  --csv             print CSV

A LAPACK's time is that of xGGHD3, or of the faster of xGGEV3 and xGGEV, which is left out
above n = 500. `shortcut` is xGESV and xGEEV of the fastest LAPACK. `peak` is our share of the
processor's multiply-adds, counting 16 n^3 flops for a real reduction with Q and Z.
)";

// Longer than the threads of MKL and OpenBLAS spin after a call.
constexpr std::chrono::milliseconds rest_time{250};

struct Race {
    Words tasks{"reduction", "solve"};
    std::vector<Index> sizes{200, 1000};
    Words precisions{"d"};
    Words pencils{"random"};
    Index repeat = 3;
    Index seconds = 1;
    bool csv = false;
    std::vector<Library> libraries;
    KernelSet kernels{};
    int threads = 1;

    [[nodiscard]] double peak() const { return peak_rate(kernels, threads); }
};

template <class T>
struct Entry {
    std::string column;
    Contestant<T> contestant;
    bool leaves_threads_spinning;
    std::vector<double> seconds{};
};

template <class T>
std::vector<Entry<T>> entries_for(const Race& race, const std::string& task, Index n) {
    const bool reduces = task == "reduction" || task == "bare";
    std::vector<Entry<T>> entries;
    for (const Library& library : race.libraries) {
        const auto add = [&](const std::string& column, const char* routine) {
            entries.push_back({column,
                               {library, routine, task == "reduction" || task == "solve"},
                               !library.is_hesstri() && n > 100});
        };
        add(library.name,
            library.is_hesstri() ? (reduces ? "gghrd2" : "ggev2") : (reduces ? "gghd3" : "ggev3"));
        if (library.is_hesstri() || reduces) continue;
        if (n <= 500) add(library.name, "ggev");
        add("shortcut", "geev");
    }
    return entries;
}

// Returns the peak. A shared machine's changes, so it is measured about once a second.
template <class T>
double take_rounds(std::vector<Entry<T>>& entries, const support::Pair<T>& pencil, const Race& race,
                   bool wants_peak) {
    auto d = support::Decomposition<T>::trivial(pencil);
    for (Entry<T>& entry : entries) entry.contestant.run(d);
    std::this_thread::sleep_for(rest_time);
    const double end = seconds_now() + static_cast<double>(race.seconds);
    std::vector<double> peaks;
    double next_peak = 0;
    for (Index round = 0; round < race.repeat || seconds_now() < end; ++round) {
        if (wants_peak && seconds_now() > next_peak) {
            peaks.push_back(race.peak());
            next_peak = seconds_now() + 1;
        }
        for (std::size_t i = 0; i < entries.size(); ++i) {
            Entry<T>& entry = entries[round % 2 == 0 ? i : entries.size() - 1 - i];
            d.a = pencil.a;
            d.b = pencil.b;
            const double start = seconds_now();
            entry.contestant.run(d);
            entry.seconds.push_back(seconds_now() - start);
            if (entry.leaves_threads_spinning) std::this_thread::sleep_for(rest_time);
        }
    }
    return wants_peak ? median(peaks) : 0;
}

// Of the fastest entry in that column; nothing if it has none.
template <class T>
std::optional<double> ratio_of(const std::vector<Entry<T>>& entries, const std::string& column) {
    std::optional<double> least;
    for (const Entry<T>& entry : entries) {
        if (entry.column != column) continue;
        std::vector<double> ratios = entry.seconds;
        std::ranges::transform(ratios, entries[0].seconds, ratios.begin(), std::divides{});
        least = std::min(median(ratios), least.value_or(median(ratios)));
    }
    return least;
}

template <class T>
std::vector<Cell> run_case(const Race& race, const Case& c) {
    std::vector<Entry<T>> entries = entries_for<T>(race, c.phase, c.n);
    const double peak = take_rounds(entries, pencil_of<T>(c, c.phase == "solve" || c.phase == "values"), race,
                                    c.phase == "reduction");
    const double seconds = median(entries[0].seconds);
    const double flops =
        16 * std::pow(static_cast<double>(c.n), 3) * parts<T> * parts<T> * sizeof(Real<T>) / sizeof(double);
    std::vector<Cell> row{{"x", 1, std::string(1, c.precision)},
                          {"n", 5, std::to_string(c.n)},
                          {"pencil", 14, c.pencil},
                          {"task", 9, c.phase},
                          {"seconds", 9, formatted("%.4g", seconds)},
                          {"peak", 4, peak > 0 ? formatted("%.0f%%", 100 * flops / seconds / peak) : ""}};
    for (const Library& library : std::span(race.libraries).subspan(1))
        row.push_back({library.name, 6, formatted("%.2f", ratio_of(entries, library.name))});
    row.push_back({"shortcut", 0, formatted("%.2f", ratio_of(entries, "shortcut"))});
    return row;
}

// Returns false for --help.
bool read_race(std::span<char*> arguments, Race& race) {
    bool help = false;
    const Setters setters{{"--task",
                           [&](Text v) {
                               race.tasks = choices(v, {"reduction", "bare", "solve", "values"});
                           }},
                          {"--n",
                           [&](Text v) {
                               race.sizes =
                                   numbers(v, 1, std::min<Index>(40000, support::largest_order_in_memory()));
                           }},
                          {"--precision",
                           [&](Text v) {
                               race.precisions = choices(v, {"s", "d", "c", "z"});
                           }},
                          {"--pencil", [&](Text v) { race.pencils = choices(v, support::pencil_types()); }},
                          {"--seconds", [&](Text v) { race.seconds = number(v, 0, 3600); }},
                          {"--repeat", [&](Text v) { race.repeat = number(v, 1, 1000000); }}};
    const Words words =
        parse_words(arguments, setters, {{"--csv", &race.csv}, {"--help", &help}, {"-h", &help}});
    if (help) return false;
    for (const std::string& word : words) race.libraries.emplace_back(word);
    if (words.empty() || !race.libraries[0].is_hesstri())
        throw std::invalid_argument("the first library must be a libhesstri.so");
    return true;
}

void run(Race& race) {
    const KernelSet wanted = read_settings().kernels;
    race.kernels = wanted == KernelSet::blas ? best_kernel_set() : wanted;
    race.threads = processors_for({}).threads;
    std::fprintf(stderr, "The peak of %d threads with %s is %.1f Gflop/s.\n", race.threads,
                 name_of(race.kernels).data(), race.peak() / 1e9);
    Table table(race.csv);
    Case c;
    for (const std::string& task : race.tasks) {
        for (const std::string& pencil : race.pencils) {
            for (const std::string& precision : race.precisions) {
                for (const Index n : race.sizes) {
                    std::tie(c.phase, c.pencil, c.precision, c.n) = std::tuple{task, pencil, precision[0], n};
                    support::with_precision(c.precision,
                                            [&]<class T>(T) { table.print(run_case<T>(race, c)); });
                }
            }
        }
    }
}

}  // namespace
}  // namespace hesstri::timing

int main(int argc, char** argv) {
    using namespace hesstri::timing;
    try {
        Race race;
        read_race({argv + 1, argv + argc}, race) ? run(race) : void(std::fputs(race_usage, stdout));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "hesstri-race: %s\n", error.what());
        return 2;
    }
}
