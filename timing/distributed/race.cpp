// PxGGHRD2 on each grid, and on process 0 the local routine and xGGHD3, taking turns.
#include <list>

#include "contest.hpp"
#include "distributed/study.hpp"
#include "support/peers.hpp"
#include "table.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

template <class T>
class Race {
public:
    Race(const Study& study, Index n)
        : study_(study), pencil_(make_pencil<T>(study.pencil, n, 1)), d_(Decomposition<T>::trivial(pencil_)) {
        set_threads(static_cast<int>(study.threads));
        for (const GridShape& shape : study.grids) {
            for (const Index block : study.blocks) entries_.emplace_back(shape, block, pencil_, study.job());
        }
    }

    void run() {
        for (Index round = 0; round < study_.repeat; ++round) {
            for (Entry& entry : entries_) run_on_grid(entry, round == 0 && study_.forms_factors);
            if (world_rank() == 0) run_peers();
            sleep_until_all_are_here();
        }
    }

    // Returns whether the results were right.
    bool print(Table& table) const {
        const auto middle = [](const std::vector<double>& all) {
            return all.empty() ? std::nullopt : std::optional(median(all));
        };
        for (const Entry& entry : entries_) {
            const double ours = median(entry.seconds);
            const auto in_ours = [&](std::optional<double> t) { return t ? std::optional(*t / ours) : t; };
            const auto in_local = [&](std::optional<double> t) { return t ? std::optional(ours / *t) : t; };
            const distributed::Report& report = entry.run.arguments.report;
            table.print({{"n", 5, std::to_string(d_.a.order())},
                         {"grid", 5, entry.shape.name()},
                         {"block", 5, std::to_string(entry.block)},
                         {"tile", 4, report.layout ? std::to_string(report.layout->tile) : ""},
                         {"r", 2, report.layout ? std::to_string(report.layout->band) : ""},
                         {"MiB", 6, formatted("%.1f", static_cast<double>(report.workspace_bytes) * 0x1p-20)},
                         {"seconds", 8, formatted("%.4g", ours)},
                         {"local", 8, formatted("%.4g", middle(local_))},
                         {"of_local", 5, formatted("%.2f", in_local(middle(local_)))},
                         {"gghd3", 8, formatted("%.4g", middle(gghd3_))},
                         {"speedup", 5, formatted("%.2f", in_ours(middle(gghd3_)))},
                         {"ratio", 5, formatted("%.2f", entry.ratio)}});
        }
        return std::ranges::all_of(entries_,
                                   [](const Entry& entry) { return entry.ratio.value_or(0) < ratio_limit; });
    }

private:
    struct Entry {
        Entry(GridShape grid, Index nb, const Pair<T>& pencil, char job)
            : shape(grid), block(nb), run(pencil, grid, nb, job) {}

        GridShape shape;
        Index block;
        GridRun<T> run;
        std::vector<double> seconds;
        std::optional<double> ratio;
    };

    // Until the last process is done.
    void run_on_grid(Entry& entry, bool checks) {
        set_threads(static_cast<int>(study_.threads));
        entry.run.reset();
        MPI_Barrier(MPI_COMM_WORLD);
        const double start = seconds_now();
        entry.run.run();
        double seconds = seconds_now() - start;
        sleep_until_all_are_here();
        MPI_Allreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
        entry.seconds.push_back(seconds);
        if (!checks) return;
        entry.run.gather(d_);
        if (world_rank() == 0) entry.ratio = test_ratios(pencil_, d_).worst();
        sleep_until_all_are_here();
    }

    // They get a thread for each that the world has.
    void run_peers() {
        set_threads(static_cast<int>(study_.threads) * world_size());
        const auto time = [&](const char* name, std::vector<double>& seconds, auto run) {
            if (std::ranges::count(study_.peers, name) == 0) return;
            std::tie(d_.a, d_.b) = std::tie(pencil_.a, pencil_.b);
            const double start = seconds_now();
            run();
            seconds.push_back(seconds_now() - start);
        };
        const Arguments<T> x = arguments_for(d_, study_.job(), study_.job());
        work_.resize(queried_bytes(x) / sizeof(T) + 1);
        time("gghd3", gghd3_, [&] { lapack_gghd3(x.compq, x.compz, d_, lapack_work_); });
        // OpenBLAS's threads spin for a while after their work.
        usleep(200000);
        time("local", local_, [&] { call_with_workspace<T>("xGGHRD2", x, work_.data(), std::ssize(work_)); });
    }

    const Study& study_;
    Pair<T> pencil_;
    Decomposition<T> d_;
    std::list<Entry> entries_;
    std::vector<T> work_;
    std::vector<T> lapack_work_;
    std::vector<double> local_;
    std::vector<double> gghd3_;
};

}  // namespace

bool race(const Study& study) {
    Table table(study.csv);
    bool is_right = true;
    for (const Index n : study.sizes) {
        with_precision(study.precision, [&]<class T>(T) {
            Race<T> race(study, n);
            race.run();
            if (world_rank() == 0) is_right = race.print(table) && is_right;
        });
    }
    return is_right;
}

}  // namespace hesstri::timing
