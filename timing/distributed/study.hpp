// What hesstri-mpi-timing is asked to do. The functions print a table on process 0.
#pragma once

#include <string>
#include <vector>

#include "support/grid.hpp"
#include "support/planned.hpp"
#include "support/schur.hpp"
#include "table.hpp"

namespace hesstri::timing {

struct GridShape {
    Index rows;
    Index columns;

    [[nodiscard]] int processes() const { return static_cast<int>(rows * columns); }
    [[nodiscard]] std::string name() const { return std::to_string(rows) + "x" + std::to_string(columns); }
};

struct Study {
    char precision = 'd';
    std::vector<Index> sizes{2000};
    std::vector<GridShape> grids;
    std::vector<Index> blocks{64};
    std::string phase = "reduction";
    std::string pencil = "random";
    std::string jobs = "QZ";
    Index threads = 1;  // of each process
    std::vector<std::string> peers{"local", "gghd3"};
    Index repeat = 3;
    bool csv = false;
    // For the forecast.
    Index calibration = 2000;
    Index overhead = 1;                 // microseconds of processor time at each end of a message
    Index latency = 2;                  // microseconds
    std::vector<Index> bandwidths{10};  // GB/s

    [[nodiscard]] bool is_driver() const { return phase == "solve" || phase == "sorted"; }
    // The letter for a factor, 'Q' or 'Z'.
    [[nodiscard]] char job(char factor) const {
        return jobs.find(factor) == std::string::npos || phase == "values" ? 'N' : (is_driver() ? 'V' : 'I');
    }
    // For the model, in double precision.
    [[nodiscard]] distributed::Problem problem(Index n, GridShape grid) const {
        using distributed::Task;
        distributed::Problem problem =
            support::problem_on(n, grid.rows, grid.columns, blocks[0], job('Z') != 'N',
                                is_driver() ? Task::solve : Task::reduction);
        if (job('Q') == 'N') problem.jobs[distributed::Part::q] = distributed::Job::none;
        return problem;
    }
    [[nodiscard]] support::Pair<double> random_pencil(Index n) const {
        return is_driver() ? support::make_general_pencil<double>("random", n, 1)
                           : support::make_pencil<double>("random", n, 1);
    }
    [[nodiscard]] bool forms_factors() const { return job('Q') != 'N' && job('Z') != 'N'; }
};

// Returns whether all results were right.
bool race(const Study& study);
void count(const Study& study);
void forecast(const Study& study);

// The seconds of a driver's phases up to the vectors, such as "0.1/0.3/1.2".
inline std::string listed(const SolveReport& report) {
    std::string all;
    for (const double seconds : std::span(report.seconds).first(static_cast<std::size_t>(SolvePhase::bounds)))
        all += (all.empty() ? "" : "/") + formatted("%.3g", seconds);
    return all;
}

// A pencil on a grid, with the workspace that the routine asks for. All of the world must make it.
template <class T>
class GridRun {
public:
    GridRun(const support::Pair<T>& pencil, GridShape shape, Index block, const Study& study)
        : pencil_(pencil),
          grid_(shape.rows, shape.columns),
          arrays_(4, support::LocalArray<T>(grid_, pencil.a.order(), block)),
          values_(3 * pencil.a.order()),
          request_(request_for(study.phase)),
          arguments(support::arguments_for(arrays_, pencil.a.order())) {
        std::tie(arguments.compq, arguments.compz) = std::pair{study.job('Q'), study.job('Z')};
        use_work(-1);
        run();
        work_.resize(static_cast<std::size_t>(std::real(work_[0])));
        use_work(static_cast<int>(work_.size()));
    }

    void reset() {
        arrays_[0].take_from(pencil_.a.view());
        arrays_[1].take_from(pencil_.b.view());
    }

    void run() {
        const int info = grid_.place().is_inside() ? request_.run(arguments) : 0;
        if (info == no_work_memory) throw std::bad_alloc();
        if (info != 0) throw std::runtime_error("the routine has returned " + std::to_string(info));
    }

    // On process 0.
    void gather(support::Schur<T>& result) {
        std::size_t i = 0;
        for (support::Matrix<T>* m : {&result.a, &result.b, &result.q, &result.z})
            arrays_[i++].gather(m->view());
        auto next = values_.begin();
        for (std::vector<T>* some : {&result.alpha, &result.alphai, &result.beta})
            next = std::ranges::copy_n(next, std::ssize(*some), some->begin()).in;
    }

private:
    support::GridRequest<T> request_for(const std::string& phase) {
        using enum support::GridRoutine;
        const Index n = pencil_.a.order();
        const Eigenvalues<T> values{values_.data(), is_complex<T> ? nullptr : &values_[n], &values_[2 * n]};
        if (phase == "reduction") return {};
        if (phase == "solve") return {ggev, 'N', values};
        if (phase == "sorted") return {gges, 'S', values, support::chooses_left_half<T>(), &selected_};
        return {hgeqz, phase == "schur" ? 'S' : 'E', values};
    }

    void use_work(int length) { std::tie(arguments.work, arguments.lwork) = std::pair{work_.data(), length}; }

    const support::Pair<T>& pencil_;
    support::ProcessGrid grid_;
    std::vector<support::LocalArray<T>> arrays_;
    std::vector<T> work_{T{1}};
    std::vector<T> values_;
    int selected_ = 0;
    support::GridRequest<T> request_;

public:
    GridArguments<T> arguments;
};

}  // namespace hesstri::timing
