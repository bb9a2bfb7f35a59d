// A routine on each grid, and its peers on process 0, taking turns.
#include <list>

#include "contest.hpp"
#include "distributed/study.hpp"
#include "support/peers.hpp"
#include "table.hpp"

namespace hesstri::timing {
namespace {

using namespace support;

template <class T>
Pair<T> input_for(const Study& study, Index n) {
    if (study.is_driver()) return make_general_pencil<T>(study.pencil, n, 1);
    Pair<T> pencil = make_pencil<T>(study.pencil, n, 1);
    if (study.phase == "reduction") return pencil;
    const Schur<T> reduced = Schur<T>::reduced(pencil);
    return {reduced.a, reduced.b};
}

template <class T>
class Race {
public:
    Race(const Study& study, Index n)
        : study_(study), pencil_(input_for<T>(study, n)), d_(Decomposition<T>::trivial(pencil_)) {
        set_threads(static_cast<int>(study.threads));
        for (const GridShape& shape : study.grids) {
            for (const Index block : study.blocks) entries_.emplace_back(shape, block, pencil_, study);
        }
    }

    void run() {
        for (Index round = 0; round < study_.repeat; ++round) {
            for (Entry& entry : entries_) run_on_grid(entry, round == 0);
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
                         {"phases", 1, study_.is_driver() ? listed(report.solve) : ""},
                         {"ratio", 5, formatted("%.2f", entry.ratio)}});
        }
        return std::ranges::all_of(entries_,
                                   [](const Entry& entry) { return entry.ratio.value_or(0) < ratio_limit; });
    }

private:
    struct Entry {
        Entry(GridShape grid, Index nb, const Pair<T>& pencil, const Study& study)
            : shape(grid), block(nb), run(pencil, grid, nb, study) {}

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
        if (world_rank() == 0) entry.ratio = ratio();
        sleep_until_all_are_here();
    }

    std::optional<double> ratio() {
        if (study_.phase != "solve")
            return study_.forms_factors() ? std::optional(test_ratios<T>(pencil_, d_).worst()) : std::nullopt;
        std::tie(d_.left, d_.right, d_.m) = std::tuple{d_.q, d_.z, d_.a.n()};
        if (study_.job('Z') == 'N') return {};
        return std::max(vector_ratio(pencil_, d_, Side::right),
                        study_.job('Q') == 'N' ? 0 : vector_ratio(pencil_, d_, Side::left));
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
        const char q = study_.job('Q');
        const char z = study_.job('Z');
        const auto time_local = [&](const auto& x) {
            solver_.query(x);
            time("local", local_, [&] { solver_(x); });
        };
        if (study_.phase == "solve") return time_local(d_.ggev(q, z));
        if (study_.phase == "sorted") return time_local(d_.gges(q, z, 'S'));
        if (study_.phase != "reduction")
            return time_local(d_.hgeqz(study_.phase == "schur" ? 'S' : 'E', q, z));
        const Arguments<T> x = arguments_for<T>(d_, q, z);
        work_.resize(queried_bytes(x) / sizeof(T) + 1);
        time("gghd3", gghd3_, [&] { lapack_gghd3<T>(q, z, d_, lapack_work_); });
        // OpenBLAS's threads spin for a while after their work.
        usleep(200000);
        time("local", local_, [&] { call_with_workspace<T>("xGGHRD2", x, work_.data(), std::ssize(work_)); });
    }

    const Study& study_;
    Pair<T> pencil_;
    Schur<T> d_;
    Solver<T> solver_;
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
