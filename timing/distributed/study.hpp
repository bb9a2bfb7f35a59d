// What hesstri-mpi-timing is asked to do. The functions print a table on process 0.
#pragma once

#include <string>
#include <vector>

#include "support/grid.hpp"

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
    std::string pencil = "random";
    bool forms_factors = true;
    Index threads = 1;  // of each process
    std::vector<std::string> peers{"local", "gghd3"};
    Index repeat = 3;
    bool csv = false;
    // For the forecast.
    Index calibration = 2000;
    Index latency = 2;                  // microseconds
    std::vector<Index> bandwidths{10};  // GB/s

    [[nodiscard]] char job() const { return forms_factors ? 'I' : 'N'; }
};

// Returns whether all results were right.
bool race(const Study& study);
void count(const Study& study);
void forecast(const Study& study);

// A pencil on a grid, with the workspace that the routine asks for. All of the world must make it.
template <class T>
class GridRun {
public:
    GridRun(const support::Pair<T>& pencil, GridShape shape, Index block, char job)
        : pencil_(pencil),
          grid_(shape.rows, shape.columns),
          arrays_(4, support::LocalArray<T>(grid_, pencil.a.order(), block)),
          arguments(support::arguments_for(arrays_, pencil.a.order())) {
        arguments.compq = arguments.compz = job;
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
        Invocation call{"PxGGHRD2", {}};
        if (grid_.place().is_inside() && arguments.run(call) != 0) throw std::bad_alloc();
    }

    // On process 0.
    void gather(support::Decomposition<T>& d) {
        std::size_t i = 0;
        for (support::Matrix<T>* m : {&d.a, &d.b, &d.q, &d.z}) arrays_[i++].gather(m->view());
    }

private:
    void use_work(int length) { std::tie(arguments.work, arguments.lwork) = std::pair{work_.data(), length}; }

    const support::Pair<T>& pencil_;
    support::ProcessGrid grid_;
    std::vector<support::LocalArray<T>> arrays_;
    std::vector<T> work_{T{1}};

public:
    Pgghrd<T> arguments;
};

}  // namespace hesstri::timing
